/* Tcl_LinkVar: a global variable that mirrors a C variable, through traces. */

#include "variable_store.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

enum { MIRROR_TRACES = TCL_GLOBAL_ONLY | TCL_TRACE_READS | TCL_TRACE_WRITES | TCL_TRACE_UNSETS };

typedef struct CType {
    size_t size;
    /* The range of an integer type. */
    int64_t least;
    int64_t most;
    const char *complaint;
} CType;

static const CType c_types[] = {
    [TCL_LINK_INT] = {sizeof(int), INT_MIN, INT_MAX, "variable must have integer value"},
    [TCL_LINK_DOUBLE] = {sizeof(double), 0, 0, "variable must have real value"},
    [TCL_LINK_BOOLEAN] = {sizeof(int), INT_MIN, INT_MAX, "variable must have boolean value"},
    [TCL_LINK_STRING] = {sizeof(char *), 0, 0, NULL},
    [TCL_LINK_WIDE_INT] = {8, INT64_MIN, INT64_MAX, "variable must have integer value"},
    [TCL_LINK_CHAR] = {1, SCHAR_MIN, SCHAR_MAX, "variable must have char value"},
    [TCL_LINK_UCHAR] = {1, 0, UCHAR_MAX, "variable must have unsigned char value"},
    [TCL_LINK_SHORT] = {sizeof(short), SHRT_MIN, SHRT_MAX, "variable must have short value"},
    [TCL_LINK_USHORT] = {sizeof(short), 0, USHRT_MAX, "variable must have unsigned short value"},
    [TCL_LINK_UINT] = {sizeof(int), 0, UINT_MAX, "variable must have unsigned int value"},
    [TCL_LINK_LONG] = {sizeof(long), LONG_MIN, LONG_MAX, "variable must have long value"},
    [TCL_LINK_ULONG] = {sizeof(long), 0, LONG_MAX, "variable must have unsigned long value"},
    [TCL_LINK_FLOAT] = {sizeof(float), 0, 0, "variable must have float value"},
    [TCL_LINK_WIDE_UINT] = {8, INT64_MIN, INT64_MAX, "variable must have unsigned wide int value"},
};

/* The bytes of a C variable. */
typedef union CValue {
    int8_t int8;
    int16_t int16;
    int32_t int32;
    int64_t int64;
    float single;
    double real;
    char *string;
} CValue;

typedef struct Mirror {
    Tcl_Obj *name;
    char *address;
    int type;
    bool read_only;
    /* Tcl_UpdateLinkedVar is writing the variable. */
    bool updating;
    /* What the C variable last held; while it still does, a script's own spelling is kept. */
    CValue last;
} Mirror;

static int64_t integer_of(CValue value, const CType *type)
{
    switch (type->size) {
    case 1:
        return type->least ? value.int8 : (uint8_t)value.int8;
    case 2:
        return type->least ? value.int16 : (uint16_t)value.int16;
    case 4:
        return type->least ? value.int32 : (int64_t)(uint32_t)value.int32;
    default:
        return value.int64;
    }
}

static CValue from_integer(int64_t integer, const CType *type)
{
    switch (type->size) {
    case 1:
        return (CValue){.int8 = (int8_t)integer};
    case 2:
        return (CValue){.int16 = (int16_t)integer};
    case 4:
        return (CValue){.int32 = (int32_t)integer};
    default:
        return (CValue){.int64 = integer};
    }
}

static Tcl_Obj *read_c_variable(Mirror *mirror)
{
    const CType *type = &c_types[mirror->type];

    memcpy(&mirror->last, mirror->address, type->size);
    switch (mirror->type) {
    case TCL_LINK_STRING:
        return Tcl_NewStringObj(mirror->last.string ? mirror->last.string : "NULL", -1);
    case TCL_LINK_DOUBLE:
        return number_new_double(mirror->last.real);
    case TCL_LINK_FLOAT:
        return number_new_double(mirror->last.single);
    case TCL_LINK_BOOLEAN:
        return number_new_integer(integer_of(mirror->last, type) != 0);
    default:
        return number_new_integer(integer_of(mirror->last, type));
    }
}

