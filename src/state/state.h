/* What a state holds in memory, and how one is built.
 *
 * A state is built in two phases: state_new and the state_add functions, then state_finish. It
 * can be released at any point in between. The add functions take their own reference to each
 * value that they are given. */

#ifndef STATE_H
#define STATE_H

#include "engine.h"

/* A part for checkpoints: the caller's locals join the variables, under their plain names. */
#define STATE_LOCALS 0x100u

/* How deep child interpreters may nest. Those below that are omitted. */
#define STATE_MAX_CHILD_DEPTH 64

/* The reason of an omission that the user asked for. A rollback leaves such a thing alone. */
#define STATE_EXCLUDED "excluded"

#define RECORD_MAX_FIELDS 7

typedef struct {
    TclSnap_Variable *items;
    size_t count, capacity;
} Variables;

typedef struct {
    TclSnap_Frame frame;
    Variables locals;
} StateFrame;

/* Records of one kind, one after another, each as its fields. Every field counts as text: its
 * type and its sharing mean nothing. So do the names of variables and the keys of elements. */
typedef struct {
    Tcl_Obj **fields;
    size_t count, capacity;
} Records;

/* What a checkpoint's step removed. In a checkpoint an array holds only the changed elements. */
typedef struct {
    Tcl_Obj *name;
    Tcl_Obj *type; /* variable or command */
    Tcl_Obj *keys; /* a list of the array's elements that went; NULL if all of the thing went */
} StateRemoval;

/* All parts but the outcome. */
typedef struct {
    unsigned parts;
    bool captured; /* it came from an interpreter, so its records make sense and it has a flight */
    Variables variables;
    Records records[RECORD_KINDS];
    StateFrame *frames;
    size_t frame_count, frame_capacity;
    TclSnap_Child *children;
    size_t child_count, child_capacity;
} StateBody;

struct TclSnap_StateRecord {
    int references;
    int status;
    EngineFlight flight; /* without a record in a state that was built rather than saved */
    Tcl_Obj *options;    /* NULL until somebody asks */
    StateBody *body;     /* NULL in a token that holds a saved outcome alone */
};

/* Describes the struct of a RecordKind, so that one loop serves all kinds. */
typedef struct {
    const char *name; /* of the collection: "procs" */
    const char *noun; /* of one record: "procedure" */
    size_t field_count;
    size_t key_count;      /* the first fields, which set the order and are unique together */
    size_t required_count; /* the first fields, which are never NULL */
    const char *field_names[RECORD_MAX_FIELDS];
} RecordSchema;

extern const RecordSchema record_schemas[RECORD_KINDS];

/* ---- Building ---- */

/* Returns an empty state with status TCL_OK and one reference. */
TclSnap_State state_new(unsigned parts);

/* The same with an outcome that was saved. It takes its own references to `flight`. */
TclSnap_State state_new_from_flight(unsigned parts, int status, EngineFlight flight);

void state_set_outcome(TclSnap_State state, int status, Tcl_Obj *result, Tcl_Obj *options);

/* Adds a copy of `variable` to state->body->variables or to a frame's locals. An array starts
 * empty, whatever `elements` and `element_count` say. The returned pointer is good until the
 * next variable is added. */
TclSnap_Variable *state_add_variable(Variables *variables, const TclSnap_Variable *variable);
void state_add_element(TclSnap_Variable *array, Tcl_Obj *key, Tcl_Obj *value);

/* `record` is the struct of that kind, or an array of its fields. */
void state_add_record(TclSnap_State state, RecordKind kind, const void *record);
void state_add_omission(TclSnap_State state, Tcl_Obj *name, const char *reason);

/* Adds the next frame outwards. The returned pointer is good until the next frame is added. */
StateFrame *state_add_frame(TclSnap_State state, const TclSnap_Frame *frame);

/* Takes over the caller's reference to `child`, which is finished. */
void state_add_child(TclSnap_State state, Tcl_Obj *name, bool safe, TclSnap_State child);

/* Puts everything but the frames in the order of its names, which is cheap if it is so already.
 * Returns NULL, or a name that occurs twice, borrowed from the state. */
Tcl_Obj *state_finish(TclSnap_State state);

/* Returns an unfinished state with the outcome and the parts of `state`, and nothing in them. */
TclSnap_State state_new_like(TclSnap_State state);

/* Returns `items`, moved if need be, with room for one more than `count`. */
void *state_grow(void *items, size_t count, size_t *capacity, size_t item_size);

/* ---- Reading ---- */

/* Never NULL: a token without a body, and NULL, get an empty one. */
const StateBody *state_body(TclSnap_State state);

/* The fields of a record, which can be read as its struct. NULL past the last record. */
Tcl_Obj *const *state_record(TclSnap_State state, RecordKind kind, size_t index);

/* The record whose first key_count fields equal those of `key`, or NULL. */
Tcl_Obj *const *state_find_record(TclSnap_State state, RecordKind kind, Tcl_Obj *const *key);

const TclSnap_Variable *state_find_variable(const Variables *variables, Tcl_Obj *name);
const TclSnap_Child *state_find_child(TclSnap_State state, Tcl_Obj *name);
Tcl_Obj *state_find_element(const TclSnap_Variable *array, Tcl_Obj *key);

/* The value of a scalar, a new dict of an array's elements, and NULL for anything else. */
Tcl_Obj *state_value_of(const TclSnap_Variable *variable);

/* The order of names and keys: that of their bytes. Returns what memcmp would. */
int state_compare_names(Tcl_Obj *first, Tcl_Obj *second);

/* Whether two records of a kind have the same text in their first `count` fields: <0, 0 or >0. */
int state_compare_fields(Tcl_Obj *const *first, Tcl_Obj *const *second, size_t count);

#endif
