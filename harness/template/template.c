#include "harness/template/template.h"

#include "base/codec.h"
#include "harness/template/filters.h"

#include <ctype.h>
#include <string.h>

struct cursor {
    struct scope *scope;
    const struct node *template;
    const char *at; /* the text ends with a NUL */
    bool failed;    /* a value is missing, but the syntax can still be read */
};

static size_t offset_of(const struct cursor *cursor)
{
    return (size_t)(cursor->at - cursor->template->text.data);
}

static struct place here(const struct cursor *cursor)
{
    return node_place_at(cursor->template, offset_of(cursor));
}

static bool syntax_error(const struct cursor *cursor, const char *message)
{
    return problem_at(cursor->scope->problems, here(cursor), "%s", message);
}

static void skip_space(struct cursor *cursor)
{
    cursor->at += strspn(cursor->at, " \t\n");
}

static bool take(struct cursor *cursor, char wanted)
{
    skip_space(cursor);
    bool found = *cursor->at == wanted;
    cursor->at += found;
    skip_space(cursor);
    return found;
}

static const char *read_name(struct cursor *cursor)
{
    const char *start = cursor->at;
    while (isalnum((unsigned char)*cursor->at) || (*cursor->at && strchr("_-.", *cursor->at))) {
        cursor->at++;
    }
    return arena_copy(cursor->scope->arena, start, (size_t)(cursor->at - start));
}

/* An unknown escape keeps its backslash, which regular expressions need. */
static void read_escape(struct cursor *cursor, struct buffer *out)
{
    static const char written[] = "nrt'\\";
    static const char meant[] = "\n\r\t'\\";
    const char *at = cursor->at;
    if (at[1] && strchr(written, at[1])) {
        buffer_add(out, &meant[strchr(written, at[1]) - written], 1);
        cursor->at += 2;
    } else if (at[1] == 'x' && isxdigit((unsigned char)at[2]) && isxdigit((unsigned char)at[3])) {
        hex_decode(out, (struct bytes){at + 2, 2});
        cursor->at += 4;
    } else {
        buffer_add(out, cursor->at++, 1);
    }
}

static bool read_literal(struct cursor *cursor, struct buffer *out)
{
    const char *end = cursor->template->text.data + cursor->template->text.length;
    for (cursor->at++; *cursor->at != '\'';) {
        if (cursor->at == end) {
            return syntax_error(cursor, "the text in this template has no closing '");
        }
        if (*cursor->at == '\\') {
            read_escape(cursor, out);
        } else {
            buffer_add(out, cursor->at++, 1);
        }
    }
    cursor->at++;
    return true;
}

/* NULL only on a syntax error. */
static const struct node *read_value(struct cursor *cursor)
{
    struct scope *scope = cursor->scope;
    struct place place = here(cursor);
    if (*cursor->at == '\'') {
        AUTO_BUFFER struct buffer text = {0};
        return read_literal(cursor, &text)
                   ? node_create_text(scope->arena, buffer_bytes(&text), place)
                   : NULL;
    }
    const char *name = read_name(cursor);
    if (!*name) {
        syntax_error(cursor, *cursor->at == '$'
                                 ? "templates do not nest; name the inner value under \"let\""
                                 : "expected a variable, a number or 'text'");
        return NULL;
    }
    const char *digits = name + (*name == '-');
    const struct node *value = *digits && !digits[strspn(digits, "0123456789")]
                                   ? node_create_text(scope->arena, bytes_of(name), place)
                                   : scope_variable(scope, name, place);
    cursor->failed |= !value;
    return value ? value : node_create(scope->arena, NODE_NULL, place);
}

static struct bytes text_of(struct scope *scope, const struct node *value)
{
    if (value->kind == NODE_NULL) {
        return bytes_of("");
    }
    if (node_is_scalar(value)) {
        return value->text;
    }
    AUTO_BUFFER struct buffer json = {0};
    node_write_json(&json, scope_expand(scope, value));
    return bytes_of(scope_spend(scope, json.length, value->place)
                        ? arena_text(scope->arena, buffer_text(&json))
                        : "");
}

