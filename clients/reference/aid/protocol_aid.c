/* Agent Identity and Discovery 1.2: its features, operations and seeded faults. */
#include "clients/reference/aid/discovery.h"
#include "clients/reference/protocols.h"

static json_t *discover(struct call *call)
{
    return aid_run(call, AID_1, aid_result);
}

static json_t *connect_to_endpoint(struct call *call)
{
    return aid_run(call, AID_1, aid_connect);
}

static json_t *launch(struct call *call)
{
    return aid_run(call, AID_1, aid_launch);
}

static const struct operation operations[] = {
    {"discover", discover},
    {"connect", connect_to_endpoint},
    {"launch", launch},
};

#define KNOBS "policy-pka", "policy-dnssec", "policy-well-known", "policy-downgrade"

static const char *const features[] = {
    "dnssec", "dnssec-local", "warnings", "well-known", "protocol-lookup", "connect",
    "launch", "policy",       KNOBS,      "pka-sdk",    "pka-rfc9421",     NULL,
};

static const struct feature_group groups[] = {
    {"policy", (const char *const[]){KNOBS, NULL}},
    {0},
};

static const struct fault faults[] = {
    {"fallback-after-invalid", "fallback-only-without-record"},
    {"kid-optional", "kid-required"},
    {"protocol-any-case", "protocol-case"},
    {"protocol-name-without-underscore", "protocol-name"},
    {"protocol-name-only", "protocol-name"},
    {"tls-common-name", "tls-name-checked"},
    {"proof-follows-redirects", "no-cross-origin-redirect"},
    {"command-abridged", "local-command-shown"},
    {"no-dnssec-warning", "dnssec-prefer-warns"},
    {"kid-change-unnoticed", "downgrade-fails"},
    {"strict-keeps-fallback", "presets"},
    {"strict-allows-no-key", "presets"},
    {"proof-request-without-date", "pka-request"},
    {"sdk-dialect-refused", "pka-accepts"},
    {"authority-without-port", "pka-accepts"},
    {"proof-any-status", "pka-status"},
    {"stale-proof-accepted", "pka-created"},
    {"text-after-members-ignored", "pka-signature"},
    {"fallback-drops-non-text", "fallback-pka"},
    {"future-proof-accepted", "pka-created"},
    {"created-optional", "pka-created"},
    {"challenge-need-not-be-covered", "pka-covers-challenge"},
    {"failed-proof-opens-base-name", "pka-required"},
    {"any-failure-opens-base-name", "ambiguity-fails"},
    {"result-cached-without-protocol", "base-by-default"},
    {"key-loses-leading-zero", "pka-accepts"},
    {"every-z-is-prefix", "pka-accepts"},
    {"times-in-32-bits", "pka-created"},
#include "clients/reference/aid/shared_faults.inc"
};

const struct protocol aid_protocol = {
    .suite = "aid",
    .features = features,
    .groups = groups,
    .operations = operations,
    .operation_count = COUNT_OF(operations),
    .faults = faults,
    .fault_count = COUNT_OF(faults),
    .plain_input = aid_plain_input,
};
