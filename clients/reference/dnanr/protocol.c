/* DN-ANR (draft-cui-dns-native-agent-naming-resolution-01) as the adapter offers it. */
#include "base/suggest.h"
#include "clients/reference/core/idna.h"
#include "clients/reference/dnanr/resolution.h"
#include "clients/reference/protocols.h"

static const char *const features[] = {
    "svcb",  "mirror", "signature",    "key-binding", "svcb-digest",        "descriptor",
    "http2", "dnssec", "dnssec-local", "warnings",    "integrity-required", NULL,
};

static const char *const dialects[] = {"digest-final-newline", "mirror-der", NULL};

static const struct fault faults[] = {
    {"no-address-default", "address-default"},
    {"ipv4-only", "address-default"},
    {"no-prefix", "svcb-lookup"},
    {"first-protocol-reported", "service-parameters"},
    {"first-record", "priority-order"},
    {"signed-priority", "priority-order"},
    {"filter-unsorted", "priority-within-version"},
    {"version-prefix", "version-selection"},
    {"any-version-will-do", "version-selection"},
    {"protocol-substring", "protocol-selection"},
    {"alpn-as-protocol", "alpn-separate"},
    {"no-default-port", "default-port"},
    {"dot-drops-prefix", "target-dot"},
    {"alias-prefixed", "alias-followed"},
    {"service-over-alias", "alias-precedence"},
    {"alias-limit-fatal", "alias-limit"},
    {"unknown-key-refused", "unknown-key-ignored"},
    {"mandatory-ignored", "mandatory-keys"},
    {"inconsistent-accepted", "inconsistent-rejected"},
    {"malformed-skipped", "malformed-rejected"},
    {"key-order-unchecked", "malformed-rejected"},
    {"malformed-fatal", "malformed-fallback"},
    {"ttl-ignored", "ttl-honoured"},

    {"agent-address", "endpoint-address"},
    {"dials-443", "endpoint-port"},
    {"http1-only", "alpn-offered"},
    {"alpn-from-record", "alpn-offered"},
    {"alpn-unchecked", "alpn-unsupported"},
    {"no-failover", "failover"},
    {"target-as-host", "server-name"},
    {"plain-fallback", "tls-required"},
    {"redirect-to-http", "tls-required"},
    {"any-issuer", "certificate-verified"},
    {"any-date", "certificate-verified"},
    {"fetch-any-certificate", "certificate-verified"},
    {"any-name", "certificate-name"},
    {"common-name", "certificate-name"},
    {"target-in-url", "certificate-names-agent"},
    {"old-tls", "tls-version"},
    {"request-before-checks", "failed-endpoint-unused"},

    {"anchor-skipped-with-svcb", "anchor-lookup"},
    {"signature-required", "anchor-optional"},
    {"first-string", "anchor-syntax"},
    {"first-txt", "foreign-txt-ignored"},
    {"signs-required-fields", "signing-input"},
    {"no-ed25519", "signature-algorithms"},
    {"signature-unchecked", "signature-verified"},
    {"empty-signature-absent", "signature-verified"},
    {"keyless-signature-ignored", "signature-needs-key"},
    {"algorithm-from-key", "signature-named-algorithm"},
    {"der-accepted", "signature-encoding"},
    {"unbound", "key-binding"},

    {"digest-unchecked", "digest-checked"},
    {"digest-prefix", "digest-checked"},
    {"digest-includes-alias", "digest-records"},
    {"digest-unsorted", "digest-order"},
    {"digest-sorts-text", "digest-order"},
    {"digest-target-case", "digest-target"},
    {"digest-known-keys", "digest-parameters"},

    {"error-page-used", "descriptor-fetched"},
    {"json-suffix-ignored", "descriptor-json-suffix"},
    {"jcs-code-point-order", "descriptor-jcs"},
    {"jcs-printf-numbers", "descriptor-jcs"},
    {"json-type-substring", "descriptor-raw"},
    {"descriptor-unchecked", "descriptor-mismatch"},
    {"descriptor-guessed", "descriptor-needs-uri"},
    {"descriptor-digest-optional", "descriptor-needs-digest"},

    {"mirror-port-ignored", "mirror-resolves"},
    {"mirror-known-members", "mirror-canonical"},
    {"mirror-unverified", "mirror-verified"},
    {"mirror-schema-unchecked", "mirror-schema"},
    {"mirror-any-agent", "mirror-agent-id"},
    {"mirror-unbound", "mirror-key-binding"},
    {"mirror-digest-unchecked", "mirror-digest"},
    {"mirror-first", "dns-authoritative"},

    {"insecure-refused", "dnssec-accepted"},
    {"bogus-svcb-absent", "bogus-svcb"},
    {"bogus-txt-absent", "bogus-txt"},
    {"failed-svcb-absent", "svcb-failure-fatal"},
    {"integrity-optional", "integrity-established"},
    {"first-link-secure", "integrity-established"},
    {"last-link-secure", "integrity-established"},
    {"key-counts-as-signature", "integrity-established"},

    /* A failure opens a weaker path. */
    {"mirror-after-failure", "svcb-failure-fatal"},
    {"failed-txt-absent", "txt-failure-fatal"},
    {"service-after-dead-alias", "alias-precedence"},
    {"unreachable-counts-as-bound", "key-binding"},
    {"retry-unverified", "certificate-verified"},
    {"other-version-after-failure", "version-selection"},
    {"fetch-plain-after-failure", "tls-required"},
    {"mirror-error-page-used", "mirror-fetched"},

    /* What was verified once is remembered under too short a key. */
    {"descriptor-remembered", "descriptor-mismatch"},
    {"signature-remembered", "signature-verified"},
    {"binding-remembered", "key-binding"},
    {"digest-remembered", "digest-checked"},
    {"mirror-remembered", "mirror-verified"},
    {"certificate-remembered", "certificate-name"},
    {"validation-remembered", "bogus-svcb"},
    {"integrity-remembered", "integrity-established"},
    {"cached-as-secure", "integrity-established"},

    /* Rare values, and forms in other places. */
    {"es256-leading-zero", "signature-algorithms"},
    {"any-curve", "signature-named-algorithm"},
    {"key-kind-unread", "signature-named-algorithm"},
    {"digest-as-c-string", "descriptor-mismatch"},
    {"true-as-number", "mirror-schema"},
    {"mirror-final-dot-kept", "mirror-digest"},
    {"malformed-skipped-behind-alias", "malformed-rejected"},

    /* Names and the network. */
    {"parent-anchor", "exact-name"},
    {"search-list", "exact-name"},
    {"ttl-of-first-link", "ttl-honoured"},
    {"ttl-of-chain-ends", "ttl-honoured"},
    {"expired-records-used", "ttl-honoured"},
    {"services-asked-again", "digest-checked"},
    {"first-address-only", "next-address"},
    {"informational-is-final", "informational-skipped"},
    {"informational-fields-kept", "informational-skipped"},
    {"encoding-undecoded", "descriptor-jcs"},
    {"any-reply-id", "replies-checked"},
    {"any-question", "replies-checked"},
    {"any-owner", "replies-checked"},
    {"truncation-ignored", "svcb-lookup"},
    {"ad-bit-trusted", "bogus-svcb"},
    {"wildcard-unproven", "bogus-svcb"},
    {"ttl-renewed-on-use", "ttl-honoured"},
    {"certificate-remembered-by-host", "certificate-verified"},
    {"certificate-for-alias-target", "certificate-name"},
};

