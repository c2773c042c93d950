/* A run's keys. Each is made on first use, and serves every zone that asks for its like. */
#pragma once

#include "mockdns/mockdns.h"
#include "mockdns/zone/zone.h"

#include <time.h>

/* What tells keys apart. */
struct dns_key_spec {
    const char *algorithm; /* NULL: the default */
    unsigned bits;         /* of an RSA key; 0: the default */
    bool for_nsec3;
    enum key_role role;
};

struct dns_key {
    struct dns_key *next;
    uint8_t algorithm;
    unsigned bits; /* 0 unless it is RSA */
    enum key_role role;
    uint16_t tag;
    struct buffer dnskey; /* RDATA */
    time_t made;          /* validity periods count from here, so equal data signs equally */
    EVP_PKEY *pair;
    EVP_PKEY_CTX *signer; /* NULL for EdDSA */
    const struct dns_algorithm *method;
    size_t signature_size;
    struct recent_signatures *recent;
};

struct dns_key *dns_key_get(struct mockdns_keys *keys, struct dns_key_spec spec,
                            struct error *error);
/* Appends a signature in the form that RRSIG holds. Recent ones are remembered across worlds. */
bool dns_key_sign(struct dns_key *key, struct bytes data, struct buffer *out);

/* Adds a digest type, by name, to a set of them: a bit for each. */
bool ds_digest_read(const char *name, unsigned *digests, struct error *error);
enum {
    DS_DIGEST_TYPES = 3
};
/* Appends the RDATA of the key's DS record with the digest type that has this bit. */
void dns_key_digest(const struct dns_key *key, const uint8_t *zone, unsigned bit,
                    struct buffer *out);
