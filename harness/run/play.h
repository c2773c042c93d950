/* Plays one scenario against the adapter. */
#pragma once

#include "harness/judge/findings.h"
#include "harness/run/adapter.h"

/* How much of the exchanges, the traffic and the log the findings have. */
enum detail {
    DETAIL_OF_MISSES, /* all of it, but only if something was missed */
    DETAIL_FULL,
    DETAIL_OUTLINE, /* always, but events only in outline: see event_outline */
};

/* The findings live in the store. NULL if the scenario could not be staged. */
struct findings *play_scenario(struct adapter *adapter, const struct scenario *scenario,
                               const json_t *claimed, enum detail detail, struct store *store,
                               struct error *error);
