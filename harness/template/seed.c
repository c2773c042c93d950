#include "harness/template/seed.h"

#include "base/buffer.h"
#include "base/crypto.h"

#include <inttypes.h>

void seed_bytes(uint64_t seed, const char *owner, const char *purpose,
                unsigned char out[SEED_BYTES])
{
    AUTO_BUFFER struct buffer input = {0};
    buffer_printf(&input, "%" PRIu64 "\n%s\n%s", seed, owner, purpose);
    sha256(buffer_bytes(&input), out);
}

uint64_t seed_number(uint64_t seed, const char *owner, const char *purpose)
{
    unsigned char bytes[SEED_BYTES];
    seed_bytes(seed, owner, purpose, bytes);
    uint64_t number = 0;
    for (size_t i = 0; i < sizeof number; i++) {
        number = number << 8 | bytes[i];
    }
    return number;
}

void seed_word(uint64_t seed, const char *owner, const char *purpose,
               char out[SEED_WORD_LENGTH + 1])
{
    unsigned char bytes[SEED_BYTES];
    seed_bytes(seed, owner, purpose, bytes);
    for (size_t i = 0; i < SEED_WORD_LENGTH; i++) {
        out[i] = "abcdefghijklmnopqrstuvwxyz0123456789"[bytes[i] % (i ? 36 : 26)];
    }
    out[SEED_WORD_LENGTH] = '\0';
}
