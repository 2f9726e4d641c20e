/* Running compiled programs with PCRE2's two matchers. */

#include "libraries.h"
#include "program.h"

enum {
    /* How far backtracking may go at each place of a search; and in a sweep, in all. */
    STEPS_PER_PLACE = 500,
    BASE_STEPS = 100000,
    STEPS_PER_CHARACTER = 32,
    /* In a run of one character, this many take as long as a step. */
    CHARACTERS_PER_STEP = 16,
    /* The places in a slice of a search, times the length of the text that each might read. */
    SLICE_WORK = 1 << 28,
    LONGEST_UNSLICED = 1 << 14,
    FEWEST_PLACES = 64,
    SCAN_BLOCK = 1024,
    FIRST_JIT_STACK = 32 << 10,
    MOST_BACKTRACKING_MEMORY = 64 << 20,
    /* In ints, of which the DFA matcher needs six for each state. At each character it compares
     * all pairs of states, so with the largest workspace that can take a second. */
    SMALL_WORKSPACE = 512,
    WORKSPACE_GROWTH = 8,
    WORKSPACE_PER_WORK = 256,
    LARGEST_WORKSPACE = 1 << 18,
    MOST_STEPS_IN_PLACE_OF_DFA = 1 << 24
};

/* The call of PCRE2 that is under way, as its callouts see it. */
typedef struct Run {
    Meter *meter;
    /* NULL in a search. */
    Reach *reach;
    /* For the DFA matcher: what each callout costs. 0 for backtracking, which pays by distance. */
    int64_t callout_cost;
    /* For backtracking: it gives up when the meter passes this. */
    int64_t most_spent;
    /* Where the last callout was, and where its attempt had started. */
    size_t position;
    size_t start;
} Run;

/* What a thread needs to run programs of one width. No script runs during a match, so one is
 * enough. */
typedef struct Runner {
    Run run;
    void *data;
    void *context;
    void *jit_stack;
    const PCRE2_SIZE *offsets;
    int pairs;
} Runner;

/* What a callout returns. */
enum { GO_ON = 0, FAIL_HERE = 1, ANSWERED = PCRE2_ERROR_NOMATCH, GIVE_UP = PCRE2_ERROR_CALLOUT };

/* Fails each end, so that the matcher goes on to the next, until none can be better. */
static int note_end(Reach *reach, int end, bool come_in_order)
{
    if (end < reach->least || end > reach->most) {
        return FAIL_HERE;
    }
    if (reach->end < 0 || (end < reach->end) == reach->wants_first) {
        reach->end = end;
    }
    if (reach->marks) {
        reach->marks[(end - reach->begin) / 8] |= (unsigned char)(1 << (end - reach->begin) % 8);
    }
    return come_in_order && (reach->wants_first || end == reach->most) ? ANSWERED : FAIL_HERE;
}

static bool pay_for_callout(Run *run, size_t start, size_t position)
{
    if (run->callout_cost) {
        return meter_charge(run->meter, run->callout_cost);
    }
    size_t last = start == run->start ? run->position : start;
    size_t distance = position > last ? position - last : last - position;

    run->start = start;
    run->position = position;
    return meter_charge(run->meter, 1 + (int64_t)(distance / CHARACTERS_PER_STEP)) &&
           run->meter->spent <= run->most_spent;
}

static int answer_callout(Run *run, uint32_t number, size_t start, size_t position)
{
    if (number == CALLOUT_END) {
        return note_end(run->reach, (int)position, run->callout_cost > 0);
    }
    if (!pay_for_callout(run, start, position)) {
        return GIVE_UP;
    }
    return number == CALLOUT_SKIP && (int)position >= run->reach->last_begin ? FAIL_HERE : GO_ON;
}

static int narrow_callout(pcre2_callout_block_8 *block, void *run)
{
    return answer_callout(run, block->callout_number, block->start_match, block->current_position);
}

static int wide_callout(pcre2_callout_block_32 *block, void *run)
{
    return answer_callout(run, block->callout_number, block->start_match, block->current_position);
}

static THREAD_LOCAL Runner *runners;

static void runners_free(void)
{
    for (int wide = 0; runners && wide <= 1; wide++) {
        CALL(wide, pcre2_match_data_free, runners[wide].data);
        CALL(wide, pcre2_match_context_free, runners[wide].context);
        CALL(wide, pcre2_jit_stack_free, runners[wide].jit_stack);
    }
    free(runners);
    runners = NULL;
}

