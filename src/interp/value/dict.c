/* Dicts as values. */

#include "dict_store.h"
#include "render.h"

static Dict *dict_inside(const Tcl_Obj *value)
{
    return value->internalRep.twoPtrValue.ptr1;
}

static Tcl_Obj *install(Tcl_Obj *value, Dict *dict)
{
    value->typePtr = &dict_type;
    value->internalRep.twoPtrValue.ptr1 = dict;
    return value;
}

static void free_dict(Tcl_Obj *value)
{
    store_release(dict_inside(value));
}

static void share_dict(Tcl_Obj *original, Tcl_Obj *copy)
{
    dict_inside(original)->references++;
    install(copy, dict_inside(original));
}

static int set_dict_from_any(Tcl_Interp *interp, Tcl_Obj *value)
{
    return dict_of(interp, value) ? TCL_OK : TCL_ERROR;
}

const Tcl_ObjType dict_type = {"dict", free_dict, share_dict, render_or_stand_in,
                               set_dict_from_any};

static Dict *dict_from_items(Tcl_Interp *interp, const List *list)
{
    Dict *dict;

    if (list->count % 2 != 0) {
        error_format(interp, "TCL VALUE DICTIONARY", "missing value to go with key");
        return NULL;
    }
    dict = store_create(list->count / 2);
    if (!dict) {
        error_too_large(interp);
        return NULL;
    }
    for (int i = 0; i < list->count; i += 2) {
        value_assign(store_place(&dict, list->items[i]), list->items[i + 1]);
    }
    dict->repeats_keys = dict->count < list->count / 2;
    return dict;
}

Dict *dict_convert(Tcl_Interp *interp, Tcl_Obj *value)
{
    Tcl_Obj *source = value->typePtr == &list_type ? value : list_parse(interp, value, true);
    Dict *dict = source ? dict_from_items(interp, list_inside(source)) : NULL;

    if (source && source != value) {
        value_free(source);
    }
    if (!dict) {
        return NULL;
    }
    /* Only the string can remember the entries that later ones replaced. */
    if (dict->repeats_keys && !value_try_string(value)) {
        store_release(dict);
        error_too_large(interp);
        return NULL;
    }
    value_clear_type(value);
    install(value, dict);
    return dict;
}

Tcl_Obj *dict_snapshot(Tcl_Interp *interp, Tcl_Obj *value)
{
    Dict *dict = dict_of(interp, value);

    if (!dict) {
        return NULL;
    }
    dict->references++;
    return install(value_allocate(), dict);
}

Tcl_Obj *dict_reserve(int count)
{
    Dict *dict = store_create(count);

    return install(value_allocate(), dict ? dict : store_create(0));
}

/* The Dict that the value may change. The caller installs it afterwards, for it may move. */
static Dict *begin_change(Tcl_Obj *value)
{
    Dict *dict = dict_inside(value);

    if (UNLIKELY(dict->references > 1)) {
        dict = store_copy(dict);
        if (!dict) {
            value_report_overflow();
            return NULL;
        }
        dict_inside(value)->references--;
    }
    dict->repeats_keys = false;
    value_clear_string(value);
    return dict;
}

Tcl_Obj **dict_place(Tcl_Obj *dict, Tcl_Obj *key)
{
    Dict *store = begin_change(dict);
    Tcl_Obj **place;

    if (!store) {
        return NULL;
    }
    place = store_place(&store, key);
    install(dict, store);
    if (UNLIKELY(!place)) {
        value_report_overflow();
    }
    return place;
}

bool dict_put(Tcl_Obj *dict, Tcl_Obj *key, Tcl_Obj *value)
{
    Tcl_Obj **place = dict_place(dict, key);

    if (LIKELY(place)) {
        value_assign(place, value);
    }
    return place != NULL;
}

bool dict_remove(Tcl_Obj *dict, Tcl_Obj *key)
{
    Dict *store = begin_change(dict);

    if (store) {
        store_remove(&store, key);
        install(dict, store);
    }
    return store != NULL;
}

static int status_of_change(Tcl_Interp *interp, bool changed)
{
    return changed ? TCL_OK : error_out_of_memory(interp);
}

int dict_error_unknown_key(Tcl_Interp *interp, Tcl_Obj *key)
{
    if (!interp || !value_try_string(key)) {
        return error_too_large(interp);
    }
    return error_about(interp, "TCL LOOKUP DICT", key->bytes, "key \"%s\" not known in dictionary",
                       key->bytes);
}

Tcl_Obj *dict_descend(Tcl_Interp *interp, Tcl_Obj *dict, int count, Tcl_Obj *const keys[])
{
    for (int i = 0; dict_of(interp, dict); i++) {
        if (i == count) {
            return dict;
        }
        dict = dict_find(dict_inside(dict), keys[i]);
        if (!dict) {
            dict_error_unknown_key(interp, keys[i]);
            break;
        }
    }
    return NULL;
}

