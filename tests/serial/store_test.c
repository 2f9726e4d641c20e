/* The store: where it is, what it lists, and what it removes. */

#include "scratch.h"
#include "states.h"

#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <utime.h>

#include "store.h"

static void put(const char *script, const TclSnap_Config *config)
{
    TclSnap_State state = state_after(script);
    char *path = store_put("store", state, "report.tcl", config, NULL);

    assert_non_null(path);
    TclSnap_Release(state);
    free(path);
}

static StoreJob *job_with_steps(const char *name, size_t steps)
{
    StoreJob *job = store_open_job("store", name, NULL);
    TclSnap_State state = state_after("");

    assert_non_null(job);
    for (size_t number = 1; number <= steps; number++) {
        assert_true(store_put_checkpoint(job, number, state, "load", "night.tcl", NULL, NULL));
    }
    TclSnap_Release(state);
    return job;
}

/* The messages of post-mortems and the names of jobs, each followed by a space. Frees `listing`. */
static const char *summarise(StoreListing *listing)
{
    static char text[4096];
    char *end = text;

    *end = '\0';
    for (size_t i = 0; i < listing->count; i++) {
        const StoreEntry *entry = &listing->entries[i];

        end = stpcpy(end, entry->kind == STORE_JOB ? entry->header.job : entry->header.message);
        end = stpcpy(end, " ");
    }
    store_listing_free(listing);
    return text;
}

static const char *listed(void)
{
    StoreListing listing;

    assert_true(store_list("store", &listing, NULL));
    return summarise(&listing);
}

static const char *pruned(StorePruning rules)
{
    StoreListing removed;

    assert_true(store_prune("store", &rules, &removed, NULL));
    return summarise(&removed);
}

static void assert_located(const char *dir, const char *ending)
{
    char *path = store_locate(dir, NULL);

    assert_int_equal(path[0], '/');
    assert_true(strlen(path) >= strlen(ending));
    assert_string_equal(path + strlen(path) - strlen(ending), ending);
    free(path);
}

static void store_is_found_in_order_of_preference(void **unused)
{
    TclSnap_Error error;

    setenv("HOME", "/home/user", 1);
    setenv("XDG_STATE_HOME", "/state", 1);
    setenv("TCLSNAP_DIR", "/chosen", 1);
    assert_located("relative", "/relative");
    assert_located(NULL, "/chosen");
    setenv("TCLSNAP_DIR", "", 1);
    assert_located(NULL, "/state/tclsnap");
    setenv("XDG_STATE_HOME", "relative", 1);
    assert_located(NULL, "/home/user/.local/state/tclsnap");
    setenv("HOME", "nowhere", 1);
    assert_null(store_locate(NULL, &error));
    assert_contains(error.message, "set TCLSNAP_DIR");
}

static void postmortem_is_stamped_with_when_and_where(void **unused)
{
    StoreListing listing;
    struct stat status;

    put("error \"caf\\u00e9 [string repeat \\u20ac 200]\"", NULL);
    assert_true(store_list("store", &listing, NULL));
    const StoreEntry *entry = &listing.entries[0];

    assert_int_equal(listing.count, 1);
    assert_in_range(entry->time / 1000000, time(NULL) - 60, time(NULL) + 1);
    assert_int_equal(entry->header.pid, getpid());
    assert_string_equal(entry->header.script, "report.tcl");
    assert_memory_equal(entry->header.message, "caf\xC3\xA9 \xE2\x82\xAC", 9);
    assert_int_equal(strlen(entry->header.message), 6 + 83 * 3);
    stat(entry->path, &status);
    assert_int_equal(entry->size, status.st_size);
    stat("store", &status);
    assert_int_equal(status.st_mode & 0777, 0700);
    store_listing_free(&listing);
}

static void newest_is_the_last_postmortem_put(void **unused)
{
    TclSnap_Error error;
    Header header;

    assert_null(store_newest("store", &error));
    assert_contains(error.message, "store: the store holds no post-mortem");
    put("error first", NULL);
    put("error second", NULL);
    put_file("store/zzz.tclsnap", "notes");
    store_close_job(job_with_steps("job", 1));

    char *path = store_newest("store", NULL);
    assert_true(snapshot_read_header(path, &header, NULL));
    assert_string_equal(header.message, "second");
    free(path);
}

static void caps_remove_the_oldest_first(void **unused)
{
    TclSnap_Config three = {.store_max_count = 3}, tiny = {.store_max_size = 1};

    put("error a", &three);
    put("error b", &three);
    put("error c", &three);
    put("error d", &three);
    assert_string_equal(listed(), "d c b ");
    put("error e", &tiny);
    assert_string_equal(listed(), "e ");
}

static void damaged_file_is_listed_with_its_problem(void **unused)
{
    StoreListing listing;

    put("error a", NULL);
    assert_int_equal(truncate(only_file("store/*.tclsnap"), 30), 0);

    assert_true(store_list("store", &listing, NULL));
    assert_contains(listing.entries[0].problem, "ends after 30 bytes");
    store_listing_free(&listing);
}

static void jobs_are_listed_with_their_steps(void **unused)
{
    StoreJob *job = job_with_steps("night run", 3);
    StoreListing listing;

    assert_true(store_list("store", &listing, NULL));
    assert_int_equal(listing.entries[0].steps, 3);
    assert_true(listing.entries[0].running);
    assert_string_equal(listing.entries[0].header.script, "night.tcl");
    assert_string_equal(listing.entries[0].header.step, "load");
    assert_string_equal(summarise(&listing), "night run ");

    store_close_job(job);
    assert_true(store_list("store", &listing, NULL));
    assert_false(listing.entries[0].running);
    store_listing_free(&listing);
}

