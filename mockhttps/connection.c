#include "mockhttps/connection.h"

#include "mockhttps/proxy.h"
#include "mockhttps/tls.h"

#include <errno.h>
#include <event2/buffer.h>
#include <event2/bufferevent.h>
#include <event2/bufferevent_ssl.h>
#include <event2/event.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void connection_close(struct connection *connection)
{
    struct mockhttps_server *server = connection->server;
    tls_report(connection, "the server closed the connection");
    if (connection->protocol) {
        connection->protocol->destroy(connection->protocol_state);
    }
    if (connection->stream) {
        bufferevent_disable(connection->stream, EV_READ | EV_WRITE);
        bufferevent_free(connection->stream);
    }
    event_free(connection->wake);
    SSL_free(connection->ssl);
    if (connection->socket >= 0) {
        close(connection->socket);
    }
    TAILQ_REMOVE(&server->connections, connection, link);
    server->connection_count--;
    arena_free(&connection->arena);
    free(connection);
}

void connection_wake(struct connection *connection)
{
    event_active(connection->wake, EV_READ, 0);
}

void connection_acknowledge(const struct connection *connection)
{
    setsockopt(connection->socket, IPPROTO_TCP, TCP_QUICKACK, &(int){1}, sizeof(int));
}

static enum progress finish(struct connection *connection)
{
    struct evbuffer *input = bufferevent_get_input(connection->stream);
    /* Closing with input unread would reset the connection, and could lose the response. */
    evbuffer_drain(input, evbuffer_get_length(input));
    if (connection->broken) {
        return PROGRESS_CLOSE;
    }
    if (evbuffer_get_length(bufferevent_get_output(connection->stream))) {
        return PROGRESS_PENDING;
    }
    if (!connection->output_ended) {
        connection->output_ended = true;
        if (connection->ssl && SSL_shutdown(connection->ssl) < 0) {
            ERR_clear_error();
        }
        shutdown(connection->socket, SHUT_WR);
    }
    return connection->input_ended ? PROGRESS_CLOSE : PROGRESS_READ;
}

/* Without TLS, HTTP/2 is known by its preface (RFC 9113, section 3.3). NULL: too soon to say. */
static const struct protocol *choose_protocol(const struct connection *connection,
                                              struct evbuffer *input)
{
    if (connection->ssl || connection->service == MOCKHTTPS_PROXY) {
        const char *alpn = connection->seen.alpn;
        return alpn && strcmp(alpn, "h2") == 0 ? &HTTP2 : &HTTP1;
    }
    char start[3];
    if (evbuffer_copyout(input, start, sizeof start) < (ssize_t)sizeof start) {
        return NULL;
    }
    return memcmp(start, "PRI", sizeof start) == 0 ? &HTTP2 : &HTTP1;
}

static enum progress serve(struct connection *connection)
{
    struct evbuffer *input = bufferevent_get_input(connection->stream);
    struct evbuffer *output = bufferevent_get_output(connection->stream);
    if (!connection->protocol) {
        connection->protocol = choose_protocol(connection, input);
        if (connection->protocol) {
            connection->protocol_state = connection->protocol->create(connection);
        }
    }
    /* Even on a broken connection, so that a request which its client abandoned is seen. */
    enum progress progress =
        connection->protocol
            ? connection->protocol->advance(connection->protocol_state, input, output)
            : PROGRESS_READ;
    if (connection->broken) {
        return PROGRESS_CLOSE;
    }
    if (progress == PROGRESS_FINISH || (progress == PROGRESS_READ && connection->input_ended)) {
        connection->stage = finish;
        return PROGRESS_NEXT;
    }
    return progress;
}

static void on_stream_ready(struct bufferevent *stream, void *context)
{
    (void)stream;
    connection_wake(context);
}

static void on_stream_end(struct bufferevent *stream, short what, void *context)
{
    (void)stream;
    struct connection *connection = context;
    connection->input_ended = true;
    /* A client without TLS may close its half and still wait for the response. */
    connection->broken |= connection->ssl || !(what & BEV_EVENT_EOF);
    connection_wake(connection);
}

