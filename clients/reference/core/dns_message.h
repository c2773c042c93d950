/* Reads the answer out of a DNS response, leaving RDATA as it came. */
#pragma once

#include "clients/reference/core/dns.h"

struct dns_names {
    const char **items;
    size_t count;
};

/*
 * Fills all of the answer, whose `owner` is the name asked, but `security` and `problem`. `names`
 * gets the question, the owner of each record in the answer section, the end of the CNAME chain and
 * the zone that denied the data.
 */
bool dns_message_read(struct bytes message, struct arena *arena, struct dns_answer *answer,
                      struct dns_names *names);
