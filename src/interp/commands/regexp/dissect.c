/* Sharing a match out among the groups of a pattern.
 *
 * From the outside in and from left to right, each part takes the longest or shortest text that it
 * prefers, among those that leave a match for the rest. */

#include "dissect.h"

#include <stdlib.h>

static bool needs_dissection(unsigned traits)
{
    return traits & (HAS_CAPTURE | HAS_BACKREF);
}

static bool spans(Matcher *matcher, const Node *node, Form form, int begin, int end)
{
    return matcher_reach(matcher, node, form, &(Reach){.begin = begin, .least = end, .most = end});
}

static void forget_groups(Matcher *matcher, const Node *node)
{
    if (!(node->traits & HAS_CAPTURE)) {
        return;
    }
    if (node->kind == NODE_GROUP && node->value) {
        matcher->regexp->ranges[node->value] = (Tcl_RegExpIndices){-1, -1};
    }
    for (const Node *child = node->first; child; child = child->next) {
        forget_groups(matcher, child);
    }
}

/* The places where a part that starts at `begin` can end, from the best to the worst. */
typedef struct Ends {
    unsigned char *marks;
    int begin;
    int last;
    int next;
    int step;
    unsigned char small[32];
} Ends;

static void ends_find(Ends *ends, Matcher *matcher, const Node *node, Form form, unsigned greed,
                      int begin, int most)
{
    size_t size = (size_t)(most - begin) / 8 + 1;

    *ends = (Ends){.begin = begin, .step = greed & PREFERS_SHORTER ? 1 : -1};
    ends->marks = size > sizeof ends->small ? memory_zeroed(size) : ends->small;
    Reach reach = {.begin = begin, .least = begin, .most = most, .marks = ends->marks};

    ends->last = matcher_reach(matcher, node, form, &reach) ? reach.end : -1;
    ends->next = ends->step > 0 ? begin : ends->last;
}

static bool ends_next(Ends *ends, int *end)
{
    while (ends->next >= ends->begin && ends->next <= ends->last) {
        int bit = ends->next - ends->begin;

        *end = ends->next;
        ends->next += ends->step;
        if (ends->marks[bit / 8] >> bit % 8 & 1) {
            return true;
        }
    }
    return false;
}

static void ends_free(Ends *ends)
{
    if (ends->marks != ends->small) {
        free(ends->marks);
    }
}

static bool repeats_group(Matcher *matcher, const Node *backref, int begin, int end)
{
    Tcl_RegExpIndices group = matcher->regexp->ranges[backref->value];
    bool any_case = matcher->regexp->tree.flags & TCL_REG_NOCASE;
    int length = (int)(group.end - group.start);

    if (group.start < 0 || length == 0) {
        return group.start >= 0 && begin == end;
    }
    int times = (end - begin) / length;

    if ((end - begin) % length != 0 || times < backref->least || times > backref->most) {
        return false;
    }
    for (int i = 0; i < end - begin; i++) {
        int wanted = characters_at(&matcher->subject->text, (int)group.start + i % length);
        int found = characters_at(&matcher->subject->text, begin + i);

        if (found != wanted && !(any_case && character_fold(found) == character_fold(wanted))) {
            return false;
        }
    }
    return true;
}

/* Of x{m,n} with m above 0, only the last round captures, and the others choose first. */
static bool dissect_last_round(Matcher *matcher, const Node *piece, int begin, int end)
{
    bool found = false;
    Ends ends;

    ends_find(&ends, matcher, piece, FORM_ALL_BUT_LAST, piece->traits, begin, end);
    for (int middle = 0; !found && ends_next(&ends, &middle);) {
        found = end - middle >= piece->atom_extent.least &&
                spans(matcher, piece, FORM_ATOM, middle, end) &&
                dissect_atom(matcher, piece, middle, end);
    }
    ends_free(&ends);
    return found;
}

/* A division of some text into the rounds of a loop: round N runs from cuts[N] to cuts[N + 1]. */
typedef struct Rounds {
    const Node *piece;
    int *cuts;
    int count;
    int capacity;
    int end;
} Rounds;

/* The best end for the next round that is worse than `tried`, which is -1 at first; or -1. A round
 * may be empty only if the loop could not otherwise make its least number of them. */
static int next_cut(Matcher *matcher, const Rounds *rounds, int tried)
{
    const Node *piece = rounds->piece;
    int begin = rounds->cuts[rounds->count];
    int owed = piece->least - rounds->count;
    Reach reach = {.begin = begin, .least = begin + (owed <= rounds->end - begin)};

    reach.most = rounds->end;
    reach.wants_first = piece->atom_traits & PREFERS_SHORTER;
    if (tried >= 0) {
        *(reach.wants_first ? &reach.least : &reach.most) = tried + (reach.wants_first ? 1 : -1);
    }
    if (rounds->count + 1 == piece->most && reach.least < rounds->end) {
        reach.least = rounds->end;
    }
    return matcher_reach(matcher, piece, FORM_ATOM, &reach) ? reach.end : -1;
}

