#include "clients/reference/core/resolver.h"

#include "base/text.h"
#include "clients/reference/core/dns_message.h"

#include <event2/event.h>
#include <stdlib.h>
#include <string.h>
#include <unbound-event.h>
#include <unbound.h>
#include <unistd.h>

#define SYSTEM_TRUST_ANCHOR "/usr/share/dns/root.key"

enum {
    CLASS_IN = 1,
    UNBOUND_BOGUS = 1,
    UNBOUND_SECURE = 2,
    MAX_DOMAINS = 512,
};

/*
 * Making a context and validating from the root costs more than the rest of a look-up, and
 * libunbound cannot flush its cache. So a context serves further requests only while they ask about
 * second-level domains that it has not seen, and all its answers came from within such domains. A
 * bogus one ends it too: the fault may lie in the keys above, which the next request would need.
 */
struct resolver {
    struct event_base *base;
    char *server; /* in libunbound's spelling; empty for resolv.conf */
    struct ub_ctx *context;
    json_t *domains; /* each second-level domain seen, with the request that saw it */
    json_int_t request;
    bool spent;
};

struct query {
    struct arena *arena;
    struct dns_answer *answer;
    struct dns_names names;
    bool done;
};

static const struct {
    const char *name;
    const char *value;
} settings[] = {
    {"rrset-roundrobin:", "no"},
    /* Each answer comes from the server, and is not inferred from an earlier denial. */
    {"aggressive-nsec:", "no"},
    {"harden-below-nxdomain:", "no"},
    /* No queries but those that the look-up needs. */
    {"qname-minimisation:", "no"},
    {"trust-anchor-signaling:", "no"},
    {"root-key-sentinel:", "no"},
    {"val-max-restart:", "0"},
    /* Setting up the zones for private addresses, which nothing here asks about, is slow. */
    {"unblock-lan-zones:", "yes"},
    /* A retransmission discards the answer to the query before it, so a timer that has adapted to
     * loopback would turn a busy machine into a dead server. */
    {"infra-cache-min-rtt:", "800"},
};

static void drop_context(struct resolver *resolver)
{
    if (resolver->context) {
        ub_ctx_delete(resolver->context);
    }
    resolver->context = NULL;
    resolver->spent = false;
    json_object_clear(resolver->domains);
}

struct resolver *resolver_create(void)
{
    struct resolver *resolver = xcalloc(1, sizeof *resolver);
    resolver->server = xstrdup("");
    resolver->domains = json_object();
    return resolver;
}

void resolver_destroy(struct resolver *resolver)
{
    drop_context(resolver);
    if (resolver->base) {
        event_base_free(resolver->base);
    }
    json_decref(resolver->domains);
    free(resolver->server);
    free(resolver);
}

static char *unbound_spelling(const char *server)
{
    const char *colon = strrchr(server, ':');
    long long port = 0;
    if (!colon || !text_to_integer(colon + 1, &port) || port < 1 || port > UINT16_MAX) {
        return NULL;
    }
    int length = (int)(colon - server);
    bool bracketed = length > 2 && server[0] == '[' && colon[-1] == ']';
    return xasprintf("%.*s@%lld", length - 2 * bracketed, server + bracketed, port);
}

bool resolver_begin(struct resolver *resolver, const char *server, struct error *error)
{
    char *spelled = server ? unbound_spelling(server) : xstrdup("");
    if (!spelled) {
        return error_set(error, "bad request: network.dns is \"%s\", not ADDRESS:PORT", server);
    }
    if (resolver->spent || strcmp(spelled, resolver->server) != 0 ||
        json_object_size(resolver->domains) > MAX_DOMAINS) {
        drop_context(resolver);
    }
    free(resolver->server);
    resolver->server = spelled;
    resolver->request++;
    return true;
}

const char *resolver_server(const struct resolver *resolver)
{
    return resolver->server;
}

const char *resolver_trust_anchor(struct error *error)
{
    const char *anchor = getenv("DISCOVET_TRUST_ANCHOR");
    anchor = anchor && *anchor ? anchor : SYSTEM_TRUST_ANCHOR;
    if (access(anchor, R_OK) != 0) {
        error_set(error,
                  "cannot read the DNSSEC trust anchor %s; install dns-root-data or set "
                  "DISCOVET_TRUST_ANCHOR to a file of DNSKEY or DS records",
                  anchor);
        return NULL;
    }
    return anchor;
}

static bool configure(struct ub_ctx *context, const char *server, struct error *error)
{
    ub_ctx_debugout(context, NULL);
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        /* An older libunbound lacks some of these, and works without them. */
        (void)ub_ctx_set_option(context, settings[i].name, settings[i].value);
    }
    int status = *server ? ub_ctx_set_fwd(context, server) : ub_ctx_resolvconf(context, NULL);
    if (status != 0) {
        return error_set(error, "cannot use %s for DNS: %s", *server ? server : "/etc/resolv.conf",
                         ub_strerror(status));
    }
    const char *anchor = resolver_trust_anchor(error);
    return anchor && (ub_ctx_add_ta_file(context, anchor) == 0 ||
                      error_set(error, "libunbound does not take the trust anchor %s", anchor));
}

