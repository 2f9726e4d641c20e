/* The subcommands of `array` that follow its table: searches and statistics. */

#include "array.h"

#include <stdlib.h>

/* NULL, with an error, unless `name` is an array. */
static Array *require_array(Interp *interp, Tcl_Obj *name)
{
    Array *array;

    if (array_locate(interp, name, &array) != TCL_OK) {
        return NULL;
    }
    if (!array) {
        error_about(interp, "TCL LOOKUP ARRAY", value_string(name), "\"%s\" isn't an array",
                    value_string(name));
    }
    return array;
}

/* Where the chain points to the search called s-ID-NAME. NULL, with an error, if there is none. */
static ArraySearch **find_search(Interp *interp, Array *array, Tcl_Obj *name, Tcl_Obj *handle)
{
    static const char code[] = "TCL LOOKUP ARRAYSEARCH";
    const char *text = value_string(handle);
    char *end = NULL;
    long id = strncmp(text, "s-", 2) == 0 ? strtol(text + 2, &end, 10) : 0;

    if (!end || end == text + 2 || *end != '-') {
        error_about(interp, code, text, "illegal search identifier \"%s\"", text);
        return NULL;
    }
    if (!value_is(name, end + 1)) {
        error_about(interp, code, text, "search identifier \"%s\" isn't for variable \"%s\"", text,
                    value_string(name));
        return NULL;
    }
    for (ArraySearch **link = &array->searches; *link; link = &(*link)->older) {
        if ((*link)->id == id) {
            return link;
        }
    }
    error_about(interp, code, text, "couldn't find search \"%s\"", text);
    return NULL;
}

/* Finds the search that the words name, and moves it on to an element that has a value. */
static ArraySearch **resume_search(Interp *interp, Tcl_Obj *const objv[], Array **array)
{
    ArraySearch **link;

    *array = require_array(interp, objv[1]);
    link = *array ? find_search(interp, *array, objv[1], objv[2]) : NULL;
    while (link && (*link)->next && !variable_is_scalar(variable_of_node((*link)->next))) {
        (*link)->next = table_next(&(*array)->elements, (*link)->next);
    }
    return link;
}

int array_startsearch_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Array *array = require_array(interp, objv[1]);
    ArraySearch *search;

    (void)objc;
    if (!array) {
        return TCL_ERROR;
    }
    search = memory_allocate(sizeof *search);
    *search = (ArraySearch){.older = array->searches,
                            .next = table_first(&array->elements),
                            .id = array->searches ? array->searches->id + 1 : 1};
    array->searches = search;
    return result_set(interp, Tcl_ObjPrintf("s-%d-%s", search->id, value_string(objv[1])));
}

int array_anymore_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Array *array;
    ArraySearch **link = resume_search(interp, objv, &array);

    (void)objc;
    return link ? result_set_integer(interp, (*link)->next != NULL) : TCL_ERROR;
}

int array_nextelement_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Array *array;
    ArraySearch **link = resume_search(interp, objv, &array);

    (void)objc;
    if (!link) {
        return TCL_ERROR;
    }
    if ((*link)->next) {
        result_set(interp, (*link)->next->name);
        (*link)->next = table_next(&array->elements, (*link)->next);
    }
    return TCL_OK;
}

int array_donesearch_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Array *array;
    ArraySearch **link = resume_search(interp, objv, &array);
    ArraySearch *search = link ? *link : NULL;

    (void)objc;
    if (!search) {
        return TCL_ERROR;
    }
    *link = search->older;
    free(search);
    return TCL_OK;
}

int array_statistics_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Array *array = require_array(interp, objv[1]);

    (void)objc;
    if (!array) {
        return TCL_ERROR;
    }
    Tcl_SetResult(interp, table_statistics(&array->elements), TCL_DYNAMIC);
    return TCL_OK;
}
