#include "harness/explore/recipe.h"

#include "harness/explore/sequel.h"

static const struct mutation *const families[] = {
    value_mutations, field_mutations,    record_mutations, web_mutations,  json_mutations,
    fault_mutations, crossing_mutations, owner_mutations,  time_mutations, request_mutations,
};

struct move move_draw(struct dice *dice)
{
    struct move move = {.chance = dice_roll(dice)};
    size_t total = 0;
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        for (const struct mutation *each = families[i]; each->name; each++) {
            total += each->weight;
            move.mutation = dice_below(dice, total) < each->weight ? each : move.mutation;
        }
    }
    return move;
}

static bool make_move(const struct recipe *recipe, const struct move *move, json_t *sketch,
                      struct keyring *keyring)
{
    AUTO_ARENA struct arena arena = {0};
    struct spots spots = spots_find(&arena, sketch);
    const struct spot *spot = spots_choose(&spots, move->mutation->traits, move->chance);
    struct dice dice = {move->chance};
    return spot && move->mutation->apply(
                       &(struct edit){&arena, sketch, *spot, &dice, recipe->donors, keyring});
}

static json_t *with_moves(const struct recipe *recipe, const json_t *base, enum timing left_out,
                          struct keyring *keyring)
{
    json_auto_t *sketch = json_deep_copy(base);
    for (size_t i = 0; i < recipe->move_count; i++) {
        const struct move *move = &recipe->moves[i];
        if (move->timing != left_out && !make_move(recipe, move, sketch, keyring)) {
            return NULL;
        }
    }
    return json_incref(sketch);
}

json_t *recipe_cook(const struct recipe *recipe, const json_t *base, struct keyring *keyring)
{
    bool has_change = false;
    for (size_t i = 0; i < recipe->move_count; i++) {
        has_change |= recipe->moves[i].timing != TIMING_THROUGHOUT;
    }
    json_auto_t *first = with_moves(recipe, base, TIMING_AFTER_CHANGE, keyring);
    if (first && has_change) {
        json_auto_t *second = with_moves(recipe, base, TIMING_BEFORE_CHANGE, keyring);
        return second && sequel_forbid_caching(first) && sequel_forbid_caching(second) &&
                       sequel_add(first, second)
                   ? json_incref(first)
                   : NULL;
    }
    return first && !(recipe->move_count && sketch_is_unchanged(base, first)) ? json_incref(first)
                                                                              : NULL;
}

const char *recipe_name(struct arena *arena, const struct recipe *recipe)
{
    static const char *const endings[] = {[TIMING_THROUGHOUT] = "",
                                          [TIMING_AFTER_CHANGE] = "-later",
                                          [TIMING_BEFORE_CHANGE] = "-first"};
    struct names names = {0};
    for (size_t i = 0; i < recipe->move_count; i++) {
        const struct move *move = &recipe->moves[i];
        names_add(&names, arena,
                  arena_printf(arena, "%s%s", move->mutation->name, endings[move->timing]));
    }
    return names.count ? names_join(arena, &names, "-and-") : "unchanged";
}

const char *recipe_summary(struct arena *arena, const struct recipe *recipe)
{
    static const char *const endings[] = {[TIMING_THROUGHOUT] = "",
                                          [TIMING_AFTER_CHANGE] = " at the second request",
                                          [TIMING_BEFORE_CHANGE] = " until the second request"};
    struct names summaries = {0};
    for (size_t i = 0; i < recipe->move_count; i++) {
        const struct move *move = &recipe->moves[i];
        names_add(&summaries, arena,
                  arena_printf(arena, "%s%s", move->mutation->summary, endings[move->timing]));
    }
    return summaries.count ? names_join(arena, &summaries, " and ") : "no change";
}