static bool ensure_context(struct resolver *resolver, struct error *error)
{
    if (resolver->context) {
        return true;
    }
    resolver->base = resolver->base ? resolver->base : event_base_new();
    resolver->context = resolver->base ? ub_ctx_create_event(resolver->base) : NULL;
    if (!resolver->context) {
        return error_errno(error, "cannot start libunbound");
    }
    return configure(resolver->context, resolver->server, error);
}

/* Notes a name's second-level domain. Returns false if an earlier request has seen it. */
static bool claim(struct resolver *resolver, const char *name)
{
    const char *last_dot = strrchr(name, '.');
    if (!last_dot || last_dot == name) {
        resolver->spent = true;
        return true;
    }
    const char *dot = memrchr(name, '.', (size_t)(last_dot - name));
    const char *domain = dot ? dot + 1 : name;
    const json_t *seen = json_object_get(resolver->domains, domain);
    if (!seen) {
        json_object_set_new_nocheck(resolver->domains, domain, json_integer(resolver->request));
    }
    return !seen || json_integer_value(seen) == resolver->request;
}

static bool claim_all(struct resolver *resolver, struct dns_names names)
{
    bool fresh = true;
    for (size_t i = 0; i < names.count; i++) {
        fresh = claim(resolver, names.items[i]) && fresh;
    }
    return fresh;
}

static void on_answer(void *context, int rcode, void *packet, int length, int security,
                      char *why_bogus, int rate_limited)
{
    (void)rate_limited;
    struct query *query = context;
    struct dns_answer *answer = query->answer;
    if (query->done) {
        return;
    }
    query->done = true;
    bool read = rcode == 0 && dns_message_read((struct bytes){packet, (size_t)length}, query->arena,
                                               answer, &query->names);
    answer->problem = read ? "" : "the DNS server gave no usable answer";
    if (security == UNBOUND_BOGUS) {
        answer->security = DNS_BOGUS;
        answer->problem = arena_text(query->arena, why_bogus ? why_bogus : "validation failure");
    } else if (read && security == UNBOUND_SECURE) {
        answer->security = DNS_SECURE;
    }
}

static void on_timeout(evutil_socket_t descriptor, short events, void *context)
{
    (void)descriptor;
    (void)events;
    ((struct query *)context)->done = true;
}

static void wait_for(struct resolver *resolver, struct query *query, unsigned timeout_ms)
{
    struct event *timer = evtimer_new(resolver->base, on_timeout, query);
    struct timeval limit = {timeout_ms / 1000, (suseconds_t)(timeout_ms % 1000) * 1000};
    bool running = timer && evtimer_add(timer, &limit) == 0;
    while (running && !query->done) {
        running = event_base_loop(resolver->base, EVLOOP_ONCE) == 0;
    }
    query->done = true;
    if (timer) {
        event_free(timer);
    }
}

static bool ask(struct resolver *resolver, const char *name, uint16_t type, unsigned timeout_ms,
                struct query *query, struct error *error)
{
    *query->answer = (struct dns_answer){.owner = name, .problem = "no DNS answer came in time"};
    bool ready = ensure_context(resolver, error);
    int status =
        ready ? ub_resolve_event(resolver->context, name, type, CLASS_IN, query, on_answer, NULL)
              : 0;
    if (status == UB_SYNTAX) {
        query->answer->problem = "that is not a valid DNS name";
    } else if (status != 0) {
        ready = error_set(error, "libunbound: %s; check the trust anchor", ub_strerror(status));
    } else if (ready) {
        wait_for(resolver, query, timeout_ms);
    }
    /* This ends a query that is still running, and forgets the server's back-off. */
    if (query->answer->outcome == DNS_FAILURE) {
        drop_context(resolver);
    }
    return ready;
}

bool resolver_query(struct resolver *resolver, const char *name, uint16_t type, unsigned timeout_ms,
                    struct arena *arena, struct dns_answer *answer, struct error *error)
{
    size_t length = strlen(name);
    length -= length > 1 && name[length - 1] == '.';
    name = text_lower(arena_copy(arena, name, length));
    if (!claim(resolver, name)) {
        drop_context(resolver);
    }
    struct query query = {.arena = arena, .answer = answer};
    bool ready = ask(resolver, name, type, timeout_ms, &query, error);
    if (!claim_all(resolver, query.names)) {
        /* An alias led into a domain that an earlier request had left in the cache. */
        drop_context(resolver);
        query = (struct query){.arena = arena, .answer = answer};
        ready = ask(resolver, name, type, timeout_ms, &query, error);
        claim_all(resolver, query.names);
    }
    resolver->spent |= resolver->context && answer->security == DNS_BOGUS;
    return ready;
}
