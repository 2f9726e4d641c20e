/* Finding out whether backtracking gives the match that Tcl would.
 *
 * Tcl takes the longest (or shortest) match and then shares it out; backtracking takes the first
 * that works. The two agree if every choice in the pattern is one of these:
 *
 * - Decided: the next character rules out all options but one, or all but one and stopping.
 * - Flat: it is how often to repeat one character, and all that follows is such repetitions, with
 *   the same preference, or has a fixed length. Where two such matches cross, the start of one can
 *   be joined to the end of the other, so the first match is the best in every part.
 *
 * A pattern that fails the test is still matched rightly, only more slowly. */

#include "tree.h"

/* What can come next. */
typedef struct Lookout {
    uint64_t low[LOW_CHARACTERS / 64];
    bool high;
    bool text_end;
    /* The match may be over, whatever the text holds. */
    bool stop;
} Lookout;

typedef struct Context {
    Lookout next;
    /* The preferences for which all that follows is flat. */
    unsigned flat;
    bool in_loop;
} Context;

typedef struct Survey {
    const Tree *tree;
    /* Of the whole pattern. */
    unsigned preference;
    /* Some choice is neither decided nor flat. */
    bool in_doubt;
    /* A group may keep what it captured in an earlier round of a loop, which Tcl forgets. */
    bool keeps_stale_group;
} Survey;

/* Pairs of branches are compared, so this bounds the cost. */
enum { MOST_BRANCHES = 100 };

static void lookout_merge(Lookout *lookout, const Lookout *more)
{
    for (int i = 0; i < COUNT_OF(lookout->low); i++) {
        lookout->low[i] |= more->low[i];
    }
    lookout->high |= more->high;
    lookout->text_end |= more->text_end;
    lookout->stop |= more->stop;
}

static bool lookouts_overlap(const Lookout *left, const Lookout *right)
{
    bool overlap = (left->high && right->high) || (left->text_end && right->text_end);

    for (int i = 0; i < COUNT_OF(left->low); i++) {
        overlap |= (left->low[i] & right->low[i]) != 0;
    }
    return overlap;
}

static bool is_text_end(const Survey *survey, const Node *node)
{
    return node && node->kind == NODE_CONSTRAINT &&
           (node->value == AT_TEXT_END ||
            (node->value == AT_LINE_END && !(survey->tree->flags & TCL_REG_NLANCH)));
}

static Lookout character_lookout(const Node *node)
{
    const CharSet *set = node->set;
    Lookout lookout = {0};

    if (set) {
        for (int i = 0; i < COUNT_OF(lookout.low); i++) {
            lookout.low[i] = set->negated ? ~set->low[i] : set->low[i];
        }
        lookout.high = set->negated || set->classes || set->range_count;
    } else if (node->value < LOW_CHARACTERS) {
        lookout.low[node->value / 64] = (uint64_t)1 << (node->value % 64);
    } else {
        lookout.high = true;
    }
    return lookout;
}

static Lookout branch_lookout(const Survey *survey, const Node *branch);

/* What the atom can start with; `stop` says that it can be empty. */
static Lookout atom_lookout(const Survey *survey, const Node *atom)
{
    Lookout lookout = {0};

    if (node_is_character(atom)) {
        return character_lookout(atom);
    }
    if (atom->kind != NODE_GROUP) {
        return is_text_end(survey, atom) ? (Lookout){.text_end = true} : (Lookout){.stop = true};
    }
    for (const Node *branch = atom->first; branch; branch = branch->next) {
        Lookout more = branch_lookout(survey, branch);

        lookout_merge(&lookout, &more);
    }
    return lookout;
}

static Lookout lookout_then(Lookout first, const Lookout *second)
{
    if (first.stop) {
        first.stop = false;
        lookout_merge(&first, second);
    }
    return first;
}

static Lookout branch_lookout(const Survey *survey, const Node *branch)
{
    Lookout lookout = {.stop = true};

    for (const Node *piece = branch->first; piece && lookout.stop; piece = piece->next) {
        Lookout more = atom_lookout(survey, piece);

        more.stop |= piece->least == 0;
        lookout = lookout_then(lookout, &more);
    }
    return lookout;
}

/* Whether their leading characters tell two branches apart, as in `far|for`. */
static bool spelled_apart(const Node *left, const Node *right)
{
    for (left = left->first, right = right->first;
         left && right && node_is_character(left) && node_is_character(right) && left->least &&
         right->least;
         left = left->next, right = right->next) {
        Lookout a = character_lookout(left);
        Lookout b = character_lookout(right);

        if (!lookouts_overlap(&a, &b)) {
            return true;
        }
        if (left->most > 1 || right->most > 1) {
            break;
        }
    }
    return false;
}