int dict_follow(Tcl_Interp *interp, Tcl_Obj *dict, int count, Tcl_Obj *const keys[],
                Tcl_Obj **inner)
{
    for (int i = 0; dict; i++) {
        if (!dict_of(interp, dict)) {
            return TCL_ERROR;
        }
        if (i == count) {
            break;
        }
        dict = dict_find(dict_inside(dict), keys[i]);
    }
    *inner = dict;
    return TCL_OK;
}

Tcl_Obj *dict_open_path(Tcl_Obj *dict, int count, Tcl_Obj *const keys[])
{
    for (int i = 0; i < count; i++) {
        Tcl_Obj **place = dict_place(dict, keys[i]);

        if (!place) {
            return NULL;
        }
        if (!*place || Tcl_IsShared(*place)) {
            value_assign(place, *place ? dict_snapshot(NULL, *place) : Tcl_NewDictObj());
        }
        dict = *place;
    }
    return dict;
}

Tcl_Obj *Tcl_NewDictObj(void)
{
    return dict_reserve(4);
}

int Tcl_DictObjSize(Tcl_Interp *interp, Tcl_Obj *dict, int *size)
{
    if (!dict_of(interp, dict)) {
        return TCL_ERROR;
    }
    *size = dict_size(dict_inside(dict));
    return TCL_OK;
}

int Tcl_DictObjGet(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_Obj *key, Tcl_Obj **value)
{
    const Dict *entries = dict_of(interp, dict);

    *value = entries ? dict_find(entries, key) : NULL;
    return entries ? TCL_OK : TCL_ERROR;
}

int Tcl_DictObjPut(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_Obj *key, Tcl_Obj *value)
{
    value_require_unshared(dict, __func__);
    if (!dict_of(interp, dict)) {
        return TCL_ERROR;
    }
    return status_of_change(interp, dict_put(dict, key, value));
}

int Tcl_DictObjRemove(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_Obj *key)
{
    value_require_unshared(dict, __func__);
    if (!dict_of(interp, dict)) {
        return TCL_ERROR;
    }
    if (dict->bytes && !dict_find(dict_inside(dict), key)) {
        return TCL_OK;
    }
    return status_of_change(interp, dict_remove(dict, key));
}

static void require_path(Tcl_Obj *dict, int count, const char *function)
{
    value_require_unshared(dict, function);
    if (count < 1) {
        Tcl_Panic("%s called with empty key list", function);
    }
}

int Tcl_DictObjPutKeyList(Tcl_Interp *interp, Tcl_Obj *dict, int keyc, Tcl_Obj *const keyv[],
                          Tcl_Obj *value)
{
    Tcl_Obj *inner;

    require_path(dict, keyc, __func__);
    if (dict_follow(interp, dict, keyc - 1, keyv, &inner) != TCL_OK) {
        return TCL_ERROR;
    }
    /* The value may be one of the dicts on the path, which must then count as shared. */
    value_retain(value);
    inner = dict_open_path(dict, keyc - 1, keyv);
    bool changed = inner && dict_put(inner, keyv[keyc - 1], value);

    /* Either the dict holds it now, or it is still the caller's. */
    value->refCount--;
    return status_of_change(interp, changed);
}

int Tcl_DictObjRemoveKeyList(Tcl_Interp *interp, Tcl_Obj *dict, int keyc, Tcl_Obj *const keyv[])
{
    require_path(dict, keyc, __func__);
    if (!dict_descend(interp, dict, keyc - 1, keyv)) {
        return TCL_ERROR;
    }
    dict = dict_open_path(dict, keyc - 1, keyv);
    return status_of_change(interp, dict && dict_remove(dict, keyv[keyc - 1]));
}

int Tcl_DictObjFirst(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_DictSearch *search, Tcl_Obj **key,
                     Tcl_Obj **value, int *done)
{
    Dict *entries = dict_of(interp, dict);

    if (!entries) {
        return TCL_ERROR;
    }
    entries->references++;
    *search = (Tcl_DictSearch){entries, 0};
    Tcl_DictObjNext(search, key, value, done);
    return TCL_OK;
}

void Tcl_DictObjNext(Tcl_DictSearch *search, Tcl_Obj **key, Tcl_Obj **value, int *done)
{
    Tcl_Obj *ignored;

    *done = !search->dict || !dict_next(search->dict, &search->cursor, key ? key : &ignored,
                                        value ? value : &ignored);
    if (*done) {
        Tcl_DictObjDone(search);
    }
}

void Tcl_DictObjDone(Tcl_DictSearch *search)
{
    if (search->dict) {
        store_release(search->dict);
        search->dict = NULL;
    }
}
