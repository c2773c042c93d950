#include "harness/explore/edit.h"

#include "base/text.h"

#include <string.h>

enum {
    MOST_DONORS_ASKED = 6,
    SHORT_TIMEOUT_MS = 400,
};

bool edit_put(struct edit *edit, json_t *value)
{
    struct spot *spot = &edit->spot;
    if (spot->key) {
        json_object_set_new(spot->parent, spot->key, value);
    } else {
        json_array_set_new(spot->parent, spot->index, value);
    }
    spot->value = value;
    return true;
}

bool edit_put_member(struct edit *edit, const char *key, json_t *value)
{
    const char *name =
        phrase_variable(edit->arena, json_string_value(json_object_get(edit->spot.value, key)));
    if (sketch_variable(edit->sketch, name)) {
        sketch_set_variable(edit->sketch, name, value);
    } else {
        json_object_set_new(edit->spot.value, key, value);
    }
    return true;
}

const char *edit_phrase(struct edit *edit)
{
    if (edit->spot.traits & TRAIT_TXT) {
        struct record_line record = edit_record(edit);
        const char *data = record_line_txt(edit->arena, &record);
        const char *name = phrase_variable(edit->arena, data);
        if (!json_is_string(sketch_variable(edit->sketch, name))) {
            name = sketch_add_variable(edit->sketch, edit->arena, "txt", json_string(data));
            record.data = (struct names){0};
            LIST_PUSH(edit->arena, record.data, arena_printf(edit->arena, "${%s|strings}", name));
            edit_put_record(edit, &record);
        }
        edit->spot = (struct spot){.traits = TRAIT_TEXT,
                                   .parent = json_object_get(edit->sketch, "let"),
                                   .key = name,
                                   .value = sketch_variable(edit->sketch, name)};
    }
    return arena_text(edit->arena, json_string_value(edit->spot.value));
}

bool edit_put_phrase(struct edit *edit, const char *phrase)
{
    return phrase && edit_put(edit, json_of_text(phrase));
}

static struct names lines_at(struct arena *arena, const struct spot *spot)
{
    struct names lines = phrase_split(arena, json_string_value(spot->value), "\n");
    lines.count -= !*lines.items[lines.count - 1];
    return lines;
}

struct names edit_lines(const struct edit *edit)
{
    return lines_at(edit->arena, &edit->spot);
}

struct record_line edit_record(const struct edit *edit)
{
    struct record_line record = {0};
    record_line_read(edit->arena, edit_lines(edit).items[edit->spot.line], &record);
    return record;
}

bool edit_put_lines(struct edit *edit, const struct names *lines)
{
    return edit_put_phrase(edit,
                           arena_printf(edit->arena, "%s\n", names_join(edit->arena, lines, "\n")));
}

bool edit_put_record(struct edit *edit, const struct record_line *record)
{
    struct names lines = edit_lines(edit);
    lines.items[edit->spot.line] = record_line_text(edit->arena, record);
    return edit_put_lines(edit, &lines);
}

bool edit_add_line(struct edit *edit, const char *line)
{
    struct names lines = edit_lines(edit);
    edit->spot.line += dice_below(edit->dice, 2);
    parts_insert(edit->arena, &lines, edit->spot.line, line);
    return edit_put_lines(edit, &lines);
}

bool edit_frame_zone(struct edit *edit, const char *before, const char *after)
{
    const json_t *zone = json_object_get(edit->sketch, "dns");
    const char *text = zone ? json_string_value(zone) : "";
    return text && json_object_set_new(
                       edit->sketch, "dns",
                       json_sprintf("%s%s%s%s", before, text,
                                    !*text || text_ends_with(text, "\n") ? "" : "\n", after)) == 0;
}

static const char *replaced(struct arena *arena, const char *text, const char *old, const char *new)
{
    AUTO_BUFFER struct buffer out = {0};
    for (const char *at = NULL; (at = strstr(text, old)); text = at + strlen(old)) {
        buffer_printf(&out, "%.*s%s", (int)(at - text), text, new);
    }
    return out.length ? arena_printf(arena, "%s%s", out.data, text) : text;
}

json_t *edit_with_replacement(struct arena *arena, json_t *value, const char *old, const char *new)
{
    if (json_is_string(value) && strstr(json_string_value(value), old)) {
        return json_string(replaced(arena, json_string_value(value), old, new));
    }
    if (!json_is_object(value) && !json_is_array(value)) {
        return json_incref(value);
    }
    json_t *copy = json_is_array(value) ? json_array() : json_object();
    for (size_t i = 0; i < json_array_size(value); i++) {
        json_array_append_new(copy,
                              edit_with_replacement(arena, json_array_get(value, i), old, new));
    }
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach (value, key, member) {
        json_object_set_new(copy, replaced(arena, key, old, new),
                            edit_with_replacement(arena, member, old, new));
    }
    return copy;
}

bool edit_replace_in_world(struct edit *edit, const char *old, const char *new)
{
    json_auto_t *copy = edit_with_replacement(edit->arena, edit->sketch, old, new);
    json_object_del(copy, "steps");
    return json_object_update(edit->sketch, copy) == 0;
}

const struct scenario *edit_donor(struct edit *edit)
{
    return edit->donors->items[dice_below(edit->dice, edit->donors->count)];
}

static const char *text_at(struct arena *arena, const json_t *donor, const struct spot *spot,
                           unsigned traits)
{
    if (!(spot->traits & TRAIT_RECORD)) {
        return fields_unfold(arena, donor, json_string_value(spot->value));
    }
    const char *line = lines_at(arena, spot).items[spot->line];
    struct record_line record;
    if (traits & TRAIT_TXT && record_line_read(arena, line, &record)) {
        return fields_unfold(arena, donor, record_line_txt(arena, &record));
    }
    return line;
}

const char *edit_borrow(struct edit *edit, unsigned traits)
{
    for (int i = 0; i < MOST_DONORS_ASKED; i++) {
        json_auto_t *donor = sketch_of(edit_donor(edit), edit->keyring);
        struct spots spots = spots_find(edit->arena, donor);
        const struct spot *spot = spots_choose(&spots, traits, dice_roll(edit->dice));
        if (spot) {
            const char *text = text_at(edit->arena, donor, spot, traits);
            json_auto_t *value = json_of_text(text);
            sketch_import(edit->sketch, donor, value);
            return text;
        }
    }
    return NULL;
}

void edit_shorten_patience(struct edit *edit)
{
    json_object_set_new(edit->sketch, "timeout_ms", json_integer(SHORT_TIMEOUT_MS));
}