static const struct descriptor_option {
    const char *name;
    enum dnanr_descriptor_use use;
} descriptor_options[] = {
    {"use", DNANR_DESCRIPTOR_USE},
    {"verify", DNANR_DESCRIPTOR_VERIFY},
};

static bool read_options(struct call *call, struct dnanr_request *request)
{
    int svcb = true;
    int key_binding = false;
    const char *descriptor = NULL;
    json_error_t problem;
    if (call->options &&
        json_unpack_ex((json_t *)call->options, &problem, 0, "{s?b, s?b, s?s}", "svcb", &svcb,
                       "key_binding", &key_binding, "descriptor", &descriptor) != 0) {
        return call_malformed(call, "bad request: options: %s", problem.text);
    }
    request->use_svcb = svcb && !lacks("svcb");
    request->use_mirror = !request->use_svcb && !lacks("mirror");
    request->key_binding = key_binding && !lacks("key-binding");
    if (descriptor && !lacks("descriptor")) {
        struct error error = {0};
        const struct descriptor_option *option =
            TABLE_FIND(descriptor_options, descriptor, "descriptor option", &error);
        if (!option) {
            return call_malformed(call, "bad request: %s", error.message);
        }
        request->descriptor = option->use;
    }
    return true;
}

static json_t *run(struct call *call, bool connect)
{
    struct dnanr_request request = {
        .wish = {call_input(call, "version"), call_input(call, "protocol")},
        .connect = connect,
    };
    const char *agent = call_required_input(call, "agent");
    if (!agent || !read_options(call, &request)) {
        return NULL;
    }
    struct error error = {0};
    request.agent = idna_to_ascii(&call->arena, agent, &error);
    return request.agent ? dnanr_resolve(call, &request)
                         : call_refuse(call, NULL, "%s", error.message);
}

static json_t *run_resolve(struct call *call)
{
    return run(call, false);
}

static json_t *run_connect(struct call *call)
{
    return run(call, true);
}

static json_t *plain_input(const char *name)
{
    return json_pack("{s:s}", "agent", name);
}

static const struct operation operations[] = {
    {"resolve", run_resolve},
    {"connect", run_connect},
};

const struct protocol dnanr_protocol = {
    .suite = "dnanr",
    .features = features,
    .dialects = dialects,
    .operations = operations,
    .operation_count = COUNT_OF(operations),
    .faults = faults,
    .fault_count = COUNT_OF(faults),
    .plain_input = plain_input,
};
