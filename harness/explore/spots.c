#include "harness/explore/spots.h"

#include "base/text.h"
#include "harness/explore/dice.h"
#include "harness/explore/phrase.h"

#include <string.h>
#include <strings.h>

enum {
    MOST_DEPTH = 40,
    UNFOLDED_LEVELS = 4,
    TXT_TICKETS = 6, /* a record's data matters more than any one variable in it */
};

bool record_line_read(struct arena *arena, const char *line, struct record_line *record)
{
    struct names words = phrase_words(arena, line);
    if (words.count < 3 || strchr(" \t", line[0]) || (line[0] == '$' && line[1] != '{') ||
        phrase_find(line, " (")) {
        return false;
    }
    *record = (struct record_line){.owner = words.items[0]};
    size_t at = 1;
    for (; at + 2 < words.count; at++) {
        const char *word = words.items[at];
        if (strspn(word, "0123456789") || phrase_is_expression(word)) {
            record->ttl = word;
        } else if (strcasecmp(word, "IN") != 0) {
            break;
        }
    }
    record->type = words.items[at];
    while (++at < words.count) {
        LIST_PUSH(arena, record->data, words.items[at]);
    }
    return true;
}

const char *record_line_text(struct arena *arena, const struct record_line *record)
{
    return arena_printf(arena, "%s %s%s%s %s", record->owner, record->ttl ? record->ttl : "",
                        record->ttl ? " " : "", record->type,
                        names_join(arena, &record->data, " "));
}

const char *record_line_txt(struct arena *arena, const struct record_line *record)
{
    if (strcasecmp(record->type, "TXT") != 0) {
        return NULL;
    }
    const char *phrase = "";
    EACH (word, record->data) {
        const char *filter = strstr(*word, "|strings");
        int length = (int)strlen(*word);
        if (phrase_is_expression(*word) && filter) {
            phrase = arena_printf(arena, "%s%.*s}", phrase, (int)(filter - *word), *word);
        } else if (length >= 2 && **word == '"' && !strchr(*word, '\\')) {
            phrase = arena_printf(arena, "%s%.*s", phrase, length - 2, *word + 1);
        } else {
            return NULL;
        }
    }
    return phrase;
}

const char *fields_separator(const char *phrase)
{
    for (const char *const *each = WORDS("\r\n", "\n", ";", "&", ",", " "); *each; each++) {
        if (phrase_find(phrase, *each)) {
            return *each;
        }
    }
    return NULL;
}

static const char *unfold(struct arena *arena, const json_t *sketch, const char *phrase,
                          bool only_fields, int depth)
{
    struct names units = phrase_units(arena, phrase);
    EACH (unit, units) {
        const char *inner =
            json_string_value(sketch_variable(sketch, phrase_variable(arena, *unit)));
        inner = inner && depth ? unfold(arena, sketch, inner, only_fields, depth - 1) : NULL;
        if (inner && (!only_fields || phrase_find(inner, ";") || phrase_find(inner, "="))) {
            *unit = inner;
        }
    }
    return names_join(arena, &units, "");
}

const char *fields_unfold(struct arena *arena, const json_t *sketch, const char *phrase)
{
    return unfold(arena, sketch, phrase, true, UNFOLDED_LEVELS);
}

const char *variables_unfold(struct arena *arena, const json_t *sketch, const char *phrase)
{
    return unfold(arena, sketch, phrase, false, UNFOLDED_LEVELS);
}

/* What a value is for, by the vector format. */
enum use {
    USE_WORLD,
    USE_ZONES,
    USE_ZONE,
    USE_ZONE_TEXT,
    USE_ORIGINS,
    USE_ORIGIN,
    USE_ROUTES,
    USE_ROUTE,
    USE_RESPONSE,
    USE_HEADERS,
    USE_DATA,
    USE_JSON,
    USE_INPUT,
};

