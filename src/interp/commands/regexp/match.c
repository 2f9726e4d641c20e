/* Finding the match that Tcl would, with as little work as the pattern allows.
 *
 * PCRE2's backtracking matcher finds where the match starts, and for most patterns all the rest.
 * What it cannot be trusted with, or takes too long over, goes to PCRE2's DFA matcher. */

#include "dissect.h"

enum {
    /* For the meter: starting the DFA matcher, and compiling one atom. */
    RUN_COST = 128,
    ATOM_COST = 16,
    /* Callouts take time, so they are left out where text and pattern are too short to run away:
     * by their sum for backtracking, and by their product for the DFA matcher. */
    SHORT_SEARCH = 1024,
    SHORT_REACH = 4096
};

static int variant_for(const Matcher *matcher, Form form)
{
    const Tree *tree = &matcher->regexp->tree;
    int64_t length = matcher->subject->text.length;
    bool metered = form <= FORM_SWEEP
                       ? length + tree->root->size > SHORT_SEARCH
                       : length * tree->root->size > SHORT_REACH || tree->notes & NOTE_LOOKAHEAD;

    return (matcher->subject->text.wide ? VARIANT_WIDE : 0) | (metered ? VARIANT_METERED : 0);
}

static Program *part_program(Regexp *regexp, const Node *node, Form form, int variant)
{
    if (!regexp->parts) {
        regexp->parts = memory_zeroed((size_t)regexp->tree.node_count * sizeof *regexp->parts);
    }
    if (!regexp->parts[node->index]) {
        regexp->parts[node->index] = memory_zeroed(sizeof **regexp->parts);
    }
    return &(*regexp->parts[node->index])[form][variant];
}

/* NULL if there is trouble. */
static Program *program_for(Matcher *matcher, const Node *node, Form form, int variant)
{
    Regexp *regexp = matcher->regexp;
    Program *program =
        form == FORM_SEARCH ? &regexp->search[variant] : part_program(regexp, node, form, variant);

    if (UNLIKELY(!program->code)) {
        int size = form == FORM_REST ? node->rest_size : node->size;

        if (meter_charge(&matcher->meter, (int64_t)ATOM_COST * size) &&
            !program_compile(program, &regexp->tree, node, form, variant)) {
            matcher->meter.trouble = TROUBLE_TOO_LARGE;
        }
    }
    return matcher->meter.trouble ? NULL : program;
}

bool matcher_reach(Matcher *matcher, const Node *node, Form form, Reach *reach)
{
    Meter *meter = &matcher->meter;
    const Program *program = reach->least <= reach->most
                                 ? program_for(matcher, node, form, variant_for(matcher, form))
                                 : NULL;

    if (!program) {
        return false;
    }
    reach->looks_ahead = matcher->regexp->tree.notes & NOTE_LOOKAHEAD;
    Verdict verdict = program_reach(program, matcher->subject, meter, reach);
    int read = verdict == VERDICT_YES ? reach->end - reach->begin : 0;

    if (meter_charge(meter, (int64_t)RUN_COST + read) && verdict == VERDICT_GAVE_UP) {
        meter->trouble = TROUBLE_TOO_LONG;
    }
    return verdict == VERDICT_YES && !meter->trouble;
}

static bool settle(Matcher *matcher, int begin, int end, int wanted)
{
    Regexp *regexp = matcher->regexp;
    const Node *root = regexp->tree.root;

    regexp->ranges[0] = (Tcl_RegExpIndices){begin, end};
    for (int i = 1; i <= regexp->tree.group_count; i++) {
        regexp->ranges[i] = (Tcl_RegExpIndices){-1, -1};
    }
    return (wanted <= 1 && !(root->traits & HAS_BACKREF)) ||
           dissect_atom(matcher, root, begin, end);
}

/* Only a back reference can make the preferred end fail. */
static bool match_at(Matcher *matcher, int begin, int wanted)
{
    const Node *root = matcher->regexp->tree.root;
    Reach reach = {.begin = begin, .least = begin, .most = matcher->subject->text.length};

    reach.wants_first = root->traits & PREFERS_SHORTER;
    while (matcher_reach(matcher, root, FORM_ATOM, &reach)) {
        if (settle(matcher, begin, reach.end, wanted)) {
            return true;
        }
        if (reach.wants_first) {
            reach.least = reach.end + 1;
        } else {
            reach.most = reach.end - 1;
        }
    }
    return false;
}

static bool starts_between(Matcher *matcher, int first, int last)
{
    Reach reach = {.begin = first,
                   .last_begin = last,
                   .least = first,
                   .most = matcher->subject->text.length,
                   .wants_first = true};

    return matcher_reach(matcher, matcher->regexp->tree.root, FORM_ANYWHERE, &reach);
}

/* Trying each start in turn could take quadratic time, so they are tried in ranges: ever longer
 * ones until there is a match, and then by halves. */
