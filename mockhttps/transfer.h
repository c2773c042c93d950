/*
 * Moves bytes between a connection's buffers and its socket, through TLS if it has that. Unlike a
 * bufferevent, it sends in the turn of the loop in which the bytes were made.
 */
#pragma once

#include "mockhttps/connection.h"

/* Each stops when the socket would block, and notes in the connection if the client has gone. */

/* Also stops once the input holds BUFFER_BYTES. */
void transfer_receive(struct connection *connection);
/* Returns whether there was output, and all of it has gone. */
bool transfer_send(struct connection *connection);

bool transfer_wants_input(const struct connection *connection);