static bool publish(Interp *interp, Mirror *mirror, int flags)
{
    Place place = {.name = mirror->name};

    return place_set(interp, &place, read_c_variable(mirror), TCL_GLOBAL_ONLY | flags) != NULL;
}

/* What a user has typed of a number so far counts as one, for the sake of entry widgets. */
static bool unfinished_integer(const char *text, Tcl_WideInt *integer)
{
    bool is_prefix = text[0] == '0' && text[1] && strchr("xXbBoO", text[1]) && !text[2];

    *integer = strcmp(text, "+") == 0;
    return !text[0] || is_prefix || *integer || strcmp(text, "-") == 0;
}

static bool unfinished_real(const char *text, double *real)
{
    Tcl_WideInt integer;
    char *end;

    if (unfinished_integer(text, &integer) || strcmp(text, ".") == 0) {
        *real = (double)integer;
        return true;
    }
    *real = strtod(text, &end);
    if (end == text || strcspn(text, "eE") != (size_t)(end - text) || !*end) {
        return false;
    }
    return !end[1] || (strchr("+-", end[1]) && !end[2]);
}

static bool parse_real(Tcl_Obj *value, int type, CValue *parsed)
{
    double real;

    if (Tcl_GetDoubleFromObj(NULL, value, &real) != TCL_OK &&
        !unfinished_real(value_string(value), &real)) {
        return false;
    }
    if (type == TCL_LINK_DOUBLE) {
        parsed->real = real;
        return true;
    }
    if (fabs(real) > FLT_MAX) {
        return false;
    }
    parsed->single = (float)real;
    return true;
}

static bool parse_integer(Tcl_Obj *value, int type, CValue *parsed)
{
    Tcl_WideInt integer;
    int narrow;

    if (type == TCL_LINK_BOOLEAN) {
        if (Tcl_GetBooleanFromObj(NULL, value, &narrow) != TCL_OK) {
            return false;
        }
        integer = narrow;
    } else if (type == TCL_LINK_INT && Tcl_GetIntFromObj(NULL, value, &narrow) == TCL_OK) {
        integer = narrow;
    } else if (Tcl_GetWideIntFromObj(NULL, value, &integer) != TCL_OK &&
               !unfinished_integer(value_string(value), &integer)) {
        return false;
    }
    *parsed = from_integer(integer, &c_types[type]);
    return integer >= c_types[type].least && integer <= c_types[type].most;
}

static bool write_c_variable(Mirror *mirror, Tcl_Obj *value)
{
    size_t size = c_types[mirror->type].size;
    bool is_real = mirror->type == TCL_LINK_DOUBLE || mirror->type == TCL_LINK_FLOAT;
    CValue parsed;

    if (mirror->type == TCL_LINK_STRING) {
        const char *text = value_string(value);

        memcpy(&parsed, mirror->address, size);
        parsed.string = memory_resize(parsed.string, (size_t)value->length + 1);
        memcpy(parsed.string, text, (size_t)value->length + 1);
    } else if (!(is_real ? parse_real : parse_integer)(value, mirror->type, &parsed)) {
        return false;
    }
    memcpy(mirror->address, &parsed, size);
    mirror->last = parsed;
    return true;
}

static const char *accept_write(Interp *interp, Mirror *mirror)
{
    Tcl_Obj *value = place_get(interp, &(Place){.name = mirror->name}, TCL_GLOBAL_ONLY);
    const char *complaint = "linked variable is read-only";

    if (!mirror->read_only) {
        if (!value) {
            return "internal error: linked variable couldn't be read";
        }
        if (write_c_variable(mirror, value)) {
            return NULL;
        }
        complaint = c_types[mirror->type].complaint;
    }
    publish(interp, mirror, 0);
    return complaint;
}

