#include "harness/explore/inquiry.h"

#include "harness/explore/expectation.h"
#include "harness/explore/script.h"
#include "harness/run/greeting.h"
#include "harness/yaml/emit.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    CRASH_CONFIRMATIONS = 1, /* each may take a whole time-out */
};

void trial_rename(struct trial *trial, const char *kind, uint64_t number, unsigned attempt)
{
    snprintf(trial->id, sizeof trial->id, "%s %" PRIu64 ".%u", kind, number, attempt);
}

void trial_begin(struct trial *trial, const struct scenario *base, const char *kind,
                 uint64_t number, unsigned attempt)
{
    trial->base = base;
    trial_rename(trial, kind, number, attempt);
    buffer_truncate(&trial->script, 0);
}

static const struct trust *trust_of(const struct inquiry *inquiry)
{
    return inquiry->exploration->setups[FIRST].trust;
}

static bool propose(struct inquiry *inquiry, const struct scenario *base, const json_t *script,
                    struct trial *trial)
{
    trial_begin(trial, base, "case", inquiry->finding.number, ++inquiry->trials);
    yaml_write(&trial->script, script);
    return script_is_sound(base, buffer_bytes(&trial->script), trust_of(inquiry), NULL);
}

static bool try_recipe(struct inquiry *inquiry, const struct recipe *recipe, struct trial *trial)
{
    struct keyring *keyring = trust_of(inquiry)->keyring;
    json_auto_t *base = sketch_of(recipe->base, keyring);
    json_auto_t *sketch = recipe_cook(recipe, base, keyring);
    json_auto_t *script = sketch ? script_of(recipe->base, sketch, "case", "", keyring) : NULL;
    inquiry->tried = *recipe;
    return script && propose(inquiry, recipe->base, script, trial);
}

static bool is_counted(struct inquiry *inquiry, const struct recipe *recipe,
                       const struct difference *difference)
{
    return recipe->move_count <= 1 &&
           findings_count_alike(&inquiry->exploration->findings, finding_group(recipe, difference),
                                recipe, inquiry->finding.number);
}

static bool give_up(struct inquiry *inquiry)
{
    inquiry->exploration->unrepeated++;
    return false;
}

bool inquiry_begin(struct inquiry *inquiry, struct exploration *exploration,
                   const struct suspect *suspect, struct trial *trial)
{
    inquiry_release(inquiry);
    *inquiry = (struct inquiry){.exploration = exploration,
                                .finding = {.number = suspect->number, .at_s = suspect->at_s}};
    struct recipe recipe = suspect->recipe;
    struct ruling ruling = lore_rule(&exploration->lore, recipe.base, &suspect->differences);
    if (!ruling.news) {
        ruling.precedent->cases++;
        return false;
    }
    recipe.move_count = ruling.is_in_base ? 0 : recipe.move_count;
    inquiry->aspect = ruling.news->aspect;
    if (is_counted(inquiry, &recipe, ruling.news)) {
        return false;
    }
    return try_recipe(inquiry, &recipe, trial) || give_up(inquiry);
}

static void describe(struct finding *finding, const json_t *base, const json_t *sketch,
                     const struct conduct conducts[SIDES], const struct difference *difference)
{
    struct arena *arena = &finding->arena;
    arena_free(arena);
    finding->group = finding_group(&finding->recipe, difference);
    finding->cause = difference->cause;
    finding->parting = difference->parting;
    finding->name = recipe_name(arena, &finding->recipe);
    finding->summary = recipe_summary(arena, &finding->recipe);
    AUTO_BUFFER struct buffer change = {0};
    sketch_write_change(&change, base, sketch);
    finding->change = arena_text(arena, change.length ? change.data : "none");
    for (int side = FIRST; side < SIDES; side++) {
        finding->replies[side] = turn_text(arena, &conducts[side].turns.items[difference->turn]);
    }
    const struct turn *turn = &conducts[FIRST].turns.items[difference->turn];
    finding->contact = difference->parting == PARTING_CONTACTS
                           ? arena_text(arena, turn->contacts.items[difference->contact].subject)
                           : NULL;
}