enum progress connection_start_http(struct connection *connection)
{
    struct event_base *base = connection->server->base;
    connection->stream =
        connection->ssl ? bufferevent_openssl_socket_new(base, connection->socket, connection->ssl,
                                                         BUFFEREVENT_SSL_OPEN, 0)
                        : bufferevent_socket_new(base, connection->socket, 0);
    if (!connection->stream) {
        return PROGRESS_CLOSE;
    }
    bufferevent_setcb(connection->stream, on_stream_ready, on_stream_ready, on_stream_end,
                      connection);
    connection->stage = serve;
    return PROGRESS_NEXT;
}

enum progress connection_sniff(struct connection *connection)
{
    uint8_t first;
    ssize_t length = recv(connection->socket, &first, 1, MSG_PEEK);
    if (length <= 0) {
        return length < 0 && errno == EAGAIN ? PROGRESS_READ : PROGRESS_CLOSE;
    }
    if (connection->service == MOCKHTTPS_PROXY) {
        connection->stage = first == 'C' ? proxy_open_tunnel : connection_start_http;
    } else if (connection->service == MOCKHTTPS_STREAM || first == SSL3_RT_HANDSHAKE) {
        connection->stage = tls_handshake;
    } else {
        connection->stage = connection_start_http;
    }
    return PROGRESS_NEXT;
}

static void on_wake(evutil_socket_t socket, short what, void *context);

static void await(struct connection *connection, enum progress progress)
{
    struct bufferevent *stream = connection->stream;
    if (!stream) {
        event_del(connection->wake);
        event_assign(connection->wake, connection->server->base, connection->socket,
                     progress == PROGRESS_READ ? EV_READ : EV_WRITE, on_wake, connection);
        event_add(connection->wake, NULL);
    } else if (connection->input_ended ||
               evbuffer_get_length(bufferevent_get_input(stream)) >= BUFFER_BYTES) {
        bufferevent_disable(stream, EV_READ);
    } else {
        bufferevent_enable(stream, EV_READ);
    }
    if (!stream || evbuffer_get_length(bufferevent_get_output(stream)) == 0) {
        connection_acknowledge(connection);
    }
}

static void on_wake(evutil_socket_t socket, short what, void *context)
{
    (void)socket;
    (void)what;
    struct connection *connection = context;
    TAILQ_REMOVE(&connection->server->connections, connection, link);
    TAILQ_INSERT_TAIL(&connection->server->connections, connection, link);

    enum progress progress;
    do {
        progress = connection->stage(connection);
    } while (progress == PROGRESS_NEXT);

    if (progress == PROGRESS_READ || progress == PROGRESS_PENDING) {
        await(connection, progress);
        return;
    }
    if (progress == PROGRESS_RESET) {
        setsockopt(connection->socket, SOL_SOCKET, SO_LINGER, &(struct linger){.l_onoff = 1},
                   sizeof(struct linger));
    }
    connection_close(connection);
}

bool connection_dial(struct connection *connection, const char *address, uint16_t port)
{
    struct mockhttps_server *server = connection->server;
    struct mockhttps_connection *seen = &connection->seen;
    snprintf(connection->address, sizeof connection->address, "%s", address);
    seen->address = connection->address;
    seen->port = port;
    if (connection->service != MOCKHTTPS_STREAM) {
        seen->origin = origins_find_at(&server->origins, seen);
    }
    if (server->handlers.connected) {
        server->handlers.connected(server->handlers.context, seen);
    }
    if (seen->origin && !seen->origin->closed && !seen->origin->plain) {
        /* Now, while the client prepares its hello. The handshake meets any error again. */
        struct error ignored;
        origins_credentials(&server->origins, seen->origin, NULL, &ignored);
    }
    return !seen->origin || !seen->origin->closed;
}

static enum progress refuse(struct connection *connection)
{
    (void)connection;
    return PROGRESS_RESET;
}

void connection_open(struct mockhttps_server *server, int socket, enum mockhttps_service service,
                     const char *address, uint16_t port)
{
    if (server->connection_count == MAX_CONNECTIONS) {
        connection_close(TAILQ_FIRST(&server->connections));
    }
    struct connection *connection = xcalloc(1, sizeof *connection);
    connection->server = server;
    connection->service = service;
    connection->socket = socket;
    connection->wake = event_new(server->base, socket, EV_READ, on_wake, connection);
    TAILQ_INSERT_TAIL(&server->connections, connection, link);
    server->connection_count++;

    bool open = service == MOCKHTTPS_PROXY || connection_dial(connection, address, port);
    connection->stage = open ? connection_sniff : refuse;
    connection_wake(connection);
}