static void mirror_free(Mirror *mirror)
{
    value_release(mirror->name);
    free(mirror);
}

static char *mirror_trace(ClientData data, Interp *interp, const char *name, const char *key,
                          int flags);

/* Gives the variable its value and its traces, or frees the mirror. */
static int mirror_attach(Interp *interp, Mirror *mirror, int flags)
{
    const char *name = value_string(mirror->name);

    if (publish(interp, mirror, flags) &&
        Tcl_TraceVar(interp, name, MIRROR_TRACES, mirror_trace, mirror) == TCL_OK) {
        return TCL_OK;
    }
    mirror_free(mirror);
    return TCL_ERROR;
}

static bool namespace_survives(Interp *interp, Tcl_Obj *name)
{
    const char *text = value_string(name);
    const char *end = text + strcspn(text, "(");
    Namespace *home =
        namespace_descend(interp->global, text, qualified_tail(text, (int)(end - text)));

    return home && !home->dying;
}

static char *mirror_trace(ClientData data, Interp *interp, const char *name, const char *key,
                          int flags)
{
    Mirror *mirror = data;

    (void)name;
    (void)key;
    if (flags & TCL_TRACE_UNSETS) {
        if (interp->deleted || !namespace_survives(interp, mirror->name)) {
            mirror_free(mirror);
        } else if (flags & TCL_TRACE_DESTROYED) {
            mirror_attach(interp, mirror, 0);
        }
    } else if (mirror->updating) {
        return NULL;
    } else if (flags & TCL_TRACE_WRITES) {
        return (char *)accept_write(interp, mirror);
    } else if (mirror->type == TCL_LINK_STRING ||
               memcmp(&mirror->last, mirror->address, c_types[mirror->type].size) != 0) {
        publish(interp, mirror, 0);
    }
    return NULL;
}

static Mirror *mirror_find(Interp *interp, const char *name)
{
    return Tcl_VarTraceInfo(interp, name, TCL_GLOBAL_ONLY, mirror_trace, NULL);
}

int Tcl_LinkVar(Tcl_Interp *interp, const char *name, char *address, int type)
{
    int c_type = type & ~TCL_LINK_READ_ONLY;
    Mirror *mirror;
    int status;

    if (c_type < TCL_LINK_INT || c_type >= COUNT_OF(c_types)) {
        return error_format(interp, NULL, "bad linked variable type %d", c_type);
    }
    if (mirror_find(interp, name)) {
        return error_format(interp, NULL, "variable '%s' is already linked", name);
    }
    mirror = memory_zeroed(sizeof *mirror);
    mirror->name = value_retain(Tcl_NewStringObj(name, -1));
    mirror->address = address;
    mirror->type = c_type;
    mirror->read_only = type & TCL_LINK_READ_ONLY;
    interp_enter(interp);
    status = mirror_attach(interp, mirror, TCL_LEAVE_ERR_MSG);
    interp_leave(interp);
    return status;
}

void Tcl_UnlinkVar(Tcl_Interp *interp, const char *name)
{
    Mirror *mirror = mirror_find(interp, name);

    if (mirror) {
        Tcl_UntraceVar(interp, name, MIRROR_TRACES, mirror_trace, mirror);
        mirror_free(mirror);
    }
}

void Tcl_UpdateLinkedVar(Tcl_Interp *interp, const char *name)
{
    Mirror *mirror = mirror_find(interp, name);
    bool was_updating;

    if (!mirror) {
        return;
    }
    was_updating = mirror->updating;
    mirror->updating = true;
    interp_enter(interp);
    publish(interp, mirror, 0);
    /* Another trace may have unlinked it. */
    mirror = mirror_find(interp, name);
    if (mirror) {
        mirror->updating = was_updating;
    }
    interp_leave(interp);
}
