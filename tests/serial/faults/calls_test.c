/* Each allocation and system call of the codec and the store fails in turn: the operation says so
 * or succeeds, and nothing leaks or is lost. */

#include "forge.h"
#include "scratch.h"

#include <errno.h>
#include <stdatomic.h>

#include "fault.h"
#include "store.h"

#define SMALL "set a [list 1 2.5 [dict create k v]]; set b(k) $a; interp create kid; error new"
#define LARGE "set big [string repeat x 2200000]; set numbers [lrepeat 50 [expr {0.5}]]; " SMALL

static atomic_int countdown; /* the call that takes it to 0 fails */
static atomic_bool struck;
static bool interrupting; /* instead, every other call that can be is interrupted, or cut short */
static char trace[1024];  /* the calls that make a file durable, in order */

static bool is_one_of(const char *call, const char *calls)
{
    char word[40];

    snprintf(word, sizeof word, " %s ", call);
    return strstr(calls, word) != NULL;
}

bool fault_strikes(const char *call)
{
    if (is_one_of(call, " write fsync rename ") && strlen(trace) < sizeof trace - 10) {
        stpcpy(stpcpy(trace + strlen(trace), call), " ");
    }
    if (interrupting) {
        bool strikes = is_one_of(call, " open read pread write fsync ") && countdown++ % 2 == 0;

        errno = strikes ? EINTR : errno;
        return strikes;
    }
    if (countdown > 0 && --countdown == 0) {
        errno = ENOSPC;
        struck = true;
        return true;
    }
    return false;
}

size_t fault_shorten(size_t size)
{
    return interrupting && size > 7 ? 7 : size;
}

typedef struct {
    void (*prepare)(void); /* may be NULL */
    bool (*attempt)(TclSnap_Error *error);
    void (*check)(bool succeeded);
} Trial;

static TclSnap_State state, copy;
static Bytes expected, bytes;

static void fail_each_call(const char *script, Trial trial)
{
    size_t descriptors = count_files("/proc/self/fd/*");
    int failures = 0, call = 0;

    state = state_after(script);
    expected = encode(state, NULL);
    do {
        TclSnap_Error error = {0};

        remove_tree("store");
        if (trial.prepare != NULL) {
            trial.prepare();
        }
        struck = false;
        countdown = ++call;
        bool succeeded = trial.attempt(&error);
        countdown = 0;
        if (!succeeded && !(struck && (strstr(error.message, "out of memory") != NULL ||
                                       strstr(error.message, strerror(ENOSPC)) != NULL))) {
            fail_msg("call %d: \"%s\" does not name the cause", call, error.message);
        }
        failures += !succeeded;
        trial.check(succeeded);
        assert_int_equal(count_files("/proc/self/fd/*"), descriptors);
    } while (struck);
    assert_true(failures >= 5);
    TclSnap_Release(state);
    free(expected.data);
}

/* Releases the state. */
static bool has_result(TclSnap_State read, const char *result)
{
    assert_non_null(read);
    bool same = strcmp(Tcl_GetString(TclSnap_Result(read)), result) == 0;
    TclSnap_Release(read);
    return same;
}

/* ---- The codec ---- */

static const TclSnap_Config two_threads = {.threads = 2};

static bool try_encode(TclSnap_Error *error)
{
    return TclSnap_Encode(state, &two_threads, &bytes.data, &bytes.size, error) == TCL_OK;
}

static void check_encoded(bool succeeded)
{
    assert_int_equal(bytes.size, succeeded ? expected.size : 0);
    assert_true(!succeeded || memcmp(bytes.data, expected.data, bytes.size) == 0);
    free(bytes.data);
}

static void encoding_fails_cleanly(void **unused)
{
    fail_each_call(LARGE, (Trial){NULL, try_encode, check_encoded});
}

static void prepare_file(void)
{
    put_bytes("file", expected.data, expected.size);
}

static bool try_read(TclSnap_Error *error)
{
    return (copy = TclSnap_ReadFile("file", &two_threads, error)) != NULL;
}

static void check_read(bool succeeded)
{
    if (succeeded) {
        assert_encodes_as(copy, expected);
        TclSnap_Release(copy);
    }
}

static void reading_fails_cleanly(void **unused)
{
    fail_each_call(LARGE, (Trial){prepare_file, try_read, check_read});
}

/* ---- Files ---- */

static void prepare_old_file(void)
{
    Bytes old = bytes_after("error old");

    put_bytes("file", old.data, old.size);
    free(old.data);
}

static bool try_write(TclSnap_Error *error)
{
    trace[0] = '\0';
    return TclSnap_WriteFile(state, "file", NULL, error) == TCL_OK;
}

static void check_old_or_new(bool succeeded)
{
    bool replaced = strstr(trace, "rename fsync") != NULL;

    assert_true(replaced || !succeeded);
    assert_true(has_result(TclSnap_ReadFile("file", NULL, NULL), replaced ? "new" : "old"));
    assert_int_equal(count_files(".tclsnap*"), 0);
}