static bool dissect_round(Matcher *matcher, const Node *piece, int begin, int end)
{
    forget_groups(matcher, piece);
    return dissect_atom(matcher, piece, begin, end);
}

/* Each round in turn takes what the atom prefers, and gives way if the others cannot go on. */
static bool dissect_rounds(Matcher *matcher, const Node *piece, int begin, int end)
{
    Rounds rounds = {.piece = piece, .end = end};
    bool checks_each = piece->traits & HAS_BACKREF;
    int tried = -1;

    rounds.cuts = memory_grow(NULL, 0, &rounds.capacity, sizeof *rounds.cuts);
    rounds.cuts[0] = begin;
    while (rounds.count >= 0 && (rounds.cuts[rounds.count] < end || rounds.count < piece->least)) {
        int start = rounds.cuts[rounds.count];
        int cut = next_cut(matcher, &rounds, tried);

        if (cut < 0) {
            tried = start;
            rounds.count--;
        } else if ((checks_each || cut == end) && !dissect_round(matcher, piece, start, cut)) {
            tried = cut;
        } else {
            rounds.cuts =
                memory_grow(rounds.cuts, ++rounds.count, &rounds.capacity, sizeof *rounds.cuts);
            rounds.cuts[rounds.count] = cut;
            tried = -1;
        }
    }
    free(rounds.cuts);
    return rounds.count >= 0;
}

static bool dissect_piece(Matcher *matcher, const Node *piece, int begin, int end)
{
    if (!needs_dissection(piece->traits)) {
        return true;
    }
    if (piece->kind == NODE_BACKREF) {
        return repeats_group(matcher, piece, begin, end);
    }
    if (piece->least == 1 && piece->most == 1) {
        return dissect_atom(matcher, piece, begin, end);
    }
    if (piece->least > 0 && !(piece->traits & HAS_BACKREF)) {
        return dissect_last_round(matcher, piece, begin, end);
    }
    return dissect_rounds(matcher, piece, begin, end);
}

static Extent segment_extent(const Node *head)
{
    Extent extent = {0, 0};

    for (const Node *piece = head; piece != head->next_segment; piece = piece->next) {
        extent = extent_add(extent, piece->extent);
    }
    return extent;
}

static bool dissect_segments(Matcher *matcher, const Node *head, int begin, int end);

static bool dissect_at(Matcher *matcher, const Node *head, int begin, int middle, int end)
{
    if (dissect_piece(matcher, head, begin, middle) &&
        dissect_segments(matcher, head->next_segment, middle, end)) {
        return true;
    }
    forget_groups(matcher, head);
    return false;
}

/* Shares the text out among `head` and the segments after it. */
static bool dissect_segments(Matcher *matcher, const Node *head, int begin, int end)
{
    if (!head || !needs_dissection(head->rest_traits)) {
        return true;
    }
    if (!c_stack_has_room(thread_get())) {
        matcher->meter.trouble = TROUBLE_TOO_LARGE;
        return false;
    }
    const Node *rest = head->next_segment;
    Extent mine = segment_extent(head);
    Extent theirs = rest ? rest->rest_extent : (Extent){0, 0};
    bool found = false;
    Ends ends;

    if (extent_is_fixed(mine) || extent_is_fixed(theirs)) {
        int middle = extent_is_fixed(mine) ? begin + mine.least : end - theirs.least;

        return dissect_at(matcher, head, begin, middle, end);
    }
    ends_find(&ends, matcher, head, FORM_SEGMENT, head->segment_greed, begin, end - theirs.least);
    for (int middle = 0; !found && ends_next(&ends, &middle);) {
        found = spans(matcher, rest, FORM_REST, middle, end) &&
                dissect_at(matcher, head, begin, middle, end);
    }
    ends_free(&ends);
    return found;
}

bool dissect_atom(Matcher *matcher, const Node *atom, int begin, int end)
{
    bool matters = false;

    for (const Node *branch = atom->first; branch; branch = branch->next) {
        matters |= needs_dissection(branch->traits);
    }
    bool found = !matters;

    for (const Node *branch = atom->first; branch && !found; branch = branch->next) {
        found = (atom->first == atom->last || spans(matcher, branch, FORM_ATOM, begin, end)) &&
                dissect_segments(matcher, branch->first, begin, end);
    }
    if (found && atom->value) {
        matcher->regexp->ranges[atom->value] = (Tcl_RegExpIndices){begin, end};
    }
    return found;
}
