/* Everything that calls PCRE2. */

#include "program.h"

#define PCRE2_CODE_UNIT_WIDTH 0
#include <pcre2.h>

/* PCRE2's machine code reads whole aligned blocks of the text, beyond its end. That is harmless,
 * but memcheck would bury an application's own faults under reports of it. */
#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#define UNDER_MEMCHECK() (VALGRIND_MAKE_MEM_DEFINED(NULL, 0) != 0)
#else
#define UNDER_MEMCHECK() false
#endif

/* Calls the function of that name in the library of the right width. */
#define CALL(wide, name, ...) ((wide) ? name##_32(__VA_ARGS__) : name##_8(__VA_ARGS__))
#define MAKE(wide, name, ...) \
    ((wide) ? (void *)name##_32(__VA_ARGS__) : (void *)name##_8(__VA_ARGS__))

enum {
    /* In characters searched; a call counts as CALL_WORK of them. */
    WORK_BEFORE_JIT = 8000,
    CALL_WORK = 200,
    /* How far backtracking may go at each place of a search; and in a sweep, in all. */
    STEPS_PER_PLACE = 500,
    BASE_STEPS = 100000,
    STEPS_PER_CHARACTER = 32,
    FIRST_JIT_STACK = 32 << 10,
    MOST_BACKTRACKING_MEMORY = 64 << 20,
    FIRST_WORKSPACE = 512,
    MOST_WORKSPACE = 1 << 24
};

/* What a thread needs to run programs of one width. */
typedef struct Runner {
    void *data;
    void *context;
    void *jit_stack;
    const PCRE2_SIZE *offsets;
    int pairs;
} Runner;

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

uint32_t *program_widen(const void *bytes, size_t count)
{
    uint32_t *units = malloc((count + 1) * sizeof *units);

    for (size_t i = 0; units && i < count; i++) {
        units[i] = ((const unsigned char *)bytes)[i];
    }
    return units;
}

static void *compile(const Builder *source, uint32_t options, bool wide)
{
    uint32_t *widened = wide ? program_widen(source->bytes, source->length) : NULL;
    const void *pattern = wide ? (const void *)widened : source->bytes;
    PCRE2_SIZE offset = 0;
    int error = 0;
    void *code = MAKE(wide, pcre2_compile, pattern, source->length, options, &error, &offset, NULL);

    free(widened);
    return code;
}

bool program_compile(Program *program, const Tree *tree, const Node *node, Form form, bool wide)
{
    uint32_t options = PCRE2_ALT_CIRCUMFLEX | PCRE2_DOLLAR_ENDONLY | PCRE2_UCP;
    Builder source;

    options |= form != FORM_SEARCH ? PCRE2_ANCHORED | PCRE2_NO_START_OPTIMIZE : 0;
    options |= form > FORM_SWEEP ? PCRE2_NO_AUTO_POSSESS : 0;
    builder_start(&source);
    tree_translate(&source, tree, node, form, wide);
    program->wide = wide;
    program->sweeps = form == FORM_SWEEP;
    program->code = source.failed ? NULL : compile(&source, options, wide);
    builder_discard(&source);
    return program->code != NULL;
}

void program_free(Program *program)
{
    CALL(program->wide, pcre2_code_free, program->code);
}

static uint32_t options_for(const Subject *subject)
{
    return (subject->flags & TCL_REG_NOTBOL ? PCRE2_NOTBOL : 0) |
           (subject->flags & TCL_REG_NOTEOL ? PCRE2_NOTEOL : 0);
}

static void consider_jit(Program *program, size_t length)
{
    program->work += CALL_WORK + length;
    if (program->work > WORK_BEFORE_JIT) {
        program->tried_jit = true;
        program->has_jit = !UNDER_MEMCHECK() && CALL(program->wide, pcre2_jit_compile,
                                                     program->code, PCRE2_JIT_COMPLETE) == 0;
    }
}

static int backtrack(const Program *program, Runner *runner, const Subject *subject, int from,
                     uint32_t options)
{
    size_t length = (size_t)subject->text.length;
    size_t steps = program->sweeps ? BASE_STEPS + STEPS_PER_CHARACTER * length : STEPS_PER_PLACE;
    bool wide = program->wide;

    CALL(wide, pcre2_set_match_limit, runner->context,
         steps < UINT32_MAX ? (uint32_t)steps : UINT32_MAX);
    if (program->has_jit && !options) {
        return CALL(wide, pcre2_jit_match, program->code, subject->text.units, length, (size_t)from,
                    options_for(subject), runner->data, runner->context);
    }
    return CALL(wide, pcre2_match, program->code, subject->text.units, length, (size_t)from,
                options | options_for(subject), runner->data, runner->context);
}

Verdict program_search(Program *program, const Subject *subject, int from,
                       Tcl_RegExpIndices *ranges, int count)
{
    bool wide = program->wide;
    Runner *runner = runner_get(wide, count);

    if (!program->tried_jit) {
        consider_jit(program, (size_t)(subject->text.length - from));
    }
    int found = backtrack(program, runner, subject, from, 0);

    if (found == PCRE2_ERROR_JIT_STACKLIMIT && !runner->jit_stack) {
        runner->jit_stack =
            MAKE(wide, pcre2_jit_stack_create, FIRST_JIT_STACK, MOST_BACKTRACKING_MEMORY, NULL);
        CALL(wide, pcre2_jit_stack_assign, runner->context, NULL, runner->jit_stack);
        found = backtrack(program, runner, subject, from, 0);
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

int program_first_hope(const Program *program, const Subject *subject)
{
    Runner *runner = runner_get(program->wide, 1);
    int found = backtrack(program, runner, subject, 0, PCRE2_PARTIAL_HARD);

    if (found >= 0 || found == PCRE2_ERROR_PARTIAL) {
        return (int)runner->offsets[0];
    }
    return found == PCRE2_ERROR_NOMATCH ? subject->text.length : 0;
}

/* Notes an end and fails it, so that the matcher goes on to the next; or else stops the matcher. */
static int note_end(Reach *reach, int end)
{
    if (end < reach->least || end > reach->most) {
        return 1;
    }
    reach->end = end;
    if (reach->marks) {
        reach->marks[(end - reach->begin) / 8] |= (unsigned char)(1 << (end - reach->begin) % 8);
    }
    return reach->wants_first || end == reach->most ? PCRE2_ERROR_CALLOUT : 1;
}

static int answer_callout(Reach *reach, uint32_t number, size_t position)
{
    return number == 1 ? (int)position >= reach->last_begin : note_end(reach, (int)position);
}

static int narrow_callout(pcre2_callout_block_8 *block, void *reach)
{
    return answer_callout(reach, block->callout_number, block->current_position);
}

static int wide_callout(pcre2_callout_block_32 *block, void *reach)
{
    return answer_callout(reach, block->callout_number, block->current_position);
}

Verdict program_reach(const Program *program, const Subject *subject, Reach *reach)
{
    bool wide = program->wide;
    Runner *runner = runner_get(wide, 1);
    bool cut = !reach->looks_ahead && reach->most < subject->text.length;
    size_t length = (size_t)(cut ? reach->most + 1 : subject->text.length);
    int small[FIRST_WORKSPACE];
    int outcome = PCRE2_ERROR_DFA_WSSIZE;

    if (wide) {
        pcre2_set_callout_32(runner->context, wide_callout, reach);
    } else {
        pcre2_set_callout_8(runner->context, narrow_callout, reach);
    }
    CALL(wide, pcre2_set_match_limit, runner->context, UINT32_MAX);
    reach->end = -1;
    for (size_t size = FIRST_WORKSPACE; outcome == PCRE2_ERROR_DFA_WSSIZE && size <= MOST_WORKSPACE;
         size *= 8) {
        int *large = size > FIRST_WORKSPACE ? memory_allocate(size * sizeof *large) : NULL;

        outcome = CALL(wide, pcre2_dfa_match, program->code, subject->text.units, length,
                       (size_t)reach->begin, options_for(subject), runner->data, runner->context,
                       large ? large : small, size);
        free(large);
    }
    if (outcome != PCRE2_ERROR_NOMATCH && outcome != PCRE2_ERROR_CALLOUT) {
        return VERDICT_GAVE_UP;
    }
    return reach->end >= 0 ? VERDICT_YES : VERDICT_NO;
}