/* The recipe that was just tried is the smallest so far. */
static void keep(struct inquiry *inquiry, const struct conduct conducts[SIDES],
                 const struct difference *difference, const struct trial *trial)
{
    const struct trust *trust = trust_of(inquiry);
    struct finding *finding = &inquiry->finding;
    struct arena *arena = &finding->arena;
    finding->recipe = inquiry->tried;
    json_auto_t *base = sketch_of(finding->recipe.base, trust->keyring);
    json_auto_t *sketch = recipe_cook(&finding->recipe, base, trust->keyring);
    describe(finding, base, sketch, conducts, difference);

    AUTO_ARENA struct arena scratch = {0};
    AUTO_PROBLEMS struct problems none = {0};
    json_t *const *clients = inquiry->exploration->clients;
    struct performance performance = {
        scenario_derive(&scratch, trial->base, trial->id, buffer_bytes(&trial->script), &none),
        conducts, greeting_claimed(clients[SECOND], trial->base->suite), trust};
    expectation_add(sketch, &performance, difference);
    const char *why = arena_printf(arena, "With %s, the first client %s.", finding->summary,
                                   parting_words[finding->parting].phrase);
    json_decref(inquiry->script);
    inquiry->is_tidy = script_settle_warnings(trial->base, sketch, trust->keyring);
    inquiry->script = script_of(trial->base, sketch, finding->name, why, trust->keyring);

    AUTO_BUFFER struct buffer file = {0};
    script_write_file(&file, trial->base->suite, inquiry->script,
                      arena_printf(&scratch,
                                   "Found by discovet explore. First client: %s. Second: %s.\n"
                                   "It expects what the second did; the specification decides who "
                                   "is right.",
                                   exploration_client(&scratch, inquiry->exploration, FIRST),
                                   exploration_client(&scratch, inquiry->exploration, SECOND)));
    finding->vector = conducts[SECOND].crashed ? NULL : arena_text(arena, buffer_text(&file));
}

/* Without one move; with one move from the start; from the base's control. False after the last. */
static bool simplify(struct recipe *recipe, size_t way, bool *is_simpler)
{
    size_t count = recipe->move_count;
    if (way < count) {
        memmove(recipe->moves + way, recipe->moves + way + 1,
                (--recipe->move_count - way) * sizeof *recipe->moves);
        *is_simpler = recipe->move_count > 0;
    } else if (way < 2 * count) {
        *is_simpler = recipe->moves[way - count].timing != TIMING_THROUGHOUT;
        recipe->moves[way - count].timing = TIMING_THROUGHOUT;
    } else {
        recipe->base = recipe->base->control;
        *is_simpler = recipe->base != NULL;
    }
    return way <= 2 * count;
}

static bool shrink(struct inquiry *inquiry, struct trial *trial)
{
    for (;;) {
        struct recipe recipe = inquiry->finding.recipe;
        bool is_simpler = false;
        if (!simplify(&recipe, inquiry->step++, &is_simpler)) {
            break;
        }
        if (is_simpler && try_recipe(inquiry, &recipe, trial)) {
            return true;
        }
    }
    inquiry->phase = INQUIRY_CONFIRMING;
    inquiry->step = 0;
    bool is_usable =
        inquiry->is_tidy && propose(inquiry, inquiry->finding.recipe.base, inquiry->script, trial);
    return is_usable || give_up(inquiry);
}

static bool confirm(struct inquiry *inquiry, const struct conduct conducts[SIDES],
                    struct trial *trial)
{
    struct finding *finding = &inquiry->finding;
    bool is_crash = finding->parting == PARTING_CRASH;
    bool first_fails = is_crash ? conducts[FIRST].crashed : conducts[FIRST].missed;
    bool second_passes = conducts[SECOND].holds || !finding->vector;
    if (!first_fails || !second_passes) {
        return give_up(inquiry);
    }
    if (++inquiry->step < (is_crash ? CRASH_CONFIRMATIONS : INQUIRY_CONFIRMATIONS)) {
        return propose(inquiry, finding->recipe.base, inquiry->script, trial);
    }
    findings_add(&inquiry->exploration->findings, finding);
    return false;
}

bool inquiry_hear(struct inquiry *inquiry, const struct conduct conducts[SIDES],
                  const struct differences *differences, struct trial *trial)
{
    if (inquiry->phase == INQUIRY_CONFIRMING) {
        return confirm(inquiry, conducts, trial);
    }
    struct ruling ruling = lore_rule(&inquiry->exploration->lore, trial->base, differences);
    /* If a part of the change makes a difference by itself, the rest only disguised it. */
    bool is_disguise = inquiry->phase == INQUIRY_SHRINKING && differences->count &&
                       parting_is_incidental(inquiry->finding.parting);
    if (is_disguise && !ruling.news) {
        ruling.precedent->cases++;
        return false;
    }
    bool is_the_same = ruling.news && (is_disguise || ruling.news->aspect == inquiry->aspect) &&
                       ruling.is_in_base == (inquiry->tried.move_count == 0);
    if (is_the_same) {
        inquiry->aspect = ruling.news->aspect;
        if (is_counted(inquiry, &inquiry->tried, ruling.news)) {
            return false;
        }
        keep(inquiry, conducts, ruling.news, trial);
        inquiry->step = 0;
    } else if (inquiry->phase == INQUIRY_REPLAYING) {
        return give_up(inquiry);
    }
    inquiry->phase = INQUIRY_SHRINKING;
    return shrink(inquiry, trial);
}

void inquiry_release(struct inquiry *inquiry)
{
    json_decref(inquiry->script);
    arena_free(&inquiry->finding.arena);
}