/* The members to go into; NULL stands for any key. */
static const struct {
    enum use outer;
    enum use inner;
    const char *key;
} members[] = {
    {USE_WORLD, USE_ZONE_TEXT, "dns"},
    {USE_WORLD, USE_ZONES, "zones"},
    {USE_WORLD, USE_ORIGINS, "origins"},
    {USE_ZONES, USE_ZONE, NULL},
    {USE_ZONE, USE_ZONE_TEXT, "dns"},
    {USE_ORIGINS, USE_ORIGIN, NULL},
    {USE_ORIGIN, USE_ROUTES, "routes"},
    {USE_ROUTES, USE_ROUTE, NULL},
    {USE_RESPONSE, USE_HEADERS, "headers"},
    {USE_RESPONSE, USE_DATA, "body"},
    {USE_RESPONSE, USE_JSON, "json"},
    {USE_HEADERS, USE_DATA, NULL},
    {USE_JSON, USE_JSON, NULL},
    {USE_INPUT, USE_INPUT, NULL},
};

struct walk {
    struct arena *arena;
    json_t *sketch;
    struct names seen;
    struct spots spots;
    int depth;
};

static void visit(struct walk *walk, struct spot spot, enum use use);

static void add(struct walk *walk, struct spot spot, unsigned traits)
{
    spot.traits = traits;
    LIST_PUSH(walk->arena, walk->spots, spot);
}

static void visit_variable(struct walk *walk, struct spot around, const char *name, enum use use)
{
    json_t *value = sketch_variable(walk->sketch, name);
    if (!value || names_have(&walk->seen, name)) {
        return;
    }
    LIST_PUSH(walk->arena, walk->seen, name);
    struct spot spot = {.identity = hash_text(0, name),
                        .parent = json_object_get(walk->sketch, "let"),
                        .key = name,
                        .value = value,
                        .origins = around.origins,
                        .origin = around.origin};
    if (use != USE_INPUT) {
        add(walk, spot, TRAIT_VARIABLE);
    }
    visit(walk, spot, use == USE_DATA && json_is_object(value) ? USE_JSON : use);
}

static void visit_mentions(struct walk *walk, struct spot around, const char *phrase, enum use use)
{
    struct names mentions = phrase_mentions(walk->arena, phrase);
    EACH (name, mentions) {
        visit_variable(walk, around, *name, use);
    }
}

static void visit_zone_text(struct walk *walk, struct spot spot)
{
    struct names lines = phrase_split(walk->arena, json_string_value(spot.value), "\n");
    for (size_t i = 0; i < lines.count; i++) {
        struct record_line record;
        bool is_record = record_line_read(walk->arena, lines.items[i], &record);
        if (is_record) {
            struct spot line = spot;
            line.line = i;
            line.identity = hash_text(hash_text(i, record.owner), record.type);
            bool is_svcb = words_have(WORDS("SVCB", "HTTPS"), record.type);
            add(walk, line,
                TRAIT_RECORD | (record_line_txt(walk->arena, &record) ? TRAIT_TXT : 0) |
                    (is_svcb ? TRAIT_SVCB : 0));
        }
        bool is_include = phrase_words(walk->arena, lines.items[i]).count == 1;
        visit_mentions(walk, spot, lines.items[i], is_include ? USE_ZONE_TEXT : USE_DATA);
    }
}

static unsigned traits_of_data(const json_t *sketch, json_t *value)
{
    const char *text = json_string_value(value);
    if (!text) {
        return json_is_integer(value) ? TRAIT_NUMBER : 0;
    }
    const char *meant = json_string_value(sketch_follow(sketch, value));
    if (meant && text_starts_with(meant, "${key.") && !strchr(meant, '|')) {
        return TRAIT_KEY;
    }
    if (strlen(text) != json_string_length(value)) {
        return 0;
    }
    return TRAIT_TEXT | (fields_separator(text) ? TRAIT_FIELDS : 0) |
           (text_starts_with(text, "http") && phrase_find(text, "://") ? TRAIT_URL : 0);
}

static unsigned traits_of(const json_t *sketch, const struct spot *spot, enum use use)
{
    const char *text = json_string_value(spot->value);
    switch (use) {
    case USE_WORLD:
    case USE_ZONE:
        return json_is_object(spot->value) ? TRAIT_ZONE : 0;
    case USE_ORIGIN:
        return json_is_object(spot->value) ? TRAIT_ORIGIN : 0;
    case USE_RESPONSE:
        return json_is_object(spot->value) ? TRAIT_RESPONSE : 0;
    case USE_DATA:
        return traits_of_data(sketch, spot->value);
    case USE_JSON:
        return TRAIT_JSON | traits_of_data(sketch, spot->value);
    case USE_INPUT:
        return text && (strstr(text, "${domain") || strstr(text, "${random.")) ? TRAIT_NAME : 0;
    default:
        return 0;
    }
}