static void prune_goes_by_count_and_age(void **unused)
{
    put("error a", NULL);
    store_close_job(job_with_steps("old", 2));
    put("error b", NULL);
    store_close_job(job_with_steps("new", 1));

    assert_string_equal(pruned((StorePruning){.older_than = -1, .keep = -1}), "");
    assert_string_equal(pruned((StorePruning){.older_than = 3600, .keep = -1}), "");
    assert_string_equal(pruned((StorePruning){.older_than = INT64_MAX, .keep = -1}), "");
    assert_string_equal(pruned((StorePruning){.keep = -1, .dry_run = true}), "new b old a ");
    assert_string_equal(pruned((StorePruning){.older_than = -1, .keep = 1}), "old a ");
    assert_string_equal(listed(), "new b ");
    assert_int_equal(count_files("store/jobs/*"), 1);
}

static void prune_removes_only_what_the_store_made(void **unused)
{
    StoreJob *running = job_with_steps("running", 1);
    char note[4096];

    store_close_job(job_with_steps("done", 1));
    snprintf(note, sizeof note, "%s/step-1.tclsnap", only_file("store/jobs/done-*"));
    put_file(note, "mine");
    put("error kept", NULL);
    assert_int_equal(rename(only_file("store/*.tclsnap"), "store/keep.tclsnap"), 0);
    put_file("store/notes.txt", "mine");
    mkdir("store/jobs/mine-0123456789abcdef", 0700);
    put_file("store/.tclsnap-part-active", "");
    put_file("store/.tclsnap-part-killed", "");
    utime("store/.tclsnap-part-killed", &(struct utimbuf){0});

    assert_string_equal(pruned((StorePruning){0}), "done ");
    assert_string_equal(listed(), "kept running ");
    assert_int_equal(access(note, F_OK), 0);
    assert_int_equal(count_files("store/notes.txt") + count_files("store/jobs/mine-*"), 2);
    assert_string_equal(only_file("store/.tclsnap-*"), "store/.tclsnap-part-active");
    store_close_job(running);
}

static void job_names_stay_inside_the_store(void **unused)
{
    char longest[5000] = "";
    const char *const names[] = {"../x", "a\nb", "", ".", "..", "/", "a/b", "a_b", "\xFF", longest};

    memset(longest, 'n', sizeof longest - 1);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        store_close_job(job_with_steps(names[i], 1));
    }
    assert_string_equal(only_file("*"), "store");
    assert_string_equal(only_file("store/*"), "store/jobs");
    assert_int_equal(count_files("store/jobs/*/step-000001.tclsnap"), COUNT_OF(names));
}

static void job_has_one_holder_and_a_dead_one_blocks_nobody(void **unused)
{
    StoreJob *job = job_with_steps("night", 0);
    TclSnap_Error error;
    char holder[100];

    assert_null(store_open_job("store", "night", &error));
    assert_int_equal(error.code, TCLSNAP_ERR_BUSY);
    snprintf(holder, sizeof holder, "\"night\" is already running, in process %d on", getpid());
    assert_contains(error.message, holder);
    store_close_job(job);

    pid_t child = fork();
    if (child == 0) {
        job_with_steps("night", 2);
        raise(SIGKILL);
    }
    waitpid(child, NULL, 0);
    job = job_with_steps("night", 0);
    assert_int_equal(store_last_checkpoint(job), 2);
    store_close_job(job);
}

static void job_is_locked_where_no_file_may_grow(void **unused)
{
    struct rlimit before;
    TclSnap_Error error;

    getrlimit(RLIMIT_FSIZE, &before);
    signal(SIGXFSZ, SIG_DFL);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){0, before.rlim_max});
    StoreJob *job = store_open_job("store", "night", NULL);
    setrlimit(RLIMIT_FSIZE, &before);

    assert_non_null(job);
    assert_null(store_open_job("store", "night", &error));
    assert_contains(error.message, "is already running, in another process");
    store_close_job(job);
}

static void many_processes_share_one_store(void **unused)
{
    enum { WRITERS = 6, EACH = 10 };
    TclSnap_State state = state_after("error shared");
    StoreListing listing;
    int status = 0;

    for (int writer = 0; writer < WRITERS; writer++) {
        if (fork() == 0) {
            for (int i = 0; i < EACH; i++) {
                status |= store_put("deep/store", state, NULL, NULL, NULL) == NULL;
            }
            _exit(status);
        }
    }
    while (wait(&status) > 0) {
        assert_int_equal(status, 0);
    }
    assert_true(store_list("deep/store", &listing, NULL));
    assert_int_equal(listing.count, WRITERS * EACH);
    for (size_t i = 0; i < listing.count; i++) {
        assert_string_equal(listing.entries[i].header.message, "shared");
    }
    store_listing_free(&listing);
    TclSnap_Release(state);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(store_is_found_in_order_of_preference),
        scratch_test(postmortem_is_stamped_with_when_and_where),
        scratch_test(newest_is_the_last_postmortem_put),
        scratch_test(caps_remove_the_oldest_first),
        scratch_test(damaged_file_is_listed_with_its_problem),
        scratch_test(jobs_are_listed_with_their_steps),
        scratch_test(prune_goes_by_count_and_age),
        scratch_test(prune_removes_only_what_the_store_made),
        scratch_test(job_names_stay_inside_the_store),
        scratch_test(job_has_one_holder_and_a_dead_one_blocks_nobody),
        scratch_test(job_is_locked_where_no_file_may_grow),
        scratch_test(many_processes_share_one_store),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
