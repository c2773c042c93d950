#include "mockdns/zone/recent.h"

#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>

enum {
    SLOTS = 512
};

struct recent_signatures {
    size_t signature_size;
    /* Nobody waits for a slot that is taken: its holder may have been killed. */
    atomic_bool is_taken[SLOTS];
    uint8_t slots[]; /* each a digest and its signature */
};

static size_t size_for(size_t signature_size)
{
    return sizeof(struct recent_signatures) + SLOTS * (SHA256_BYTES + signature_size);
}

struct recent_signatures *recent_create(size_t signature_size)
{
    struct recent_signatures *recent = mmap(NULL, size_for(signature_size), PROT_READ | PROT_WRITE,
                                            MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (recent == MAP_FAILED) {
        return NULL;
    }
    recent->signature_size = signature_size;
    return recent;
}

void recent_destroy(struct recent_signatures *recent)
{
    if (recent) {
        munmap(recent, size_for(recent->signature_size));
    }
}

static size_t index_of(const uint8_t digest[SHA256_BYTES])
{
    return ((size_t)digest[0] << 8 | digest[1]) % SLOTS;
}

/* NULL if another process has the digest's slot. */
static uint8_t *take(struct recent_signatures *recent, const uint8_t digest[SHA256_BYTES])
{
    size_t index = index_of(digest);
    return atomic_exchange(&recent->is_taken[index], true)
               ? NULL
               : recent->slots + index * (SHA256_BYTES + recent->signature_size);
}

static void give_back(struct recent_signatures *recent, const uint8_t digest[SHA256_BYTES])
{
    atomic_store(&recent->is_taken[index_of(digest)], false);
}

bool recent_find(struct recent_signatures *recent, const uint8_t digest[SHA256_BYTES],
                 uint8_t *signature)
{
    const uint8_t *slot = take(recent, digest);
    if (!slot) {
        return false;
    }
    bool is_found = memcmp(slot, digest, SHA256_BYTES) == 0;
    if (is_found) {
        memcpy(signature, slot + SHA256_BYTES, recent->signature_size);
    }
    give_back(recent, digest);
    return is_found;
}

void recent_keep(struct recent_signatures *recent, const uint8_t digest[SHA256_BYTES],
                 const uint8_t *signature)
{
    uint8_t *slot = take(recent, digest);
    if (slot) {
        memcpy(slot, digest, SHA256_BYTES);
        memcpy(slot + SHA256_BYTES, signature, recent->signature_size);
        give_back(recent, digest);
    }
}
