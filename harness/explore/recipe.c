#include "harness/explore/recipe.h"

#include "harness/world/world.h"

#include <string.h>

static const struct mutation *const families[] = {
    value_mutations, field_mutations, record_mutations,   web_mutations,
    json_mutations,  fault_mutations, crossing_mutations,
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

static bool is_unchanged(const json_t *before, const json_t *after)
{
    json_auto_t *overlay = sketch_overlay(before, after);
    json_object_del(overlay, "timeout_ms");
    return json_object_size(overlay) == 0;
}

/* While an answer may be cached, the old is as right as the new. False if one still may be. */
static bool forbid_caching(json_t *sketch)
{
    AUTO_ARENA struct arena arena = {0};
    struct spots spots = spots_find(&arena, sketch);
    EACH (spot, spots) {
        if (spot->traits & TRAIT_RECORD) {
            const char *ttl = edit_record(&(struct edit){.arena = &arena, .spot = *spot}).ttl;
            if ((ttl && strcmp(ttl, "0") != 0) || strstr(json_string_value(spot->value), "$TTL")) {
                return false;
            }
        }
    }
    EACH (spot, spots) {
        const char *text = spot->traits & TRAIT_ZONE
                               ? json_string_value(json_object_get(spot->value, "dns"))
                               : NULL;
        if (text) {
            json_object_set_new(spot->value, "dns", json_sprintf("$TTL 0\n%s", text));
        }
    }
    return true;
}

/* Gives `first` the steps that lead on to the world of `second`, and to its last request. */
static bool go_on_to(json_t *first, json_t *second)
{
    /* A failure may be cached too (RFC 9520). */
    if (json_object_get(first, "dns_faults") || !forbid_caching(first) || !forbid_caching(second)) {
        return false;
    }
    json_auto_t *request = json_deep_copy(sketch_last_request(second));
    if (!request || is_unchanged(first, second)) {
        return false;
    }
    json_auto_t *change = sketch_overlay(first, second);
    for (const char *const *key = WORDS("options", "timeout_ms"); *key; key++) {
        const json_t *value = json_object_get(change, *key);
        if (value && !json_object_get(request, *key)) {
            json_object_set(request, *key, json_is_null(value) ? NULL : (json_t *)value);
        }
        json_object_del(change, *key);
    }
    json_object_del(change, "steps");
    json_object_del(change, "commands");
    json_t *steps = json_object_get(first, "steps");
    if (json_object_size(change)) {
        json_array_append_new(steps, json_pack("{sO}", "change", change));
    }
    json_array_append(steps, request);
    json_object_set(first, "needs", json_object_get(second, "needs"));
    return true;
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
        return second && go_on_to(first, second) ? json_incref(first) : NULL;
    }
    return first && !(recipe->move_count && is_unchanged(base, first)) ? json_incref(first) : NULL;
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
