/* Variables as people see them: found from a frame, and printed as "name = value". */

#include "bindings.h"

#include <ctype.h>
#include <string.h>

#include "preview.h"

enum { WIDEST_ALIGNED_NAME = 24, LONGEST_NAME = 200, LONGEST_LINE = 2000 };

static const TclSnap_Variable *find_in_namespace(TclSnap_State state, Tcl_Obj *space,
                                                 const char *name)
{
    Tcl_Obj *full = Tcl_ObjPrintf("%s::%s", Tcl_GetString(space), name);
    const TclSnap_Variable *found;

    Tcl_IncrRefCount(full);
    found = TclSnap_FindVariable(state, Tcl_GetString(full));
    Tcl_DecrRefCount(full);
    return found;
}

const TclSnap_Variable *bindings_find(TclSnap_State state, const TclSnap_Frame *frame,
                                      const char *name)
{
    const TclSnap_Variable *found = frame != NULL ? TclSnap_FindLocal(frame, name) : NULL;

    if (found == NULL && frame != NULL && frame->namespace_name != NULL) {
        found = find_in_namespace(state, frame->namespace_name, name);
    }
    return found != NULL ? found : TclSnap_FindVariable(state, name);
}

bool bindings_resolve(TclSnap_State state, const TclSnap_Variable *variable,
                      TclSnap_Variable *resolved)
{
    const TclSnap_Variable *target = variable;

    if (variable->kind == TCLSNAP_LINK) {
        target = state_find_variable(&state_body(state)->variables, variable->target);
    }
    if (target == NULL) {
        return false;
    }
    *resolved = *target;
    if (variable->kind == TCLSNAP_LINK && variable->target_key != NULL) {
        Tcl_Obj *element = TclSnap_FindElement(target, Tcl_GetString(variable->target_key));

        *resolved = (TclSnap_Variable){.kind = element != NULL ? TCLSNAP_SCALAR : TCLSNAP_DECLARED,
                                       .value = element};
    }
    resolved->name = variable->name;
    return resolved->kind == TCLSNAP_SCALAR || resolved->kind == TCLSNAP_ARRAY;
}

static void print_elements(const TclSnap_Variable *array)
{
    enum { ROOM_FOR_ONE = 24 };

    screen_say(STYLE_FAINT, "array of %s", phrase_number(array->element_count).text);
    for (size_t i = 0; i < array->element_count; i++) {
        screen_say(STYLE_FAINT, i == 0 ? ": " : ", ");
        if (screen_width() - screen_column() < ROOM_FOR_ONE + (int)strlen(", ...") + 8) {
            screen_say(STYLE_FAINT, "...");
            return;
        }
        screen_text(STYLE_NAME, slice_of(array->elements[i].key), screen_room() - ROOM_FOR_ONE - 6);
        screen_say(STYLE_FAINT, "=");
        preview_print(array->elements[i].value, screen_room() - (int)strlen(", ..."));
    }
}

/* The variables that are to be printed. */
typedef struct {
    TclSnap_State state;
    const TclSnap_Variable **items;
    size_t count, limit;
    size_t notable; /* how many of the first stand out */
    size_t left_out;
} Selection;

static Selection selection_new(TclSnap_State state, size_t limit, size_t available)
{
    limit = limit < available ? limit : available;
    return (Selection){.state = state,
                       .limit = limit,
                       .items = (void *)Tcl_Alloc((unsigned)((limit + 1) * sizeof(void *)))};
}

static void selection_add(Selection *selection, const TclSnap_Variable *variable)
{
    TclSnap_Variable resolved;

    for (size_t i = 0; i < selection->notable; i++) {
        if (selection->items[i] == variable) {
            return;
        }
    }
    if (!bindings_resolve(selection->state, variable, &resolved)) {
        return;
    }
    if (selection->count < selection->limit) {
        selection->items[selection->count++] = variable;
    } else {
        selection->left_out++;
    }
}

static int selection_name_width(const Selection *selection)
{
    int widest = 0;

    for (size_t i = 0; i < selection->count; i++) {
        int width =
            screen_measure(slice_short_name(selection->items[i]->name), WIDEST_ALIGNED_NAME);

        widest = width > widest && width <= WIDEST_ALIGNED_NAME ? width : widest;
    }
    return widest;
}

