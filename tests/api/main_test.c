/* Tcl_Main makes a program behave as tclsh does. The test runs itself as that program. */

#include "scratch.h"

#include <fcntl.h>
#include <stdbool.h>
#include <sys/wait.h>

static void say_loop(void)
{
    Tcl_WriteChars(Tcl_GetStdChannel(TCL_STDOUT), "loop\n", -1);
}

static int host_cmd(ClientData unused, Tcl_Interp *interp, int argc, const char *argv[])
{
    if (strcmp(argv[1], "delete") == 0) {
        Tcl_DeleteInterp(interp);
    } else if (strcmp(argv[1], "loop") == 0) {
        Tcl_SetMainLoop(say_loop);
    } else {
        Tcl_SetStartupScript(Tcl_NewStringObj(argv[1], -1), NULL);
    }
    return TCL_OK;
}

static int start_application(Tcl_Interp *interp)
{
    Tcl_CreateCommand(interp, "host", host_cmd, NULL, NULL);
    return Tcl_Init(interp) == TCL_OK ? Tcl_Eval(interp, getenv("START_SCRIPT")) : TCL_ERROR;
}

typedef struct Run {
    const char *start;
    char *arguments[5];
    const char *input;
    bool on_terminal;
} Run;

static void redirect(int descriptor, const char *path, int flags)
{
    if (dup2(open(path, flags | O_NOCTTY, 0600), descriptor) < 0) {
        _exit(EXIT_FAILURE);
    }
}

/* A terminal on which the text, and then the end of the input, have been typed. */
static int type_on_terminal(const char *text)
{
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);

    assert_true(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    assert_int_equal(dprintf(terminal, "%s\004", text), strlen(text) + 1);
    return terminal;
}

static void assert_run(Run run, int status, const char *output, const char *errors)
{
    char *argv[7] = {"shell"};
    int terminal = run.on_terminal ? type_on_terminal(run.input) : -1;
    int ending;

    memcpy(argv + 1, run.arguments, sizeof run.arguments);
    put_file("input", run.input ? run.input : "");
    pid_t child = fork();

    if (child == 0) {
        redirect(STDIN_FILENO, run.on_terminal ? ptsname(terminal) : "input", O_RDONLY);
        redirect(STDOUT_FILENO, "output", O_WRONLY | O_CREAT | O_TRUNC);
        redirect(STDERR_FILENO, "errors", O_WRONLY | O_CREAT | O_TRUNC);
        setenv("START_SCRIPT", run.start ? run.start : "", 1);
        setenv("LC_ALL", "C.UTF-8", 1);
        execv("/proc/self/exe", argv);
        _exit(EXIT_FAILURE);
    }
    assert_int_equal(waitpid(child, &ending, 0), child);
    assert_true(terminal < 0 || close(terminal) == 0);
    assert_string_equal(file_text("errors"), errors);
    assert_string_equal(file_text("output"), output);
    assert_true(WIFEXITED(ending));
    assert_int_equal(WEXITSTATUS(ending), status);
}

static void script_gets_its_arguments(void **unused)
{
    put_file("a.tcl", "puts -nonewline [list $argv0 $argc $argv $tcl_interactive]");
    assert_run((Run){.arguments = {"a.tcl", "x y", "é"}}, 0, "a.tcl 2 {{x y} é} 0", "");
    assert_run((Run){.arguments = {"-x", "a.tcl"}, .input = "source a.tcl"}, 0,
               "shell 2 {-x a.tcl} 0", "");
    assert_run((Run){.arguments = {"-encoding", "ascii"}, .input = "puts $argc"}, 0, "2\n", "");
}

static void script_is_read_in_the_named_encoding(void **unused)
{
    put_file("a.tcl", "puts [string length é]$argv");
    assert_run((Run){.arguments = {"-encoding", "iso8859-1", "a.tcl", "x"}}, 0, "2x\n", "");
    assert_run((Run){.arguments = {"-encoding", "no", "a.tcl"}}, 1, "",
               "unknown encoding \"no\"\n");
}

static void failed_script_prints_its_trace(void **unused)
{
    put_file("a.tcl", "host loop\nerror boom");
    assert_run((Run){.arguments = {"a.tcl"}}, 1, "",
               "boom\n    while executing\n\"error boom\"\n    (file \"a.tcl\" line 2)\n");
    assert_run((Run){.arguments = {"b.tcl"}}, 1, "",
               "couldn't read file \"b.tcl\": no such file or directory\n");
}

static void shell_ends_through_the_exit_command(void **unused)
{
    assert_run((Run){.input = "exit 3\nputs late"}, 3, "", "");
    assert_run((Run){.input = "proc exit code {puts bye$code}"}, 0, "bye0\n", "");
    assert_run((Run){.input = "close stdin\nputs late"}, 0, "", "");
    assert_run((Run){.input = "host delete; puts on\nputs late"}, 0, "",
               "attempt to call eval in deleted interpreter\n");
    put_file("a.tcl", "host loop; puts script");
    assert_run((Run){.arguments = {"a.tcl"}}, 0, "script\nloop\n", "");
}

static void application_may_fail_or_choose_the_script(void **unused)
{
    put_file("a.tcl", "puts chosen");
    assert_run((Run){.start = "host a.tcl", .arguments = {"b.tcl"}}, 0, "chosen\n", "");
    assert_run((Run){.start = "error no", .input = "puts on"}, 0, "on\n",
               "application-specific initialization failed: no\n");
}

