/*
 * Failures that break the same rules are a group. For two groups, the most telling trait of each
 * kind that both have gives a score, and the two are linked if the scores add up to enough. The
 * weights are fitted to the reference client's seeded faults: see "Causes" in docs/reports.md.
 */
#include "harness/run/suspects.h"

#include "base/index.h"
#include "harness/vectors/traits.h"

#include <math.h>
#include <string.h>
#include <sys/param.h>

enum {
    FEW_GROUPS = 5,    /* among more, chance makes links too, so each needs a higher score */
    MOST_GROUPS = 200, /* beyond that, no trait tells anything */
};

static const double enough = 2.2;
/* A large group is seldom just a side effect of another's cause. */
static const double size_weight = 0.3;

static const struct {
    const char *label;
    double guilt_weight;  /* for the share of failures among the scenarios that have the trait */
    double rarity_weight; /* for the logarithm of how rare it is among those that pass */
} kinds[TRAIT_KINDS] = {
    [TRAIT_OF_WORLD] = {"world", 5, 0},
    [TRAIT_OF_NAME] = {"name", 0, 0.5},
    [TRAIT_OF_CHANGE] = {"change", 0, 0.3},
};

struct group {
    struct {
        struct scenario_result **items;
        size_t count;
    } members;
    size_t cluster; /* the same for groups that links join */
};

/* How many scenarios of a group have a trait. */
struct share {
    size_t group;
    size_t count;
};

struct trait {
    enum trait_kind kind;
    const char *text;
    struct {
        struct share *items;
        size_t count;
    } shares;
    size_t troubled;
    size_t innocent; /* scenarios that have it, and were not seen to fail */
};

/* The most telling traits that two groups share. */
struct link {
    const struct trait *traits[TRAIT_KINDS];
    double scores[TRAIT_KINDS];
};

struct inquiry {
    struct arena arena;
    struct {
        struct group *items;
        size_t count;
    } groups;
    struct {
        struct trait **items;
        size_t count;
    } traits;
    struct index by_text[TRAIT_KINDS];
    size_t innocent;
};

/* A crash has better evidence of its own: the exception. */
static bool is_troubled(const struct scenario_result *result)
{
    return result && result->broken.count && !scenario_crashed(result);
}

/* The number of groups, if the result's is not among them. */
static size_t find_group(const struct inquiry *inquiry, const struct scenario_result *result)
{
    size_t index = 0;
    while (index < inquiry->groups.count &&
           !names_equal(&inquiry->groups.items[index].members.items[0]->broken, &result->broken)) {
        index++;
    }
    return index;
}

static void add_to_group(struct inquiry *inquiry, struct scenario_result *result)
{
    size_t index = find_group(inquiry, result);
    if (index >= inquiry->groups.count) {
        LIST_PUSH(&inquiry->arena, inquiry->groups, (struct group){.cluster = index});
    }
    struct group *group = &inquiry->groups.items[index];
    LIST_PUSH(&inquiry->arena, group->members, result);
}

static void note_troubled(struct inquiry *inquiry, enum trait_kind kind, const char *text,
                          size_t group)
{
    struct arena *arena = &inquiry->arena;
    struct trait *trait = index_get(&inquiry->by_text[kind], text);
    if (!trait) {
        trait = arena_alloc(arena, 1, sizeof *trait);
        *trait = (struct trait){.kind = kind, .text = arena_text(arena, text)};
        index_put(&inquiry->by_text[kind], arena, trait->text, trait);
        LIST_PUSH(arena, inquiry->traits, trait);
    }
    trait->troubled++;
    EACH (share, trait->shares) {
        if (share->group == group) {
            share->count++;
            return;
        }
    }
    LIST_PUSH(arena, trait->shares, (struct share){group, 1});
}

static void hear_troubled(struct inquiry *inquiry, const struct traits *traits, size_t group)
{
    for (enum trait_kind kind = TRAIT_OF_WORLD; kind < TRAIT_KINDS; kind++) {
        EACH (text, traits->of[kind]) {
            note_troubled(inquiry, kind, *text, group);
        }
    }
}

static void hear_innocent(struct inquiry *inquiry, const struct traits *traits)
{
    inquiry->innocent++;
    for (enum trait_kind kind = TRAIT_OF_WORLD; kind < TRAIT_KINDS; kind++) {
        EACH (text, traits->of[kind]) {
            struct trait *trait = index_get(&inquiry->by_text[kind], *text);
            if (trait) {
                trait->innocent++;
            }
        }
    }
}

static double part_of_group(const struct inquiry *inquiry, const struct share *share)
{
    return (double)share->count / (double)inquiry->groups.items[share->group].members.count;
}

