/*
 * Mock web origins: a certificate authority, TLS with chosen faults, HTTP/1.1 and HTTP/2.
 *
 * Variations and faults are chosen by the names in docs/vector-format.md; NULL means the default.
 * What a response says is the caller's business: the server asks for each through a callback.
 */
#pragma once

#include "base/arena.h"
#include "base/detour.h"
#include "base/error.h"

#include <openssl/types.h>
#include <stdint.h>

struct bufferevent;
struct event_base;

/* A certificate authority whose key exists only in memory. It may be used after fork(). */
struct mockhttps_ca;

struct mockhttps_ca *mockhttps_ca_create(struct error *error);
void mockhttps_ca_destroy(struct mockhttps_ca *ca);
/* Origins' certificates made from now on stay as valid, or as faulty, for `days`; at most 4000. */
void mockhttps_ca_set_horizon(struct mockhttps_ca *ca, int days);
/* Append its certificate: as PEM, and as a trust store that Java opens without a password. */
void mockhttps_ca_pem(const struct mockhttps_ca *ca, struct buffer *out);
void mockhttps_ca_java_store(const struct mockhttps_ca *ca, struct buffer *out);
/* The number by which OpenSSL finds the root in a folder of certificates. */
unsigned long mockhttps_ca_name_hash(const struct mockhttps_ca *ca);

struct mockhttps_names {
    const char **items;
    size_t count;
};

bool mockhttps_names_contain(struct mockhttps_names names, const char *name);

/* What an attempt to connect meets. */
enum mockhttps_dial {
    MOCKHTTPS_ACCEPTED,
    MOCKHTTPS_REFUSED,
    MOCKHTTPS_DROPPED,
};

/* An address that accepts no connection on an origin's port, whatever else is there. */
struct mockhttps_outage {
    const char *address;
    enum mockhttps_dial dial;
};

struct mockhttps_origin {
    const char *host; /* lower case; a name, or an address without brackets */
    uint16_t port;
    bool plain;               /* http, not https */
    enum mockhttps_dial dial; /* at each of its addresses, and by its name */
    struct mockhttps_outage *outages;
    size_t outage_count;
    struct mockhttps_names aliases;
    struct mockhttps_names addresses; /* as inet_ntop writes them */
    const char *variation;
    EVP_PKEY *key;                /* P-256, Ed25519 or RSA; NULL for the server's own */
    struct mockhttps_names names; /* none: the host and aliases */
    struct mockhttps_names alpn;  /* none: h2 and http/1.1 */
    void *context;                /* the caller's */
};

/* As its host or an alias. */
bool mockhttps_origin_has_name(const struct mockhttps_origin *origin, const char *name);
/* Its host counts as an address, since that is what a client of the proxy dials. */
bool mockhttps_origin_is_at(const struct mockhttps_origin *origin, const char *address);

/* Whether a name is known; the error has a suggestion. */
bool mockhttps_check_variation(const char *name, struct error *error);
bool mockhttps_check_fault(const char *name, struct error *error);
/* The known names, one by one; NULL after the last. */
const char *mockhttps_variation_at(size_t index);
const char *mockhttps_fault_at(size_t index);
/* Whether the origin's variation, key, names and ALPN list can be served together. */
bool mockhttps_check_origin(const struct mockhttps_origin *origin, struct error *error);
/* Appends the chain that the origin presents, as PEM, leaf first. Needs its `key`. */
bool mockhttps_origin_chain(struct mockhttps_ca *ca, const struct mockhttps_origin *origin,
                            struct buffer *out, struct error *error);

enum mockhttps_link {
    MOCKHTTPS_LEAF,
    MOCKHTTPS_ISSUER,
    MOCKHTTPS_ROOT,
};

/* The same for one certificate of its path, whether that is sent or not, as DER. */
bool mockhttps_origin_certificate(struct mockhttps_ca *ca, const struct mockhttps_origin *origin,
                                  enum mockhttps_link link, struct buffer *out,
                                  struct error *error);

/* What is known of a connection so far. Valid during a callback; unknown members are NULL. */
struct mockhttps_connection {
    const char *address; /* as dialled; through the proxy, the host that CONNECT named */
    uint16_t port;
    enum mockhttps_dial dial;
    const struct mockhttps_origin *origin;
    const char *sni; /* lower case */
    struct mockhttps_names offered;
    const char *alpn;
    const char *tls_version; /* "1.2", "1.3"; NULL for plain HTTP */
};

struct mockhttps_header {
    const char *name; /* lower case in a request; a response's is sent as given in HTTP/1.1 */
    const char *value;
};

/* The first header of that name, in any case; NULL if there is none. */
const char *mockhttps_find_header(const struct mockhttps_header *headers, size_t count,
                                  const char *name);

