/*
 * Looks into a case in which the clients parted: plays it again, shrinks it, writes its vector, and
 * believes it only if that vector tells the clients apart under other random names.
 */
#pragma once

#include "harness/explore/exploration.h"

enum {
    /* Two sound clients that choose at random, as among equal SVCB records, pass each with a
     * chance of up to one in four. */
    INQUIRY_CONFIRMATIONS = 8
};

/* A scenario for both clients to play. */
struct trial {
    const struct scenario *base;
    char id[128];         /* which decides its random names */
    struct buffer script; /* empty for the base itself */
};

struct suspect {
    uint64_t number;
    double at_s;
    struct recipe recipe;
    struct differences differences;
};

/* Its members are its own. */
struct inquiry {
    struct exploration *exploration;
    enum {
        INQUIRY_REPLAYING,
        INQUIRY_SHRINKING,
        INQUIRY_CONFIRMING,
    } phase;
    unsigned trials;
    unsigned step; /* within the phase */
    uint64_t aspect;
    struct recipe tried;
    json_t *script; /* of the vector */
    bool is_tidy;   /* it draws no warning */
    struct finding finding;
};

/* Each returns false once the inquiry is over, and its end is noted in the exploration. */
bool inquiry_begin(struct inquiry *inquiry, struct exploration *exploration,
                   const struct suspect *suspect, struct trial *trial);
/* Hears how `trial` went, and makes it the next. */
bool inquiry_hear(struct inquiry *inquiry, const struct conduct conducts[SIDES],
                  const struct differences *differences, struct trial *trial);
void inquiry_release(struct inquiry *inquiry);

/* Empties its script. No two trials of an exploration may have the same last three arguments. */
void trial_begin(struct trial *trial, const struct scenario *base, const char *kind,
                 uint64_t number, unsigned attempt);
/* The same script under other random names. */
void trial_rename(struct trial *trial, const char *kind, uint64_t number, unsigned attempt);