/* `links` has a row for each group. A pair's link is in the row of the later one. */
static void offer_trait(const struct inquiry *inquiry, const struct trait *trait,
                        struct link *links)
{
    double innocent = (double)trait->innocent + 1;
    double worth =
        kinds[trait->kind].guilt_weight * (double)trait->troubled /
            ((double)trait->troubled + innocent) +
        kinds[trait->kind].rarity_weight * log((double)(inquiry->innocent + 1) / innocent);
    EACH (one, trait->shares) {
        EACH (other, trait->shares) {
            if (other->group >= one->group) {
                continue;
            }
            struct link *link = &links[one->group * inquiry->groups.count + other->group];
            double score =
                worth * pow(part_of_group(inquiry, one) * part_of_group(inquiry, other), 0.25);
            if (score > link->scores[trait->kind]) {
                link->scores[trait->kind] = score;
                link->traits[trait->kind] = trait;
            }
        }
    }
}

static bool is_telling(const struct inquiry *inquiry, const struct link *link, size_t smaller_size)
{
    double total = 0;
    for (enum trait_kind kind = TRAIT_OF_WORLD; kind < TRAIT_KINDS; kind++) {
        total += link->scores[kind];
    }
    double crowding = fmax(0, log((double)inquiry->groups.count / FEW_GROUPS));
    return total > enough + crowding + size_weight * log((double)smaller_size);
}

static const char *link_text(struct arena *arena, const struct link *link)
{
    struct names parts = {0};
    for (enum trait_kind kind = TRAIT_OF_WORLD; kind < TRAIT_KINDS; kind++) {
        if (link->traits[kind]) {
            LIST_PUSH(arena, parts,
                      arena_printf(arena, "%s %s", kinds[kind].label, link->traits[kind]->text));
        }
    }
    return names_join(arena, &parts, ", ");
}

/* Every member gets it, since a baseline may take any of them out of a report. */
static void accuse_members(struct arena *arena, const struct group *group, const char *suspect)
{
    EACH (member, group->members) {
        names_add(&(*member)->suspects, arena, suspect);
    }
}

static void accuse(struct arena *arena, struct inquiry *inquiry, const struct group *one,
                   const struct group *other, const struct link *link)
{
    const char *suspect = link_text(arena, link);
    accuse_members(arena, one, suspect);
    accuse_members(arena, other, suspect);
    size_t absorbed = one->cluster;
    size_t kept = other->cluster;
    EACH (group, inquiry->groups) {
        group->cluster = group->cluster == absorbed ? kept : group->cluster;
    }
}

static void link_groups(struct arena *arena, struct inquiry *inquiry)
{
    size_t count = inquiry->groups.count;
    struct link *links = arena_alloc(&inquiry->arena, count * count, sizeof *links);
    EACH (trait, inquiry->traits) {
        offer_trait(inquiry, *trait, links);
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < i; j++) {
            const struct group *one = &inquiry->groups.items[i];
            const struct group *other = &inquiry->groups.items[j];
            const struct link *link = &links[i * count + j];
            if (one->cluster != other->cluster &&
                is_telling(inquiry, link, MIN(one->members.count, other->members.count))) {
                accuse(arena, inquiry, one, other, link);
            }
        }
    }
}

static void hear_all(struct inquiry *inquiry, const struct catalog *catalog,
                     const struct suite *suite, const struct casting *casting,
                     struct scenario_result *const *results)
{
    for (size_t i = 0; i < catalog->scenario_count; i++) {
        if (catalog->scenarios[i]->suite == suite && is_troubled(results[i])) {
            AUTO_ARENA struct arena scratch = {0};
            struct traits traits = traits_of(&scratch, catalog->scenarios[i], casting);
            hear_troubled(inquiry, &traits, find_group(inquiry, results[i]));
        }
    }
    /* One that was not selected counts as innocent, or in a run of failures all would be suspect.
     */
    for (size_t i = 0; i < catalog->scenario_count; i++) {
        if (catalog->scenarios[i]->suite == suite &&
            (!results[i] || results[i]->status == STATUS_PASS)) {
            AUTO_ARENA struct arena scratch = {0};
            struct traits traits = traits_of(&scratch, catalog->scenarios[i], casting);
            hear_innocent(inquiry, &traits);
        }
    }
}

void suspects_find(struct arena *arena, const struct catalog *catalog, const struct suite *suite,
                   const struct casting *casting, struct scenario_result *const *results)
{
    struct inquiry inquiry = {0};
    for (size_t i = 0; i < catalog->scenario_count && inquiry.groups.count <= MOST_GROUPS; i++) {
        if (catalog->scenarios[i]->suite == suite && is_troubled(results[i])) {
            add_to_group(&inquiry, results[i]);
        }
    }
    if (inquiry.groups.count > 1 && inquiry.groups.count <= MOST_GROUPS) {
        hear_all(&inquiry, catalog, suite, casting, results);
        link_groups(arena, &inquiry);
    }
    arena_free(&inquiry.arena);
}
