/* No regular expression crashes, PCRE2 accepts its translation, and the short cuts that the matcher
 * takes do not change the match.
 *
 * The input is a byte of flags, a pattern, a newline, and the text to match. */

#include "require.h"
#include "sandbox.h"
#include "regexp/regexp.h"

enum { LONGEST_INPUT = 96, MOST_RANGES = LONGEST_INPUT };

static int flags_from(uint8_t byte)
{
    static const int syntaxes[] = {TCL_REG_ADVANCED, TCL_REG_ADVANCED, TCL_REG_EXTENDED,
                                   TCL_REG_BASIC};

    return syntaxes[byte & 3] | (byte & (TCL_REG_NOCASE | TCL_REG_EXPANDED | TCL_REG_NEWLINE));
}

static void check_translation(const Regexp *regexp)
{
    Program program = {0};

    require(program_compile(&program, &regexp->tree, regexp->tree.root, FORM_SEARCH,
                            VARIANT_WIDE | VARIANT_METERED));
    program_free(&program);
}

static void check_short_cuts(Regexp *regexp, Tcl_Obj *text)
{
    size_t size = (size_t)(regexp->tree.group_count + 1) * sizeof *regexp->ranges;
    Tcl_RegExpIndices quick[MOST_RANGES];
    Agreement agreement = regexp->agreement;
    bool needs_wide = regexp->needs_wide;
    int found = Tcl_RegExpExecObj(NULL, regexp, text, 0, -1, 0);

    memcpy(quick, regexp->ranges, size);
    regexp->agreement = (Agreement){false, false};
    regexp->needs_wide = true;
    int found_slowly = Tcl_RegExpExecObj(NULL, regexp, text, 0, -1, 0);

    regexp->agreement = agreement;
    regexp->needs_wide = needs_wide;
    if (found >= 0 && found_slowly >= 0) {
        require(found == found_slowly);
        require(!found || memcmp(quick, regexp->ranges, size) == 0);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *end = data + (size < LONGEST_INPUT ? size : LONGEST_INPUT);
    const uint8_t *newline = size > 1 ? memchr(data + 1, '\n', (size_t)(end - data - 1)) : NULL;

    if (!newline) {
        return 0;
    }
    Tcl_Obj *pattern = sandbox_text(data + 1, (size_t)(newline - data - 1));
    Tcl_Obj *text = sandbox_text(newline + 1, (size_t)(end - newline - 1));
    Regexp *regexp = Tcl_GetRegExpFromObj(NULL, pattern, flags_from(data[0]));

    /* Nested bounds multiply, and matching the product would only slow the search. */
    if (regexp && regexp->tree.root->size < 300) {
        check_translation(regexp);
        check_short_cuts(regexp, text);
    }
    Tcl_DecrRefCount(text);
    Tcl_DecrRefCount(pattern);
    return 0;
}
