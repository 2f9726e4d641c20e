/* Starting a pipeline: its redirections, its pipes and its processes. */

#include "pipeline.h"

#include "environment.h"
#include "path.h"
#include "posix.h"

#include "io/registry.h"
#include "io/roster.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <unistd.h>

#define SYNTAX_CODE "TCL OPERATION EXEC PIPESYNTAX"

typedef struct Plan {
    Interp *interp;
    /* The words that are not redirections. */
    const char **words;
    int count;
    /* Our own copies of the first command's input, the last one's output, and the errors of all.
     * None is below 3, so giving a child one cannot overwrite another. -1 until it is known. */
    int streams[STANDARD_COUNT];
    bool errors_to_output;
} Plan;

static int duplicate(int descriptor)
{
    return descriptor < 0 ? -1 : fcntl(descriptor, F_DUPFD_CLOEXEC, STANDARD_COUNT);
}

/* Takes over the descriptor. */
static void set_stream(int *stream, int descriptor)
{
    posix_close(stream);
    *stream = descriptor;
    if (descriptor >= 0 && descriptor < STANDARD_COUNT) {
        *stream = duplicate(descriptor);
        posix_close(&descriptor);
    }
}

static int redirect_to_channel(Plan *plan, int number, const char *name)
{
    int direction = number == STDIN_FILENO ? TCL_READABLE : TCL_WRITABLE;
    Channel *channel = registry_find(plan->interp, name, 0);

    if (!channel) {
        return TCL_ERROR;
    }
    if (channel_descriptor(channel, direction) < 0) {
        return error_format(plan->interp, "TCL OPERATION EXEC BADCHAN",
                            "channel \"%s\" wasn't opened for %s", name,
                            direction == TCL_READABLE ? "reading" : "writing");
    }
    if (direction == TCL_WRITABLE && !channel_flush(channel)) {
        return channel_error(plan->interp, channel, "error flushing");
    }
    set_stream(&plan->streams[number], duplicate(channel_descriptor(channel, direction)));
    return plan->streams[number] < 0 ? error_posix(plan->interp, "couldn't share \"%s\"", name)
                                     : TCL_OK;
}

static int redirect_to_file(Plan *plan, int number, const char *path, bool appends)
{
    int flags = O_WRONLY | O_CREAT | (appends ? O_APPEND : O_TRUNC);
    NativePath native;

    if (path_to_native(plan->interp, path, &native) != TCL_OK) {
        return TCL_ERROR;
    }
    set_stream(&plan->streams[number],
               posix_open(plan->interp, native.text, number == 0 ? O_RDONLY : flags, 0666));
    if (plan->streams[number] < 0) {
        return error_posix(plan->interp, "couldn't %s file \"%s\"", number == 0 ? "read" : "write",
                           path);
    }
    return TCL_OK;
}

static int redirect_from_text(Plan *plan, const char *text)
{
    int *input = &plan->streams[STDIN_FILENO];
    Queue bytes = {0};

    encoding_encode(encoding_system(), text, strlen(text), &bytes);
    set_stream(input, posix_scratch_file());

    bool written = *input >= 0 && !bytes.overflowed &&
                   posix_write_all(plan->interp, *input, bytes.bytes, bytes.end) &&
                   lseek(*input, 0, SEEK_SET) == 0;

    queue_free(&bytes);
    return written ? TCL_OK : error_posix(plan->interp, "couldn't create input file for command");
}

static bool skip(const char **at, char character)
{
    return **at == character && ++*at;
}