struct mockhttps_request {
    const struct mockhttps_connection *connection;
    const struct mockhttps_origin *origin; /* chosen by the request's host; NULL if none fits */
    const char *version;                   /* "1.0", "1.1", "2"; NULL if unreadable */
    const char *method;
    const char *host;   /* Host or :authority as sent; empty without one */
    const char *target; /* path and query */
    const struct mockhttps_header *headers;
    size_t header_count;
    struct bytes body;
};

struct mockhttps_response {
    struct arena *arena; /* the server's, for whatever the members below point to */
    int status;          /* starts as 404 */
    struct mockhttps_header *headers;
    size_t header_count;
    struct bytes body;
    uint64_t size; /* if more than the body's length, spaces fill the rest */
    bool chunked;
    bool stays_open; /* the body is sent, but never its end */
    unsigned delay_ms;
    const char *fault;
    /* Sent at once, before any delay. Only their status and headers count. */
    struct mockhttps_response *informational;
    size_t informational_count;
};

/* How much of a response its fault and status, and the request's method, let the client have. */
enum mockhttps_extent {
    MOCKHTTPS_NOTHING,
    MOCKHTTPS_HEAD,
    MOCKHTTPS_BODY,
};

enum mockhttps_extent mockhttps_response_extent(const struct mockhttps_response *response,
                                                const char *method);
/* A 1xx status, after which a client waits for another; not 101, which ends HTTP. */
bool mockhttps_status_is_informational(int status);

/* Only `request` is required. A handler must not call the server's functions. */
struct mockhttps_handlers {
    void (*connected)(void *context, const struct mockhttps_connection *connection);
    /* Called on reading a ClientHello, before the client can have judged the certificate. */
    void (*hello)(void *context, const struct mockhttps_connection *connection);
    /* Called once after `hello`, with the same pointer; `failure` is NULL on success. */
    void (*handshake)(void *context, const struct mockhttps_connection *connection,
                      const char *failure);
    void (*request)(void *context, const struct mockhttps_request *request,
                    struct mockhttps_response *response);
    /* Takes over a connection to a MOCKHTTPS_STREAM port after its handshake. */
    void (*stream)(void *context, struct bufferevent *stream);
    /*
     * Called once for a request that is malformed, too large or unfinished, with what was read of
     * it; `status` is that of the refusal, or 0. An unfinished one may yet come to `request`.
     */
    void (*unserved)(void *context, const struct mockhttps_request *request, int status);
    void *context;
};

enum mockhttps_service {
    MOCKHTTPS_WEB,    /* HTTP, with or without TLS, told apart by the first byte */
    MOCKHTTPS_STREAM, /* TLS around another protocol */
    MOCKHTTPS_PROXY,  /* an HTTP proxy that serves every CONNECT and http:// request itself */
};

struct mockhttps_server;

/* The process must ignore SIGPIPE. */
struct mockhttps_server *mockhttps_server_create(struct event_base *base, struct mockhttps_ca *ca,
                                                 const struct mockhttps_handlers *handlers,
                                                 struct error *error);
/* Calls no handler. */
void mockhttps_server_destroy(struct mockhttps_server *server);
/* Call it before listening, if clients are led to the server by a detour. */
void mockhttps_server_set_detour(struct mockhttps_server *server, struct detour detour);
/* "0.0.0.0" is every IPv4 address, "::" every IPv6 one. A `*port` of 0 gets a free one. */
bool mockhttps_server_listen(struct mockhttps_server *server, enum mockhttps_service service,
                             const char *address, uint16_t *port, struct error *error);
/* Tells `unserved` of the requests that are still being read. */
void mockhttps_server_report_unfinished(struct mockhttps_server *server);
/* Closes the listeners on a port. */
void mockhttps_server_unlisten(struct mockhttps_server *server, uint16_t port);
/*
 * Borrows the origins until the next call; their certificates are made on first use. Connections
 * that belong to one of the old origins are closed, and no TLS session outlives them. Other
 * connections stay open, since a client may be keeping one to its DNS-over-HTTPS resolver.
 */
void mockhttps_server_set_origins(struct mockhttps_server *server,
                                  const struct mockhttps_origin *origins, size_t count);
/*
 * For a server that listens on every address of a network of its own, once it has the origins'
 * ports: until the origins change, a SYN for an address that is down is refused or dropped.
 * Otherwise, or without raw sockets, such a connection is accepted, and then reset at its first
 * byte or ignored.
 */
void mockhttps_server_raise_barriers(struct mockhttps_server *server);
/* What a dial meets. Tells `connected` unless it is accepted, since no connection will then do so.
 */
enum mockhttps_dial mockhttps_server_dial(struct mockhttps_server *server, const char *address,
                                          uint16_t port);
