/* BIP 353, DNS payment instructions: its operation and seeded faults. */
#include "clients/reference/bip353/resolve.h"
#include "clients/reference/protocols.h"

static json_t *plain_input(const char *name)
{
    return json_pack("{s:s}", "address", name);
}

static const char *const features[] = {"non-ascii", NULL};

static const struct operation operations[] = {{"resolve", bip353_resolve}};

static const struct fault faults[] = {
    {"user-label-left-out", "record-name"},
    {"dotted-user-cut", "record-name"},
    {"uri-lowered", "record-name"},
    {"parent-domain-tried", "no-other-name"},
    {"tag-dropped", "no-other-name"},
    {"middle-part-skipped", "no-other-name"},
    {"non-ascii-dropped", "no-other-name"},
    {"owner-unchecked", "no-other-name"},
    {"sign-kept", "sign-accepted"},
    {"user-not-encoded", "punycode"},
    {"sharp-s-mapped", "punycode"},
    {"first-record-only", "others-ignored"},
    {"neighbour-decoded", "others-ignored"},
    {"colon-optional", "others-ignored"},
    {"scheme-anywhere", "others-ignored"},
    {"space-trimmed", "others-ignored"},
    {"unicode-upper-case", "others-ignored"},
    {"two-spellings-only", "scheme-any-case"},
    {"first-of-several", "several-refused"},
    {"same-text-merged", "several-refused"},
    {"count-minds-case", "several-refused"},
    {"count-before-joining", "several-refused"},
    {"count-after-decoding", "several-refused"},
    {"first-string-only", "strings-joined"},
    {"strings-spaced", "strings-joined"},
    {"empty-string-ends", "strings-joined"},
    {"records-joined", "records-apart"},
    {"udp-only", "large-answers"},
    {"rsa-unknown", "sound-chain-accepted"},
    {"first-key-only", "sound-chain-accepted"},
    {"unsigned-accepted", "signed-only"},
    {"island-trusted", "signed-only"},
    {"no-keys-no-check", "signed-only"},
    {"data-signature-unchecked", "signatures-validated"},
    {"ds-signature-unchecked", "signatures-validated"},
    {"key-signature-unchecked", "signatures-validated"},
    {"ds-digest-unchecked", "signatures-validated"},
    {"keys-trusted-for-good", "signatures-validated"},
    {"expiry-unchecked", "signatures-validated"},
    {"inception-unchecked", "signatures-validated"},
    {"ad-bit-trusted", "resolver-not-trusted"},
    {"cname-unchecked", "aliases-validated"},
    {"dname-unchecked", "aliases-validated"},
    {"cname-unknown", "cname-followed"},
    {"one-alias-only", "cname-followed"},
    {"dname-unknown", "dname-followed"},
    {"nsec3-unknown", "wildcard-accepted"},
    {"wildcard-unproved", "wildcard-proved"},
    {"wildcard-alias-unproved", "wildcard-proved"},
    {"denial-signature-unchecked", "wildcard-proved"},
    {"sha1-accepted", "no-sha1"},
    {"strength-of-last-link-only", "no-sha1"},
    {"short-rsa-accepted", "no-short-rsa"},
    {"cached-by-domain", "cache-per-address"},
    {"cached-by-user", "cache-per-address"},
    {"cached-for-an-hour", "cache-served-ttl"},
    {"stale-on-failure", "cache-served-ttl"},
    {"served-ttl-ignored", "cache-served-ttl"},
    {"ttl-renewed-on-use", "cache-served-ttl"},
    {"cname-ttl-ignored", "cache-chain-ttl"},
    {"dname-ttl-ignored", "cache-chain-ttl"},
    {"key-ttl-ignored", "cache-chain-ttl"},
    {"signed-ttl-ignored", "cache-chain-ttl"},
};

const struct protocol bip353_protocol = {
    .suite = "bip353",
    .features = features,
    .operations = operations,
    .operation_count = COUNT_OF(operations),
    .faults = faults,
    .fault_count = COUNT_OF(faults),
    .plain_input = plain_input,
};