static void piped_commands_go_on_after_an_error(void **unused)
{
    assert_run((Run){.input = "set a 1\nerror b\nputs {x\ny}\nbreak\nput\nputs \\\n z\nputs {"}, 0,
               "x\ny\nz\n",
               "b\ninvoked \"break\" outside of a loop\ninvalid command name \"put\"\n");
}

static void piped_command_ends_where_all_that_it_opened_is_closed(void **unused)
{
    static const char *const commands[] = {
        "list {{\n} \\}\n}",     "list \"\\\"\n[list \"\n\"]\"",
        "list [list # ]",        "list [\n# ]\n]",
        "list a{ b\" ]",         "list {*}{a\nb} {*}\"\n\"",
        "set {a\n{}} 1",         "set a(\\n) 1; list $a(\n)",
        "set \\n 1; list ${\n}", "list a \\\n# {\n}",
        "list a; # {\\\n{",      "list \\\\",
    };
    char input[128];

    /* Only a command that has been run by then can take the next line for itself. */
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        snprintf(input, sizeof input, "puts [gets stdin]; %s\ndata\n", commands[i]);
        assert_run((Run){.input = input}, 0, "data\n", "");
    }
    assert_run((Run){.input = "list {\n}x {\nputs on"}, 0, "on\n",
               "extra characters after close-brace\n");
}

static void rc_file_is_read_only_without_a_script(void **unused)
{
    const char *start = "set tcl_rcFileName rc";

    assert_run((Run){start, .input = "puts a"}, 0, "a\n", "");
    put_file("rc", "puts rc; error bad");
    put_file("a.tcl", "puts a");
    assert_run((Run){start, .input = "puts a"}, 0, "rc\na\n", "bad\n");
    assert_run((Run){start, .arguments = {"a.tcl"}}, 0, "a\n", "");
}

static void terminal_gets_prompts_and_results(void **unused)
{
    assert_run((Run){.input = "set tcl_interactive\nlist\nlist {\n}\n", .on_terminal = true}, 0,
               "% 1\n% % {\n}\n% ", "");
    assert_run((Run){"set tcl_prompt1 {error p}; set tcl_prompt2 {puts -nonewline >}",
                     .input = "if 1 {\nset tcl_interactive 0}\nlist a\n", .on_terminal = true},
               0, "% >", "p\n");
}

static void prompt_takes_shorthands(void **unused)
{
    assert_run(
        (Run){.input = "llen {a b}\n!!\n^b^b\\ c\n!1\nlrep\necho hi\n!zz\n", .on_terminal = true},
        0, "% 2\n% 2\n% 3\n% 2\n% % hi\n% % ",
        "llen {a b}\nllen {a b c}\nllen {a b}\n"
        "ambiguous command name \"lrep\": lrepeat lreplace\nno event matches \"zz\"\n");
}

static void recorded_scripts_enter_the_history(void **state)
{
    assert_int_equal(Tcl_Init(*state), TCL_OK);
    assert_int_equal(Tcl_RecordAndEval(*state, "set a 1", 0), TCL_OK);
    assert_result(*state, "1");
    assert_int_equal(Tcl_RecordAndEval(*state, "set a 2", TCL_NO_EVAL), TCL_OK);
    assert_int_equal(Tcl_RecordAndEval(*state, "", 0), TCL_OK);
    assert_int_equal(Tcl_RecordAndEval(*state, "error $a", TCL_EVAL_GLOBAL), TCL_ERROR);
    assert_result(*state, "1");
    assert_script(*state, "history", TCL_OK, "     1  set a 1\n     2  set a 2\n     3  error $a");
    assert_script(*state, "proc history args {error broken}", TCL_OK, "");
    assert_int_equal(Tcl_RecordAndEval(*state, "incr a", 0), TCL_OK);
    assert_result(*state, "2");
}

static void startup_script_can_be_read_back(void **unused)
{
    Tcl_Obj *path = Tcl_NewStringObj("a.tcl", -1);
    const char *encoding;

    Tcl_SetStartupScript(path, "ascii");
    assert_ptr_equal(Tcl_GetStartupScript(&encoding), path);
    assert_string_equal(encoding, "ascii");
    Tcl_SetStartupScript(NULL, NULL);
    assert_null(Tcl_GetStartupScript(&encoding));
    assert_null(encoding);
}

int main(int argc, char **argv)
{
    const struct CMUnitTest tests[] = {
        scratch_test(script_gets_its_arguments),
        scratch_test(script_is_read_in_the_named_encoding),
        scratch_test(failed_script_prints_its_trace),
        scratch_test(shell_ends_through_the_exit_command),
        scratch_test(application_may_fail_or_choose_the_script),
        scratch_test(piped_commands_go_on_after_an_error),
        scratch_test(piped_command_ends_where_all_that_it_opened_is_closed),
        scratch_test(rc_file_is_read_only_without_a_script),
        scratch_test(terminal_gets_prompts_and_results),
        scratch_test(prompt_takes_shorthands),
        interp_test(recorded_scripts_enter_the_history),
        interp_test(startup_script_can_be_read_back),
    };

    if (getenv("START_SCRIPT")) {
        Tcl_Main(argc, argv, start_application);
    }
    return cmocka_run_group_tests(tests, NULL, NULL);
}