static bool find_start(Matcher *matcher, int *from)
{
    int length = matcher->subject->text.length;
    int last = *from;

    for (int64_t count = 2; !starts_between(matcher, *from, last); count *= 2) {
        if (last == length || matcher->meter.trouble) {
            return false;
        }
        *from = last + 1;
        last = last + count < length ? (int)(last + count) : length;
    }
    while (*from < last) {
        int middle = *from + (last - *from) / 2;

        if (starts_between(matcher, *from, middle)) {
            last = middle;
        } else {
            *from = middle + 1;
        }
    }
    return true;
}

static bool search_without_backtracking(Matcher *matcher, int from, int wanted)
{
    for (; from <= matcher->subject->text.length && find_start(matcher, &from); from++) {
        if (match_at(matcher, from, wanted)) {
            return true;
        }
    }
    return false;
}

static Verdict search_with(Matcher *matcher, Form form, int variant, int from, int count)
{
    Regexp *regexp = matcher->regexp;
    Program *program = program_for(matcher, regexp->tree.root, form, variant);

    return program ? program_search(program, matcher->subject, &matcher->meter, from,
                                    regexp->ranges, count)
                   : VERDICT_NO;
}

/* Callouts make a search several times slower, so it is first tried without. A pattern built for
 * the purpose can then delay a poll for long, which an interpreter with a limit must not risk. */
static Verdict backtrack(Matcher *matcher, int from, int count)
{
    int variant = variant_for(matcher, FORM_SEARCH);
    Verdict verdict = VERDICT_GAVE_UP;

    if (variant & VARIANT_METERED && matcher->regexp->tree.root->size < SHORT_SEARCH &&
        !meter_has_limit(&matcher->meter)) {
        verdict = search_with(matcher, FORM_SEARCH, variant & ~VARIANT_METERED, from, count);
    }
    for (Form form = FORM_SEARCH; form <= FORM_SWEEP && verdict == VERDICT_GAVE_UP; form++) {
        verdict = search_with(matcher, form, variant, from, count);
    }
    return verdict;
}

/* Backtracking has found a match, in a pattern without back references. Makes it Tcl's. */
static bool correct_match(Matcher *matcher, int wanted)
{
    const Regexp *regexp = matcher->regexp;
    const Node *root = regexp->tree.root;
    int length = matcher->subject->text.length;
    int begin = (int)regexp->ranges[0].start;
    int end = (int)regexp->ranges[0].end;

    if (wanted > 0 && !regexp->agreement.on_end) {
        bool shortest = root->traits & PREFERS_SHORTER;
        Reach better = {.begin = begin,
                        .least = shortest ? begin : end + 1,
                        .most = shortest ? end - 1 : length,
                        .wants_first = shortest};

        if (matcher_reach(matcher, root, FORM_ATOM, &better)) {
            return settle(matcher, begin, better.end, wanted);
        }
    }
    return wanted <= 1 || regexp->agreement.on_groups || settle(matcher, begin, end, wanted);
}

static bool search(Matcher *matcher, int wanted)
{
    const Regexp *regexp = matcher->regexp;

    for (int from = 0; from <= matcher->subject->text.length && !matcher->meter.trouble; from++) {
        Verdict verdict = backtrack(matcher, from, wanted + !wanted);

        if (verdict != VERDICT_YES) {
            return verdict == VERDICT_GAVE_UP && search_without_backtracking(matcher, from, wanted);
        }
        if (!(regexp->tree.notes & NOTE_BACKREF)) {
            return correct_match(matcher, wanted);
        }
        from = (int)regexp->ranges[0].start;
        if (match_at(matcher, from, wanted)) {
            return true;
        }
    }
    return false;
}

/* The value keeps its wide characters, so further matches in it need not make them again. */
static int match_widened(Interp *interp, Regexp *regexp, const Subject *subject, int wanted)
{
    Characters all = {.wide = true};
    Subject widened = *subject;

    all.units = Tcl_GetUnicodeFromObj(subject->value, &all.length);
    widened.text = characters_from(all, all.length - subject->text.length);
    return regexp_match(interp, regexp, &widened, wanted);
}

static void note_first_hope(Matcher *matcher)
{
    const Program *program = program_for(matcher, matcher->regexp->tree.root, FORM_SEARCH,
                                         variant_for(matcher, FORM_SEARCH));

    if (program) {
        matcher->regexp->first_hope =
            program_first_hope(program, matcher->subject, &matcher->meter);
    }
}

int regexp_match(Interp *interp, Regexp *regexp, const Subject *subject, int wanted)
{
    Matcher matcher = {regexp, subject, meter_start(interp, subject->text.length)};
    bool wide = subject->text.wide;

    if (UNLIKELY(regexp->needs_wide && !wide)) {
        return match_widened(interp, regexp, subject, wanted);
    }
    bool found = search(&matcher, wanted);

    if (UNLIKELY(regexp->flags & TCL_REG_CANMATCH)) {
        note_first_hope(&matcher);
    }
    Trouble trouble = matcher.meter.trouble;

    if (LIKELY(!trouble)) {
        return found;
    }
    if (trouble == TROUBLE_TOO_LARGE && !wide) {
        regexp->needs_wide = true;
        return match_widened(interp, regexp, subject, wanted);
    }
    if (trouble != TROUBLE_STOPPED) {
        regexp_report(interp, "error while matching regular expression", REGEXP_ETOOBIG);
    }
    return -1;
}
