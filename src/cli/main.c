/* The tclsnap command: choosing a subcommand, and saying how each is called. */

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "options.h"
#include "screen.h"
#include "tclsh.h"

typedef struct {
    const char *name;
    int (*perform)(const Invocation *call);
    Audience audience;
    int least, most; /* operands */
    const char *operands;
    const char *summary;
    const char *details;
} Verb;

/* clang-format off */
static const Verb verbs[] = {
    {"run", cli_run, FOR_RUN, 1, INT_MAX, "SCRIPT [ARG...]",
     "run a script as tclsh does, and keep a post-mortem if it fails",
     "SIGINT and SIGTERM leave a post-mortem too. The exit status is the script's."},
    {"show", cli_show, FOR_SHOW, 0, 1, "[FILE]",
     "print a snapshot: its error, frames, locals and variables",
     "Without FILE, the newest post-mortem in the store; with -, standard input."},
    {"eval", cli_eval, FOR_EVAL, 2, 2, "FILE SCRIPT",
     "evaluate a script in a safe copy of a snapshot",
     "SCRIPT runs in the innermost frame, and reaches no file, process or environment."},
    {"shell", cli_shell, FOR_SHELL, 0, 1, "[FILE]",
     "look around in a safe copy of a snapshot, at a prompt",
     "Without FILE, the newest post-mortem in the store. Type \"help\" at the prompt."},
    {"diff", cli_diff, FOR_DIFF, 2, 2, "A B",
     "print what changed from one snapshot to another",
     "The exit status is 0 if they are the same, 1 if they differ, and 2 for trouble."},
    {"verify", cli_verify, FOR_VERIFY, 1, INT_MAX, "FILE...",
     "check that snapshots are whole",
     "The exit status is 1 if any of them is not."},
    {"list", cli_list, FOR_LIST, 0, 0, "",
     "list the post-mortems and jobs in the store",
     "The newest comes first. The other subcommands take a post-mortem by its NAME."},
    {"prune", cli_prune, FOR_PRUNE, 0, 0, "",
     "remove old post-mortems and jobs from the store",
     "Give --older-than, --keep or both. Running jobs and other people's files stay."},
};
/* clang-format on */

enum { VERB_COUNT = sizeof verbs / sizeof verbs[0] };

static int describe_all(FILE *out)
{
    fputs("usage: tclsnap SUBCOMMAND [OPTION...] [OPERAND...]\n\n"
          "Saves, restores and inspects the state of Tcl interpreters.\n\n",
          out);
    for (const Verb *verb = verbs; verb < verbs + VERB_COUNT; verb++) {
        fprintf(out, "  %-8s%s\n", verb->name, verb->summary);
    }
    fputs("\n\"tclsnap SUBCOMMAND --help\" lists the options of each; \"tclsnap --version\" and\n"
          "\"man tclsnap\" tell the rest.\n",
          out);
    return out == stdout ? EXIT_DONE : EXIT_USAGE;
}

static void print_usage(FILE *out, const Verb *verb)
{
    fprintf(out, "usage: tclsnap %s [OPTION...]%s%s\n", verb->name, verb->most > 0 ? " " : "",
            verb->operands);
}

static int describe(const Verb *verb)
{
    print_usage(stdout, verb);
    printf("\n%c%s.\n%s\n\n", verb->summary[0] - 'a' + 'A', verb->summary + 1, verb->details);
    options_describe(verb->audience);
    return EXIT_DONE;
}

static bool operands_fit(const Verb *verb, const Invocation *call)
{
    if (call->operand_count < verb->least) {
        cli_complain("%s needs %s", verb->name, verb->operands);
        return false;
    }
    if (call->operand_count > verb->most) {
        cli_complain("\"%s\" is one operand too many%s", call->operands[verb->most],
                     verb->audience == FOR_EVAL ? "; put the whole script in quotes" : "");
        return false;
    }
    return true;
}

static int perform(const Verb *verb, int count, char **words)
{
    Invocation call;
    bool parsed = options_parse(verb->audience, count, words, &call);
    int status = EXIT_USAGE;

    if (parsed && call.help) {
        status = describe(verb);
    } else if (parsed && operands_fit(verb, &call)) {
        status = verb->perform(&call);
    } else {
        print_usage(stderr, verb);
    }
    options_free(&call);
    return status;
}

static int refuse_subcommand(const char *name)
{
    struct stat status;

    if (stat(name, &status) == 0 && S_ISREG(status.st_mode)) {
        cli_complain("%s is a file; put a subcommand before it, such as %s", name,
                     cli_is_snapshot(name) ? "show" : "run");
    } else {
        cli_complain("there is no subcommand \"%s\"; \"tclsnap --help\" lists them", name);
    }
    return EXIT_USAGE;
}

static int dispatch(int count, char **words)
{
    bool helping = strcmp(words[0], "help") == 0 || strcmp(words[0], "--help") == 0 ||
                   strcmp(words[0], "-h") == 0;
    const char *name = words[helping];

    if (name == NULL) {
        return describe_all(stdout);
    }
    if (strcmp(name, "--version") == 0) {
        puts("tclsnap " COMMAND_VERSION);
        return EXIT_DONE;
    }
    for (const Verb *verb = verbs; verb < verbs + VERB_COUNT; verb++) {
        if (strcmp(name, verb->name) == 0) {
            return helping ? describe(verb) : perform(verb, count, words);
        }
    }
    return refuse_subcommand(name);
}

/* Most lack of memory is an error that a script or a subcommand reports. This is for the rest. */
static TCL_FORMAT_PRINTF(1, 2) void report_panic(const char *format, ...)
{
    char message[1024];
    va_list arguments;

    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (strstr(message, "unable to alloc") == NULL) {
        cli_complain("%s", message);
        abort();
    }
    cli_complain("out of memory: %s", message);
    _exit(EXIT_FAILED);
}

int main(int argc, char **argv)
{
    int status;

    Tcl_FindExecutable(argv[0]);
    Tcl_SetPanicProc(report_panic);
    tclsh_run_if_named(argc, argv);
    screen_open();
    status = argc < 2 ? describe_all(stderr) : dispatch(argc - 1, argv + 1);

    if (screen_flush() != 0) {
        cli_complain("cannot write to standard output: %s", strerror(screen_flush()));
        /* To diff, 1 means that the snapshots differ. */
        return strcmp(argv[1], "diff") == 0 ? EXIT_USAGE : EXIT_FAILED;
    }
    return status;
}
