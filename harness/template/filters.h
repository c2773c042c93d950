/* The filters of docs/templates.md: generic operations on bytes. */
#pragma once

#include "harness/template/scope.h"

enum {
    FILTER_MOST_ARGUMENTS = 16,
    TEMPLATE_MOST_BYTES = 4 << 20, /* in one computed value */
};

/* The input and each argument are followed by a NUL. */
struct filter_call {
    const char *name;
    struct bytes input;
    struct bytes arguments[FILTER_MOST_ARGUMENTS];
    size_t argument_count;
    struct scope *scope;
    struct place place;
    struct buffer *out;
    struct error *error;
};

/* Whether the filter exists and takes so many arguments. */
bool filter_check(const struct filter_call *call);
/* Appends the result to `call->out`, which starts empty. */
bool filter_apply(const struct filter_call *call);