static void print_binding(TclSnap_State state, const TclSnap_Variable *variable, Style style,
                          int equals_column)
{
    TclSnap_Variable resolved;

    bindings_resolve(state, variable, &resolved);
    screen_text(style, slice_short_name(variable->name), screen_room() / 2);
    screen_pad_to(equals_column);
    screen_say(STYLE_FAINT, " = ");
    if (resolved.kind == TCLSNAP_ARRAY) {
        print_elements(&resolved);
    } else {
        preview_print(resolved.value, screen_room());
    }
    screen_end_line();
}

/* Prints the selection and frees it. */
static void selection_print(Selection *selection, int indent)
{
    int width = selection_name_width(selection);

    for (size_t i = 0; i < selection->count; i++) {
        screen_pad_to(indent);
        print_binding(selection->state, selection->items[i],
                      i < selection->notable ? STYLE_NOTABLE : STYLE_NAME, indent + width);
    }
    if (selection->left_out > 0) {
        screen_pad_to(indent);
        screen_say(STYLE_FAINT, "... and %s more", phrase_number(selection->left_out).text);
        screen_end_line();
    }
    Tcl_Free((char *)selection->items);
}

static bool is_name_byte(char byte)
{
    return isalnum((unsigned char)byte) || byte == '_' || byte == ':' || (byte & 0x80) != 0;
}

/* Takes the next word that could be a variable's name off `rest`. */
static bool next_name(Slice *rest, char name[LONGEST_NAME])
{
    size_t size = 0;

    while (rest->size > 0 && !is_name_byte(rest->text[0])) {
        *rest = slice_after(*rest, 1);
    }
    while (size < rest->size && is_name_byte(rest->text[size])) {
        size++;
    }
    /* In "$name: text" the colon is no part of the name. */
    snprintf(name, LONGEST_NAME, "%.*s", (int)size - (size > 0 && rest->text[size - 1] == ':'),
             rest->text);
    *rest = slice_after(*rest, size);
    return size > 0;
}

static void select_named(Selection *selection, const TclSnap_Frame *frame)
{
    bool has_locals = frame->procedure != NULL || frame->local_count > 0;
    Slice rest = slice_of(frame->source);
    char name[LONGEST_NAME];

    rest.size = rest.size < LONGEST_LINE ? rest.size : LONGEST_LINE;
    while (selection->count < selection->limit && next_name(&rest, name)) {
        const TclSnap_Variable *variable = has_locals && strstr(name, "::") == NULL
                                               ? TclSnap_FindLocal(frame, name)
                                               : bindings_find(selection->state, frame, name);

        if (variable != NULL) {
            selection_add(selection, variable);
            selection->notable = selection->count;
        }
    }
}

void bindings_print_frame(TclSnap_State state, const TclSnap_Frame *frame, int indent, size_t limit)
{
    Selection selection = selection_new(state, limit, frame->local_count + LONGEST_LINE);

    select_named(&selection, frame);
    for (size_t i = 0; i < frame->local_count; i++) {
        selection_add(&selection, TclSnap_LocalAt(frame, i));
    }
    selection_print(&selection, indent);
}

/* The heading names the script already, and no arguments are no news. */
static bool is_dull(const TclSnap_Variable *variable)
{
    Slice name = slice_of(variable->name);

    return slice_is(name, "::argv0") || slice_is(name, "::argc") ||
           (slice_is(name, "::argv") && variable->value != NULL &&
            preview_fits(variable->value, LONGEST_LINE) && slice_of(variable->value).size == 0);
}

void bindings_print_variables(TclSnap_State state, size_t limit)
{
    const Variables *all = &state_body(state)->variables;
    Selection selection = selection_new(state, limit, all->count);

    for (int qualified = 0; qualified <= 1; qualified++) {
        for (const TclSnap_Variable *each = all->items; each < all->items + all->count; each++) {
            if ((strstr(slice_short_name(each->name).text, "::") != NULL) == qualified &&
                (limit == SIZE_MAX || !is_dull(each))) {
                selection_add(&selection, each);
            }
        }
    }
    if (selection.count > 0) {
        screen_end_line();
        screen_say(STYLE_STRONG, "Variables");
        screen_end_line();
    }
    selection_print(&selection, 2);
}
