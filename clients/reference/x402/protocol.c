/* x402 DNS discovery (draft-jeftovic-x402-dns-discovery-00): its operations and seeded faults. */
#include "clients/reference/protocols.h"
#include "clients/reference/x402/discovery.h"
#include "clients/reference/x402/negotiation.h"

#include <string.h>

static bool read_input(struct call *call, struct url *url)
{
    const char *text = call_required_input(call, "url");
    struct error error = {0};
    return text && (url_parse(&call->arena, text, url, &error) ||
                    call_refuse(call, NULL, "%s", error.message));
}

static json_t *discover(struct call *call)
{
    struct url url;
    bool bad_certificate = false;
    json_t *manifests = read_input(call, &url) ? x402_discover(call, &url, &bad_certificate) : NULL;
    return manifests ? json_pack("{s:o}", "manifests", manifests) : NULL;
}

static json_t *negotiate(struct call *call)
{
    if (lacks("negotiate")) {
        return call_refuse(call, NULL, "this client stops after discovery");
    }
    struct url url;
    return read_input(call, &url) ? x402_negotiate(call, &url) : NULL;
}

/* A person may give a host in place of a URL. */
static json_t *plain_input(const char *name)
{
    return json_pack("{s:s+}", "url", strstr(name, "://") ? "" : "https://", name);
}

static const char *const features[] = {"negotiate", "cache", "dnssec", "dnssec-local", NULL};

static const struct operation operations[] = {{"discover", discover}, {"negotiate", negotiate}};

static const struct fault faults[] = {
    {"port-in-name", "exact-host"},
    {"www-stripped", "exact-host"},
    {"ascii-hosts-only", "international-host"},
    {"parent-tried", "no-inheritance"},
    {"aliases-dropped", "dns-resolution"},
    {"loose-version", "version-prefix"},
    {"foreign-record-fatal", "foreign-records-skipped"},
    {"split-at-every-equals", "url-extracted"},
    {"descriptor-dropped", "descriptor-extracted"},
    {"descriptor-as-fallback", "descriptor-informational"},
    {"descriptor-skips-checks", "descriptor-informational"},
    {"unknown-key-fatal", "unknown-keys-ignored"},
    {"key-suffix", "unknown-keys-ignored"},
    {"well-known-guessed", "any-url"},
    {"cache-ignores-query", "manifest-get"},
    {"exact-media-type", "json-manifest"},
    {"status-unchecked", "failed-fetch-unused"},
    {"unparsed-is-empty", "failed-fetch-unused"},
    {"plain-http", "https-only"},
    {"redirect-to-http", "https-only"},
    {"any-issuer", "certificate-validated"},
    {"any-date", "certificate-validated"},
    {"any-name", "certificate-validated"},
    {"common-name", "certificate-validated"},
    {"old-tls", "tls12-minimum"},
    {"tls12-pinned", "tls13-preferred"},
    {"stop-at-first-manifest", "all-urls-fetched"},
    {"stop-at-first-failure", "all-urls-fetched"},
    {"first-txt-only", "order-no-preference"},
    {"fixed-record-cache", "dns-ttl"},
    {"fixed-manifest-cache", "http-cache-headers"},
    {"expires-wins", "http-cache-headers"},
    {"bogus-used", "dnssec-verified"},
    {"terms-from-any-status", "negotiation"},
    {"discovery-optional", "no-negotiation-after-bad-certificate"},
    {"resource-unchecked", "no-negotiation-after-bad-certificate"},
    {"parent-after-failed-fetch", "no-inheritance"},
    {"plain-after-failure", "https-only"},
    {"last-failure-counts", "no-negotiation-after-bad-certificate"},
    {"discovery-remembered", "no-negotiation-after-bad-certificate"},
    {"cache-ignores-case", "manifest-get"},
    {"cache-ignores-scheme", "https-only"},
    {"stale-manifest-after-failure", "http-cache-headers"},
    {"certificate-remembered", "certificate-validated"},
    {"certificate-for-alias-target", "certificate-validated"},
    {"validation-remembered", "dnssec-verified"},
    {"search-list", "exact-host"},
    {"ttl-of-first-link", "dns-ttl"},
    {"ttl-of-chain-ends", "dns-ttl"},
    {"first-address-only", "next-address"},
    {"informational-is-final", "informational-skipped"},
    {"encoding-undecoded", "json-manifest"},
    {"any-reply-id", "replies-checked"},
    {"any-question", "replies-checked"},
    {"any-owner", "replies-checked"},
    {"truncation-ignored", "dns-resolution"},
    {"ad-bit-trusted", "dnssec-verified"},
    {"wildcard-unproven", "dnssec-verified"},
    {"ttl-renewed-on-use", "dns-ttl"},
    {"expired-records-used", "dns-ttl"},
    {"manifest-renewed-on-use", "http-cache-headers"},
    {"certificate-remembered-by-host", "certificate-validated"},
    {"informational-fields-kept", "informational-skipped"},
};

const struct protocol x402_protocol = {
    .suite = "x402",
    .features = features,
    .operations = operations,
    .operation_count = COUNT_OF(operations),
    .faults = faults,
    .fault_count = COUNT_OF(faults),
    .plain_input = plain_input,
};
