/* Looking a word up in a table of options. */

#include "text.h"

/* What a value remembers, in its `internalRep`. It keeps its string. */
typedef struct __attribute__((may_alias)) Choice {
    const char *table;
    int stride;
    int index;
} Choice;

static const Tcl_ObjType choice_type = {"index", NULL, NULL, NULL, NULL};

static const char *name_at(const Choice *choice, int index)
{
    return *(const char *const *)(choice->table + (ptrdiff_t)index * choice->stride);
}

const char *option_spelling(Tcl_Obj *value)
{
    const Choice *choice = (const Choice *)&value->internalRep;

    return value->typePtr == &choice_type ? name_at(choice, choice->index) : value_string(value);
}

/* Returns how many names the word could mean, and leaves the last in `choice`. */
static int find_candidates(Choice *choice, Span word, bool exact)
{
    int candidates = 0;

    for (int i = 0; name_at(choice, i); i++) {
        const char *name = name_at(choice, i);

        if (strcmp(name, word.start) == 0) {
            choice->index = i;
            return 1;
        }
        if (!exact && strncmp(name, word.start, strlen(word.start)) == 0) {
            choice->index = i;
            candidates++;
        }
    }
    /* The empty string abbreviates nothing. */
    return word.length == 0 && candidates == 1 ? 0 : candidates;
}

/* An empty name is left out, unless it comes last. */
static Tcl_Obj *describe_names(const Choice *choice)
{
    Tcl_Obj *names = Tcl_NewObj();
    int listed = 0;

    for (int i = 0; name_at(choice, i); i++) {
        bool last = !name_at(choice, i + 1);

        if (*name_at(choice, i) != '\0' || (last && listed > 0)) {
            const char *before = listed == 0  ? "must be "
                                 : !last      ? ", "
                                 : listed > 1 ? ", or "
                                              : " or ";

            Tcl_AppendStringsToObj(names, before, name_at(choice, i), NULL);
            listed++;
        }
    }
    return names;
}

static int error_no_choice(Tcl_Interp *interp, const Choice *choice, Tcl_Obj *value,
                           const char *what, bool ambiguous)
{
    Tcl_Obj *names;

    if (!interp) {
        return TCL_ERROR;
    }
    names = describe_names(choice);
    Tcl_SetErrorCode(interp, "TCL", "LOOKUP", "INDEX", what, value->bytes, NULL);
    error_format(interp, NULL, "%s %s \"%s\": %s", ambiguous ? "ambiguous" : "bad", what,
                 value->bytes, names->length > 0 ? names->bytes : "no valid options");
    value_free(names);
    return TCL_ERROR;
}

int Tcl_GetIndexFromObjStruct(Tcl_Interp *interp, Tcl_Obj *value, const void *table, int stride,
                              const char *what, int flags, int *index)
{
    Choice *remembered = (Choice *)&value->internalRep;
    Choice choice = {table, stride, 0};
    int candidates;

    if (value->typePtr == &choice_type && remembered->table == table &&
        remembered->stride == stride &&
        (!(flags & TCL_EXACT) || value_is(value, option_spelling(value)))) {
        *index = remembered->index;
        return TCL_OK;
    }
    if (!value_try_string(value)) {
        return error_too_large(interp);
    }
    candidates = find_candidates(&choice, text_span(value), flags & TCL_EXACT);
    if (candidates != 1) {
        return error_no_choice(interp, &choice, value, what, candidates > 1);
    }
    value_clear_type(value);
    value->typePtr = &choice_type;
    *remembered = choice;
    *index = choice.index;
    return TCL_OK;
}

int Tcl_GetIndexFromObj(Tcl_Interp *interp, Tcl_Obj *value, const char *const *table,
                        const char *what, int flags, int *index)
{
    return Tcl_GetIndexFromObjStruct(interp, value, table, sizeof *table, what, flags, index);
}
