/* Leaves out of a state the names that match glob patterns. */

#include "names.h"
#include "objects.h"
#include "rewrite.h"

typedef struct {
    Rewriter rewriter;
    const char *const *patterns;
    bool names_elements; /* some pattern is of the form array(key) */
} Exclusion;

static bool matches(const Exclusion *exclusion, const char *name, Tcl_Obj *key)
{
    size_t tail = (size_t)(name_last_part(name) - name);
    size_t unqualified = strncmp(name, "::", 2) == 0 ? 2 : 0;
    bool found = false;
    Tcl_DString text;

    Tcl_DStringInit(&text);
    if (key != NULL) {
        Tcl_DStringAppend(&text, name, -1);
        Tcl_DStringAppend(&text, "(", 1);
        Tcl_DStringAppend(&text, Tcl_GetString(key), -1);
        name = Tcl_DStringAppend(&text, ")", 1);
    }
    for (const char *const *pattern = exclusion->patterns; !found && *pattern != NULL; pattern++) {
        found = (key == NULL || strchr(*pattern, '(') != NULL) &&
                (Tcl_StringCaseMatch(name, *pattern, 0) ||
                 Tcl_StringCaseMatch(name + unqualified, *pattern, 0) ||
                 Tcl_StringCaseMatch(name + tail, *pattern, 0));
    }
    Tcl_DStringFree(&text);
    return found;
}

/* A frame shows by value the variables that it named with global or variable. */
static bool may_stand_for_excluded(const Exclusion *exclusion, const Place *place,
                                   const char *namespace_name)
{
    Tcl_Obj *full = object_hold(object_from_text(namespace_name));
    bool excluded;

    Tcl_AppendStringsToObj(full, "::", Tcl_GetString(place->name), (char *)NULL);
    excluded = state_find_variable(&state_body(place->original)->variables, full) != NULL &&
               matches(exclusion, Tcl_GetString(full), place->key);
    object_drop(full);
    return excluded;
}

static bool is_excluded(const Exclusion *exclusion, const Place *place)
{
    if (matches(exclusion, Tcl_GetString(place->name), place->key)) {
        return true;
    }
    return place->frame != NULL &&
           (may_stand_for_excluded(exclusion, place, "") ||
            may_stand_for_excluded(exclusion, place, Tcl_GetString(place->frame->namespace_name)));
}

static bool keep_unless_excluded(Rewriter *rewriter, const Place *place)
{
    const Exclusion *exclusion = (Exclusion *)rewriter;

    if ((place->key != NULL && !exclusion->names_elements) || !is_excluded(exclusion, place)) {
        return true;
    }
    rewrite_omit(place, STATE_EXCLUDED);
    return false;
}

TclSnap_State TclSnap_Exclude(TclSnap_State state, const char *const *patterns)
{
    Exclusion exclusion = {{.keeps = keep_unless_excluded}, patterns, false};

    if (state == NULL || patterns == NULL || patterns[0] == NULL) {
        return TclSnap_Retain(state);
    }
    for (; *patterns != NULL; patterns++) {
        exclusion.names_elements |= strchr(*patterns, '(') != NULL;
    }
    return rewrite_state(state, &exclusion.rewriter);
}
