/* The words by which scenarios are alike or unlike. */
#pragma once

#include "base/names.h"
#include "harness/vectors/difference.h"

enum trait_kind {
    TRAIT_OF_WORLD,  /* a word, or a pair of neighbours, in what the client meets */
    TRAIT_OF_NAME,   /* the stem of a word in the scenario's name */
    TRAIT_OF_CHANGE, /* "+word" for one that its control lacks in that place; "-word" the reverse */
    TRAIT_KINDS,
};

/* Each is there once. */
struct traits {
    struct names of[TRAIT_KINDS];
};

struct traits traits_of(struct arena *arena, const struct scenario *scenario,
                        const struct casting *casting);
