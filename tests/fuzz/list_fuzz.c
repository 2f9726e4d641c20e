/* No text crashes the list parser, and whatever is quoted as an element reads back as itself. */

#include "require.h"
#include "sandbox.h"

#include <string.h>

static void require_same(Tcl_Obj *one, Tcl_Obj *other)
{
    require(strcmp(Tcl_GetString(one), Tcl_GetString(other)) == 0);
}

/* A new list of the items is written, and that text is read again. */
static void check_round_trip(int count, Tcl_Obj *const items[])
{
    Tcl_Obj *list = Tcl_NewListObj(count, items);
    Tcl_Obj *text = Tcl_NewStringObj(Tcl_GetString(list), -1);
    Tcl_Obj **again;
    int again_count;

    require(Tcl_ListObjGetElements(NULL, text, &again_count, &again) == TCL_OK);
    require(again_count == count);
    for (int i = 0; i < count; i++) {
        require_same(items[i], again[i]);
    }
    Tcl_DecrRefCount(text);
    Tcl_DecrRefCount(list);
}

/* Nested lists that have no strings are written in one pass, which must agree with quoting each. */
static void check_nesting(int count, Tcl_Obj *const items[])
{
    Tcl_Obj *inner = Tcl_NewListObj(count, items);
    Tcl_Obj *middle = Tcl_NewListObj(1, &inner);
    Tcl_Obj *outer = Tcl_NewListObj(2, (Tcl_Obj *[]){middle, inner});
    const char *at_once = Tcl_GetString(outer);
    const char *parts[2];
    char *by_steps;

    parts[1] = Tcl_GetString(inner);
    parts[0] = Tcl_GetString(middle);
    by_steps = Tcl_Merge(2, parts);
    require(strcmp(at_once, by_steps) == 0);
    Tcl_Free(by_steps);
    Tcl_DecrRefCount(outer);
}

static void check_as_dict(Tcl_Obj *text, int count)
{
    Tcl_Obj *dict = Tcl_NewStringObj(Tcl_GetString(text), -1);
    int size;

    require((Tcl_DictObjSize(NULL, dict, &size) == TCL_OK) == (count % 2 == 0));
    require(Tcl_ListObjLength(NULL, dict, &size) == TCL_OK && size == count);
    Tcl_DecrRefCount(dict);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Tcl_Interp *interp = Tcl_CreateInterp();
    Tcl_Obj *text = sandbox_text(data, size);
    const char **words;
    Tcl_Obj **items;
    int word_count;
    int count;
    int status = Tcl_SplitList(interp, Tcl_GetString(text), &word_count, &words);

    check_round_trip(1, &text);
    check_nesting(1, &text);
    require(Tcl_ListObjGetElements(interp, text, &count, &items) == status);
    if (status == TCL_OK) {
        require(count == word_count);
        for (int i = 0; i < count; i++) {
            require(strcmp(words[i], Tcl_GetString(items[i])) == 0);
        }
        check_round_trip(count, items);
        check_nesting(count, items);
        check_as_dict(text, count);
        Tcl_Free((char *)words);
    }
    Tcl_DecrRefCount(text);
    Tcl_DeleteInterp(interp);
    return 0;
}
