/* tclsnap shell: a prompt in the safe copy of a snapshot, with words that move about its stack. */

#include <stdlib.h>
#include <string.h>

#include "bindings.h"
#include "frames.h"
#include "interrupt.h"
#include "overview.h"
#include "prompt.h"
#include "screen.h"
#include "visit.h"

/* `number` is negative if none was given. Returns false to leave the shell. */
typedef bool WordProc(Visit *visit, long number);

static const Detail brief = {.context = 2, .locals = 10};

static void print_frame(const Visit *visit, Detail detail)
{
    if (frames_count(visit->loaded.state) == 0) {
        cli_complain("the snapshot holds no stack; scripts run at the global level");
    } else {
        frames_print_one(visit->loaded.state, visit->frame, detail);
    }
}

static bool where_word(Visit *visit, long number)
{
    (void)number;
    if (frames_count(visit->loaded.state) == 0) {
        print_frame(visit, brief);
    }
    frames_print_outline(visit->loaded.state, visit->frame);
    return true;
}

/* Moves by `number` frames, or as far as there is `room`. */
static void move(Visit *visit, long number, size_t room, bool outwards)
{
    size_t steps = number < 0 ? 1 : (size_t)number;

    if (room == 0) {
        cli_complain("this is the %s frame", outwards ? "outermost" : "innermost");
        return;
    }
    steps = steps < room ? steps : room;
    visit->frame = outwards ? visit->frame + steps : visit->frame - steps;
    print_frame(visit, brief);
}

static bool up_word(Visit *visit, long number)
{
    move(visit, number, frames_number(visit->loaded.state, visit->frame), true);
    return true;
}

static bool down_word(Visit *visit, long number)
{
    move(visit, number, visit->frame, false);
    return true;
}

static bool frame_word(Visit *visit, long number)
{
    if (number < 0 || frames_choose(visit->loaded.state, number, &visit->frame)) {
        print_frame(visit, DETAIL_FULL);
    }
    return true;
}

static bool locals_word(Visit *visit, long number)
{
    const TclSnap_Frame *frame = TclSnap_FrameAt(visit->loaded.state, visit->frame);

    (void)number;
    if (frame == NULL || frame->level == 0) {
        bindings_print_variables(visit->loaded.state, SIZE_MAX);
    } else {
        bindings_print_frame(visit->loaded.state, frame, 0, SIZE_MAX);
    }
    return true;
}

static bool show_word(Visit *visit, long number)
{
    (void)number;
    overview_print(&visit->loaded, false);
    return true;
}

static bool quit_word(Visit *visit, long number)
{
    (void)visit, (void)number;
    return false;
}

static WordProc help_word;

static const struct {
    const char *name, *operand;
    WordProc *proc;
    const char *help;
} words[] = {
    {"where", "", where_word, "list the frames"},
    {"up", "?N?", up_word, "go to the caller"},
    {"down", "?N?", down_word, "go back towards the error"},
    {"frame", "?N?", frame_word, "go to frame #N, and print it in full"},
    {"locals", "", locals_word, "print this frame's variables, as they were saved"},
    {"show", "", show_word, "print the whole snapshot, as tclsnap show does"},
    {"help", "", help_word, "print this"},
    {"quit", "", quit_word, "leave; so does Ctrl-D"},
    {"exit", "?N?", quit_word, "the same"},
};

enum { WORD_COUNT = sizeof words / sizeof words[0] };

static bool help_word(Visit *visit, long number)
{
    (void)visit, (void)number;
    for (size_t i = 0; i < WORD_COUNT; i++) {
        screen_say(STYLE_STRONG, "%s %s", words[i].name, words[i].operand);
        screen_pad_to(12);
        screen_say(STYLE_PLAIN, "%s", words[i].help);
        screen_end_line();
    }
    puts("Anything else is Tcl, evaluated in this frame of a safe copy. Tab completes\n"
         "names, and Ctrl-C stops a script. To call a procedure that has one of the names\n"
         "above, write ::name.");
    return true;
}

/* Reads what follows a word of the shell's: nothing, or a number such as 2 or #2. */
static bool parse_operand(const char *text, long *number)
{
    char *end;

    text += strspn(text, " \t\n");
    *number = -1;
    if (text[0] == '\0') {
        return true;
    }
    *number = strtol(text + (text[0] == '#'), &end, 10);
    return *number >= 0 && end > text + (text[0] == '#') && end[strspn(end, " \t\n")] == '\0';
}

