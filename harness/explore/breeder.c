#include "harness/explore/breeder.h"

#include "harness/explore/script.h"
#include "harness/run/greeting.h"
#include "harness/vectors/steps.h"
#include "harness/yaml/emit.h"

#include <stdlib.h>
#include <string.h>

enum {
    LEAST_LAG = 32,
    MOST_LAG = 1024, /* cases that may be played while one of them waits for a time-out */
    PARENT_SLOTS = 4096,
    SHAPE_BITS = 1 << 20,
    MOST_ATTEMPTS = 200,
    SLOW_BASE_ODDS = 16,
    REFUSED_ODDS = 4, /* against building on a world that is refused */
};

struct pending {
    struct recipe recipe;
    bool is_slow;
    bool is_heard;
    bool is_refused;
    uint64_t shape;
};

/* The scenarios of one file. */
struct topic {
    const struct scenarios *family;
    size_t first;
    size_t count;
};

/* Its size is fixed, so that memory stays flat. */
struct breeder {
    struct arena arena;
    struct {
        struct topic *items;
        size_t count;
    } topics;
    const struct trust *trust;
    const json_t *client;
    uint64_t made;
    uint64_t taken_in;
    size_t shape_count;
    struct pending pending[MOST_LAG + 1];
    /* By shape, so that one case more or less here alters few of the later ones. */
    struct recipe parents[PARENT_SLOTS];
    uint8_t shapes[SHAPE_BITS / 8];
};

static void add_topics(struct breeder *breeder, const struct scenarios *family)
{
    for (size_t i = 0; i < family->count; i++) {
        const char *id = family->items[i]->id;
        size_t length = (size_t)(strrchr(id, '/') - id) + 1;
        if (i == 0 || strncmp(id, family->items[i - 1]->id, length) != 0) {
            LIST_PUSH(&breeder->arena, breeder->topics, (struct topic){family, i, 0});
        }
        breeder->topics.items[breeder->topics.count - 1].count++;
    }
}

struct breeder *breeder_create(const struct scenarios *families, size_t family_count,
                               const struct trust *trust, const json_t *client)
{
    struct breeder *breeder = xcalloc(1, sizeof *breeder);
    breeder->trust = trust;
    breeder->client = client;
    for (size_t i = 0; i < family_count; i++) {
        add_topics(breeder, &families[i]);
    }
    return breeder;
}

void breeder_destroy(struct breeder *breeder)
{
    if (breeder) {
        arena_free(&breeder->arena);
    }
    free(breeder);
}

/* How many cases the next one draws on. */
static uint64_t horizon(const struct breeder *breeder)
{
    uint64_t lag = LEAST_LAG + breeder->made / 2;
    lag = lag < MOST_LAG ? lag : MOST_LAG;
    return breeder->made > lag ? breeder->made - lag : 0;
}

bool breeder_is_ready(const struct breeder *breeder)
{
    for (uint64_t number = breeder->taken_in; number < horizon(breeder); number++) {
        if (!breeder->pending[number % COUNT_OF(breeder->pending)].is_heard) {
            return false;
        }
    }
    return true;
}

void breeder_hear(struct breeder *breeder, uint64_t number, uint64_t shape, bool is_refused)
{
    struct pending *pending = &breeder->pending[number % COUNT_OF(breeder->pending)];
    pending->is_heard = true;
    pending->shape = shape;
    pending->is_refused = is_refused;
}

size_t breeder_shapes(const struct breeder *breeder)
{
    return breeder->shape_count;
}

static void take_in(struct breeder *breeder, const struct pending *pending)
{
    uint8_t *byte = &breeder->shapes[pending->shape % SHAPE_BITS / 8];
    unsigned bit = 1U << pending->shape % 8;
    if (!pending->shape || *byte & bit) {
        return;
    }
    *byte |= bit;
    breeder->shape_count++;
    if (!pending->is_slow && (!pending->is_refused || pending->shape % REFUSED_ODDS == 0)) {
        breeder->parents[pending->shape / SHAPE_BITS % PARENT_SLOTS] = pending->recipe;
    }
}

static struct recipe some_parent(const struct breeder *breeder, struct dice *dice)
{
    size_t start = dice_below(dice, PARENT_SLOTS);
    for (size_t i = 0; i < PARENT_SLOTS; i++) {
        if (breeder->parents[(start + i) % PARENT_SLOTS].base) {
            return breeder->parents[(start + i) % PARENT_SLOTS];
        }
    }
    return (struct recipe){0};
}

