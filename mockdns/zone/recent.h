/*
 * A key's recent signatures, by the SHA-256 digest of what was signed. Processes that are forked
 * later share them, so two that serve the same world sign it about once.
 */
#pragma once

#include "base/crypto.h"

#include <stdint.h>

struct recent_signatures;

/* NULL if there is no memory for it. */
struct recent_signatures *recent_create(size_t signature_size);
void recent_destroy(struct recent_signatures *recent);

/* False, with `signature` untouched, if it has none for this digest. */
bool recent_find(struct recent_signatures *recent, const uint8_t digest[SHA256_BYTES],
                 uint8_t *signature);
void recent_keep(struct recent_signatures *recent, const uint8_t digest[SHA256_BYTES],
                 const uint8_t *signature);