/* Reads the redirection that begins at `words[*index]`, and moves to its last word. */
static int redirect(Plan *plan, int count, Tcl_Obj *const words[], int *index)
{
    const char *word = value_string(words[*index]);
    const char *target = word + (*word == '2' ? 2 : 1);
    int number = *word == '<' ? STDIN_FILENO : *word == '>' ? STDOUT_FILENO : STDERR_FILENO;
    bool doubled = skip(&target, target[-1]);
    bool both = number == STDOUT_FILENO && skip(&target, '&');
    bool to_channel = !doubled && skip(&target, '@');
    bool literal = doubled && number == STDIN_FILENO;

    if (number == STDERR_FILENO || both) {
        plan->errors_to_output = both || strcmp(word, "2>@1") == 0;
    } else if (number == STDOUT_FILENO && plan->errors_to_output) {
        /* The errors stay where an earlier `>&` sent them. */
        set_stream(&plan->streams[STDERR_FILENO], duplicate(plan->streams[STDOUT_FILENO]));
        plan->errors_to_output = false;
    }
    if (number == STDERR_FILENO && plan->errors_to_output) {
        return *index == count - 1
                   ? TCL_OK
                   : error_format(plan->interp, SYNTAX_CODE,
                                  "must specify \"%s\" as last word in command", word);
    }
    if (!*target && ++*index == count) {
        return error_format(plan->interp, literal ? SYNTAX_CODE : "TCL OPERATION EXEC SYNTAX",
                            "can't specify \"%s\" as last word in command", word);
    }
    target = *target ? target : value_string(words[*index]);
    if (literal) {
        return redirect_from_text(plan, target);
    }
    return to_channel ? redirect_to_channel(plan, number, target)
                      : redirect_to_file(plan, number, target, doubled);
}

static bool is_bar(const char *word)
{
    return strcmp(word, "|") == 0 || strcmp(word, "|&") == 0;
}

static int read_words(Plan *plan, int count, Tcl_Obj *const words[])
{
    bool needs_command = true;

    for (int i = 0; i < count; i++) {
        const char *word = value_string(words[i]);

        if (*word == '<' || *word == '>' || strncmp(word, "2>", 2) == 0) {
            if (redirect(plan, count, words, &i) != TCL_OK) {
                return TCL_ERROR;
            }
        } else if (is_bar(word) && needs_command) {
            break;
        } else {
            plan->words[plan->count++] = word;
            needs_command = is_bar(word);
        }
    }
    if (needs_command) {
        return error_format(plan->interp, SYNTAX_CODE, "illegal use of | or |& in command");
    }
    return TCL_OK;
}

static bool make_pipe(int *reader, int *writer)
{
    int ends[2];

    if (!posix_pipe(ends)) {
        return false;
    }
    set_stream(reader, ends[0]);
    set_stream(writer, ends[1]);
    if (*reader < 0 || *writer < 0) {
        posix_close(reader);
        posix_close(writer);
    }
    return *reader >= 0;
}

/* With no descriptor to share, the child gets what this process has under that number. */
static bool share(int *stream, int descriptor)
{
    set_stream(stream, duplicate(descriptor));
    return descriptor < 0 || *stream >= 0;
}

static bool share_standard_channels(Plan *plan)
{
    int *streams = plan->streams;

    for (int number = 0; number < STANDARD_COUNT; number++) {
        Channel *standard = streams[number] < 0 ? roster_standard(number) : NULL;
        int direction = number == STDIN_FILENO ? TCL_READABLE : TCL_WRITABLE;

        if (standard && !share(&streams[number], channel_descriptor(standard, direction)) &&
            errno != EBADF) {
            return false;
        }
    }
    return !plan->errors_to_output || share(&streams[STDERR_FILENO], streams[STDOUT_FILENO]);
}

/* Gives each stream that was not redirected to the caller, or to the standard channel. */
static int connect_streams(Plan *plan, unsigned wanted, Pipeline *pipeline)
{
    int *streams = plan->streams;

    if (streams[0] < 0 && wanted & PIPE_INPUT && !make_pipe(&streams[0], &pipeline->input)) {
        return error_posix(plan->interp, "couldn't create input pipe for command");
    }
    if (streams[1] < 0 && wanted & PIPE_OUTPUT && !make_pipe(&pipeline->output, &streams[1])) {
        return error_posix(plan->interp, "couldn't create output pipe for command");
    }
    if (streams[2] < 0 && wanted & PIPE_ERRORS && !plan->errors_to_output) {
        pipeline->errors = posix_scratch_file();
        streams[2] = duplicate(pipeline->errors);
        if (streams[2] < 0) {
            return error_posix(plan->interp, "couldn't create error file for command");
        }
    }
    if (!share_standard_channels(plan)) {
        return error_posix(plan->interp, "couldn't share a standard channel with command");
    }
    return TCL_OK;
}

