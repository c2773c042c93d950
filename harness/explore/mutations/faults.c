/* The faults and modes of the mocks, taken from their own tables. */
#include "harness/explore/mutation.h"

#include "mockdns/mockdns.h"
#include "mockhttps/mockhttps.h"

#include <string.h>

static void confine(json_t *fault, const struct record_line *record)
{
    json_object_set_new(fault, "name", json_string(record->owner));
    json_object_set_new(fault, "type", json_string(record->type));
}

static bool add_dns_fault(struct edit *edit)
{
    struct record_line record = edit_record(edit);
    const char *name = dice_name(edit->dice, mockdns_network_fault_at);
    json_t *fault = json_pack("{ss}", "fault", name);
    confine(fault, &record);

    const char *parameter = mockdns_network_fault_parameter(name);
    if (parameter && strcmp(parameter, "rcode") == 0) {
        json_object_set_new(fault, parameter,
                            json_string(DICE_WORD(edit->dice, "SERVFAIL", "SERVFAIL", "REFUSED",
                                                  "NXDOMAIN", "FORMERR", "NOTIMP")));
    } else if (parameter && strcmp(parameter, "records") != 0) {
        json_object_set_new(fault, parameter, json_integer(20));
    } else if (parameter) {
        /* The data of another record, at this name or at one that was not asked for. */
        const char *line = edit_borrow(edit, TRAIT_RECORD);
        struct record_line other = record;
        if (line && record_line_read(edit->arena, line, &other)) {
            other.owner = DICE_WORD(edit->dice, "unasked", record.owner);
        }
        json_object_set_new(fault, parameter, json_string(record_line_text(edit->arena, &other)));
    }
    edit_shorten_patience(edit);
    return json_object_set_new(edit->sketch, "dns_faults", json_pack("[o]", fault)) == 0;
}

static bool unsign(struct edit *edit)
{
    return edit_put_member(edit, "dnssec", json_string("unsigned"));
}

static bool spoil_zone(struct edit *edit)
{
    return edit_put_member(edit, "dnssec",
                           json_string(dice_name(edit->dice, mockdns_dnssec_fault_at)));
}

/* Of what a client needs only to check its answer. */
static bool spoil_proof(struct edit *edit)
{
    return edit_put_member(
        edit, "dnssec",
        json_pack("{ssss}", "fault",
                  DICE_WORD(edit->dice, "corrupt-signature", "missing-signature"), "type",
                  DICE_WORD(edit->dice, "NSEC", "NSEC", "DNSKEY", "DS")));
}

static bool spoil_record(struct edit *edit)
{
    struct record_line record = edit_record(edit);
    json_t *fault = json_pack("{ss}", "fault", dice_name(edit->dice, mockdns_dnssec_fault_at));
    confine(fault, &record);
    return json_object_set_new(edit->sketch, "dnssec", fault) == 0;
}

static bool sign_otherwise(struct edit *edit)
{
    static const struct {
        const char *key;
        const char *(*name_at)(size_t index);
    } modes[] = {{"denial", mockdns_denial_at},
                 {"algorithm", mockdns_algorithm_at},
                 {"rollover", mockdns_rollover_at}};
    size_t mode = dice_below(edit->dice, COUNT_OF(modes));
    return edit_put_member(
        edit, "dnssec",
        json_pack("{ss}", modes[mode].key, dice_name(edit->dice, modes[mode].name_at)));
}

static bool change_resolver(struct edit *edit)
{
    return edit_put_member(edit, "resolver",
                           json_string(dice_name(edit->dice, mockdns_resolver_at)));
}

/* An origin's key and names stay as they are. */
static bool put_tls(struct edit *edit, const char *key, json_t *value)
{
    json_t *tls = sketch_follow(edit->sketch, json_object_get(edit->spot.value, "tls"));
    if (json_is_object(tls)) {
        return json_object_set_new(tls, key, value) == 0;
    }
    return edit_put_member(edit, "tls",
                           strcmp(key, "variation") == 0 ? value : json_pack("{so}", key, value));
}

static bool vary_tls(struct edit *edit)
{
    return put_tls(edit, "variation", json_string(dice_name(edit->dice, mockhttps_variation_at)));
}

static bool change_alpn(struct edit *edit)
{
    return put_tls(edit, "alpn", json_pack("[s]", DICE_WORD(edit->dice, "h2", "http/1.1")));
}

static bool close_origin(struct edit *edit)
{
    return edit_put_member(edit, "closed", json_true());
}

static bool break_response(struct edit *edit)
{
    edit_shorten_patience(edit);
    return edit_put_member(edit, "fault", json_string(dice_name(edit->dice, mockhttps_fault_at)));
}

static bool compress(struct edit *edit)
{
    return edit_put_member(edit, "encoding", json_string(DICE_WORD(edit->dice, "gzip", "deflate")));
}

static bool inform(struct edit *edit)
{
    const int early_hints = 103;
    json_t *hint = json_pack("{si}", "status", early_hints);
    /* Headers that come only with it are not the final response's. */
    if (dice_one_in(edit->dice, 2) &&
        json_object_set(hint, "headers", json_object_get(edit->spot.value, "headers")) == 0) {
        json_object_del(edit->spot.value, "headers");
    }
    return edit_put_member(edit, "informational", json_pack("[o]", hint));
}

static bool leave_open(struct edit *edit)
{
    edit_shorten_patience(edit);
    return edit_put_member(edit, "stays_open", json_true());
}

static bool change_framing(struct edit *edit)
{
    const int past_64_kib = 70000;
    return dice_one_in(edit->dice, 2) ? edit_put_member(edit, "chunked", json_true())
                                      : edit_put_member(edit, "size", json_integer(past_64_kib));
}

const struct mutation fault_mutations[] = {
    {"dns-fault", "a fault of the DNS server", TRAIT_RECORD, 4, add_dns_fault},
    {"unsigned", "an unsigned zone", TRAIT_ZONE, 3, unsign},
    {"dnssec-fault", "a DNSSEC fault", TRAIT_ZONE, 3, spoil_zone},
    {"dnssec-fault", "a DNSSEC fault", TRAIT_RECORD, 3, spoil_record},
    {"dnssec-fault", "a DNSSEC fault", TRAIT_ZONE, 3, spoil_proof},
    {"dnssec-mode", "another kind of signed zone", TRAIT_ZONE, 3, sign_otherwise},
    {"resolver", "another kind of resolver", TRAIT_SCENARIO, 2, change_resolver},
    {"tls", "a TLS fault or variation", TRAIT_ORIGIN, 24, vary_tls},
    {"alpn", "an origin with one version of HTTP", TRAIT_ORIGIN, 4, change_alpn},
    {"closed", "a closed origin", TRAIT_ORIGIN, 5, close_origin},
    {"http-fault", "a fault in a response", TRAIT_RESPONSE, 2, break_response},
    {"encoding", "a compressed response", TRAIT_RESPONSE, 2, compress},
    {"informational", "an informational response before the final one", TRAIT_RESPONSE, 3, inform},
    {"stays-open", "a response that never ends", TRAIT_RESPONSE, 1, leave_open},
    {"framing", "a chunked or large response", TRAIT_RESPONSE, 2, change_framing},
    {0},
};
