#include "harness/world/trust.h"

bool trust_create(struct trust *trust, uint64_t seed, struct error *error)
{
    trust->seed = seed;
    trust->keyring = keyring_create(seed);
    trust->dns_keys = mockdns_keys_create(error);
    trust->ca = trust->dns_keys ? keyring_ca(trust->keyring, error) : NULL;
    return trust->ca != NULL;
}

void trust_release(struct trust *trust)
{
    if (trust->dns_keys) {
        mockdns_keys_destroy(trust->dns_keys);
    }
    if (trust->keyring) {
        keyring_destroy(trust->keyring);
    }
    *trust = (struct trust){0};
}

struct sandbox *trust_sandbox(const struct trust *trust, struct network_choice choice,
                              struct error *error)
{
    AUTO_BUFFER struct buffer pem = {0};
    AUTO_BUFFER struct buffer store = {0};
    AUTO_BUFFER struct buffer anchor = {0};
    mockhttps_ca_pem(trust->ca, &pem);
    mockhttps_ca_java_store(trust->ca, &store);
    mockdns_keys_trust_anchor(trust->dns_keys, &anchor);
    struct sandbox_trust files = {buffer_bytes(&pem), buffer_bytes(&store), buffer_bytes(&anchor),
                                  mockhttps_ca_name_hash(trust->ca)};
    return sandbox_create(choice, &files, error);
}
