/* tclsnap list and prune: the entries of the store, as a table or as JSON. */

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "cli.h"
#include "json.h"
#include "screen.h"
#include "store.h"

static const char *file_name(const StoreEntry *entry)
{
    const char *slash = strrchr(entry->path, '/');

    return slash != NULL ? slash + 1 : entry->path;
}

static const char *subject(const StoreEntry *entry)
{
    return entry->kind == STORE_JOB ? entry->header.job : entry->header.script;
}

/* The end of a path says more than its beginning. */
static void print_subject(const StoreEntry *entry, int columns)
{
    Slice text = slice_of_string(subject(entry));
    const char *slash;

    while (screen_measure(text, columns) > columns &&
           (slash = memchr(text.text, '/', strcspn(text.text, " "))) != NULL) {
        text = slice_after(text, (size_t)(slash + 1 - text.text));
    }
    screen_text(STYLE_PLAIN, text.size > 0 ? text : slice_of_string("-"), columns);
}

static void print_outcome(const StoreEntry *entry, int columns)
{
    if (entry->problem != NULL) {
        const char *cause = strstr(entry->problem, ": "); /* after the path */

        screen_text(STYLE_NOTABLE, slice_of_string(cause != NULL ? cause + 2 : entry->problem),
                    columns);
    } else if (entry->kind == STORE_JOB) {
        screen_say(STYLE_GOOD, "job: %s done%s", phrase_count(entry->steps, "step").text,
                   entry->running ? ", running" : "");
    } else if (entry->header.status == TCL_OK) {
        screen_say(STYLE_PLAIN, "no error");
    } else {
        screen_text(STYLE_BAD, slice_of_string(entry->header.message), columns);
    }
}

typedef struct {
    int subject, outcome; /* widths */
    bool folded;          /* each name has a line of its own */
} Layout;

enum {
    TIME_COLUMNS = 19,
    SIZE_COLUMNS = 10,
    GAP = 2,
    SUBJECT_START = TIME_COLUMNS + SIZE_COLUMNS + 2 * GAP,
    WIDEST_SUBJECT = 28,
    NARROWEST_OUTCOME = 32 /* holds "job: 99,999 steps done, running" */
};

static int larger(int first, int second)
{
    return first > second ? first : second;
}

static int smaller(int first, int second)
{
    return first < second ? first : second;
}

/* A name is never cut, since it is there to be copied. A pipe gets one line for each entry. */
static Layout lay_out(const StoreListing *listing)
{
    int subjects = (int)strlen("SCRIPT"), outcomes = 0, names = 0;
    int room = screen_width() - SUBJECT_START - GAP;

    for (const StoreEntry *entry = listing->entries; entry < listing->entries + listing->count;
         entry++) {
        subjects = larger(subjects, screen_measure(slice_of_string(subject(entry)), room));
        outcomes = larger(outcomes, screen_measure(slice_of_string(entry->header.message), room));
        names = larger(names, GAP + (int)strlen(file_name(entry)));
    }
    subjects = smaller(subjects, WIDEST_SUBJECT);
    if (isatty(STDOUT_FILENO) && subjects + NARROWEST_OUTCOME + names > room) {
        subjects = smaller(subjects, larger(room - NARROWEST_OUTCOME, (int)strlen("SCRIPT")));
        return (Layout){subjects, larger(room - subjects, NARROWEST_OUTCOME / 2), true};
    }
    return (Layout){subjects, larger(smaller(outcomes, room - subjects - names), NARROWEST_OUTCOME),
                    false};
}

static void print_name(Layout layout, Style style, const char *name)
{
    if (layout.folded) {
        screen_end_line();
    }
    screen_pad_to(layout.folded ? GAP : SUBJECT_START + layout.subject + layout.outcome + 2 * GAP);
    screen_text(style, slice_of_string(name), SCREEN_UNCUT);
    screen_end_line();
}

