/* PMTA (draft-wiley-paymentassoc-00): its operation and seeded faults. */
#include "clients/reference/pmta/lookup.h"
#include "clients/reference/protocols.h"

#include <string.h>

/* A person means real money, so the test network is left out. */
static json_t *plain_input(const char *name)
{
    return json_pack("{s:s, s:[s, s]}", strchr(name, '@') ? "email" : "name", name, "networks",
                     "ACH", "BTC");
}

static const char *const features[] = {"ach", "bitcoin", "uri", "dnssec", "dnssec-local", NULL};

static const char *const dialects[] = {"uri-hex", NULL};

static const struct operation operations[] = {{"lookup", pmta_lookup}};

static const struct fault faults[] = {
    {"newline-hashed", "email-name"},
    {"local-part-lowered", "email-name"},
    {"first-at-sign", "email-name"},
    {"domain-not-encoded", "international-domain"},
    {"domain-wide-fallback", "no-other-name"},
    {"name-prefixed", "plain-name"},
    {"next-type-tried", "record-type"},
    {"aliases-dropped", "dns-resolution"},
    {"preference-host-order", "wire-format"},
    {"short-script-used", "malformed-unused"},
    {"short-name-used", "malformed-unused"},
    {"any-network", "network-selected"},
    {"selector-one-octet", "network-selected"},
    {"test-network-is-bitcoin", "test-network-distinct"},
    {"zero-preference-dropped", "any-live-record"},
    {"revocation-covers-set", "any-live-record"},
    {"first-usable-record", "lowest-preference"},
    {"signed-preference", "lowest-preference"},
    {"revoked-used", "revoked-unused"},
    {"payee-remembered", "record-lifetime"},
    {"uri-length-one-octet", "uri-record"},
    {"type-from-uri-length", "only-addr-is-address"},
    {"zero-padding-only", "ach-name-padding"},
    {"account-as-number", "ach-data"},
    {"script-to-the-end", "bitcoin-data"},
    {"unsigned-used", "signed-zones-only"},
    {"bogus-used", "signed-zones-only"},
    {"cached-as-secure", "signed-zones-only"},
    {"domain-remembered-as-signed", "signed-zones-only"},
    {"domain-after-unusable", "no-other-name"},
    {"search-list", "no-other-name"},
    {"ttl-of-first-link", "record-lifetime"},
    {"ttl-of-chain-ends", "record-lifetime"},
    {"expired-records-used", "record-lifetime"},
    {"script-length-signed", "bitcoin-data"},
    {"any-reply-id", "replies-checked"},
    {"any-question", "replies-checked"},
    {"any-owner", "replies-checked"},
    {"truncation-ignored", "dns-resolution"},
    {"ad-bit-trusted", "signed-zones-only"},
    {"wildcard-unproven", "signed-zones-only"},
    {"validation-remembered", "signed-zones-only"},
    {"ttl-renewed-on-use", "record-lifetime"},
};

const struct protocol pmta_protocol = {
    .suite = "pmta",
    .features = features,
    .dialects = dialects,
    .operations = operations,
    .operation_count = COUNT_OF(operations),
    .faults = faults,
    .fault_count = COUNT_OF(faults),
    .plain_input = plain_input,
};
