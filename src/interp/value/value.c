/* Making, copying and freeing values, and asking for their strings. */

#include "render.h"

/* Freeing a value frees what it holds. Below this depth, that waits for the stack to unwind. */
enum { FREEING_DEEPEST = 16 };

char value_empty_string[1];

static THREAD_LOCAL int freeing_depth;
/* Linked through `bytes`. */
static THREAD_LOCAL Tcl_Obj *waiting_to_be_freed;

static void free_typed(Tcl_Obj *value)
{
    freeing_depth++;
    value->typePtr->freeIntRepProc(value);
    freeing_depth--;
    value_recycle(value);
}

void Tcl_FreeObj(Tcl_Obj *value)
{
    value_clear_string(value);
    if (!value->typePtr || !value->typePtr->freeIntRepProc) {
        value_recycle(value);
        return;
    }
    if (UNLIKELY(freeing_depth >= FREEING_DEEPEST)) {
        value->bytes = (char *)waiting_to_be_freed;
        waiting_to_be_freed = value;
        return;
    }
    free_typed(value);
    while (UNLIKELY(waiting_to_be_freed)) {
        value = waiting_to_be_freed;
        waiting_to_be_freed = (Tcl_Obj *)value->bytes;
        value->bytes = NULL;
        free_typed(value);
    }
}

Tcl_Obj *Tcl_NewObj(void)
{
    Tcl_Obj *value = value_allocate();

    value->bytes = value_empty_string;
    return value;
}

void value_set_string(Tcl_Obj *value, const char *bytes, int length)
{
    value->length = length;
    if (length == 0) {
        value->bytes = value_empty_string;
        return;
    }
    value->bytes = memory_allocate((size_t)length + 1);
    memcpy(value->bytes, bytes, (size_t)length);
    value->bytes[length] = '\0';
}

Tcl_Obj *Tcl_NewStringObj(const char *bytes, int length)
{
    Tcl_Obj *value = value_allocate();

    if (length < 0) {
        length = bytes ? (int)strlen(bytes) : 0;
    }
    value_set_string(value, bytes, length);
    return value;
}

void Tcl_SetStringObj(Tcl_Obj *value, const char *bytes, int length)
{
    /* The bytes may be the value's own, so they are copied before anything is freed. */
    Tcl_Obj *copy = Tcl_NewStringObj(bytes, length);

    value_require_unshared(value, __func__);
    value_clear_type(value);
    value_clear_string(value);
    value->bytes = copy->bytes;
    value->length = copy->length;
    value_recycle(copy);
}

Tcl_Obj *Tcl_DuplicateObj(Tcl_Obj *value)
{
    Tcl_Obj *copy = value_allocate();

    if (value->bytes) {
        value_set_string(copy, value->bytes, value->length);
    }
    if (value->typePtr && value->typePtr->dupIntRepProc) {
        value->typePtr->dupIntRepProc(value, copy);
    } else if (value->typePtr) {
        copy->typePtr = value->typePtr;
        copy->internalRep = value->internalRep;
    }
    return copy;
}

void Tcl_InvalidateStringRep(Tcl_Obj *value)
{
    value_clear_string(value);
}

char *Tcl_GetString(Tcl_Obj *value)
{
    if (value->bytes) {
        return value->bytes;
    }
    if (!value->typePtr || !value->typePtr->updateStringProc) {
        Tcl_Panic("UpdateStringProc should not be invoked for type %s",
                  value->typePtr ? value->typePtr->name : "(none)");
    }
    value->typePtr->updateStringProc(value);
    return value->bytes;
}

char *Tcl_GetStringFromObj(Tcl_Obj *value, int *length)
{
    char *bytes = Tcl_GetString(value);

    if (length) {
        *length = value->length;
    }
    return bytes;
}

bool value_attempt_string(Tcl_Obj *value)
{
    if (value->typePtr == &list_type || value->typePtr == &dict_type) {
        return render_collection(value);
    }
    if (value->typePtr == &bytes_type) {
        return bytes_try_string(value);
    }
    return Tcl_GetString(value) != NULL;
}

void render_or_stand_in(Tcl_Obj *value)
{
    static const char stand_in[] = "(too large)";

    if (!value_attempt_string(value)) {
        value_set_string(value, stand_in, sizeof stand_in - 1);
        value_report_overflow();
    }
}
