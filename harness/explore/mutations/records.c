/* Changes to the records of zone text. */
#include "harness/explore/mutation.h"

#include <string.h>

enum {
    MOST_SPLIT_OFFSET = 48,
    SVCB_FIRST_PARAMETER = 2, /* after the priority and the target */
};

static bool split_strings(struct edit *edit)
{
    struct edit data = *edit;
    edit_phrase(&data);
    /* That may have replaced the zone text. */
    edit->spot.value = json_object_get(edit->spot.parent, edit->spot.key ? edit->spot.key : "");
    if (!edit->spot.value) {
        return false;
    }
    struct record_line record = edit_record(edit);
    size_t first = dice_below(edit->dice, MOST_SPLIT_OFFSET);
    const char *second = dice_one_in(edit->dice, 3)
                             ? arena_printf(edit->arena, ",%zu", first + dice_below(edit->dice, 4))
                             : "";
    record.data.count = 1;
    record.data.items[0] =
        arena_printf(edit->arena, "${%s|strings:%zu%s}", data.spot.key, first, second);
    return edit_put_record(edit, &record);
}

static bool add_neighbour(struct edit *edit)
{
    const char *data = DICE_WORD(edit->dice, "\"v=spf1 -all\"", "\"v=spf1 -all\"", "\"hello\"",
                                 "\"\"", "\"a=1;a=2\"", "\"\\255\\254\"",
                                 "${'x'|repeat:600|strings}", "${'x'|repeat:1400|strings}");
    return edit_add_line(edit,
                         arena_printf(edit->arena, "%s TXT %s", edit_record(edit).owner, data));
}

static bool drop(struct edit *edit)
{
    struct names lines = edit_lines(edit);
    parts_remove(&lines, edit->spot.line);
    return edit_put_lines(edit, &lines);
}

static bool reword_word(struct edit *edit, struct record_line *record)
{
    const char **word = &record->data.items[dice_below(edit->dice, record->data.count)];
    const char *quote = phrase_find(*word, "=\"");
    const char *sign = phrase_find(*word, "=");
    size_t kept = sign ? (size_t)(sign - *word) + 1 + (sign == quote) : 0;
    bool is_quoted = sign && sign == quote && (*word)[kept];
    const char *old = arena_copy(edit->arena, *word + kept, strlen(*word + kept) - is_quoted);
    const char *value = *old && !old[strspn(old, "0123456789")] ? reword_number(edit, old)
                                                                : reword_somehow(edit, old);
    *word = arena_printf(edit->arena, "%.*s%s%s", (int)kept, *word, value ? value : old,
                         is_quoted ? "\"" : "");
    return value != NULL;
}

static bool change_data(struct edit *edit)
{
    struct record_line record = edit_record(edit);
    return !(edit->spot.traits & TRAIT_TXT) && reword_word(edit, &record) &&
           edit_put_record(edit, &record);
}

/* The same record twice would be served once, so the copy differs. */
static bool add_twin(struct edit *edit)
{
    struct record_line record = edit_record(edit);
    const char *txt = record_line_txt(edit->arena, &record);
    if (!txt) {
        return reword_word(edit, &record) &&
               edit_add_line(edit, record_line_text(edit->arena, &record));
    }
    const char *name = sketch_add_variable(edit->sketch, edit->arena, "twin", json_string(txt));
    edit_add_line(edit, arena_printf(edit->arena, "%s TXT ${%s|strings}", record.owner, name));
    if (dice_one_in(edit->dice, 4)) {
        const char *copy = edit_phrase(edit);
        return edit_put_phrase(
            edit, arena_printf(edit->arena, "%s%s", copy, DICE_WORD(edit->dice, ";", ";x=1", " ")));
    }
    return dice_one_in(edit->dice, 2) ? respell_fields(edit) : mutate_value(edit, reword_somehow);
}