static Runner *runner_prepare(bool wide, int pairs)
{
    if (!runners) {
        runners = memory_zeroed(2 * sizeof *runners);
        thread_at_exit(runners_free);
    }
    Runner *runner = &runners[wide];

    if (!runner->context) {
        runner->context = MAKE(wide, pcre2_match_context_create, NULL);
    }
    CALL(wide, pcre2_match_data_free, runner->data);
    runner->data = MAKE(wide, pcre2_match_data_create, (uint32_t)pairs, NULL);
    if (!runner->context || !runner->data) {
        Tcl_Panic("unable to allocate memory for matching a regular expression");
    }
    if (wide) {
        pcre2_set_callout_32(runner->context, wide_callout, &runner->run);
    } else {
        pcre2_set_callout_8(runner->context, narrow_callout, &runner->run);
    }
    CALL(wide, pcre2_set_heap_limit, runner->context, MOST_BACKTRACKING_MEMORY >> 10);
    runner->offsets = CALL(wide, pcre2_get_ovector_pointer, runner->data);
    runner->pairs = pairs;
    return runner;
}

static Runner *runner_get(bool wide, int pairs)
{
    return LIKELY(runners && runners[wide].pairs >= pairs) ? &runners[wide]
                                                           : runner_prepare(wide, pairs);
}

static uint32_t options_for(const Subject *subject)
{
    return (subject->flags & TCL_REG_NOTBOL ? PCRE2_NOTBOL : 0) |
           (subject->flags & TCL_REG_NOTEOL ? PCRE2_NOTEOL : 0);
}

static uint32_t linear_steps(const Subject *subject, int from)
{
    int64_t steps = BASE_STEPS + (int64_t)STEPS_PER_CHARACTER * (subject->text.length - from);

    return steps < UINT32_MAX ? (uint32_t)steps : UINT32_MAX;
}

static int backtrack(const Program *program, const Subject *subject, Meter *meter, int from,
                     uint32_t options)
{
    bool wide = program->wide;
    Runner *runner = &runners[wide];
    size_t length = (size_t)subject->text.length;
    uint32_t steps = linear_steps(subject, from);

    runner->run = (Run){meter, .most_spent = meter->spent + steps, .start = SIZE_MAX};
    CALL(wide, pcre2_set_match_limit, runner->context, program->sweeps ? steps : STEPS_PER_PLACE);
    if (program->has_jit && !options) {
        return CALL(wide, pcre2_jit_match, program->code, subject->text.units, length, (size_t)from,
                    options_for(subject), runner->data, runner->context);
    }
    return CALL(wide, pcre2_match, program->code, subject->text.units, length, (size_t)from,
                options | options_for(subject), runner->data, runner->context);
}

/* PCRE2 turns [aA] into a letter that ignores case, and does not say so. Bytes are read in blocks
 * so that a case which the text lacks is not sought to its end for every match. */
static bool has_in_either_case(Characters text, int character)
{
    int other = ascii_is_letter(character) ? character ^ 0x20 : character;

    for (int i = 0; text.wide && i < text.length; i++) {
        if (characters_at(&text, i) == character || characters_at(&text, i) == other) {
            return true;
        }
    }
    while (!text.wide && text.length > 0) {
        int count = text.length < SCAN_BLOCK ? text.length : SCAN_BLOCK;

        if (memchr(text.units, character, (size_t)count) ||
            memchr(text.units, other, (size_t)count)) {
            return true;
        }
        text = characters_from(text, count);
    }
    return false;
}

static int backtrack_in_slices(const Program *program, const Subject *subject, Meter *meter,
                               int from)
{
    void *context = runners[program->wide].context;
    int length = subject->text.length;
    int places = SLICE_WORK / length > FEWEST_PLACES ? SLICE_WORK / length : FEWEST_PLACES;
    int found = PCRE2_ERROR_NOMATCH;

    /* Else each slice would look for it again, all the way to the end of the text. */
    if (program->required &&
        !has_in_either_case(characters_from(subject->text, from), program->required)) {
        return found;
    }
    for (int64_t first = from; found == PCRE2_ERROR_NOMATCH && first <= length; first += places) {
        CALL(program->wide, pcre2_set_offset_limit, context, (size_t)(first + places - 1));
        found = meter_poll(meter) ? backtrack(program, subject, meter, (int)first, 0) : GIVE_UP;
        if (found == PCRE2_ERROR_NOMATCH && !meter_keeps_pace(meter, places)) {
            found = GIVE_UP;
        }
    }
    CALL(program->wide, pcre2_set_offset_limit, context, PCRE2_UNSET);
    return found;
}

static int search(const Program *program, const Subject *subject, Meter *meter, int from)
{
    return program->slices && subject->text.length > LONGEST_UNSLICED
               ? backtrack_in_slices(program, subject, meter, from)
               : backtrack(program, subject, meter, from, 0);
}

