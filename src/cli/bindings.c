/* Printing variables as "name = value": those of a frame, and those of a whole state. */

#include "bindings.h"

#include <ctype.h>
#include <string.h>

#include "contents.h"
#include "preview.h"
#include "scope.h"

enum { WIDEST_ALIGNED_NAME = 24, LONGEST_NAME = 200, LONGEST_LINE = 2000, MOST_PACKAGES = 200 };

static void print_elements(const TclSnap_Variable *array)
{
    enum { ROOM_FOR_ONE = 24 };

    screen_say(STYLE_FAINT, "array of %s", figure_of_count(array->element_count).text);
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

/* It takes one more than `limit`, which needs no more room than to say "and 1 more". */
static Selection selection_new(TclSnap_State state, size_t limit, size_t available)
{
    limit = 1 + (limit < available ? limit : available);
    return (Selection){.state = state,
                       .limit = limit,
                       .items = (void *)Tcl_Alloc((unsigned)(limit * sizeof(void *)))};
}

static void selection_add(Selection *selection, const TclSnap_Variable *variable)
{
    TclSnap_Variable resolved;

    for (size_t i = 0; i < selection->notable; i++) {
        if (selection->items[i] == variable) {
            return;
        }
    }
    if (!scope_resolve(selection->state, variable, &resolved)) {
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

    scope_resolve(state, variable, &resolved);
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
    int width;

    if (selection->left_out > 0 && selection->count == selection->limit) {
        selection->count--;
        selection->left_out++;
    }
    width = selection_name_width(selection);
    for (size_t i = 0; i < selection->count; i++) {
        screen_pad_to(indent);
        print_binding(selection->state, selection->items[i],
                      i < selection->notable ? STYLE_NOTABLE : STYLE_NAME, indent + width);
    }
    if (selection->left_out > 0) {
        screen_pad_to(indent);
        screen_say(STYLE_FAINT, "... and %s more", figure_of_count(selection->left_out).text);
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
                                               : scope_find(selection->state, frame, name);

        if (variable != NULL) {
            selection_add(selection, variable);
            selection->notable = selection->count;
        }
    }
}

static Selection select_frame(TclSnap_State state, const TclSnap_Frame *frame, size_t limit)
{
    Selection selection = selection_new(state, limit, frame->local_count + LONGEST_LINE);

    select_named(&selection, frame);
    for (size_t i = 0; i < frame->local_count; i++) {
        selection_add(&selection, TclSnap_LocalAt(frame, i));
    }
    return selection;
}

void bindings_print_frame(TclSnap_State state, const TclSnap_Frame *frame, int indent, size_t limit)
{
    Selection selection = select_frame(state, frame, limit);

    selection_print(&selection, indent);
}

static bool is_repeated(const TclSnap_Variable *variable, const TclSnap_Frame *above)
{
    const TclSnap_Variable *other =
        above != NULL ? TclSnap_FindLocal(above, Tcl_GetString(variable->name)) : NULL;

    return other != NULL && other->value != NULL && variable->value != NULL &&
           contents_equal(variable->value, other->value);
}

/* Returns false, having printed nothing, if the line has no room for it. */
static bool pack_binding(const TclSnap_Variable *variable, Style style, int indent)
{
    enum { WIDEST_VALUE = 28, ROOM_FOR_MORE = sizeof ", = and 999 more" };
    Slice name = slice_short_name(variable->name);
    int width = variable->value != NULL ? preview_measure_word(variable->value, WIDEST_VALUE)
                                        : WIDEST_VALUE;

    width = screen_measure(name, screen_width()) + (width < WIDEST_VALUE ? width : WIDEST_VALUE);
    if (screen_column() > 0 && screen_column() + width + ROOM_FOR_MORE > screen_width()) {
        return false;
    }
    screen_say(STYLE_FAINT, screen_column() > 0 ? ", " : "");
    screen_pad_to(indent);
    screen_text(style, name, screen_room() / 2);
    screen_say(STYLE_FAINT, "=");
    if (variable->value != NULL) {
        preview_print(variable->value, WIDEST_VALUE);
    } else {
        screen_say(STYLE_FAINT, "(array of %s)", figure_of_count(variable->element_count).text);
    }
    return true;
}

void bindings_print_packed(TclSnap_State state, const TclSnap_Frame *frame,
                           const TclSnap_Frame *above, int indent)
{
    Selection selection = select_frame(state, frame, SIZE_MAX);
    size_t left_out = 0;

    for (size_t i = 0; i < selection.count; i++) {
        TclSnap_Variable resolved;

        scope_resolve(state, selection.items[i], &resolved);
        if (!is_repeated(&resolved, above) &&
            !pack_binding(&resolved, i < selection.notable ? STYLE_NOTABLE : STYLE_NAME, indent)) {
            left_out++;
        }
    }
    if (left_out > 0) {
        screen_say(STYLE_FAINT, " and %s more", figure_of_count(left_out).text);
    }
    if (screen_column() > 0) {
        screen_end_line();
    }
    Tcl_Free((char *)selection.items);
}

/* By convention a package keeps its variables in a namespace of its own name. */
static bool belongs_to_package(TclSnap_State state, const TclSnap_Variable *variable)
{
    const char *name = slice_short_name(variable->name).text;
    const TclSnap_Package *package;

    for (size_t i = 0; i < MOST_PACKAGES && (package = TclSnap_PackageAt(state, i)) != NULL; i++) {
        Slice prefix = slice_of(package->name);

        if (strncmp(name, prefix.text, prefix.size) == 0 &&
            strncmp(name + prefix.size, "::", 2) == 0) {
            return true;
        }
    }
    return false;
}

/* The heading names the script already, and no arguments are no news. */
static bool is_dull(const TclSnap_Variable *variable)
{
    Slice name = slice_of(variable->name);

    return slice_is(name, "::argv0") || slice_is(name, "::argc") ||
           (slice_is(name, "::argv") && variable->value != NULL &&
            spelling_fits(variable->value, LONGEST_LINE) && slice_of(variable->value).size == 0);
}

static void select_variables(Selection *selection, bool qualified, bool all)
{
    const TclSnap_Variable *variable;

    for (size_t i = 0; (variable = TclSnap_VariableAt(selection->state, i)) != NULL; i++) {
        if ((strstr(slice_short_name(variable->name).text, "::") != NULL) != qualified) {
            continue;
        }
        if (!all && qualified && belongs_to_package(selection->state, variable)) {
            selection->left_out += variable->kind != TCLSNAP_DECLARED;
        } else if (all || !is_dull(variable)) {
            selection_add(selection, variable);
        }
    }
}

void bindings_print_variables(TclSnap_State state, size_t limit)
{
    Selection selection = selection_new(state, limit, state_body(state)->variables.count);

    select_variables(&selection, false, limit == SIZE_MAX);
    select_variables(&selection, true, limit == SIZE_MAX);
    if (selection.count + selection.left_out > 0) {
        screen_end_line();
        screen_say(STYLE_STRONG, "Variables");
        if (selection.count == 0) {
            screen_say(STYLE_PLAIN, "   %s, all of packages",
                       figure_of_count(selection.left_out).text);
            selection.left_out = 0;
        }
        screen_end_line();
    }
    selection_print(&selection, 2);
}
