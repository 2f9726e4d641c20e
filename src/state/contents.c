/* Looking into values without converting them. */

#include "contents.h"

#include <stdlib.h>

#include "objects.h"
#include "state.h"

static Contents open_dict(Tcl_Obj *dict)
{
    Contents contents = {.allocated = true};
    Tcl_DictSearch search;
    Tcl_Obj *key;
    Tcl_Obj *value;
    Tcl_Size size;
    int done;

    Tcl_DictObjSize(NULL, dict, &size);
    contents.items = reallocarray(NULL, 2 * (size_t)size + 1, sizeof *contents.items);
    if (contents.items == NULL) {
        Tcl_Panic("unable to alloc memory for the items of a dict");
    }
    Tcl_DictObjFirst(NULL, dict, &search, &key, &value, &done);
    for (; !done; Tcl_DictObjNext(&search, &key, &value, &done)) {
        contents.items[contents.count++] = key;
        contents.items[contents.count++] = value;
    }
    return contents;
}

Contents contents_open(Tcl_Obj *value)
{
    EngineKind kind = engine_value_kind(value);
    Contents contents = {0};
    Tcl_Size count;

    if (kind == ENGINE_DICT) {
        return open_dict(value);
    }
    if (kind == ENGINE_LIST) {
        Tcl_ListObjGetElements(NULL, value, &count, &contents.items);
        contents.count = (size_t)count;
    }
    return contents;
}

void contents_close(Contents *contents)
{
    if (contents->allocated) {
        free(contents->items);
    }
    *contents = (Contents){0};
}

bool contents_has_items(Tcl_Obj *value)
{
    EngineKind kind = engine_value_kind(value);

    return kind == ENGINE_LIST || kind == ENGINE_DICT;
}

bool contents_is_bare(Tcl_Obj *value)
{
    return value->bytes == NULL && contents_has_items(value);
}

/* ---- Strings of their own ---- */

/* Parsing leaves a string in each item. So a list that holds a list without one was not parsed: Tcl
 * made its string, and building that again could take any amount of memory. */
static Tcl_Obj *rebuild_list(Tcl_Obj *value)
{
    Contents contents = contents_open(value);
    size_t i = 0;
    Tcl_Obj *list;

    while (i < contents.count && !contents_is_bare(contents.items[i])) {
        i++;
    }
    list = i < contents.count ? value : Tcl_NewListObj((Tcl_Size)contents.count, contents.items);
    contents_close(&contents);
    return list;
}

/* A value of the same type and content, whose string is the one that Tcl makes. */
static Tcl_Obj *rebuild(Tcl_Obj *value, EngineKind kind)
{
    Tcl_WideInt integer;
    double real;
    Tcl_Size size;
    const unsigned char *bytes;

    switch (kind) {
    case ENGINE_INTEGER:
        Tcl_GetWideIntFromObj(NULL, value, &integer);
        return Tcl_NewWideIntObj(integer);
    case ENGINE_DOUBLE:
        Tcl_GetDoubleFromObj(NULL, value, &real);
        return Tcl_NewDoubleObj(real);
    case ENGINE_BYTES:
        bytes = Tcl_GetByteArrayFromObj(value, &size);
        return Tcl_NewByteArrayObj(bytes, size);
    default:
        return rebuild_list(value);
    }
}

bool contents_has_own_string(Tcl_Obj *value)
{
    EngineKind kind;
    Tcl_Obj *rebuilt;
    bool own;

    if (value->bytes == NULL || (kind = engine_value_kind(value)) == ENGINE_TEXT) {
        return false;
    }
    rebuilt = object_hold(rebuild(value, kind));
    own = state_compare_names(value, rebuilt) != 0;
    object_drop(rebuilt);
    return own;
}

Tcl_Obj *contents_hold_text(Tcl_Obj *value)
{
    Tcl_Obj *text = object_hold(value->bytes != NULL ? value : Tcl_DuplicateObj(value));

    Tcl_GetString(text);
    return text;
}
