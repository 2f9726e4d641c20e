/* Compiling and caching regular expressions, and their C interface. */

#include "regexp.h"

#include <stdlib.h>

void regexp_report(Interp *interp, const char *doing, RegexpError error)
{
    static const struct {
        const char *name;
        const char *message;
    } errors[] = {
        [REGEXP_BADPAT] = {"REG_BADPAT", "invalid regexp (reg version 0.8)"},
        [REGEXP_ECOLLATE] = {"REG_ECOLLATE", "invalid collating element"},
        [REGEXP_ECTYPE] = {"REG_ECTYPE", "invalid character class"},
        [REGEXP_EESCAPE] = {"REG_EESCAPE", "invalid escape \\ sequence"},
        [REGEXP_ESUBREG] = {"REG_ESUBREG", "invalid backreference number"},
        [REGEXP_EBRACK] = {"REG_EBRACK", "brackets [] not balanced"},
        [REGEXP_EPAREN] = {"REG_EPAREN", "parentheses () not balanced"},
        [REGEXP_EBRACE] = {"REG_EBRACE", "braces {} not balanced"},
        [REGEXP_BADBR] = {"REG_BADBR", "invalid repetition count(s)"},
        [REGEXP_ERANGE] = {"REG_ERANGE", "invalid character range"},
        [REGEXP_ESPACE] = {"REG_ESPACE", "out of memory"},
        [REGEXP_BADRPT] = {"REG_BADRPT", "quantifier operand invalid"},
        [REGEXP_INVARG] = {"REG_INVARG", "invalid argument to regex function"},
        [REGEXP_BADOPT] = {"REG_BADOPT", "invalid embedded option"},
        [REGEXP_ETOOBIG] = {"REG_ETOOBIG", "regular expression is too complex"},
    };
    char code[32];

    snprintf(code, sizeof code, "REGEXP %s", errors[error].name);
    error_about(interp, code, errors[error].message, "%s: %s", doing, errors[error].message);
}

Tcl_Obj *regexp_describe(const Regexp *regexp)
{
    static const char *const notes[] = {
        "REG_UBACKREF", "REG_ULOOKAHEAD",  "REG_UBOUNDS",     "REG_UBRACES",   "REG_UBSALNUM",
        "REG_UPBOTCH",  "REG_UBBS",        "REG_UNONPOSIX",   "REG_UUNSPEC",   "REG_UUNPORT",
        "REG_ULOCALE",  "REG_UEMPTYMATCH", "REG_UIMPOSSIBLE", "REG_USHORTEST",
    };
    Tcl_Obj *parts[] = {Tcl_NewIntObj(regexp->tree.group_count), Tcl_NewObj()};

    for (int i = 0; i < COUNT_OF(notes); i++) {
        if (regexp->tree.notes >> i & 1) {
            Tcl_ListObjAppendElement(NULL, parts[1], Tcl_NewStringObj(notes[i], -1));
        }
    }
    return Tcl_NewListObj(COUNT_OF(parts), parts);
}

static void free_variants(Program variants[VARIANT_COUNT])
{
    for (int i = 0; i < VARIANT_COUNT; i++) {
        program_free(&variants[i]);
    }
}

void regexp_release(Regexp *regexp)
{
    if (--regexp->references > 0) {
        return;
    }
    for (int i = 0; regexp->parts && i < regexp->tree.node_count; i++) {
        for (int form = 0; regexp->parts[i] && form < FORM_COUNT; form++) {
            free_variants((*regexp->parts[i])[form]);
        }
        free(regexp->parts[i]);
    }
    free_variants(regexp->search);
    tree_free(&regexp->tree);
    free(regexp->parts);
    free(regexp->ranges);
    free(regexp->pattern);
    free(regexp);
}

/* The caller owns one reference. PCRE2 hears of the pattern only when it is used. */
static Regexp *compile(Interp *interp, const char *pattern, int length, int flags)
{
    Regexp *regexp = regexp_retain(memory_zeroed(sizeof *regexp));
    RegexpError error = tree_parse(&regexp->tree, pattern, length, flags);

    if (error) {
        regexp_report(interp, "couldn't compile regular expression pattern", error);
        regexp_release(regexp);
        return NULL;
    }
    regexp->agreement = tree_agreement(&regexp->tree);
    regexp->pattern = memcpy(memory_allocate((size_t)length + 1), pattern, (size_t)length + 1);
    regexp->length = length;
    regexp->flags = flags;
    regexp->ranges = memory_zeroed((size_t)(regexp->tree.group_count + 1) * sizeof *regexp->ranges);
    regexp->first_hope = -1;
    return regexp;
}

/* For patterns that a script builds anew each time; the most recently used comes first. */
enum { CACHE_SIZE = 32 };
static THREAD_LOCAL Regexp **cache;

static void cache_free(void)
{
    for (int i = 0; cache && i < CACHE_SIZE && cache[i]; i++) {
        regexp_release(cache[i]);
    }
    free(cache);
    cache = NULL;
}

static bool was_compiled_from(const Regexp *regexp, const char *pattern, int length, int flags)
{
    return regexp->length == length && regexp->flags == flags &&
           memcmp(regexp->pattern, pattern, (size_t)length) == 0;
}

