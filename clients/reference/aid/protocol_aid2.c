/* Agent Identity and Discovery 2.1: its features, operations and seeded faults. */
#include "clients/reference/aid/discovery.h"
#include "clients/reference/protocols.h"

static json_t *discover(struct call *call)
{
    return aid_run(call, AID_2, aid_result);
}

static json_t *connect_to_endpoint(struct call *call)
{
    return aid_run(call, AID_2, aid_connect);
}

static json_t *launch(struct call *call)
{
    return aid_run(call, AID_2, aid_launch);
}

static const struct operation operations[] = {
    {"discover", discover},
    {"connect", connect_to_endpoint},
    {"launch", launch},
};

#define KNOBS                                                                                      \
    "policy-pka", "policy-dnssec", "policy-well-known", "policy-downgrade", "policy-domain-binding"

static const char *const features[] = {
    "dnssec", "dnssec-local", "warnings", "well-known", "protocol-lookup", "connect", "launch",
    "policy", KNOBS,          "aid1",     "pka-sdk",    "pka-rfc9421",     NULL,
};

static const struct feature_group groups[] = {
    {"policy", (const char *const[]){KNOBS, NULL}},
    {0},
};

static const struct fault faults[] = {
    {"tls-common-name", "tls-no-common-name"},
    {"fallback-after-invalid", "fallback-not-after-invalid"},
    {"kid-ignored", "kid-refused"},
    {"versions-not-partitioned", "version-partition"},
    {"prefers-aid1", "prefers-aid2"},
    {"trust-source-always-dns", "trust-source"},
    {"version-downgrade-unnoticed", "version-downgrade"},
    {"protocol-name-first", "base-first"},
    {"protocol-not-filtered", "protocol-filter"},
    {"protocol-name-without-underscore", "no-bare-protocol-name"},
    {"keys-compared-as-text", "same-key-migration"},
    {"binding-off-ignored", "binding-off"},
    {"binding-require-ignored", "binding-require"},
    {"key-padding-stripped", "pka-key-encoding"},
    {"proof-request-without-tag", "pka-request"},
    {"proof-request-cacheable", "pka-request-no-store"},
    {"padded-challenge", "pka-challenge-encoding"},
    {"thumbprint-of-raw-key", "pka-accepts"},
    {"keyid-unchecked", "pka-keyid"},
    {"nonce-unchecked", "pka-nonce"},
    {"expires-optional", "pka-lifetime"},
    {"any-lifetime", "pka-lifetime"},
    {"stale-proof-accepted", "pka-current"},
    {"future-proof-accepted", "pka-current"},
    {"alg-unchecked", "pka-alg"},
    {"alg-case-sensitive", "pka-alg"},
    {"parameters-in-fixed-order", "pka-params-as-received"},
    {"tag-unchecked", "pka-tag"},
    {"any-covered-set", "pka-covered-set"},
    {"proof-needs-200", "pka-any-status"},
    {"target-uri-as-published", "pka-request-context"},
    {"authority-without-port", "pka-request-context"},
    {"proof-follows-redirects", "pka-no-redirects"},
    {"no-store-must-stand-alone", "pka-no-store"},
    {"no-store-unchecked", "pka-no-store"},
    {"binding-off-by-default", "binding-requested"},
    {"binds-endpoint-host", "binding-domain-value"},
    {"binds-name-as-typed", "binding-domain-value"},
    {"binding-always-required", "binding-optional"},
    {"foreign-binding-counts-as-unbound", "binding-own-domain"},
    {"unrequested-binding-accepted", "binding-unrequested"},
    {"refusal-passes", "binding-refusal-fails"},
    {"any-proof-counts-as-bound", "binding-indicator"},
    {"fallback-follows-redirects", "fallback-no-redirects"},
    {"unanswered-proof-opens-aid1", "pka-required"},
    {"proof-remembered-for-all-domains", "binding-indicator"},
    {"result-cached-without-protocol", "protocol-filter"},
    {"z-key-is-multibase", "pka-accepts"},
    {"times-in-32-bits", "pka-lifetime"},
    {"fallback-drops-non-text", "pka-key-encoding"},
    {"signed-redirect-accepted", "pka-redirect-refused"},
    {"first-label-counts", "pka-well-formed"},
    {"base64-skips-junk", "pka-well-formed"},
    {"parameters-trimmed", "pka-well-formed"},
    {"text-after-members-ignored", "pka-well-formed"},
    {"last-label-counts", "pka-one-reading"},
#include "clients/reference/aid/shared_faults.inc"
};

const struct protocol aid2_protocol = {
    .suite = "aid2",
    .features = features,
    .groups = groups,
    .operations = operations,
    .operation_count = COUNT_OF(operations),
    .faults = faults,
    .fault_count = COUNT_OF(faults),
    .plain_input = aid_plain_input,
};