static void visit_members(struct walk *walk, struct spot spot, enum use use)
{
    struct spot inner = spot;
    inner.parent = spot.value;
    inner.key = NULL;
    json_array_foreach (spot.value, inner.index, inner.value) {
        inner.identity = hash_text(spot.identity + inner.index, "");
        visit(walk, inner, use);
    }
    const char *key = NULL;
    json_object_foreach (spot.value, key, inner.value) {
        inner.key = arena_text(walk->arena, key);
        inner.identity = hash_text(spot.identity, key);
        if (use == USE_ORIGINS) {
            inner.origins = spot.value;
            inner.origin = inner.key;
        }
        for (size_t i = 0; i < COUNT_OF(members); i++) {
            if (members[i].outer == use && (!members[i].key || !strcmp(members[i].key, key))) {
                visit(walk, inner, members[i].inner);
            }
        }
    }
}

static void visit(struct walk *walk, struct spot spot, enum use use)
{
    if (use == USE_ROUTE) {
        add(walk, spot, TRAIT_ROUTE);
        use = USE_RESPONSE;
    }
    unsigned traits = traits_of(walk->sketch, &spot, use);
    if (traits) {
        add(walk, spot, traits);
    }
    const char *text = json_string_value(spot.value);
    const char *alias = phrase_variable(walk->arena, text);
    if (++walk->depth > MOST_DEPTH) {
        /* Deep enough. */
    } else if (alias) {
        visit_variable(walk, spot, alias, use);
    } else if (text && use == USE_ZONE_TEXT) {
        visit_zone_text(walk, spot);
    } else if (text) {
        visit_mentions(walk, spot, text, use == USE_INPUT ? USE_INPUT : USE_DATA);
    } else {
        visit_members(walk, spot, use);
    }
    walk->depth--;
}

struct spots spots_find(struct arena *arena, json_t *sketch)
{
    struct walk walk = {.arena = arena, .sketch = sketch};
    struct spot whole = {.value = sketch};
    add(&walk, whole, TRAIT_SCENARIO);
    /* Requests come first: what they use has to stay well formed, though the world uses it too. */
    size_t index = 0;
    json_t *step = NULL;
    json_array_foreach (json_object_get(sketch, "steps"), index, step) {
        const char *key = sketch_operation(step);
        if (key) {
            visit(&walk,
                  (struct spot){
                      .identity = index, .parent = step, key, .value = json_object_get(step, key)},
                  USE_INPUT);
        }
        sketch_uses(sketch, json_object_get(step, "options"), arena, &walk.seen);
    }
    sketch_uses(sketch, json_object_get(sketch, "options"), arena, &walk.seen);
    visit(&walk, whole, USE_WORLD);
    json_array_foreach (json_object_get(sketch, "steps"), index, step) {
        json_t *change = json_object_get(step, "change");
        if (change) {
            visit(&walk,
                  (struct spot){.identity = index, .parent = step, "change", .value = change},
                  USE_WORLD);
        }
    }
    return walk.spots;
}

/* Each spot draws lots of its own, and the lowest wins. */
const struct spot *spots_choose(const struct spots *spots, unsigned traits, uint64_t chance)
{
    const struct spot *chosen = NULL;
    uint64_t lowest = UINT64_MAX;
    EACH (spot, *spots) {
        struct dice lots = {chance ^ spot->identity};
        int tickets = spot->traits & (TRAIT_TXT | TRAIT_SVCB) ? TXT_TICKETS : 1;
        for (int i = 0; spot->traits & traits && i < tickets; i++) {
            uint64_t lot = dice_roll(&lots);
            chosen = lot < lowest ? spot : chosen;
            lowest = lot < lowest ? lot : lowest;
        }
    }
    return chosen;
}
