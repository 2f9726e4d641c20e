/* The main program of a shell like tclsh. */

#include "nesting.h"

#include "interp.h"
#include "io/encoding.h"

#include <unistd.h>

typedef struct Startup {
    Tcl_Obj *path;
    Tcl_Obj *encoding;
    Tcl_MainLoopProc *main_loop;
} Startup;

static THREAD_LOCAL Startup startup;

static void forget_startup_script(ClientData unused)
{
    (void)unused;
    Tcl_SetStartupScript(NULL, NULL);
}

void Tcl_SetStartupScript(Tcl_Obj *path, const char *encoding)
{
    value_assign(&startup.path, path);
    value_assign(&startup.encoding, path && encoding ? Tcl_NewStringObj(encoding, -1) : NULL);
    Tcl_DeleteThreadExitHandler(forget_startup_script, NULL);
    if (path) {
        Tcl_CreateThreadExitHandler(forget_startup_script, NULL);
    }
}

Tcl_Obj *Tcl_GetStartupScript(const char **encoding)
{
    if (encoding) {
        *encoding = startup.encoding ? value_string(startup.encoding) : NULL;
    }
    return startup.path;
}

void Tcl_SetMainLoop(Tcl_MainLoopProc *proc)
{
    startup.main_loop = proc;
}

/* A script may have closed or replaced the channel, so it is looked up each time. */
static void print_line(int which, const char *heading, Tcl_Obj *text)
{
    Tcl_Channel channel = Tcl_GetStdChannel(which);

    if (channel) {
        Tcl_WriteChars(channel, heading, -1);
        Tcl_WriteObj(channel, text);
        Tcl_WriteChars(channel, "\n", 1);
    }
}

void Tcl_SourceRCFile(Tcl_Interp *interp)
{
    const char *name = Tcl_GetVar2(interp, "tcl_rcFileName", NULL, TCL_GLOBAL_ONLY);
    Tcl_DString path;

    if (!name || !Tcl_TranslateFileName(NULL, name, &path)) {
        return;
    }
    Tcl_Channel channel = Tcl_OpenFileChannel(NULL, path.string, "r", 0);

    interp_enter(interp);
    if (channel) {
        Tcl_Close(NULL, channel);
        if (Tcl_EvalFile(interp, path.string) != TCL_OK) {
            print_line(TCL_STDERR, "", Tcl_GetObjResult(interp));
        }
    }
    interp_leave(interp);
    Tcl_DStringFree(&path);
}

static bool can_go_on(Interp *interp)
{
    return !interp->deleted && !Tcl_LimitExceeded(interp);
}

/* Takes `?-encoding name? fileName`, and returns where the script's own arguments begin. */
static int choose_script(int argc, char **argv)
{
    bool names_encoding = argc > 3 && strcmp(argv[1], "-encoding") == 0;
    int at = names_encoding ? 3 : 1;

    if (startup.path || at >= argc || argv[at][0] == '-') {
        return 1;
    }
    Tcl_SetStartupScript(text_from_system(argv[at]), names_encoding ? argv[2] : NULL);
    return at + 1;
}

static void set_global(Interp *interp, const char *name, Tcl_Obj *value)
{
    Tcl_SetVar2Ex(interp, name, NULL, value, TCL_GLOBAL_ONLY);
}

static void take_arguments(Interp *interp, int argc, char **argv)
{
    Tcl_Obj *arguments = Tcl_NewListObj(0, NULL);
    int count = 0;

    for (int at = choose_script(argc, argv); at < argc; at++, count++) {
        Tcl_ListObjAppendElement(NULL, arguments, text_from_system(argv[at]));
    }
    set_global(interp, "argv0", startup.path ? startup.path : text_from_system(argc ? *argv : ""));
    set_global(interp, "argc", Tcl_NewIntObj(count));
    set_global(interp, "argv", arguments);
    set_global(interp, "tcl_interactive", Tcl_NewIntObj(!startup.path && isatty(STDIN_FILENO)));
}

/* Returns the exit status. */
static int run_script(Interp *interp)
{
    /* The script may call something that names another. */
    Tcl_Obj *path = value_retain(startup.path);
    const char *encoding;

    Tcl_GetStartupScript(&encoding);
    Tcl_ResetResult(interp);
    bool failed = Tcl_FSEvalFileEx(interp, path, encoding) != TCL_OK;

    if (failed) {
        Tcl_Obj *options = value_retain(Tcl_GetReturnOptions(interp, TCL_ERROR));
        Tcl_Obj *key = value_retain(Tcl_NewStringObj("-errorinfo", -1));
        Tcl_Obj *trace = NULL;

        Tcl_DictObjGet(NULL, options, key, &trace);
        print_line(TCL_STDERR, "", trace ? trace : Tcl_GetObjResult(interp));
        value_release(key);
        value_release(options);
    }
    value_release(path);
    return failed;
}

