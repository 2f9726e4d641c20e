/* Compiling translated regular expressions with PCRE2. */

#include "program.h"

#include "libraries.h"

/* PCRE2's machine code reads whole aligned blocks of the text, beyond its end. That is harmless,
 * but memcheck would bury an application's own faults under reports of it. */
#if __has_include(<valgrind/memcheck.h>)
#include <valgrind/memcheck.h>
#define UNDER_MEMCHECK() (VALGRIND_MAKE_MEM_DEFINED(NULL, 0) != 0)
#else
#define UNDER_MEMCHECK() false
#endif

enum {
    /* In characters searched; a call counts as CALL_WORK of them. */
    WORK_BEFORE_JIT = 8000,
    CALL_WORK = 200,
    /* So many levels of parentheses fit in the C stack that is always kept in reserve. */
    SHALLOW = 32
};

/* A copy with 32 bits for each byte, for the caller to free; NULL if there is no room. */
static uint32_t *widen(const void *bytes, size_t count)
{
    uint32_t *units = malloc((count + 1) * sizeof *units);

    for (size_t i = 0; units && i < count; i++) {
        units[i] = ((const unsigned char *)bytes)[i];
    }
    return units;
}

/* PCRE2 takes about a kilobyte of C stack for each level of parentheses. */
static int lacks_stack(uint32_t depth, void *unused)
{
    (void)unused;
    return depth > SHALLOW && !c_stack_has_room(thread_get());
}

static void *compile(const Builder *source, uint32_t options, bool wide)
{
    uint32_t *widened = wide ? widen(source->bytes, source->length) : NULL;
    const void *pattern = wide ? (const void *)widened : source->bytes;
    void *context = MAKE(wide, pcre2_compile_context_create, NULL);
    void *code = NULL;
    PCRE2_SIZE offset = 0;
    int error = 0;

    if (pattern && context) {
        CALL(wide, pcre2_set_compile_recursion_guard, context, lacks_stack, NULL);
        code =
            MAKE(wide, pcre2_compile, pattern, source->length, options, &error, &offset, context);
    }
    CALL(wide, pcre2_compile_context_free, context);
    free(widened);
    return code;
}

/* The compiler to machine code cannot be told to mind the stack. And in PCRE2 10.42 its back
 * references ignore case for ASCII letters alone. */
static bool suits_jit(const Tree *tree)
{
    return tree->root->height <= SHALLOW &&
           !(tree->notes & NOTE_BACKREF && tree->flags & TCL_REG_NOCASE);
}

static bool is_anchored(const Program *program)
{
    uint32_t options = 0;

    CALL(program->wide, pcre2_pattern_info, program->code, PCRE2_INFO_ALLOPTIONS, &options);
    return options & PCRE2_ANCHORED;
}

static unsigned char required_character(const Program *program)
{
    uint32_t unit = 0;

    CALL(program->wide, pcre2_pattern_info, program->code, PCRE2_INFO_LASTCODEUNIT, &unit);
    return unit < 0x80 ? (unsigned char)unit : 0;
}

bool program_compile(Program *program, const Tree *tree, const Node *node, Form form, int variant)
{
    uint32_t options = PCRE2_ALT_CIRCUMFLEX | PCRE2_DOLLAR_ENDONLY | PCRE2_UCP;
    Builder source;

    options |=
        form == FORM_SEARCH ? PCRE2_USE_OFFSET_LIMIT : PCRE2_ANCHORED | PCRE2_NO_START_OPTIMIZE;
    options |= form > FORM_SWEEP ? PCRE2_NO_AUTO_POSSESS : 0;
    *program = (Program){
        .wide = variant & VARIANT_WIDE, .sweeps = form == FORM_SWEEP, .wants_jit = suits_jit(tree)};
    builder_start(&source);
    tree_translate(&source, tree, node, form, variant);
    program->code = source.failed ? NULL : compile(&source, options, program->wide);
    builder_discard(&source);
    program->slices = program->code && !(variant & VARIANT_METERED) && !is_anchored(program);
    program->required = program->slices ? required_character(program) : 0;
    return program->code != NULL;
}

void program_free(Program *program)
{
    CALL(program->wide, pcre2_code_free, program->code);
}

void program_consider_jit(Program *program, size_t length)
{
    program->work += CALL_WORK + length;
    if (program->work > WORK_BEFORE_JIT) {
        program->wants_jit = false;
        program->has_jit = !UNDER_MEMCHECK() && CALL(program->wide, pcre2_jit_compile,
                                                     program->code, PCRE2_JIT_COMPLETE) == 0;
    }
}
