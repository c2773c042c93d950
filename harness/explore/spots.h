/* The spots of a sketch that can be changed, found by following its variables from its world. */
#pragma once

#include "harness/explore/sketch.h"

/* Bits, since a value may be several things. */
enum trait {
    TRAIT_SCENARIO = 1 << 0, /* the sketch as a whole */
    TRAIT_VARIABLE = 1 << 1, /* any that the world uses */
    TRAIT_RECORD = 1 << 2,   /* a line of zone text */
    TRAIT_TXT = 1 << 3,      /* such a line, with data that can be edited as a phrase */
    TRAIT_SVCB = 1 << 4,
    TRAIT_ZONE = 1 << 5, /* a map with `dns` and `dnssec` */
    TRAIT_ORIGIN = 1 << 6,
    TRAIT_ROUTE = 1 << 7,
    TRAIT_RESPONSE = 1 << 8,
    TRAIT_JSON = 1 << 9, /* a document, or any value in it */
    TRAIT_TEXT = 1 << 10,
    TRAIT_FIELDS = 1 << 11, /* text such as a=1;b=2 */
    TRAIT_URL = 1 << 12,
    TRAIT_NUMBER = 1 << 13,
    TRAIT_KEY = 1 << 14,
    TRAIT_NAME = 1 << 15, /* what the client is asked about */
};

/* Valid until the sketch changes. */
struct spot {
    unsigned traits;
    uint64_t identity; /* stays the same when other spots change */
    json_t *parent;    /* NULL for the sketch itself */
    const char *key;   /* in a map */
    size_t index;      /* in a list */
    json_t *value;
    size_t line;        /* of a record, in `value` */
    json_t *origins;    /* around an origin, route or response */
    const char *origin; /* its key there */
};

struct spots {
    struct spot *items;
    size_t count;
};

struct spots spots_find(struct arena *arena, json_t *sketch);
/* One with any of these traits, or NULL. Other spots may come and go without altering the choice.
 */
const struct spot *spots_choose(const struct spots *spots, unsigned traits, uint64_t chance);

/* A line of zone text. */
struct record_line {
    const char *owner;
    const char *ttl; /* may be NULL */
    const char *type;
    struct names data;
};

/* False if the line is no whole record. */
bool record_line_read(struct arena *arena, const char *line, struct record_line *record);
const char *record_line_text(struct arena *arena, const struct record_line *record);
/* Its strings as one phrase; NULL if it is no TXT record, or has escapes. */
const char *record_line_txt(struct arena *arena, const struct record_line *record);

/* What stands between the fields of a phrase; NULL if it has none. */
const char *fields_separator(const char *phrase);
/* Writes out the variables that hold fields, so that all the fields show. */
const char *fields_unfold(struct arena *arena, const json_t *sketch, const char *phrase);
/* The same for all the variables that hold text. */
const char *variables_unfold(struct arena *arena, const json_t *sketch, const char *phrase);