static bool is_among(const struct scenarios *family, const struct scenario *scenario)
{
    EACH (member, *family) {
        if (*member == scenario) {
            return true;
        }
    }
    return false;
}

static bool demands_result(const struct scenario *scenario, struct keyring *keyring)
{
    AUTO_ARENA struct arena arena = {0};
    AUTO_PROBLEMS struct problems problems = {0};
    struct scope scope = scenario_scope(scenario, &arena, &problems, keyring, 0, NULL);
    struct step_reader reader = steps_begin(&scope, scenario);
    bool demands = false;
    for (struct step step; steps_next(&reader, &step);) {
        demands = false;
        for (size_t i = 0; i < step.expectation_count; i++) {
            demands |= step.expectations[i].assertions.result != NULL;
        }
    }
    return demands;
}

/*
 * Each file gets as many turns, however long its tables are. A world that is refused mostly stays
 * so, whatever else changes: its control gets most of its turns.
 */
static struct recipe some_scenario(const struct breeder *breeder, struct dice *dice)
{
    const struct topic *topic = &breeder->topics.items[dice_below(dice, breeder->topics.count)];
    const struct scenarios *family = topic->family;
    const struct scenario *base = family->items[topic->first + dice_below(dice, topic->count)];
    if (is_among(family, base->control) && !demands_result(base, breeder->trust->keyring) &&
        !dice_one_in(dice, REFUSED_ODDS)) {
        base = base->control;
    }
    return (struct recipe){.base = base, .donors = family};
}

static struct recipe some_start(const struct breeder *breeder, struct dice *dice)
{
    struct recipe recipe = some_parent(breeder, dice);
    if (recipe.base && dice_one_in(dice, 4)) {
        recipe.move_count -= recipe.move_count == RECIPE_MOST_MOVES;
        return recipe;
    }
    recipe = some_scenario(breeder, dice);
    while (recipe.base->waits && !dice_one_in(dice, SLOW_BASE_ODDS)) {
        recipe = some_scenario(breeder, dice);
    }
    return recipe;
}

/* Adds moves until one gives a world that can be staged. */
static bool add_move(const struct breeder *breeder, struct dice *dice, struct pending *pending,
                     const json_t *base, struct buffer *script)
{
    struct keyring *keyring = breeder->trust->keyring;
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        struct recipe recipe = pending->recipe;
        struct move move = move_draw(dice);
        if (dice_one_in(dice, 10)) {
            move.timing = dice_one_in(dice, 3) ? TIMING_BEFORE_CHANGE : TIMING_AFTER_CHANGE;
        }
        recipe.moves[recipe.move_count++] = move;
        json_auto_t *sketch = recipe_cook(&recipe, base, keyring);
        if (!sketch) {
            continue;
        }
        AUTO_BUFFER struct buffer text = {0};
        json_auto_t *written = script_of(recipe.base, sketch, "case", "", keyring);
        yaml_write(&text, written);
        if (script_is_sound(recipe.base, buffer_bytes(&text), breeder->trust,
                            greeting_claimed(breeder->client, recipe.base->suite))) {
            pending->recipe = recipe;
            pending->is_slow = recipe.base->waits || json_object_get(sketch, "timeout_ms");
            buffer_truncate(script, 0);
            buffer_add(script, text.data, text.length);
            return true;
        }
    }
    return false;
}

uint64_t breeder_next(struct breeder *breeder, struct recipe *recipe, struct buffer *script)
{
    for (; breeder->taken_in < horizon(breeder); breeder->taken_in++) {
        take_in(breeder, &breeder->pending[breeder->taken_in % COUNT_OF(breeder->pending)]);
    }
    uint64_t number = breeder->made++;
    struct dice dice = {hash_text(hash_text(breeder->trust->seed, "case") + number, "")};
    struct pending *pending = &breeder->pending[number % COUNT_OF(breeder->pending)];
    *pending = (struct pending){.recipe = some_start(breeder, &dice)};
    bool is_fresh = pending->recipe.move_count == 0;
    json_auto_t *base = sketch_of(pending->recipe.base, breeder->trust->keyring);
    if (!add_move(breeder, &dice, pending, base, script)) {
        pending->recipe.move_count = 0;
    } else if (is_fresh && dice_one_in(&dice, 4)) {
        add_move(breeder, &dice, pending, base, script);
    }
    *recipe = pending->recipe;
    return number;
}