static bool read_arguments(struct cursor *cursor, struct filter_call *call)
{
    for (bool more = take(cursor, ':'); more; more = take(cursor, ',')) {
        if (call->argument_count == FILTER_MOST_ARGUMENTS) {
            return syntax_error(cursor, "too many arguments");
        }
        const struct node *argument = read_value(cursor);
        if (!argument) {
            return false;
        }
        call->arguments[call->argument_count++] = text_of(cursor->scope, argument);
    }
    return true;
}

/* NULL only on a syntax error. */
static const struct node *read_filter(struct cursor *cursor, const struct node *input,
                                      size_t reads_before)
{
    struct scope *scope = cursor->scope;
    struct place place = here(cursor);
    AUTO_BUFFER struct buffer out = {0};
    struct error error;
    struct filter_call call = {.name = read_name(cursor),
                               .input = text_of(scope, input),
                               .scope = scope,
                               .place = place,
                               .out = &out,
                               .error = &error};
    if (!read_arguments(cursor, &call)) {
        return NULL;
    }
    bool known = filter_check(&call);
    if (!known || (!cursor->failed && !filter_apply(&call))) {
        bool request_is_imagined = !scope->request && scope->request_reads != reads_before;
        if (!known || !request_is_imagined) {
            problem_from(scope->problems, place, &error);
        }
        cursor->failed = true;
    }
    if (cursor->failed || !scope_spend(scope, call.input.length + out.length, place)) {
        cursor->failed = true;
        return input;
    }
    if (strcmp(call.name, "from_json") == 0) {
        json_auto_t *value = json_loadb(out.data, out.length, JSON_DECODE_ANY, NULL);
        return node_from_json(scope->arena, value, place);
    }
    return node_create_text(scope->arena, buffer_bytes(&out), place);
}

/* Reads from `${` to `}`. NULL after any mistake. */
static const struct node *read_expression(struct cursor *cursor)
{
    size_t reads_before = cursor->scope->request_reads;
    cursor->at += strlen("${");
    cursor->failed = false;
    skip_space(cursor);
    const struct node *value = read_value(cursor);
    while (value && take(cursor, '|')) {
        value = read_filter(cursor, value, reads_before);
    }
    if (value && *cursor->at != '}') {
        value = NULL;
        syntax_error(cursor,
                     "expected \"|\" or \"}\" in this template; write $${ for a literal ${");
    }
    cursor->at += strcspn(cursor->at, "}\n");
    cursor->at += *cursor->at == '}';
    return cursor->failed ? NULL : value;
}

const struct node *template_expand(struct scope *scope, const struct node *template)
{
    struct cursor cursor = {.scope = scope, .template = template, .at = template->text.data};
    const char *end = template->text.data + template->text.length;
    AUTO_BUFFER struct buffer out = {0};
    struct span *spans = NULL;
    size_t span_count = 0;
    while (cursor.at < end) {
        struct span span = {out.length, offset_of(&cursor), .copied = true};
        struct bytes piece = {cursor.at, 0};
        if (strncmp(cursor.at, "$${", 3) == 0) {
            piece = bytes_of("${");
            cursor.at += 3;
        } else if (strncmp(cursor.at, "${", 2) == 0) {
            const struct node *value = read_expression(&cursor);
            if (span.source_offset == 0 && cursor.at == end) {
                return value;
            }
            /* The stand-in lets the rest of the text be checked. */
            piece = value ? text_of(scope, value) : bytes_of("00");
            span.copied = false;
        } else {
            cursor.at += 1 + strcspn(cursor.at + 1, "$");
            piece.length = (size_t)(cursor.at - piece.data);
        }
        if (out.length + piece.length > TEMPLATE_MOST_BYTES) {
            problem_at(scope->problems, template->place, "the value is over the limit of %d bytes",
                       TEMPLATE_MOST_BYTES);
            return NULL;
        }
        /* Finding a place in the text takes time too. */
        if (!scope_spend(scope, piece.length + span.source_offset / 256, template->place)) {
            return NULL;
        }
        buffer_add(&out, piece.data, piece.length);
        ARENA_PUSH(scope->arena, spans, span_count, span);
    }
    struct node *text = node_create_text(scope->arena, buffer_bytes(&out), template->place);
    text->source = template;
    text->spans = spans;
    text->span_count = span_count;
    return text;
}