static void failed_write_leaves_a_whole_file(void **unused)
{
    fail_each_call(SMALL, (Trial){prepare_old_file, try_write, check_old_or_new});
    assert_string_equal(trace, "write fsync rename fsync ");
}

static void interruptions_and_short_counts_change_nothing(void **unused)
{
    state = state_after(SMALL);
    expected = encode(state, NULL);
    interrupting = true;
    bool succeeded = try_write(NULL) && try_read(NULL);
    interrupting = false;
    countdown = 0;

    assert_true(succeeded);
    check_read(true);
    TclSnap_Release(state);
    free(expected.data);
}

/* ---- The store ---- */

static size_t count_entries(void)
{
    StoreListing listing;

    assert_true(store_list("store", &listing, NULL));
    size_t count = listing.count;
    for (size_t i = 0; i < count; i++) {
        assert_null(listing.entries[i].problem);
    }
    store_listing_free(&listing);
    return count;
}

static bool try_put(TclSnap_Error *error)
{
    char *path = store_put("store", state, NULL, &(TclSnap_Config){.store_max_count = 1}, error);
    bool succeeded = path != NULL;

    free(path);
    return succeeded;
}

static void check_put(bool succeeded)
{
    assert_in_range(count_entries(), succeeded, 1);
}

static void failed_postmortem_leaves_the_store_readable(void **unused)
{
    fail_each_call(SMALL, (Trial){NULL, try_put, check_put});
}

static void prepare_store(void)
{
    StoreJob *job = store_open_job("store", "job", NULL);

    assert_true(store_put_checkpoint(job, 1, state, "step", NULL, NULL, NULL));
    store_close_job(job);
    assert_true(try_put(NULL));
}

static bool try_prune(TclSnap_Error *error)
{
    StoreListing removed;
    char *newest = store_newest("store", error);
    bool succeeded = newest != NULL && store_prune("store", &(StorePruning){0}, &removed, error);

    if (newest != NULL) {
        store_listing_free(&removed);
    }
    free(newest);
    return succeeded;
}

static void check_pruned(bool succeeded)
{
    assert_in_range(count_entries(), 0, succeeded ? 0 : 2);
}

static void failed_prune_leaves_the_store_readable(void **unused)
{
    fail_each_call(SMALL, (Trial){prepare_store, try_prune, check_pruned});
}

/* ---- Checkpoints ---- */

/* Returns whether all steps succeeded. *ran names those that ran and were recorded. */
static bool run_job(const char *last_steps, char ran[20], TclSnap_Error *error)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tclsnap_Init(interp);
    Tcl_SetVar(interp, "steps", last_steps, 0);
    bool succeeded =
        Tcl_Eval(interp,
                 "tclsnap::job -store store -resume job\n"
                 "interp create log; log eval {set ran {}}\n"
                 "foreach name [list a {*}$steps] {\n"
                 "    tclsnap::step $name {append sum $name; log eval {set running 1}}\n"
                 "    if {[log eval {info exists running}]} {\n"
                 "        log eval \"unset running; append ran $name\"\n"
                 "    }\n"
                 "}\n"
                 "if {$sum ne [join [list a {*}$steps] {}]} {error \"wrong: $sum\"}") == TCL_OK;
    snprintf(error->message, sizeof error->message, "%s", Tcl_GetStringResult(interp));
    Tcl_Eval(interp, "if {[interp exists log]} {log eval {set ran}}");
    snprintf(ran, 20, "%s", Tcl_GetStringResult(interp));
    Tcl_DeleteInterp(interp);
    return succeeded;
}

static char ran_first[20];

static void prepare_job(void)
{
    TclSnap_Error error;

    assert_true(run_job("x y z", ran_first, &error));
}

/* Replays one step, and replaces three with two. */
static bool try_job(TclSnap_Error *error)
{
    return run_job("b c", ran_first, error);
}

static void check_job(bool succeeded)
{
    char ran_later[20], both[40];
    TclSnap_Error error;

    assert_int_equal(count_entries(), 1);
    assert_true(run_job("b c", ran_later, &error));
    snprintf(both, sizeof both, "%s%s", ran_first, ran_later);
    assert_string_equal(both, "bc");
    assert_true(!succeeded || ran_later[0] == '\0');
    assert_int_equal(count_files("store/jobs/*/*") + count_files("store/jobs/*/.tclsnap*"), 4);
}

static void failed_checkpoint_loses_no_finished_step(void **unused)
{
    FILE *saved = stderr;

    /* Each trial says why it does not replay. */
    stderr = tmpfile();
    fail_each_call("", (Trial){prepare_job, try_job, check_job});
    fclose(stderr);
    stderr = saved;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(encoding_fails_cleanly),
        scratch_test(reading_fails_cleanly),
        scratch_test(failed_write_leaves_a_whole_file),
        scratch_test(interruptions_and_short_counts_change_nothing),
        scratch_test(failed_postmortem_leaves_the_store_readable),
        scratch_test(failed_prune_leaves_the_store_readable),
        scratch_test(failed_checkpoint_loses_no_finished_step),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
