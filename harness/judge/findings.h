/* What playing one scenario showed, before its control is considered. */
#pragma once

#include "reports/stored.h"

/* An assertion that did not hold, or a crash. */
struct miss {
    const json_t *stored;
    struct evidence evidence;
    enum level level;
    bool decisive; /* it shows a fault whatever the control did */
};

struct misses {
    struct miss *items;
    size_t count;
};

/* Starts as {0}. */
struct findings {
    const json_t *stored;
    struct misses misses;
    struct evidence_list observations;
    struct evidence_list unjudged;
    struct betrayals undeclared;
    bool result_missed;  /* so the scenario is no acceptance, and cannot serve as a control */
    bool premise_missed; /* of a requirement of the highest level that the scenario cites */
    bool timed_out;      /* on its first request */
    size_t encores;      /* earlier playings, for which the client was too slow */
    struct activity activity;
    double duration_ms;
    struct details details;
};

/* For shape_write and shape_read, at the two ends of a worker's socket. */
extern const struct shape shape_findings;

/* Whether it broke a must or crashed. */
bool misses_fail(const struct misses *misses);
/* Whether the scenario can serve as a control, if its own controls can. */
bool findings_show_acceptance(const struct findings *findings);
