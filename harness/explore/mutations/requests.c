/* Changes to what the client is asked. A request has to stay one that an application could make. */
#include "harness/explore/mutation.h"

#include "harness/explore/sequel.h"

#include <string.h>

static bool mutate_name(struct edit *edit)
{
    const char *name = edit_phrase(edit);
    const char *domain = phrase_find(name, "${domain}");
    if (dice_one_in(edit->dice, 3)) {
        return edit_put_phrase(edit, reword_case(edit, name));
    }
    if (!domain) {
        return edit_put_phrase(edit, arena_printf(edit->arena, "%s%s", name,
                                                  DICE_WORD(edit->dice, "X", "+x", ".x", "é")));
    }
    return edit_put_phrase(
        edit, arena_printf(edit->arena, "%.*s%s%s", (int)(domain - name), name,
                           DICE_WORD(edit->dice, "www.${domain}", "sub.${domain}", "a.b.${domain}",
                                     "${domain}.", "bücher.${domain}", "straße.${domain}"),
                           domain + strlen("${domain}")));
}

/* Gives a step an input that depends on no text that the world shares, and returns it. */
static json_t *own_input(struct edit *edit, json_t *step)
{
    const char *operation = sketch_operation(step);
    json_t *input = json_deep_copy(sketch_follow(edit->sketch, json_object_get(step, operation)));
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach (input, key, member) {
        if (json_is_string(member)) {
            json_string_set(member,
                            variables_unfold(edit->arena, edit->sketch, json_string_value(member)));
        }
    }
    return json_object_set_new(step, operation, input) == 0 ? input : NULL;
}

/* For a host name, an address with an @, or a URL. */
static const char *near_name(struct edit *edit, const char *name)
{
    const char *scheme_end = phrase_find(name, "://");
    const char *sign = scheme_end ? NULL : phrase_find(name, "@");
    const char *at = scheme_end ? scheme_end + strlen("://") : sign ? sign + 1 : name;
    const char *addition = DICE_WORD(edit->dice, "www.", "www.", "sub.");
    if (sign && !dice_one_in(edit->dice, 3)) {
        at = sign;
        addition = DICE_WORD(edit->dice, "+x", ".x", "é");
    } else if (scheme_end && phrase_find(name, "${domain}/") && dice_one_in(edit->dice, 2)) {
        at = phrase_find(name, "${domain}/") + strlen("${domain}");
        addition = DICE_WORD(edit->dice, ":443", ":8443", ".");
    }
    return arena_printf(edit->arena, "%.*s%s%s", (int)(at - name), name, addition, at);
}

/* The world stays as it is, so a client that takes the one name for the other finds a record. */
static bool ask_near_name(struct edit *edit)
{
    json_t *input = own_input(edit, sketch_last_request(edit->sketch));
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach (input, key, member) {
        const char *name = json_string_value(member);
        if (name && phrase_find(name, "${domain}")) {
            return json_string_set(member, dice_one_in(edit->dice, 4) ? reword_case(edit, name)
                                                                      : near_name(edit, name)) == 0;
        }
    }
    return false;
}

/* All the world moves down by a label, which the requests give as a user would type it. */
static bool rename_domain(struct edit *edit)
{
    static const struct {
        const char *typed;
        const char *published;
    } names[] = {
        {"bücher.${domain}", "xn--bcher-kva.${domain}"},
        {"straße.${domain}", "xn--strae-oqa.${domain}"},
        {"Shop.${domain}", "shop.${domain}"},
        {"www.${domain}", "www.${domain}"},
    };
    size_t chosen = dice_below(edit->dice, COUNT_OF(names));
    json_t *steps = json_object_get(edit->sketch, "steps");
    if (json_array_size(steps) != 1 || !own_input(edit, json_array_get(steps, 0))) {
        return false;
    }
    json_object_set_new(
        edit->sketch, "steps",
        edit_with_replacement(edit->arena, steps, "${domain}", names[chosen].typed));
    return edit_replace_in_world(edit, "${domain}", names[chosen].published) &&
           edit_frame_zone(edit,
                           arena_printf(edit->arena, "$ORIGIN %s.\n", names[chosen].published), "");
}

static bool negate_flag(struct edit *edit)
{
    json_t *input = own_input(edit, sketch_last_request(edit->sketch));
    const char *chosen = NULL;
    size_t count = 0;
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach (input, key, member) {
        chosen = json_is_boolean(member) && dice_one_in(edit->dice, ++count) ? key : chosen;
    }
    return chosen &&
           json_object_set_new(input, chosen,
                               json_boolean(json_is_false(json_object_get(input, chosen)))) == 0;
}

static bool ask_again(struct edit *edit)
{
    json_t *steps = json_object_get(edit->sketch, "steps");
    return !json_object_get(edit->sketch, "dns_faults") && sequel_forbid_caching(edit->sketch) &&
           json_array_append_new(steps, json_deep_copy(sketch_last_request(edit->sketch))) == 0;
}

const struct mutation request_mutations[] = {
    {"name-asked", "another name to ask about", TRAIT_NAME, 3, mutate_name},
    {"name-near", "a name to ask about that is nearly the published one", TRAIT_SCENARIO, 5,
     ask_near_name},
    {"domain", "an unusual domain", TRAIT_SCENARIO, 5, rename_domain},
    {"flag", "a request that says the opposite", TRAIT_SCENARIO, 25, negate_flag},
    {"asked-again", "the same request twice", TRAIT_SCENARIO, 5, ask_again},
    {0},
};
