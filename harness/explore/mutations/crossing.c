/* Changes that take a piece of another scenario. */
#include "harness/explore/mutation.h"

#include "harness/world/world.h"

#include <string.h>

static bool take_member(struct edit *edit, json_t *to, const json_t *donor, const json_t *from,
                        const char *key)
{
    const json_t *value = json_object_get(from, key);
    if (!value) {
        return json_object_del(to, key) == 0;
    }
    sketch_import(edit->sketch, donor, value);
    return json_object_set_new(to, key, json_deep_copy(value)) == 0;
}

static bool take_variable(struct edit *edit, const json_t *donor, const char *name)
{
    return take_member(edit, json_object_get(edit->sketch, "let"), donor,
                       json_object_get(donor, "let"), name);
}

static bool sets_variable(const struct scenario *scenario, const char *name)
{
    for (size_t i = 0; i < scenario->lets.count; i++) {
        if (node_member(scenario->lets.items[i], name)) {
            return true;
        }
    }
    return false;
}

static bool borrow_variable(struct edit *edit)
{
    const struct scenario *chosen = NULL;
    size_t count = 0;
    EACH (donor, *edit->donors) {
        if (sets_variable(*donor, edit->spot.key) && dice_one_in(edit->dice, ++count)) {
            chosen = *donor;
        }
    }
    json_auto_t *donor = chosen ? sketch_of(chosen, edit->keyring) : NULL;
    if (chosen && chosen->waits) {
        edit_shorten_patience(edit);
    }
    return donor && take_variable(edit, donor, edit->spot.key);
}

static bool begin_alike(struct edit *edit, const char *a, const char *b)
{
    const size_t length = 6;
    return strncmp(fields_unfold(edit->arena, edit->sketch, a),
                   fields_unfold(edit->arena, edit->sketch, b), length) == 0;
}

/* The suite has variables that this scenario leaves unused: another record, URL or key. */
static bool swap_variable(struct edit *edit)
{
    const char *own = json_string_value(edit->spot.value);
    const char *alias = phrase_variable(edit->arena, own);
    const char *text = json_string_value(sketch_follow(edit->sketch, edit->spot.value));
    const char *chosen = NULL;
    size_t count = 0;
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (json_object_get(edit->sketch, "let"), name, value) {
        const char *other = json_string_value(value);
        bool is_new = strcmp(name, edit->spot.key) != 0 && !(alias && strcmp(name, alias) == 0);
        if (text && other && is_new && begin_alike(edit, text, other) &&
            dice_one_in(edit->dice, ++count)) {
            chosen = name;
        }
    }
    return chosen && edit_put_phrase(edit, arena_printf(edit->arena, "${%s}", chosen));
}

static bool borrow_world_key(struct edit *edit)
{
    json_auto_t *donor = sketch_of(edit_donor(edit), edit->keyring);
    const char *chosen = NULL;
    size_t count = 0;
    for (const char *const *key = WORDS(WORLD_KEYS); *key; key++) {
        if (json_object_get(donor, *key) && dice_one_in(edit->dice, ++count)) {
            chosen = *key;
        }
    }
    if (json_object_get(donor, "timeout_ms")) {
        edit_shorten_patience(edit);
    }
    return chosen && take_member(edit, edit->sketch, donor, donor, chosen);
}

/* All in which a scenario's world differs from its control's. */
static bool borrow_change(struct edit *edit)
{
    const struct scenario *scenario = edit_donor(edit);
    if (!scenario->control) {
        return false;
    }
    json_auto_t *donor = sketch_of(scenario, edit->keyring);
    json_auto_t *control = sketch_of(scenario->control, edit->keyring);
    json_auto_t *change = sketch_overlay(control, donor);
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach (json_object_get(change, "let"), key, value) {
        take_variable(edit, donor, key);
    }
    for (const char *const *each = WORDS(WORLD_KEYS, "timeout_ms"); *each; each++) {
        if (json_object_get(change, *each)) {
            take_member(edit, edit->sketch, donor, donor, *each);
        }
    }
    return true;
}

/* What a client has to declare to be asked so goes with it. */
static void take_needs(struct edit *edit, const struct scenario *donor)
{
    json_t *needs = names_to_json(&donor->needs);
    EACH (choice, donor->choices) {
        json_array_append_new(needs, names_to_json(choice));
    }
    json_array_extend(needs, json_object_get(edit->sketch, "needs"));
    json_object_set_new(edit->sketch, "needs", needs);
}

static bool borrow_request(struct edit *edit, bool options_only)
{
    const struct scenario *scenario = edit_donor(edit);
    json_auto_t *donor = sketch_of(scenario, edit->keyring);
    json_t *own = sketch_last_request(edit->sketch);
    const json_t *other = sketch_last_request(donor);
    if (!own || !other) {
        return false;
    }
    take_needs(edit, scenario);
    if (!options_only) {
        json_object_clear(own);
        take_member(edit, own, donor, other, sketch_operation(other));
    }
    const json_t *holder = json_object_get(other, "options") ? other : donor;
    if (!json_object_get(holder, "options")) {
        return !options_only;
    }
    json_object_del(own, "options");
    return take_member(edit, edit->sketch, donor, holder, "options");
}

static bool borrow_operation(struct edit *edit)
{
    return borrow_request(edit, false);
}

static bool borrow_options(struct edit *edit)
{
    return borrow_request(edit, true);
}

const struct mutation crossing_mutations[] = {
    {"variable-borrowed", "a value of another scenario", TRAIT_VARIABLE, 16, borrow_variable},
    {"variable-swapped", "a similar value from the same scenario", TRAIT_VARIABLE, 10,
     swap_variable},
    {"world-borrowed", "a part of another scenario's world", TRAIT_SCENARIO, 6, borrow_world_key},
    {"crossed", "another scenario's change as well", TRAIT_SCENARIO, 12, borrow_change},
    {"request-borrowed", "another scenario's request", TRAIT_SCENARIO, 8, borrow_operation},
    {"options-borrowed", "another scenario's options", TRAIT_SCENARIO, 40, borrow_options},
    {0},
};
