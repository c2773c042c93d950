#include "mockdns/zone/recent.h"
#include "tests/unit/unit.h"

#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    SIZE = 512,
    ROUNDS = 200000,
};

static const uint8_t digest[SHA256_BYTES] = {1, 2, 3};

static void await(pid_t child)
{
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
}

START_TEST(what_a_forked_process_keeps_is_found_by_its_whole_digest)
{
    struct recent_signatures *recent = recent_create(4);
    uint8_t found[4];
    ck_assert(!recent_find(recent, digest, found));
    pid_t child = fork();
    if (child == 0) {
        recent_keep(recent, digest, (const uint8_t *)"kept");
        _exit(0);
    }
    await(child);
    ck_assert(recent_find(recent, digest, found));
    ck_assert_mem_eq(found, "kept", sizeof found);
    ck_assert(!recent_find(recent, (const uint8_t[SHA256_BYTES]){1, 2, 3, [31] = 4}, found));
    recent_destroy(recent);
}
END_TEST

START_TEST(no_signature_is_found_half_written)
{
    struct recent_signatures *recent = recent_create(SIZE);
    uint8_t signature[SIZE];
    pid_t child = fork();
    size_t torn = 0;
    for (int round = 0; round < ROUNDS; round++) {
        if (child == 0) {
            recent_keep(recent, digest, memset(signature, round, SIZE));
        } else if (recent_find(recent, digest, signature)) {
            torn += memcmp(signature, signature + 1, SIZE - 1) != 0;
        }
    }
    if (child == 0) {
        _exit(0);
    }
    await(child);
    ck_assert_uint_eq(torn, 0);
    recent_destroy(recent);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, what_a_forked_process_keeps_is_found_by_its_whole_digest);
    tcase_add_test(tests, no_signature_is_found_half_written);
}
