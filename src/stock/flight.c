/* The outcome in flight, taken from the fields of libtcl's interpreter and put back there.
 *
 * Tcl_GetReturnOptions starts an error trace as it reads, and Tcl_ResetResult writes ::errorInfo
 * and fires its traces, so neither will do. */

#include "stock.h"

#define FLIGHT_FLAGS (ERR_ALREADY_LOGGED | ERR_LEGACY_COPY)

typedef struct {
    int references;
    Tcl_Obj *options, *error_info, *error_code, *error_stack;
    int return_code, return_level, error_line, error_stack_is_stale, flags;
} Record;

static const Record no_options = {.return_level = 1, .error_line = 1, .error_stack_is_stale = 1};

static Record read_record(const Interp *interp)
{
    return (Record){
        .options = interp->returnOpts,
        .error_info = interp->errorInfo,
        .error_code = interp->errorCode,
        .error_stack = interp->errorStack,
        .return_code = interp->returnCode,
        .return_level = interp->returnLevel,
        .error_line = interp->errorLine,
        .error_stack_is_stale = interp->resetErrorStack,
        .flags = interp->flags & FLIGHT_FLAGS,
    };
}

static void write_record(Interp *interp, const Record *record)
{
    object_replace(&interp->returnOpts, record->options);
    object_replace(&interp->errorInfo, record->error_info);
    object_replace(&interp->errorCode, record->error_code);
    if (record->error_stack != NULL) {
        object_replace(&interp->errorStack, record->error_stack);
    }
    interp->returnCode = record->return_code;
    interp->returnLevel = record->return_level;
    interp->errorLine = record->error_line;
    interp->resetErrorStack = record->error_stack_is_stale;
    interp->flags = (interp->flags & ~FLIGHT_FLAGS) | record->flags;
}

static EngineFlight hold_flight(Tcl_Obj *result, Record record)
{
    Record *held = STOCK_NEW(Record);

    *held = record;
    held->references = 1;
    object_hold(record.options);
    object_hold(record.error_info);
    object_hold(record.error_code);
    object_hold(record.error_stack);
    return (EngineFlight){object_hold(result), held};
}

EngineFlight engine_flight_save(Tcl_Interp *interp, int status)
{
    (void)status;
    return hold_flight(Tcl_GetObjResult(interp), read_record((Interp *)interp));
}

EngineFlight stock_flight_rescue(Tcl_Interp *interp, Tcl_Obj *result)
{
    Record record = read_record((Interp *)interp);

    record.error_code = stock_peek(interp, "::errorCode");
    return hold_flight(result, record);
}

void engine_flight_restore(Tcl_Interp *interp, EngineFlight flight)
{
    write_record((Interp *)interp, flight.record != NULL ? flight.record : &no_options);
    Tcl_SetObjResult(interp, flight.result);
    engine_flight_release(flight);
}

void engine_flight_retain(EngineFlight flight)
{
    Record *record = flight.record;

    Tcl_IncrRefCount(flight.result);
    if (record != NULL) {
        record->references++;
    }
}

void engine_flight_release(EngineFlight flight)
{
    Record *record = flight.record;

    object_drop(flight.result);
    if (record != NULL && --record->references == 0) {
        object_drop(record->options);
        object_drop(record->error_info);
        object_drop(record->error_code);
        object_drop(record->error_stack);
        Tcl_Free(flight.record);
    }
}

Tcl_Obj *stock_flight_error_info(EngineFlight flight)
{
    return flight.record != NULL ? ((Record *)flight.record)->error_info : NULL;
}

/* ---- To a dict and back ---- */

static void put_option(Tcl_Obj *options, const char *name, Tcl_Obj *value)
{
    Tcl_Obj *key = object_hold(object_from_text(name));

    Tcl_DictObjPut(NULL, options, key, value);
    object_drop(key);
}