/* The words that go before a script with no `#!` line, which execvp would give to the shell. */
static const char *const shell_words[] = {"/bin/sh", "-c", "exec \"$0\" \"$@\""};

/* `argv` has room for the shell's words before it. Returns 0 or an error number. */
static int spawn(char **argv, const int streams[], pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t all;
    sigset_t none;
    int error = 0;

    posix_spawn_file_actions_init(&actions);
    for (int i = 0; i < STANDARD_COUNT && !error; i++) {
        error = streams[i] < 0 ? 0 : posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    }
    posix_spawnattr_init(&attributes);
    sigfillset(&all);
    sigemptyset(&none);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);

    environment_lock();
    error = error ? error : posix_spawnp(child, argv[0], &actions, &attributes, argv, environ);
    if (error == ENOEXEC) {
        argv -= COUNT_OF(shell_words);
        memcpy(argv, shell_words, sizeof shell_words);
        error = posix_spawn(child, argv[0], &actions, &attributes, argv, environ);
    }
    environment_unlock();

    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static int start_command(Interp *interp, const char *const *words, int count, const int streams[],
                         Pipeline *pipeline)
{
    NativePath program;

    if (path_to_native(interp, words[0], &program) != TCL_OK) {
        return TCL_ERROR;
    }

    char **block = memory_zeroed((size_t)(COUNT_OF(shell_words) + count + 1) * sizeof *block);
    char **argv = block + COUNT_OF(shell_words);

    argv[0] = program.text;
    for (int i = 1; i < count; i++) {
        argv[i] = text_to_system(words[i]);
    }

    int error = spawn(argv, streams, &pipeline->children[pipeline->count]);

    for (int i = 1; i < count; i++) {
        free(argv[i]);
    }
    free(block);
    if (error) {
        errno = error;
        return error_posix(interp, "couldn't execute \"%.150s\"", words[0]);
    }
    pipeline->count++;
    return TCL_OK;
}

static int start_commands(Plan *plan, Pipeline *pipeline)
{
    int status = TCL_OK;

    for (int first = 0, end; first < plan->count && status == TCL_OK; first = end + 1) {
        int reader = -1;
        int writer = -1;

        for (end = first; end < plan->count && !is_bar(plan->words[end]); end++) {
        }
        if (end < plan->count && !make_pipe(&reader, &writer)) {
            return error_posix(plan->interp, "couldn't create pipe");
        }

        bool joins_errors = end < plan->count && plan->words[end][1] == '&';
        int streams[] = {plan->streams[0], end < plan->count ? writer : plan->streams[1],
                         joins_errors ? writer : plan->streams[2]};

        status = start_command(plan->interp, plan->words + first, end - first, streams, pipeline);
        posix_close(&writer);
        set_stream(&plan->streams[0], reader);
    }
    return status;
}

int pipeline_start(Interp *interp, int count, Tcl_Obj *const words[], unsigned wanted,
                   Pipeline *pipeline)
{
    Plan plan = {interp, memory_allocate((size_t)(count + 1) * sizeof(char *)),
                 .streams = {-1, -1, -1}};

    *pipeline = (Pipeline){memory_allocate((size_t)(count + 1) * sizeof(pid_t)), 0, -1, -1, -1};
    pipeline_reap();

    bool started = read_words(&plan, count, words) == TCL_OK &&
                   connect_streams(&plan, wanted, pipeline) == TCL_OK &&
                   start_commands(&plan, pipeline) == TCL_OK;

    for (int i = 0; i < STANDARD_COUNT; i++) {
        posix_close(&plan.streams[i]);
    }
    free(plan.words);
    if (!started) {
        pipeline_detach(pipeline);
    }
    return started ? TCL_OK : TCL_ERROR;
}
