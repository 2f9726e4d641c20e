/* A snapshot on one screen: the outcome, the stack, and a summary of the rest. */

#include "overview.h"

#include <inttypes.h>
#include <string.h>

#include "bindings.h"
#include "contents.h"
#include "frames.h"
#include "preview.h"

enum { LABEL_WIDTH = 8, MESSAGE_LINES = 12, TRACE_LINES = 40, TEXT_BUDGET = 1 << 20 };

static const char *const status_names[] = {"Result", "Error", "Return", "Break", "Continue"};

/* These only repeat what the status and the stack say. */
static const char *const usual_options[] = {"-code",      "-level",      "-errorcode", "-errorinfo",
                                            "-errorline", "-errorstack", "-during"};

static bool is_key(Tcl_Obj *key, const char *name)
{
    return spelling_fits(key, TEXT_BUDGET) && slice_is(slice_of(key), name);
}

/* Tcl_DictObjGet would build the strings of all keys. */
static Tcl_Obj *find_option(Tcl_Obj *options, const char *name)
{
    Contents contents = contents_open(options);
    Tcl_Obj *found = NULL;

    for (size_t i = 0; i + 1 < contents.count; i += 2) {
        found = is_key(contents.items[i], name) ? contents.items[i + 1] : found;
    }
    contents_close(&contents);
    return found;
}

Tcl_Obj *overview_option(TclSnap_State state, const char *name)
{
    return find_option(TclSnap_Options(state), name);
}

static void print_label(Style style, const char *label)
{
    screen_say(style, "%s:", label);
    screen_say(STYLE_PLAIN, " ");
    screen_pad_to(LABEL_WIDTH);
}

/* Goes on from the label that was just printed. A message may wrap: its end often matters most. */
static void print_paragraph(Style style, Tcl_Obj *value, size_t most_lines)
{
    Slice rest, line;

    if (!spelling_fits(value, TEXT_BUDGET) || slice_of(value).size == 0) {
        preview_print(value, screen_room());
        screen_end_line();
        return;
    }
    rest = slice_of(value);
    for (size_t shown = 0; shown < most_lines && slice_next_line(&rest, &line); shown++) {
        screen_pad_to(LABEL_WIDTH);
        screen_text(style, line, 4 * screen_width());
        screen_end_line();
    }
    if (rest.size > 0) {
        screen_pad_to(LABEL_WIDTH);
        screen_say(STYLE_FAINT, "... and %s more", phrase_size(rest.size).text);
        screen_end_line();
    }
}

static void print_field(const char *label, Tcl_Obj *value)
{
    print_label(STYLE_FAINT, label);
    preview_print(value, screen_room());
    screen_end_line();
}

static void print_result(TclSnap_State state)
{
    int status = TclSnap_Status(state);

    if (status == TCL_ERROR) {
        print_label(STYLE_BAD, status_names[status]);
        print_paragraph(STYLE_STRONG, TclSnap_Result(state), MESSAGE_LINES);
    } else if (status >= TCL_OK && status <= TCL_CONTINUE) {
        print_field(status_names[status], TclSnap_Result(state));
    } else {
        print_label(STYLE_FAINT, "Status");
        screen_say(STYLE_PLAIN, "%d", status);
        screen_end_line();
        print_field("Result", TclSnap_Result(state));
    }
}

static bool is_usual_option(Tcl_Obj *key)
{
    for (size_t i = 0; i < sizeof usual_options / sizeof usual_options[0]; i++) {
        if (is_key(key, usual_options[i])) {
            return true;
        }
    }
    return false;
}

static void print_custom_options(Tcl_Obj *options)
{
    Contents contents = contents_open(options);

    for (size_t i = 0; i + 1 < contents.count; i += 2) {
        if (!is_usual_option(contents.items[i])) {
            print_label(STYLE_FAINT, "Option");
            preview_print_word(STYLE_NAME, contents.items[i], screen_room() / 2);
            screen_say(STYLE_PLAIN, " ");
            preview_print(contents.items[i + 1], screen_room());
            screen_end_line();
        }
    }
    contents_close(&contents);
}

/* The error that a handler or a finally clause was dealing with when it failed itself. */
static void print_earlier_error(Tcl_Obj *options)
{
    Tcl_Obj *during = find_option(options, "-during");
    Tcl_Obj *trace = during != NULL ? find_option(during, "-errorinfo") : NULL;
    Slice rest = slice_of(trace != NULL && spelling_fits(trace, TEXT_BUDGET) ? trace : NULL);
    Slice line;

    if (slice_next_line(&rest, &line)) {
        print_label(STYLE_FAINT, "During");
        screen_text(STYLE_PLAIN, line, screen_room());
        screen_end_line();
    }
}

static void print_stamp(const Header *header)
{
    if (header->time == 0) {
        return;
    }
    print_label(STYLE_FAINT, "Taken");
    screen_say(STYLE_PLAIN, "%s, ", phrase_time(header->time).text);
    if (header->script[0] != '\0') {
        screen_text(STYLE_PLAIN, slice_of_string(header->script), HEADER_TEXT_SIZE);
        screen_say(STYLE_PLAIN, ", ");
    }
    screen_say(STYLE_PLAIN, "process %" PRId64 " on ", header->pid);
    screen_text(STYLE_PLAIN, slice_of_string(header->host), screen_room());
    screen_end_line();
}

