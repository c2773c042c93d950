#include "harness/explore/phrase.h"

#include "base/text.h"

#include <ctype.h>
#include <string.h>

static size_t name_length(const char *text)
{
    const char *end = text;
    while (isalnum((unsigned char)*end) || *end == '_' || *end == '-' || *end == '.') {
        end++;
    }
    return (size_t)(end - text);
}

/* Skips an argument in single quotes, or else one byte. */
static const char *step_in_expression(const char *at)
{
    if (*at != '\'') {
        return at + 1;
    }
    for (at++; *at && *at != '\''; at++) {
        at += *at == '\\' && at[1];
    }
    return at + (*at != '\0');
}

static size_t unit_length(const char *unit)
{
    const char *at = unit + 1;
    if (*unit == '$' && phrase_is_expression(at)) {
        return strlen("$${");
    }
    if (phrase_is_expression(unit)) {
        while (*at && *at != '}') {
            at = step_in_expression(at);
        }
        return (size_t)(at - unit) + (*at != '\0');
    }
    while ((*at & 0xc0) == 0x80) {
        at++;
    }
    return (size_t)(at - unit);
}

bool phrase_is_expression(const char *unit)
{
    return unit[0] == '$' && unit[1] == '{';
}

struct names phrase_units(struct arena *arena, const char *phrase)
{
    struct names units = {0};
    for (const char *at = phrase; *at; at += unit_length(at)) {
        LIST_PUSH(arena, units, arena_copy(arena, at, unit_length(at)));
    }
    return units;
}

const char *phrase_variable(struct arena *arena, const char *phrase)
{
    if (!phrase || !phrase_is_expression(phrase)) {
        return NULL;
    }
    size_t length = name_length(phrase + 2);
    return strcmp(phrase + 2 + length, "}") == 0 ? arena_copy(arena, phrase + 2, length) : NULL;
}

struct names phrase_mentions(struct arena *arena, const char *phrase)
{
    struct names words = {0};
    for (const char *unit = phrase; *unit; unit += unit_length(unit)) {
        const char *end = phrase_is_expression(unit) ? unit + unit_length(unit) : unit;
        for (const char *at = unit; at < end;) {
            size_t length = name_length(at);
            bool is_filter = length && at[-1] == '|';
            if (length && !is_filter) {
                LIST_PUSH(arena, words, arena_copy(arena, at, length));
            }
            at = length ? at + length : step_in_expression(at);
        }
    }
    return words;
}

const char *phrase_filter(struct arena *arena, const char *expression, const char *filter)
{
    return arena_printf(arena, "%.*s|%s}", (int)strlen(expression) - 1, expression, filter);
}

const char *phrase_of(struct arena *arena, const char *text)
{
    AUTO_BUFFER struct buffer phrase = {0};
    for (const char *at = text; *at; at++) {
        buffer_add_text(&phrase, phrase_is_expression(at) ? "$" : "");
        buffer_add(&phrase, at, 1);
    }
    return arena_text(arena, buffer_text(&phrase));
}

const char *phrase_find(const char *phrase, const char *needle)
{
    for (const char *at = phrase; *at; at += unit_length(at)) {
        if (*at == *needle && text_starts_with(at, needle)) {
            return at;
        }
    }
    return NULL;
}

struct names phrase_split(struct arena *arena, const char *phrase, const char *separator)
{
    struct names parts = {0};
    for (const char *end = NULL; (end = phrase_find(phrase, separator));) {
        LIST_PUSH(arena, parts, arena_copy(arena, phrase, (size_t)(end - phrase)));
        phrase = end + strlen(separator);
    }
    LIST_PUSH(arena, parts, arena_text(arena, phrase));
    return parts;
}

struct names phrase_words(struct arena *arena, const char *line)
{
    struct names words = {0};
    for (const char *at = line + strspn(line, " \t"); *at && *at != ';'; at += strspn(at, " \t")) {
        const char *start = at;
        for (bool quoted = false; *at && (quoted || !isblank((unsigned char)*at));) {
            quoted ^= *at == '"';
            at += *at == '\\' && at[1];
            at += unit_length(at);
        }
        LIST_PUSH(arena, words, arena_copy(arena, start, (size_t)(at - start)));
    }
    return words;
}

void parts_insert(struct arena *arena, struct names *parts, size_t index, const char *part)
{
    LIST_PUSH(arena, *parts, part);
    memmove(parts->items + index + 1, parts->items + index,
            (parts->count - 1 - index) * sizeof *parts->items);
    parts->items[index] = part;
}

void parts_remove(struct names *parts, size_t index)
{
    memmove(parts->items + index, parts->items + index + 1,
            (--parts->count - index) * sizeof *parts->items);
}
