/* The `vary` filter: finds a text whose signature has a rare property. */
#pragma once

#include "harness/template/filters.h"

/*
 * Gives the input with a number in place of each `[FIRST..LAST]` or `[FIRST..LAST|FILTER]`. Its
 * arguments are an Ed25519 key, and an expression that the signature has to match in hex.
 */
bool vary_until_signed_so(const struct filter_call *call);