static bool borrow(struct edit *edit)
{
    const char *line = edit_borrow(edit, TRAIT_RECORD);
    struct record_line record;
    if (!line || !record_line_read(edit->arena, line, &record)) {
        return false;
    }
    struct record_line own = edit_record(edit);
    bool is_alike = strcmp(own.type, record.type) == 0;
    if (is_alike && !dice_one_in(edit->dice, 4)) {
        record.owner = own.owner;
    }
    return is_alike && dice_one_in(edit->dice, 3)
               ? edit_put_record(edit, &record)
               : edit_add_line(edit, record_line_text(edit->arena, &record));
}

static bool change_ttl(struct edit *edit)
{
    struct record_line record = edit_record(edit);
    record.ttl = DICE_WORD(edit->dice, "0", "0", "5", "86400", "2147483647");
    return edit_put_record(edit, &record);
}

static bool reverse(struct edit *edit)
{
    return edit_put_member(edit, "answer_order", json_string("reversed"));
}

static bool add_parameter(struct edit *edit)
{
    struct record_line record = edit_record(edit);
    const char *parameter = DICE_WORD(
        edit->dice, "key65000=x", "key65000", "mandatory=key65000 key65000=x", "mandatory=port",
        "mandatory=alpn", "no-default-alpn", "alpn=h2", "alpn=h3", "alpn=http/1.1", "port=443",
        "port=8443", "port=0", "ipv4hint=192.0.2.77", "ipv6hint=2001:db8::77", "key5=x");
    size_t key_length = strcspn(parameter, "=") + 1;
    for (size_t i = SVCB_FIRST_PARAMETER; i < record.data.count; i++) {
        record.data.items[i] = fields_unfold(edit->arena, edit->sketch, record.data.items[i]);
        if (strncmp(record.data.items[i], parameter, key_length) == 0 &&
            !dice_one_in(edit->dice, 8)) {
            parts_remove(&record.data, i--);
        }
    }
    LIST_PUSH(edit->arena, record.data, parameter);
    return edit_put_record(edit, &record);
}

static bool drop_parameter(struct edit *edit)
{
    struct record_line record = edit_record(edit);
    if (record.data.count <= SVCB_FIRST_PARAMETER) {
        return false;
    }
    parts_remove(&record.data,
                 SVCB_FIRST_PARAMETER +
                     dice_below(edit->dice, record.data.count - SVCB_FIRST_PARAMETER));
    return edit_put_record(edit, &record);
}

static bool change_target(struct edit *edit)
{
    struct record_line record = edit_record(edit);
    if (record.data.count < SVCB_FIRST_PARAMETER) {
        return false;
    }
    const char **target = &record.data.items[1];
    *target = DICE_WORD(edit->dice, ".", "${domain}.", "nowhere", reword_case(edit, *target));
    return edit_put_record(edit, &record);
}

const struct mutation record_mutations[] = {
    {"split", "TXT data in several strings", TRAIT_TXT, 4, split_strings},
    {"neighbour", "an unrelated TXT record at the same name", TRAIT_RECORD, 5, add_neighbour},
    {"twin", "a second, slightly different record", TRAIT_RECORD, 12, add_twin},
    {"record-borrowed", "a record of another scenario", TRAIT_RECORD, 8, borrow},
    {"record-dropped", "a missing record", TRAIT_RECORD, 3, drop},
    {"record-data", "other data in a record", TRAIT_RECORD, 12, change_data},
    {"ttl", "another TTL", TRAIT_RECORD, 1, change_ttl},
    {"record-order", "records in reverse order", TRAIT_SCENARIO, 2, reverse},
    {"svcb-parameter", "a further SVCB parameter", TRAIT_SVCB, 10, add_parameter},
    {"svcb-parameter-dropped", "a missing SVCB parameter", TRAIT_SVCB, 5, drop_parameter},
    {"svcb-target", "another SVCB target", TRAIT_SVCB, 4, change_target},
    {0},
};
