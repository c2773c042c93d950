#include "harness/judge/journal.h"

#include "base/codec.h"
#include "base/text.h"
#include "harness/yaml/node.h"
#include "harness/yaml/problems.h"
#include "mockdns/mockdns.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

double journal_now_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

void journal_reset(struct journal *journal)
{
    for (size_t i = 0; i < journal->count; i++) {
        json_decref(journal->entries[i].event);
        json_decref(journal->entries[i].request);
    }
    free(journal->entries);
    *journal =
        (struct journal){.step = 1, .began_ms = journal_now_ms(), .watcher = journal->watcher};
}

/* Appends `before` and the member, if the event has it. */
static void add_member(struct buffer *out, const json_t *event, const char *before,
                       const char *member)
{
    const json_t *value = json_object_get(event, member);
    /* Only a world with several servers gives the address; in any other, their name is no news. */
    if (strcmp(member, "server") == 0 && !json_object_get(event, "address")) {
        return;
    }
    if (json_is_integer(value)) {
        buffer_printf(out, "%s%lld", before, (long long)json_integer_value(value));
    } else if (json_is_true(value)) {
        buffer_add_text(out, before);
    } else if (json_is_array(value)) {
        buffer_add_text(out, before);
        json_write(out, value);
    } else if (json_string_length(value)) {
        buffer_printf(out, "%s%.300s", before, json_string_value(value));
    }
}

/* Each kind's summary, as pairs of what to write before a member and that member. */
static const struct {
    const char *kind;
    const char *parts[20];
} summaries[] = {
    {"dns",
     {"", "type", " ", "name", " over ", "transport", " to ", "server", ": ", "rcode", ", answers ",
      "answers", ", ", "security", "; fault: ", "fault"}},
    {"connect", {"", "address", " port ", "port", ": ", "outcome"}},
    {"tls",
     {"", "name", " port ", "port", ": ", "outcome", ", TLS ", "version", ", ", "alpn", ", ",
      "failure"}},
    {"http",
     {"", "method", " ", "url", ", sent to ", "sent_to", ": ", "status", " to ", "location",
      ", after ", "informational", ", stays open", "stays_open", "; fault: ", "fault"}},
    {"command", {"", "line"}},
};

void event_keep_records(const struct journal *journal, json_t *event, struct bytes excerpt)
{
    /* More than a report has room for. */
    const size_t most_events = 256;
    if (excerpt.length && journal->count < most_events) {
        AUTO_BUFFER struct buffer text = {0};
        base64_encode(&text, excerpt);
        json_object_set_new_nocheck(event, "excerpt", json_stringn_nocheck(text.data, text.length));
    }
}

static void print_records(json_t *event)
{
    AUTO_BUFFER struct buffer excerpt = {0};
    if (!base64_decode(&excerpt, bytes_of(member_text(event, "excerpt"))) || !excerpt.length) {
        return;
    }
    AUTO_BUFFER struct buffer text = {0};
    mockdns_excerpt_print(buffer_bytes(&excerpt),
                          (unsigned)json_integer_value(json_object_get(event, "answers")), &text);
    json_t *lines = json_array();
    for (const char *line = buffer_text(&text); *line; line = strchr(line, '\n') + 1) {
        json_array_append_new(lines, json_of_bytes((struct bytes){line, strcspn(line, "\n")}));
    }
    json_object_del(event, "excerpt");
    json_object_set_new(event, "records", lines);
}

json_t *event_summarise(json_t *event)
{
    print_records(event);
    AUTO_BUFFER struct buffer summary = {0};
    for (size_t i = 0; i < COUNT_OF(summaries); i++) {
        bool is_kind = strcmp(summaries[i].kind, member_text(event, "kind")) == 0;
        for (const char *const *part = summaries[i].parts; is_kind && *part; part += 2) {
            add_member(&summary, event, part[0], part[1]);
        }
    }
    json_object_set_new(event, "summary", json_of_bytes(buffer_bytes(&summary)));
    return event;
}

void journal_complete(const struct journal *journal, json_t *event)
{
    if (journal->watcher) {
        journal->watcher(event_summarise(event));
    }
}

bool journal_drop_if_full(struct journal *journal)
{
    bool full = journal->dropped && !journal->watcher;
    journal->dropped += full;
    return full;
}

void journal_add(struct journal *journal, json_t *event, json_t *request, size_t size,
                 bool complete)
{
    long long tenths = (long long)((journal_now_ms() - journal->began_ms) * 10);
    json_object_set_new(event, "at_ms", json_real((double)tenths / 10));
    json_object_set_new(event, "step", json_integer((json_int_t)journal->step));
    if (complete) {
        journal_complete(journal, event);
    }
    if (journal->count == JOURNAL_MOST_EVENTS || journal->bytes + size > JOURNAL_MOST_BYTES) {
        journal->dropped++;
        json_decref(event);
        json_decref(request);
        return;
    }
    journal->bytes += size;
    journal->entries =
        xreallocarray(journal->entries, journal->count + 1, sizeof *journal->entries);
    journal->entries[journal->count++] = (struct journal_entry){event, request};
}

bool journal_is_of_step(const struct journal *journal, size_t index)
{
    return (size_t)member_number(journal->entries[index].event, "step") == journal->step;
}

void event_write(struct buffer *out, const json_t *event)
{
    buffer_printf(out, "%9.1f ms  %-7s  ", json_number_value(json_object_get(event, "at_ms")),
                  member_text(event, "kind"));
    text_add_printable(out, bytes_of(member_text(event, "summary")));
    buffer_add_byte(out, '\n');
}