void overview_print_outcome(const Loaded *loaded)
{
    Tcl_Obj *options = TclSnap_Options(loaded->state);
    Tcl_Obj *code = find_option(options, "-errorcode");

    print_result(loaded->state);
    if (code != NULL && !is_key(code, "NONE")) {
        print_field("Code", code);
    }
    print_earlier_error(options);
    print_custom_options(options);
    print_stamp(&loaded->header);
}

/* A state that was taken between evaluations has a global frame with nothing to tell. */
static bool has_stack(TclSnap_State state)
{
    const TclSnap_Frame *innermost = TclSnap_FrameAt(state, 0);

    return innermost != NULL && (innermost->level > 0 || innermost->line > 0);
}

/* As when the error came out of a child interpreter, or was raised with an older trace. */
static bool names_more_procedures(TclSnap_State state, Tcl_Obj *trace)
{
    const char *next = spelling_fits(trace, TEXT_BUDGET) ? Tcl_GetString(trace) : "";
    size_t named = 0;

    for (; (next = strstr(next, "\n    (procedure \"")) != NULL; next++) {
        named++;
    }
    return named >= frames_count(state);
}

/* Tcl's own trace is printed only if it knows what the stack does not. */
static void print_trace_if_needed(TclSnap_State state, bool all)
{
    Tcl_Obj *trace = overview_option(state, "-errorinfo");

    if (trace != NULL && TclSnap_Status(state) == TCL_ERROR &&
        (!has_stack(state) || names_more_procedures(state, trace))) {
        screen_end_line();
        print_label(STYLE_STRONG, "Trace");
        print_paragraph(STYLE_PLAIN, trace, all ? SIZE_MAX : TRACE_LINES);
    }
}

typedef void PrintName(TclSnap_State state, size_t index);

static void print_procedure(TclSnap_State state, size_t index)
{
    screen_text(STYLE_PLAIN, slice_short_name(TclSnap_ProcAt(state, index)->name), screen_room());
}

static void print_package(TclSnap_State state, size_t index)
{
    const TclSnap_Package *package = TclSnap_PackageAt(state, index);

    screen_text(STYLE_PLAIN, slice_of(package->name), screen_room());
    screen_say(STYLE_PLAIN, " ");
    screen_text(STYLE_FAINT, slice_of(package->version), screen_room());
}

static void print_child(TclSnap_State state, size_t index)
{
    screen_text(STYLE_PLAIN, slice_of(TclSnap_ChildAt(state, index)->name), screen_room());
}

/* Prints as many names as one line holds or, with `all`, as many lines as the names need. */
static void print_names(TclSnap_State state, const char *label, size_t count, PrintName *print,
                        bool all)
{
    enum { NAMES_COLUMN = 12, ROOM_FOR_MORE = 36 };

    if (count == 0) {
        return;
    }
    screen_say(STYLE_STRONG, "%s", label);
    for (size_t i = 0; i < count; i++) {
        bool full = i > 0 && screen_width() - screen_column() < ROOM_FOR_MORE;

        if (full && !all) {
            screen_say(STYLE_FAINT, " and %s more", figure_of_count(count - i).text);
            break;
        }
        screen_say(STYLE_FAINT, i == 0 ? "" : full ? "," : ", ");
        if (full) {
            screen_end_line();
        }
        screen_pad_to(NAMES_COLUMN);
        print(state, i);
    }
    screen_end_line();
}

static void print_definitions(TclSnap_State state, bool all)
{
    const StateBody *body = state_body(state);
    size_t procedures = body->records[RECORD_PROC].count;
    size_t packages = body->records[RECORD_PACKAGE].count;

    if (procedures + packages + body->child_count > 0) {
        screen_end_line();
    }
    print_names(state, "Procedures", procedures, print_procedure, all);
    print_names(state, "Packages", packages, print_package, all);
    print_names(state, "Children", body->child_count, print_child, all);
}

static void print_omissions(TclSnap_State state, size_t limit)
{
    size_t count = state_body(state)->records[RECORD_OMISSION].count;

    if (count > 0) {
        screen_end_line();
        screen_say(STYLE_STRONG, "Not saved");
        screen_end_line();
    }
    for (size_t i = 0; i < count && i < limit; i++) {
        const TclSnap_Omission *omission = TclSnap_OmissionAt(state, i);

        screen_pad_to(2);
        screen_text(STYLE_NAME, slice_short_name(omission->name), screen_room() / 2);
        screen_say(STYLE_FAINT, ": ");
        screen_text(STYLE_PLAIN, slice_of(omission->reason), screen_room());
        screen_end_line();
    }
    if (count > limit) {
        screen_say(STYLE_FAINT, "  ... and %s more", figure_of_count(count - limit).text);
        screen_end_line();
    }
}

void overview_print(const Loaded *loaded, bool all)
{
    enum { BESIDE_STACK = 6, WITHOUT_STACK = 24, OMISSIONS = 5 };
    TclSnap_State state = loaded->state;

    overview_print_outcome(loaded);
    print_trace_if_needed(state, all);
    if (has_stack(state)) {
        frames_print_stack(state, all);
    }
    bindings_print_variables(state, all                ? SIZE_MAX
                                    : has_stack(state) ? BESIDE_STACK
                                                       : WITHOUT_STACK);
    print_definitions(state, all);
    print_omissions(state, all ? SIZE_MAX : OMISSIONS);
}