static void print_table(const StoreListing *listing)
{
    Layout layout = lay_out(listing);

    screen_say(STYLE_STRONG, "%-*s  %*s  %-*s  OUTCOME", TIME_COLUMNS, "TIME", SIZE_COLUMNS, "SIZE",
               layout.subject, "SCRIPT");
    print_name(layout, STYLE_STRONG, "NAME");
    for (const StoreEntry *entry = listing->entries; entry < listing->entries + listing->count;
         entry++) {
        screen_say(STYLE_PLAIN, "%-*s  %*s  ", TIME_COLUMNS, phrase_time(entry->time).text,
                   SIZE_COLUMNS, phrase_size(entry->size).text);
        print_subject(entry, layout.subject);
        screen_pad_to(SUBJECT_START + layout.subject + GAP);
        print_outcome(entry, layout.outcome);
        print_name(layout, STYLE_FAINT, file_name(entry));
    }
}

static void export_time(Json *json, int64_t microseconds)
{
    time_t seconds = (time_t)(microseconds / 1000000);
    char text[64] = "";
    struct tm utc;

    if (gmtime_r(&seconds, &utc) != NULL) {
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &utc);
    }
    json_string(json, text);
}

static void export_entry(Json *json, const StoreEntry *entry)
{
    json_open(json, '{');
    json_string(json_key(json, "kind"), entry->kind == STORE_JOB ? "job" : "post-mortem");
    json_string(json_key(json, "path"), entry->path);
    export_time(json_key(json, "time"), entry->time);
    json_number(json_key(json, "size"), (int64_t)entry->size);
    json_string(json_key(json, "script"), entry->header.script);
    json_string(json_key(json, "host"), entry->header.host);
    json_number(json_key(json, "pid"), entry->header.pid);
    if (entry->kind == STORE_JOB) {
        json_string(json_key(json, "job"), entry->header.job);
        json_number(json_key(json, "steps"), (int64_t)entry->steps);
        json_boolean(json_key(json, "running"), entry->running);
    } else if (entry->problem == NULL) {
        json_number(json_key(json, "status"), entry->header.status);
        json_string(json_key(json, "error"), entry->header.message);
    }
    if (entry->problem != NULL) {
        json_string(json_key(json, "problem"), entry->problem);
    }
    json_close(json, '}');
}

static void export_listing(const StoreListing *listing)
{
    Json json = {0};

    json_open(&json, '[');
    for (size_t i = 0; i < listing->count; i++) {
        export_entry(&json, &listing->entries[i]);
    }
    json_close(&json, ']');
}

static void say_empty(const char *store)
{
    char *folder = store_locate(store, NULL);

    cli_complain("the store %s is empty", folder != NULL ? folder : "");
    free(folder);
}

int cli_list(const Invocation *call)
{
    StoreListing listing;
    TclSnap_Error error;
    int status = EXIT_DONE;

    if (!store_list(call->store, &listing, &error)) {
        status = cli_complain("%s", error.message);
    } else if (call->json) {
        export_listing(&listing);
    } else if (listing.count > 0) {
        print_table(&listing);
    } else {
        say_empty(call->store);
    }
    store_listing_free(&listing);
    return status;
}

static void print_removed(const StoreListing *removed, bool dry_run)
{
    size_t jobs = 0;
    uint64_t size = 0;

    for (size_t i = 0; i < removed->count; i++) {
        jobs += removed->entries[i].kind == STORE_JOB;
        size += removed->entries[i].size;
    }
    if (removed->count > 0) {
        print_table(removed);
    }
    screen_say(STYLE_PLAIN, "%s %s and %s, %s", dry_run ? "Would remove" : "Removed",
               phrase_count(removed->count - jobs, "post-mortem").text,
               phrase_count(jobs, "job").text, phrase_size(size).text);
    screen_end_line();
}

int cli_prune(const Invocation *call)
{
    StorePruning rules = {call->older_than, call->keep, call->dry_run};
    StoreListing removed;
    TclSnap_Error error;
    bool pruned;

    if (rules.older_than < 0 && rules.keep < 0) {
        cli_complain("prune needs --older-than AGE or --keep N; --keep 0 removes everything");
        return EXIT_USAGE;
    }
    pruned = store_prune(call->store, &rules, &removed, &error);
    if (!call->quiet) {
        print_removed(&removed, call->dry_run);
    }
    store_listing_free(&removed);
    return pruned ? EXIT_DONE : cli_complain("%s", error.message);
}
