/*
 * A sketch is a scenario as the piece of vector file that would spell it out in full: its world,
 * its steps without their expectations, and under `let` every variable that it can see. Templates
 * are not computed, so a change to a variable reaches whatever is signed or hashed over it.
 */
#pragma once

#include "harness/vectors/scenario.h"

/* The caller owns it. */
json_t *sketch_of(const struct scenario *scenario, struct keyring *keyring);

/* A variable's value, or NULL. */
json_t *sketch_variable(const json_t *sketch, const char *name);
/* Takes the value. */
void sketch_set_variable(json_t *sketch, const char *name, json_t *value);
/* Takes the value, and returns the name that it got: `wish`, with a number if that is taken. */
const char *sketch_add_variable(json_t *sketch, struct arena *arena, const char *wish,
                                json_t *value);
/* What the value stands for if it is just a variable, however many lie between. */
json_t *sketch_follow(const json_t *sketch, json_t *value);
/* Adds to `names` the variables that a value draws on, directly or not. */
void sketch_uses(const json_t *sketch, const json_t *value, struct arena *arena,
                 struct names *names);
/* Copies the variables that the donor's `value` draws on and the sketch lacks. */
void sketch_import(json_t *sketch, const json_t *donor, const json_t *value);

/* The name of a step's operation; NULL for a wait or a change. */
const char *sketch_operation(const json_t *step);
/* The last step that has one, or NULL. */
json_t *sketch_last_request(const json_t *sketch);

/* The keys that a scenario `like` the first needs to become the second. The caller owns them. */
json_t *sketch_overlay(const json_t *before, const json_t *after);
/* Whether they differ in nothing but patience. */
bool sketch_is_unchanged(const json_t *before, const json_t *after);
/* Appends how they differ, on one line. */
void sketch_write_change(struct buffer *out, const json_t *before, const json_t *after);
