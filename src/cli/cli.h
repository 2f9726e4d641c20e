/* The subcommands, and what they share: their call, their messages and their snapshots. */

#ifndef CLI_H
#define CLI_H

#include "engine.h"
#include "snapshot.h"

enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 };

/* A parsed command line. Texts that were not given are NULL, and numbers negative. */
typedef struct {
    char **operands;
    int operand_count;
    TclSnap_Config config; /* the limits, the exclusions and the like */
    const char *store, *save, *from, *job, *encoding;
    const char *interp, *variable, *procedure;
    int64_t frame, older_than, keep;
    bool resume, env, json, all, trace, quiet, dry_run, help;
} Invocation;

/* Each returns the exit status. */
int cli_run(const Invocation *call);
int cli_show(const Invocation *call);
int cli_eval(const Invocation *call);
int cli_shell(const Invocation *call);
int cli_diff(const Invocation *call);
int cli_verify(const Invocation *call);
int cli_list(const Invocation *call);
int cli_prune(const Invocation *call);

/* Prints "tclsnap: " and one line on standard error. Returns EXIT_FAILED. */
__attribute__((format(printf, 1, 2))) int cli_complain(const char *format, ...);

/* Whether `path` is a plain file that begins as a snapshot does. */
bool cli_is_snapshot(const char *path);

typedef struct {
    char *path;
    Header header;
    TclSnap_State whole;
    TclSnap_State state; /* `whole`, or the child of it that --interp names */
} Loaded;

/* Reads the snapshot `name`: a file, "-" for standard input, a file of the store, or NULL for the
 * newest post-mortem. Complains if it cannot; otherwise the caller calls cli_unload. */
bool cli_load(const Invocation *call, const char *name, Loaded *loaded);
void cli_unload(Loaded *loaded);

#endif
