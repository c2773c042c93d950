#include "harness/yaml/misplaced.h"

#include "base/memory.h"
#include "harness/yaml/problems.h"

static const struct {
    const char *keys[8];
    const char *advice;
} homes[] = {
    {{"scenarios"}, "it belongs at the top of a vector file, which has \"suite\""},
    {{"steps", "like", "why", "origins"}, "it belongs in a scenario, in line with \"name\""},
    {{"expect"}, "it belongs in an item of \"steps\", in line with the operation"},
    {{"result", "error", "saw", "never"}, "it belongs under a requirement's name in \"expect\""},
    {{"routes"}, "it belongs under an origin in \"origins\""},
    {{"location", "Location", "content-type", "Content-Type"}, "it belongs under \"headers\""},
    {{"description", "comment"}, "a scenario says what it is for under \"why\""},
};

const char *misplaced_advice(const char *key)
{
    for (size_t i = 0; i < COUNT_OF(homes); i++) {
        if (words_have(homes[i].keys, key)) {
            return homes[i].advice;
        }
    }
    return key[0] == '/' ? "a path belongs under an origin's \"routes\"" : NULL;
}
