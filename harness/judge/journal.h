/* What the mocks saw during one scenario. Events are objects, as in docs/results-format.md. */
#pragma once

#include "base/buffer.h"
#include "reports/results.h"

#include <jansson.h>

enum {
    JOURNAL_MOST_EVENTS = 2000,
    JOURNAL_MOST_BYTES = 2 << 20,
};

struct journal_entry {
    json_t *event;
    json_t *request; /* of an http event: what templates can read of it */
};

/* Starts as {0}. */
struct journal {
    struct journal_entry *entries;
    size_t count;
    size_t bytes;
    size_t dropped;           /* events beyond the limits */
    size_t refused_resolvers; /* failed handshakes of DNS over TLS or HTTPS, which are no events */
    size_t step;              /* from 1; given to new events */
    double began_ms;
    /* Called with each event once it is complete, kept or not. */
    void (*watcher)(const json_t *event);
};

/* A clock for durations. */
double journal_now_ms(void);
/* Empties the journal and frees its memory; time counts from now. */
void journal_reset(struct journal *journal);
/*
 * Takes both values; `request` may be NULL. `size` is about how many bytes they hold. An event that
 * is not `complete` yet is shown to the watcher by journal_complete.
 */
void journal_add(struct journal *journal, json_t *event, json_t *request, size_t size,
                 bool complete);
/* Saves making an event that nothing would keep or show: counts it as dropped, if so. */
bool journal_drop_if_full(struct journal *journal);
void journal_complete(const struct journal *journal, json_t *event);
/* Whether that entry belongs to the current step. */
bool journal_is_of_step(const struct journal *journal, size_t index);

/* Keeps the excerpt of a DNS answer in its event, until event_summarise makes `records` of it. */
void event_keep_records(const struct journal *journal, json_t *event, struct bytes excerpt);
/* Gives the event its `summary`, which few ever need, and returns it. */
json_t *event_summarise(json_t *event);
/* Appends `  12.3 ms  kind  summary` and a newline, safe for a terminal. */
void event_write(struct buffer *out, const json_t *event);
