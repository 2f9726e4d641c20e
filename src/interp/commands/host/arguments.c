/* Reading options as a table describes them, and single backslash sequences. */

#include "interp.h"

typedef struct Words {
    Tcl_Obj *const *next;
    int left;
} Words;

static bool abbreviates(const char *word, const char *key)
{
    return key && word[0] && strncmp(key, word, strlen(word)) == 0 && word[1] == key[1];
}

/* `*found` is NULL if the word is no option. */
static int find_option(Interp *interp, const Tcl_ArgvInfo *table, const char *word,
                       const Tcl_ArgvInfo **found)
{
    int matches = 0;

    *found = NULL;
    for (const Tcl_ArgvInfo *option = table; option && option->type != TCL_ARGV_END; option++) {
        if (abbreviates(word, option->keyStr)) {
            *found = option;
            if (strcmp(option->keyStr, word) == 0) {
                return TCL_OK;
            }
            matches++;
        }
    }
    return matches > 1 ? error_format(interp, NULL, "ambiguous option \"%s\"", word) : TCL_OK;
}

static void describe_default(Tcl_Obj *help, const Tcl_ArgvInfo *option)
{
    static const char heading[] = "\n\t\tDefault value: ";

    if (option->type == TCL_ARGV_INT) {
        Tcl_AppendPrintfToObj(help, "%s%d", heading, *(int *)option->dstPtr);
    } else if (option->type == TCL_ARGV_FLOAT) {
        Tcl_AppendPrintfToObj(help, "%s%g", heading, *(double *)option->dstPtr);
    } else if (option->type == TCL_ARGV_STRING && *(char **)option->dstPtr) {
        Tcl_AppendPrintfToObj(help, "%s\"%s\"", heading, *(char **)option->dstPtr);
    }
}

static int error_help(Interp *interp, const Tcl_ArgvInfo *table)
{
    Tcl_Obj *help = Tcl_NewStringObj("Command-specific options:", -1);
    size_t width = 4;

    for (const Tcl_ArgvInfo *option = table; option->type != TCL_ARGV_END; option++) {
        if (option->keyStr && strlen(option->keyStr) > width) {
            width = strlen(option->keyStr);
        }
    }
    for (const Tcl_ArgvInfo *option = table; option->type != TCL_ARGV_END; option++) {
        Tcl_AppendToObj(help, "\n", 1);
        if (option->keyStr) {
            Tcl_AppendPrintfToObj(help, " %s:%*s", option->keyStr,
                                  (int)(width + 1 - strlen(option->keyStr)), "");
        }
        Tcl_AppendStringsToObj(help, option->helpStr, NULL);
        describe_default(help, option);
    }
    Tcl_SetObjResult(interp, help);
    return TCL_ERROR;
}

static int store_value(Interp *interp, const Tcl_ArgvInfo *option, Tcl_Obj *value)
{
    bool is_integer = option->type == TCL_ARGV_INT;

    if (option->type == TCL_ARGV_STRING) {
        *(const char **)option->dstPtr = value_string(value);
        return TCL_OK;
    }
    if ((is_integer ? Tcl_GetIntFromObj(interp, value, option->dstPtr)
                    : Tcl_GetDoubleFromObj(interp, value, option->dstPtr)) == TCL_OK) {
        return TCL_OK;
    }
    return error_format(interp, NULL, "expected %s argument for \"%s\" but got \"%s\"",
                        is_integer ? "integer" : "floating-point", option->keyStr,
                        value_string(value));
}

/* The table holds its functions as data pointers, which ISO C has no cast for. */
typedef union Handler {
    void *source;
    Tcl_ArgvFuncProc *one;
    Tcl_ArgvGenFuncProc *many;
} Handler;

/* Returns how many of the words after the option it took, or less than 0 after an error. */
static int apply_option(Interp *interp, const Tcl_ArgvInfo *option, const char *spelling,
                        Words words)
{
    Handler handler = {option->srcPtr};

    switch (option->type) {
    case TCL_ARGV_CONSTANT:
        *(int *)option->dstPtr = (int)(intptr_t)option->srcPtr;
        return 0;
    case TCL_ARGV_FUNC:
        return handler.one(option->clientData, words.left ? *words.next : NULL, option->dstPtr) !=
               0;
    case TCL_ARGV_GENFUNC:
        return handler.many(option->clientData, interp, words.left, words.next, option->dstPtr);
    case TCL_ARGV_INT:
    case TCL_ARGV_FLOAT:
    case TCL_ARGV_STRING:
        if (words.left > 0) {
            return store_value(interp, option, *words.next) == TCL_OK ? 1 : -1;
        }
        error_format(interp, NULL, "\"%s\" option requires an additional argument", spelling);
        return -1;
    default:
        error_format(interp, NULL, "bad argument type %d in Tcl_ArgvInfo", option->type);
        return -1;
    }
}

/* Stops at the end of the options. The other words before that go to `others`, if there is one. */
static int read_options(Interp *interp, const Tcl_ArgvInfo *table, Words *words, Tcl_Obj **others,
                        int *count)
{
    while (words->left > 0) {
        Tcl_Obj *word = *words->next;
        const Tcl_ArgvInfo *option;

        *words = (Words){words->next + 1, words->left - 1};
        if (find_option(interp, table, value_string(word), &option) != TCL_OK) {
            return TCL_ERROR;
        }
        if (!option && !others) {
            return error_format(interp, NULL, "unrecognized argument \"%s\"", value_string(word));
        }
        if (!option) {
            others[(*count)++] = word;
            continue;
        }
        if (option->type == TCL_ARGV_HELP) {
            return error_help(interp, table);
        }
        if (option->type == TCL_ARGV_REST) {
            if (option->dstPtr) {
                *(int *)option->dstPtr = *count;
            }
            break;
        }
        int taken = apply_option(interp, option, value_string(word), *words);

        if (taken < 0) {
            return TCL_ERROR;
        }
        taken = taken < words->left ? taken : words->left;
        *words = (Words){words->next + taken, words->left - taken};
    }
    return TCL_OK;
}

int Tcl_ParseArgsObjv(Tcl_Interp *interp, const Tcl_ArgvInfo *table, int *objc,
                      Tcl_Obj *const *objv, Tcl_Obj ***rest)
{
    int count = *objc > 0;
    Words words = {objv + count, *objc - count};
    Tcl_Obj **others = rest ? memory_zeroed(((size_t)*objc + 1) * sizeof *others) : NULL;
    int status = read_options(interp, table, &words, others, &count);

    if (status != TCL_OK || !others) {
        free(others);
        return status;
    }
    others[0] = *objc > 0 ? objv[0] : NULL;
    for (int i = 0; i < words.left; i++) {
        others[count++] = words.next[i];
    }
    *objc = count;
    *rest = others;
    return TCL_OK;
}

char Tcl_Backslash(const char *text, int *consumed)
{
    char bytes[TCL_UTF_MAX + 1] = "";
    Tcl_UniChar character;

    Tcl_UtfBackslash(text, consumed, bytes);
    Tcl_UtfToUniChar(bytes, &character);
    return (char)character;
}