Verdict program_search(Program *program, const Subject *subject, Meter *meter, int from,
                       Tcl_RegExpIndices *ranges, int count)
{
    bool wide = program->wide;
    Runner *runner = runner_get(wide, count);

    if (program->wants_jit) {
        program_consider_jit(program, (size_t)(subject->text.length - from));
    }
    int found = search(program, subject, meter, from);

    if (found == PCRE2_ERROR_JIT_STACKLIMIT && !runner->jit_stack) {
        runner->jit_stack =
            MAKE(wide, pcre2_jit_stack_create, FIRST_JIT_STACK, MOST_BACKTRACKING_MEMORY, NULL);
        CALL(wide, pcre2_jit_stack_assign, runner->context, NULL, runner->jit_stack);
        found = search(program, subject, meter, from);
    }
    if (found < 0) {
        return found == PCRE2_ERROR_NOMATCH ? VERDICT_NO : VERDICT_GAVE_UP;
    }
    /* 0 means that there are more groups than room, and PCRE2_UNSET becomes -1. */
    for (int i = 0; i < count; i++) {
        bool set = found == 0 || i < found;

        ranges[i].start = set ? (long)runner->offsets[2 * i] : -1;
        ranges[i].end = set ? (long)runner->offsets[2 * i + 1] : -1;
    }
    return VERDICT_YES;
}

int program_first_hope(const Program *program, const Subject *subject, Meter *meter)
{
    Runner *runner = runner_get(program->wide, 1);
    int found = backtrack(program, subject, meter, 0, PCRE2_PARTIAL_HARD);

    if (found >= 0 || found == PCRE2_ERROR_PARTIAL) {
        return (int)runner->offsets[0];
    }
    return found == PCRE2_ERROR_NOMATCH ? subject->text.length : 0;
}

static int run_dfa(const Program *program, const Subject *subject, Meter *meter, Reach *reach,
                   size_t size)
{
    bool wide = program->wide;
    Runner *runner = &runners[wide];
    int small[SMALL_WORKSPACE];
    int *large = size > SMALL_WORKSPACE ? memory_allocate(size * sizeof *large) : NULL;

    runner->run =
        (Run){meter, reach, .callout_cost = large ? (int64_t)(size / WORKSPACE_PER_WORK) : 1};
    CALL(wide, pcre2_set_match_limit, runner->context, UINT32_MAX);
    int outcome = CALL(wide, pcre2_dfa_match, program->code, subject->text.units,
                       (size_t)subject->text.length, (size_t)reach->begin, options_for(subject),
                       runner->data, runner->context, large ? large : small, size);

    free(large);
    return outcome;
}

/* Many states are mostly a list of words, which backtracking takes in linear time. And inside a
 * lookahead the DFA matcher has room for 166, whatever the workspace. So backtracking gets about
 * the time that the DFA matcher needs for one character in a full workspace of this size. */
static bool reach_by_backtracking(const Program *program, const Subject *subject, Meter *meter,
                                  Reach *reach, size_t size)
{
    bool wide = program->wide;
    Runner *runner = &runners[wide];
    uint64_t pairs = (uint64_t)size * size / 64;

    runner->run = (Run){meter, reach, .most_spent = INT64_MAX, .start = SIZE_MAX};
    CALL(wide, pcre2_set_match_limit, runner->context,
         pairs < MOST_STEPS_IN_PLACE_OF_DFA ? (uint32_t)pairs : MOST_STEPS_IN_PLACE_OF_DFA);
    return CALL(wide, pcre2_match, program->code, subject->text.units, (size_t)subject->text.length,
                (size_t)reach->begin, options_for(subject), runner->data,
                runner->context) == PCRE2_ERROR_NOMATCH;
}

Verdict program_reach(const Program *program, const Subject *subject, Meter *meter, Reach *reach)
{
    Subject seen = *subject;
    int outcome = PCRE2_ERROR_DFA_WSSIZE;

    if (!reach->looks_ahead && reach->most < seen.text.length) {
        seen.text.length = reach->most + 1;
    }
    runner_get(program->wide, 1);
    reach->end = -1;
    for (size_t size = SMALL_WORKSPACE;
         outcome == PCRE2_ERROR_DFA_WSSIZE && size <= LARGEST_WORKSPACE && !meter->trouble;
         size *= WORKSPACE_GROWTH) {
        outcome = run_dfa(program, &seen, meter, reach, size);
        if (outcome == PCRE2_ERROR_DFA_WSSIZE &&
            reach_by_backtracking(program, &seen, meter, reach, size)) {
            outcome = PCRE2_ERROR_NOMATCH;
        }
    }
    if (outcome != PCRE2_ERROR_NOMATCH) {
        return VERDICT_GAVE_UP;
    }
    return reach->end >= 0 ? VERDICT_YES : VERDICT_NO;
}