static void show_prompt(Interp *interp, bool continues)
{
    Tcl_Obj *script =
        Tcl_GetVar2Ex(interp, continues ? "tcl_prompt2" : "tcl_prompt1", NULL, TCL_GLOBAL_ONLY);
    bool shown = script && Tcl_EvalObjEx(interp, script, TCL_EVAL_GLOBAL) == TCL_OK;

    if (script && !shown) {
        Tcl_AddErrorInfo(interp, "\n    (script that generates prompt)");
        print_line(TCL_STDERR, "", Tcl_GetObjResult(interp));
    }
    Tcl_Channel output = Tcl_GetStdChannel(TCL_STDOUT);

    if (output) {
        Tcl_WriteChars(output, shown || continues ? "" : "% ", -1);
        Tcl_Flush(output);
    }
}

/* Appends the next line of standard input, and waits for it even if a script said not to block. */
static bool read_line(Tcl_Obj *command)
{
    enum { PAUSE_MILLISECONDS = 10 };
    Tcl_Channel input = Tcl_GetStdChannel(TCL_STDIN);

    while (input && Tcl_GetsObj(input, command) < 0) {
        if (!Tcl_InputBlocked(input)) {
            return false;
        }
        Tcl_Sleep(PAUSE_MILLISECONDS);
    }
    return input != NULL;
}

/* False at the end of the input, where an unfinished command is dropped. */
static bool read_command(Interp *interp, const int *interactive, Tcl_Obj *command)
{
    Nesting nesting = {0};
    bool complete = false;

    while (!complete) {
        int line_start = command->length;

        if (*interactive) {
            show_prompt(interp, line_start > 0);
        }
        if (!can_go_on(interp) || !read_line(command)) {
            break;
        }
        Tcl_AppendToObj(command, "\n", 1);
        complete = nesting_may_end(&nesting, value_string(command) + line_start) &&
                   Tcl_CommandComplete(value_string(command));
    }
    nesting_free(&nesting);
    if (complete) {
        Tcl_SetObjLength(command, command->length - 1);
    }
    return complete;
}

static void run_command(Interp *interp, const int *interactive, Tcl_Obj *command)
{
    int status = Tcl_RecordAndEvalObj(interp, command, TCL_EVAL_GLOBAL);
    Tcl_Obj *result = value_retain(Tcl_GetObjResult(interp));

    if (status != TCL_OK) {
        print_line(TCL_STDERR, "", result);
    } else if (*interactive && !(value_try_string(result) && result->length == 0)) {
        print_line(TCL_STDOUT, "", result);
    }
    value_release(result);
}

static void run_input(Interp *interp)
{
    int interactive = isatty(STDIN_FILENO);

    Tcl_SourceRCFile(interp);
    Tcl_LinkVar(interp, "tcl_interactive", (char *)&interactive, TCL_LINK_BOOLEAN);
    for (bool more = true; more && can_go_on(interp);) {
        Tcl_Obj *command = value_retain(Tcl_NewObj());

        more = read_command(interp, &interactive, command);
        if (more) {
            run_command(interp, &interactive, command);
        }
        value_release(command);
    }
    Tcl_UnlinkVar(interp, "tcl_interactive");
}

void Tcl_MainEx(int argc, char **argv, Tcl_AppInitProc *appInit, Tcl_Interp *interp)
{
    int status = 0;

    Tcl_FindExecutable(argc ? *argv : NULL);
    Tcl_Preserve(interp);
    take_arguments(interp, argc, argv);
    if (appInit(interp) != TCL_OK) {
        print_line(TCL_STDERR,
                   "application-specific initialization failed: ", Tcl_GetObjResult(interp));
    }
    if (can_go_on(interp) && startup.path) {
        status = run_script(interp);
    } else if (can_go_on(interp)) {
        run_input(interp);
    }
    if (status == 0 && startup.main_loop && !Tcl_LimitExceeded(interp)) {
        startup.main_loop();
    }
    /* Through the command, which scripts replace in order to clean up. */
    if (can_go_on(interp)) {
        Tcl_EvalObjEx(interp, Tcl_ObjPrintf("exit %d", status), TCL_EVAL_GLOBAL);
    }
    if (!interp->deleted) {
        interp_announce_exit(interp, status);
    }
    Tcl_Release(interp);
    Tcl_Exit(status);
}

void Tcl_Main(int argc, char **argv, Tcl_AppInitProc *appInit)
{
    Tcl_MainEx(argc, argv, appInit, Tcl_CreateInterp());
}
