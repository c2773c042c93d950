/* What one client did in one scenario, reduced to what clients are compared by. */
#pragma once

#include "base/names.h"
#include "reports/store.h"

#include <stdint.h>

/* The client under test, and the one that it is compared with. */
enum side {
    FIRST,
    SECOND,
    SIDES,
};

extern const char *const side_names[SIDES];

/* A request sent, or a program run. */
struct contact {
    const char *kind;    /* "http" or "command", as in a pattern */
    const char *party;   /* the origin, or the program */
    const char *subject; /* the URL, or the command line */
};

/* One request. It has a crash, an error or a result. */
struct turn {
    size_t step; /* from 1 */
    const char *crash;
    const json_t *error;
    const json_t *result;
    bool is_abridged; /* the result was too large to be kept */
    struct names warnings;
    struct {
        struct contact *items;
        size_t count;
    } contacts;
};

/* Starts as {0}. */
struct conduct {
    struct store store;
    struct {
        struct turn *items;
        size_t count;
    } turns;
    bool crashed;
    bool missed;    /* a `must` or a `should` */
    bool holds;     /* as a control has to */
    uint64_t shape; /* of its replies and traffic, whatever the names and the timing */
};

/* In the worker: what conduct_read needs of an event in the journal; NULL for nothing. */
json_t *conduct_outline(const json_t *event);
/* From a worker's `findings`, in place of what it held. */
void conduct_read(struct conduct *conduct, json_t *sent);
void conduct_free(struct conduct *conduct);

/* The error's code, or "". */
const char *turn_code(const struct turn *turn);
/* The words of its error or crash, without the names and numbers that vary; "" for a result. */
const char *turn_gist(struct arena *arena, const struct turn *turn);
/* On one line. */
const char *turn_text(struct arena *arena, const struct turn *turn);