Tcl_Obj *engine_flight_options(EngineFlight flight, int status)
{
    Record record = flight.record != NULL ? *(Record *)flight.record : no_options;
    Tcl_Obj *options = record.options != NULL ? Tcl_DuplicateObj(record.options) : Tcl_NewObj();
    bool returning = status == TCL_RETURN;

    put_option(options, "-code", Tcl_NewWideIntObj(returning ? record.return_code : status));
    put_option(options, "-level", Tcl_NewWideIntObj(returning ? record.return_level : 0));
    if (status == TCL_ERROR) {
        put_option(options, "-errorstack",
                   record.error_stack != NULL ? record.error_stack : Tcl_NewObj());
        if (record.error_info == NULL) {
            record.error_info = flight.result;
            record.error_code =
                record.error_code != NULL ? record.error_code : object_from_text("NONE");
        }
    }
    if (record.error_code != NULL) {
        put_option(options, "-errorcode", record.error_code);
    }
    if (record.error_info != NULL) {
        put_option(options, "-errorinfo", record.error_info);
        put_option(options, "-errorline", Tcl_NewWideIntObj(record.error_line));
    }
    return options;
}

static Tcl_Obj *get_option(Tcl_Obj *options, const char *name)
{
    Tcl_Obj *key = object_hold(object_from_text(name));
    Tcl_Obj *value = NULL;

    Tcl_DictObjGet(NULL, options, key, &value);
    object_drop(key);
    return value;
}

static int get_number(Tcl_Obj *options, const char *name, int otherwise)
{
    Tcl_Obj *value = get_option(options, name);
    int number = otherwise;

    if (value != NULL && (value->bytes != NULL || engine_value_kind(value) == ENGINE_INTEGER)) {
        value = object_hold(Tcl_DuplicateObj(value));
        Tcl_GetIntFromObj(NULL, value, &number);
        object_drop(value);
    }
    return number;
}

EngineFlight engine_flight_make(int status, Tcl_Obj *result, Tcl_Obj *options)
{
    Record record = no_options;
    Tcl_Obj *stack;
    Tcl_Size size;
    EngineFlight flight;

    /* Tcl writes its own options over this dict, which so keeps their order. */
    options = object_hold(Tcl_DuplicateObj(options));
    record.options = Tcl_DictObjSize(NULL, options, &size) == TCL_OK ? options : NULL;
    record.error_info = get_option(options, "-errorinfo");
    record.error_code = get_option(options, "-errorcode");
    record.error_line = get_number(options, "-errorline", 1);
    record.flags = record.error_info != NULL ? ERR_LEGACY_COPY : 0;
    if (status == TCL_RETURN) {
        int level = get_number(options, "-level", 1);

        record.return_code = get_number(options, "-code", TCL_OK);
        record.return_level = level > 0 ? level : 1;
    }
    stack = get_option(options, "-errorstack");
    stack = object_hold(stack != NULL ? Tcl_DuplicateObj(stack) : NULL);
    if (stack != NULL && Tcl_ListObjLength(NULL, stack, &size) == TCL_OK) {
        record.error_stack = stack;
        record.error_stack_is_stale = 0;
    }
    flight = hold_flight(result, record);
    object_drop(stack);
    object_drop(options);
    return flight;
}

/* ---- Queries ---- */

Tcl_Obj *stock_ask(Tcl_Interp *interp, const char *words, Tcl_Obj *argument)
{
    EngineFlight flight = engine_flight_save(interp, TCL_OK);
    Tcl_Obj *command = object_hold(object_from_text(words));
    Tcl_Obj *answer = NULL;
    Tcl_Obj **objv;
    Tcl_Size objc;

    if (argument != NULL) {
        Tcl_ListObjAppendElement(NULL, command, argument);
    }
    Tcl_ListObjGetElements(NULL, command, &objc, &objv);
    write_record((Interp *)interp, &no_options);
    Tcl_SetObjResult(interp, Tcl_NewObj());
    if (engine_call(interp, "::", (int)objc, objv) == TCL_OK) {
        answer = object_hold(Tcl_GetObjResult(interp));
    }
    object_drop(command);
    engine_flight_restore(interp, flight);
    return answer;
}
