#include "harness/vectors/traits.h"

#include "base/index.h"
#include "base/text.h"
#include "harness/template/seed.h"
#include "reports/members.h"

#include <ctype.h>
#include <string.h>

enum {
    MOST_WORDS = 400, /* of a text */
    MOST_WORD_BYTES = 24,
    MOST_KEYWORD_BYTES = 8,
    STEM_LENGTH = 6,
};

struct vocabulary {
    struct names words;
    struct index seen;
};

enum kind {
    SEPARATOR,
    ALPHANUMERIC,
    BEYOND_ASCII,
};

static enum kind kind_of(char character)
{
    unsigned char byte = (unsigned char)character;
    if (byte >= 0x80) {
        return BEYOND_ASCII;
    }
    return isalnum(byte) ? ALPHANUMERIC : SEPARATOR;
}

static void learn(struct vocabulary *vocabulary, struct arena *arena, const char *word)
{
    if (!index_get(&vocabulary->seen, word)) {
        index_put(&vocabulary->seen, arena, word, word);
        LIST_PUSH(arena, vocabulary->words, word);
    }
}

/* Times, keys and signatures differ from one run to the next, and agree only by chance. */
static const char *word_of(struct arena *arena, const char *text, size_t length)
{
    if (kind_of(*text) == BEYOND_ASCII) {
        return "non-ASCII";
    }
    const char *word = arena_copy(arena, text, length < MOST_WORD_BYTES ? length : MOST_WORD_BYTES);
    bool has_digit = strpbrk(word, "0123456789") != NULL;
    bool is_status_or_port = length == 1 || length == 3;
    bool is_quantity = isdigit((unsigned char)*word) && !is_status_or_port;
    return is_quantity || (has_digit && length > SEED_WORD_LENGTH) ? "#" : word;
}

static struct vocabulary vocabulary_of(struct arena *arena, const char *text)
{
    struct vocabulary vocabulary = {0};
    const char *previous = NULL;
    for (size_t count = 0; *text && count < MOST_WORDS;) {
        enum kind kind = kind_of(*text);
        size_t length = 1;
        while (text[length] && kind_of(text[length]) == kind) {
            length++;
        }
        if (kind != SEPARATOR) {
            const char *word = word_of(arena, text, length);
            learn(&vocabulary, arena, word);
            if (previous) {
                learn(&vocabulary, arena, arena_printf(arena, "%s %s", previous, word));
            }
            previous = word;
            count++;
        }
        text += length;
    }
    return vocabulary;
}

static void add_missing(struct vocabulary *changes, struct arena *arena, char sign,
                        const struct vocabulary *own, const struct vocabulary *other)
{
    EACH (word, own->words) {
        if (index_get(&other->seen, *word)) {
            continue;
        }
        learn(changes, arena, arena_printf(arena, "%c%s", sign, *word));
        if (strlen(*word) <= MOST_KEYWORD_BYTES &&
            index_get(&other->seen, text_lower(arena_text(arena, *word)))) {
            learn(changes, arena, arena_printf(arena, "%cupper-case", sign));
        }
    }
}

static struct vocabulary vocabulary_of_value(struct arena *arena, const json_t *value)
{
    AUTO_BUFFER struct buffer text = {0};
    if (!json_is_string(value) && !json_is_null(value)) {
        json_write(&text, value);
    }
    return vocabulary_of(arena,
                         json_is_string(value) ? json_string_value(value) : buffer_text(&text));
}

static struct names changes_between(struct arena *arena, json_t *control, json_t *here)
{
    struct vocabulary changes = {0};
    json_auto_t *differences = difference_between(control, here);
    for (void *at = json_object_iter(differences); at;
         at = json_object_iter_next(differences, at)) {
        const json_t *pair = json_object_iter_value(at);
        struct vocabulary before = vocabulary_of_value(arena, json_object_get(pair, "control"));
        struct vocabulary after = vocabulary_of_value(arena, json_object_get(pair, "here"));
        add_missing(&changes, arena, '+', &after, &before);
        add_missing(&changes, arena, '-', &before, &after);
    }
    return changes.words;
}

static struct names stems_of(struct arena *arena, const char *name)
{
    struct vocabulary stems = {0};
    for (const char *at = name; *at; at += *at != '\0') {
        size_t length = strcspn(at, "-_.");
        if (length > 2) {
            learn(&stems, arena,
                  arena_copy(arena, at, length < STEM_LENGTH ? length : STEM_LENGTH));
        }
        at += length;
    }
    return stems.words;
}

struct traits traits_of(struct arena *arena, const struct scenario *scenario,
                        const struct casting *casting)
{
    /* With one id and one seed for all, a random name is the same word wherever it stands. */
    const char *id = "any";
    struct casting common = *casting;
    common.seed = 1;
    json_auto_t *here = difference_side(scenario, id, &common);
    struct traits traits = {{[TRAIT_OF_WORLD] = vocabulary_of_value(arena, here).words,
                             [TRAIT_OF_NAME] = stems_of(arena, scenario->name)}};
    if (scenario->control) {
        json_auto_t *control = difference_side(scenario->control, id, &common);
        traits.of[TRAIT_OF_CHANGE] = changes_between(arena, control, here);
    }
    return traits;
}
