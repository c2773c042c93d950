#include "mockhttps/transfer.h"

#include <errno.h>
#include <event2/buffer.h>
#include <openssl/err.h>
#include <openssl/ssl.h>
#include <sys/param.h>
#include <sys/socket.h>

enum {
    /* A whole TLS record, so that none is left half read inside OpenSSL, where no event shows it.
     */
    PIECE_BYTES = SSL3_RT_MAX_PLAIN_LENGTH
};

/* Of a read or write that moved nothing: whether it may be tried again later. */
static bool is_blocked(const struct connection *connection, ssize_t result)
{
    if (!connection->ssl) {
        return result < 0 && (errno == EAGAIN || errno == EINTR);
    }
    int cause = SSL_get_error(connection->ssl, (int)result);
    ERR_clear_error();
    return cause == SSL_ERROR_WANT_READ || cause == SSL_ERROR_WANT_WRITE;
}

bool transfer_wants_input(const struct connection *connection)
{
    return !connection->input_ended && evbuffer_get_length(connection->input) < BUFFER_BYTES;
}

void transfer_receive(struct connection *connection)
{
    ERR_clear_error();
    while (transfer_wants_input(connection)) {
        char piece[PIECE_BYTES];
        ssize_t length = connection->ssl ? SSL_read(connection->ssl, piece, sizeof piece)
                                         : recv(connection->socket, piece, sizeof piece, 0);
        if (length > 0) {
            evbuffer_add(connection->input, piece, (size_t)length);
        } else if (is_blocked(connection, length)) {
            return;
        } else {
            connection->input_ended = true;
            /* A client without TLS may close its half and still wait for the response. */
            connection->broken |= connection->ssl || length < 0;
        }
    }
}

bool transfer_send(struct connection *connection)
{
    size_t left = evbuffer_get_length(connection->output);
    if (left == 0 || connection->broken) {
        return false;
    }
    ERR_clear_error();
    while (left) {
        size_t size = MIN(left, PIECE_BYTES);
        const void *piece = evbuffer_pullup(connection->output, (ssize_t)size);
        ssize_t length = connection->ssl ? SSL_write(connection->ssl, piece, (int)size)
                                         : send(connection->socket, piece, size, MSG_NOSIGNAL);
        if (length <= 0) {
            connection->broken = !is_blocked(connection, length);
            return false;
        }
        evbuffer_drain(connection->output, (size_t)length);
        left -= (size_t)length;
    }
    return true;
}