/* Borrowed from the cache. */
static Regexp *cache_get(Interp *interp, const char *pattern, int length, int flags)
{
    int place = 0;

    if (!cache) {
        cache = memory_zeroed(CACHE_SIZE * sizeof *cache);
        thread_at_exit(cache_free);
    }
    while (place < CACHE_SIZE - 1 && cache[place] &&
           !was_compiled_from(cache[place], pattern, length, flags)) {
        place++;
    }
    Regexp *regexp = cache[place];

    if (!regexp || !was_compiled_from(regexp, pattern, length, flags)) {
        regexp = compile(interp, pattern, length, flags);
        if (!regexp) {
            return NULL;
        }
        if (cache[place]) {
            regexp_release(cache[place]);
        }
    }
    memmove(cache + 1, cache, (size_t)place * sizeof *cache);
    return cache[0] = regexp;
}

static void free_regexp_value(Tcl_Obj *value)
{
    regexp_release(value->internalRep.otherValuePtr);
}

static void copy_regexp_value(Tcl_Obj *original, Tcl_Obj *copy)
{
    copy->typePtr = original->typePtr;
    copy->internalRep.otherValuePtr = regexp_retain(original->internalRep.otherValuePtr);
}

static const Tcl_ObjType regexp_type = {"regexp", free_regexp_value, copy_regexp_value, NULL, NULL};

Tcl_RegExp Tcl_GetRegExpFromObj(Tcl_Interp *interp, Tcl_Obj *pattern, int flags)
{
    Regexp *regexp = pattern->internalRep.otherValuePtr;

    if (pattern->typePtr == &regexp_type && regexp->flags == flags) {
        return regexp;
    }
    const char *string = value_string(pattern);

    regexp = cache_get(interp, string, pattern->length, flags);
    if (regexp) {
        value_clear_type(pattern);
        pattern->typePtr = &regexp_type;
        pattern->internalRep.otherValuePtr = regexp_retain(regexp);
    }
    return regexp;
}

Tcl_RegExp Tcl_RegExpCompile(Tcl_Interp *interp, const char *pattern)
{
    return cache_get(interp, pattern, (int)strlen(pattern), TCL_REG_ADVANCED);
}

int Tcl_RegExpExecObj(Tcl_Interp *interp, Tcl_RegExp regexp, Tcl_Obj *text, int offset, int wanted,
                      int flags)
{
    int available = regexp->tree.group_count + 1;
    /* Reading the characters of the very value that holds the pattern could free the pattern. */
    Tcl_Obj *read = text->typePtr == &regexp_type ? Tcl_DuplicateObj(text) : text;
    Characters all = characters_of(read);

    regexp->last_value = text;
    regexp->last_offset = offset < 0 ? 0 : offset < all.length ? offset : all.length;
    Subject subject = {read, characters_from(all, regexp->last_offset), flags};
    int outcome = regexp_match(interp, regexp, &subject,
                               wanted < 0 || wanted > available ? available : wanted);

    if (read != text) {
        value_free(read);
    }
    return outcome;
}

int Tcl_RegExpExec(Tcl_Interp *interp, Tcl_RegExp regexp, const char *text, const char *start)
{
    Tcl_Obj *value = Tcl_NewStringObj(text, -1);
    int outcome =
        Tcl_RegExpExecObj(interp, regexp, value, 0, -1, text > start ? TCL_REG_NOTBOL : 0);

    value_free(value);
    regexp->last_value = NULL;
    regexp->last_string = text;
    return outcome;
}

int Tcl_RegExpMatch(Tcl_Interp *interp, const char *text, const char *pattern)
{
    Regexp *regexp = Tcl_RegExpCompile(interp, pattern);

    return regexp ? Tcl_RegExpExec(interp, regexp, text, text) : -1;
}

int Tcl_RegExpMatchObj(Tcl_Interp *interp, Tcl_Obj *text, Tcl_Obj *pattern)
{
    Regexp *regexp = Tcl_GetRegExpFromObj(interp, pattern, TCL_REG_ADVANCED);

    return regexp ? Tcl_RegExpExecObj(interp, regexp, text, 0, 0, 0) : -1;
}

void Tcl_RegExpGetInfo(Tcl_RegExp regexp, Tcl_RegExpInfo *info)
{
    *info = (Tcl_RegExpInfo){regexp->tree.group_count, regexp->ranges, regexp->first_hope, 0};
}

void Tcl_RegExpRange(Tcl_RegExp regexp, int index, const char **start, const char **end)
{
    const char *text = regexp->last_value
                           ? Tcl_UtfAtIndex(value_string(regexp->last_value), regexp->last_offset)
                           : regexp->last_string;

    if (!text || index < 0 || index > regexp->tree.group_count || regexp->ranges[index].start < 0) {
        *start = *end = NULL;
        return;
    }
    *start = Tcl_UtfAtIndex(text, (int)regexp->ranges[index].start);
    *end = Tcl_UtfAtIndex(text, (int)regexp->ranges[index].end);
}
