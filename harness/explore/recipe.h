/* A case, as the few numbers from which it can be made again: a scenario, and moves from it. */
#pragma once

#include "harness/explore/mutation.h"
#include "harness/world/trust.h"

enum {
    RECIPE_MOST_MOVES = 4
};

/* Any but the first makes the case ask again in the same session, after a change. */
enum timing {
    TIMING_THROUGHOUT,
    TIMING_AFTER_CHANGE,
    TIMING_BEFORE_CHANGE,
};

struct move {
    const struct mutation *mutation;
    uint64_t chance;
    enum timing timing;
};

struct recipe {
    const struct scenario *base;
    const struct scenarios *donors;
    struct move moves[RECIPE_MOST_MOVES];
    size_t move_count;
};

/* A mutation by its weight. */
struct move move_draw(struct dice *dice);

/*
 * Its sketch, from that of its base. The caller owns it. NULL if a move finds nothing to do, or all
 * cancel out.
 */
json_t *recipe_cook(const struct recipe *recipe, const json_t *base, struct keyring *keyring);
/* "field-repeated-and-tls", and "a repeated field, and a TLS fault or variation". */
const char *recipe_name(struct arena *arena, const struct recipe *recipe);
const char *recipe_summary(struct arena *arena, const struct recipe *recipe);