static bool obey(Visit *visit, const char *command)
{
    const char *start = command + strspn(command, " \t");
    Slice first = {start, strcspn(start, " \t\n")};
    long number;

    for (size_t i = 0; i < WORD_COUNT; i++) {
        if (!slice_is(first, words[i].name)) {
            continue;
        }
        if (parse_operand(start + first.size, &number) && (number < 0 || words[i].operand[0])) {
            return words[i].proc(visit, number);
        }
        cli_complain("usage: %s %s", words[i].name, words[i].operand);
        return true;
    }
    visit_evaluate(visit, command);
    return true;
}

/* A script can catch a plain cancellation and go on, and an unwinding lasts until its interpreter
 * is idle, which the copy never is. So Ctrl-C unwinds the copy's parent, which runs nothing. */
static bool obey_until_interrupted(Visit *visit, const char *command)
{
    Tcl_Interp *parent = Tcl_GetParent(visit->interp);
    bool more;

    interrupt_cancels(parent);
    more = obey(visit, command);
    interrupt_cancels(NULL);
    if (interrupt_take()) {
        /* The unwinding is over once it has made an evaluation fail. */
        Tcl_Eval(parent, "error interrupted");
        screen_end_line();
        cli_complain("stopped by Ctrl-C");
    }
    return more;
}

/* Asking the copy would run its `info`, which the snapshot may have replaced. */
static void offer_builtin_commands(void)
{
    Tcl_Interp *fresh = Tcl_CreateInterp();
    Tcl_Obj **names;
    Tcl_Size count = 0;

    if (Tcl_MakeSafe(fresh) == TCL_OK && Tcl_Eval(fresh, "info commands") == TCL_OK) {
        Tcl_ListObjGetElements(NULL, Tcl_GetObjResult(fresh), &count, &names);
    }
    for (Tcl_Size i = 0; i < count; i++) {
        prompt_offer(Tcl_GetString(names[i]));
    }
    Tcl_DeleteInterp(fresh);
}

static void offer_names(void *data, bool variables_only)
{
    const Visit *visit = data;
    TclSnap_State state = visit->loaded.state;
    const TclSnap_Frame *frame = TclSnap_FrameAt(state, visit->frame);
    const TclSnap_Variable *variable;
    const TclSnap_Proc *procedure;

    for (size_t i = 0; frame != NULL && i < frame->local_count; i++) {
        prompt_offer(Tcl_GetString(TclSnap_LocalAt(frame, i)->name));
    }
    for (size_t i = 0; (variable = TclSnap_VariableAt(state, i)) != NULL; i++) {
        prompt_offer(Tcl_GetString(variable->name));
    }
    if (variables_only) {
        return;
    }
    for (size_t i = 0; (procedure = TclSnap_ProcAt(state, i)) != NULL; i++) {
        prompt_offer(Tcl_GetString(procedure->name));
    }
    for (size_t i = 0; i < WORD_COUNT; i++) {
        prompt_offer(words[i].name);
    }
    offer_builtin_commands();
}

static void greet(const Visit *visit)
{
    overview_print_outcome(&visit->loaded);
    screen_end_line();
    if (frames_count(visit->loaded.state) > 0) {
        print_frame(visit, brief);
        screen_end_line();
    }
    screen_say(STYLE_FAINT,
               "This is a safe copy. Type Tcl, or where, up, down, locals, help, quit.");
    screen_end_line();
}

static int converse(Visit *visit)
{
    bool interactive = prompt_open(offer_names, visit);
    Tcl_DString command;
    char prompt[32];
    bool more = true;

    if (interactive) {
        greet(visit);
        interrupt_cancels(NULL);
    }
    Tcl_DStringInit(&command);
    while (more) {
        snprintf(prompt, sizeof prompt, "#%zu %% ",
                 frames_number(visit->loaded.state, visit->frame));
        more = prompt_read(prompt, &command) &&
               (interactive ? obey_until_interrupted : obey)(visit, Tcl_DStringValue(&command));
    }
    Tcl_DStringFree(&command);
    return EXIT_DONE;
}

int cli_shell(const Invocation *call)
{
    if (call->operand_count > 0 && strcmp(call->operands[0], "-") == 0) {
        cli_complain("the shell reads commands from standard input, so the snapshot needs a file");
        return EXIT_USAGE;
    }
    return visit_snapshot(call, call->operands[0], converse);
}