static bool branches_are_decided(const Survey *survey, const Node *group, const Lookout *next)
{
    int count = 0;

    for (const Node *branch = group->first; branch->next; branch = branch->next) {
        Lookout mine = lookout_then(branch_lookout(survey, branch), next);

        for (const Node *later = branch->next; later; later = later->next) {
            Lookout theirs = lookout_then(branch_lookout(survey, later), next);

            if (mine.stop || (theirs.stop && survey->preference != PREFERS_LONGER) ||
                (lookouts_overlap(&mine, &theirs) && !spelled_apart(branch, later)) ||
                ++count > MOST_BRANCHES * MOST_BRANCHES / 2) {
                return false;
            }
        }
    }
    return true;
}

static unsigned flat_within(unsigned flat, unsigned traits)
{
    return traits & PREFERENCES ? flat & traits : flat;
}

static unsigned survey_branch(Survey *survey, const Node *branch, Context context, bool pinned);

/* Each of these three returns the preferences for which the pattern is flat from here on. */
static unsigned survey_group(Survey *survey, const Node *group, const Lookout *start,
                             Context context)
{
    bool repeated = group->least != 1 || group->most != 1;
    bool branching = group->first != group->last;
    bool may_skip = (context.in_loop && group->least == 0) ||
                    ((context.in_loop || group->most > 1) && branching);
    Context inner = context;
    unsigned flat = 0;

    inner.flat = repeated ? 0 : flat_within(context.flat, group->atom_traits);
    if (group->most > 1) {
        lookout_merge(&inner.next, start);
        inner.in_loop = true;
    }
    if (!extent_is_fixed(group->atom_extent) && !branches_are_decided(survey, group, &inner.next)) {
        survey->in_doubt = true;
    }
    for (const Node *branch = group->first; branch; branch = branch->next) {
        if (may_skip && (branch->traits & HAS_CAPTURE || (group->value && context.in_loop))) {
            survey->keeps_stale_group = true;
        }
        flat = survey_branch(survey, branch, inner, false);
    }
    return extent_is_fixed(group->extent) ? context.flat : repeated || branching ? 0 : flat;
}

static unsigned survey_piece(Survey *survey, const Node *piece, const Lookout *start,
                             Context context)
{
    bool chooses = piece->least != piece->most;
    bool clear = piece->atom_extent.least > 0 && !lookouts_overlap(start, &context.next);
    bool forced = !chooses || (clear && !context.next.stop);
    bool decided = forced || (clear && piece->greed == survey->preference);

    if (!decided && !(node_is_character(piece) && context.flat & piece->greed)) {
        survey->in_doubt = true;
    }
    if (piece->kind == NODE_GROUP) {
        return survey_group(survey, piece, start, context);
    }
    return forced ? context.flat : context.flat & piece->greed;
}

/* If the end of the branch is `pinned`, a choice need only be flat to the end of its segment. */
static unsigned survey_branch(Survey *survey, const Node *branch, Context context, bool pinned)
{
    context.flat = pinned ? PREFERENCES : flat_within(context.flat, branch->traits);
    for (const Node *piece = branch->last; piece && !survey->in_doubt; piece = piece->previous) {
        Lookout start = atom_lookout(survey, piece);
        unsigned flat = survey_piece(survey, piece, &start, context);

        start.stop |= piece->least == 0;
        context.next = lookout_then(start, &context.next);
        context.flat = pinned && piece->starts_segment ? PREFERENCES : flat;
    }
    return context.flat;
}

static bool agrees_on_end(const Tree *tree)
{
    const Node *root = tree->root;
    Survey survey = {.tree = tree,
                     .preference =
                         root->traits & PREFERS_SHORTER ? PREFERS_SHORTER : PREFERS_LONGER};
    Context context = {.next = {.stop = true}, .flat = survey.preference};
    bool has_one_end = true;

    for (const Node *branch = root->first; branch; branch = branch->next) {
        has_one_end &= is_text_end(&survey, branch->last);
    }
    if (!has_one_end) {
        survey_group(&survey, root, &context.next, context);
    }
    return !survey.in_doubt;
}

/* A known end is as good as the end of the text. */
static bool agrees_on_groups(const Tree *tree)
{
    Survey survey = {.tree = tree};

    for (const Node *branch = tree->root->first; branch; branch = branch->next) {
        if (branch->traits & HAS_CAPTURE) {
            survey_branch(&survey, branch, (Context){.next = {.text_end = true}}, true);
        }
    }
    return !survey.in_doubt && !survey.keeps_stale_group;
}

Agreement tree_agreement(const Tree *tree)
{
    if (tree->notes & NOTE_BACKREF) {
        return (Agreement){false, false};
    }
    return (Agreement){agrees_on_end(tree), agrees_on_groups(tree)};
}
