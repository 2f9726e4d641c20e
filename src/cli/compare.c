/* tclsnap diff: printing what changed between two snapshots. */

#include <string.h>

#include "contents.h"
#include "diff.h"
#include "json.h"
#include "lines.h"
#include "preview.h"

enum { EXIT_SAME = 0, EXIT_DIFFERENT = 1, EXIT_TROUBLE = 2, TEXT_BUDGET = 16 << 20 };

static const struct {
    const char *sign, *word;
    Style style;
} changes[] = {
    [DIFF_ADDED] = {"+", "added", STYLE_GOOD},
    [DIFF_REMOVED] = {"-", "removed", STYLE_BAD},
    [DIFF_CHANGED] = {"~", "changed", STYLE_NOTABLE},
};

static bool is_local(const Difference *difference)
{
    return strcmp(difference->what, "local") == 0;
}

static void print_words(const char *introduction, Tcl_Obj *list)
{
    Contents words = contents_open(list);

    for (size_t i = 0; i < words.count; i++) {
        screen_say(STYLE_FAINT, "%s ", i == 0 ? introduction : "");
        preview_print_word(STYLE_NAME, words.items[i], screen_room());
    }
    contents_close(&words);
}

static void print_subject(const Difference *difference)
{
    screen_say(changes[difference->change].style, "%s ", changes[difference->change].sign);
    screen_say(STYLE_PLAIN, "%s ", difference->what);
    screen_text(STYLE_STRONG, slice_of(difference->name), screen_room());
    if (difference->element != NULL) {
        screen_say(STYLE_STRONG, "(");
        screen_text(STYLE_STRONG, slice_of(difference->element), screen_room());
        screen_say(STYLE_STRONG, ")");
    }
    if (difference->field != NULL) {
        screen_say(STYLE_PLAIN, " %s", difference->field);
    }
    print_words(" key", difference->keys);
    if (is_local(difference)) {
        screen_say(STYLE_FAINT, " at level %d", difference->level);
    }
    print_words(" in interpreter", difference->interp);
}

static void print_side(DiffChange change, Tcl_Obj *value)
{
    screen_say(changes[change].style, "    %s ", changes[change].sign);
    preview_print(value, screen_room());
    screen_end_line();
}

static bool fit_on_line(Slice before, Slice after)
{
    int room = screen_width() - screen_column() - (int)strlen(": \"\" -> \"\"");

    return screen_measure(before, screen_width()) + screen_measure(after, screen_width()) <= room;
}

static void print_change(Tcl_Obj *before, Tcl_Obj *after)
{
    if (!spelling_fits(before, TEXT_BUDGET) || !spelling_fits(after, TEXT_BUDGET)) {
        screen_end_line();
        print_side(DIFF_REMOVED, before);
        print_side(DIFF_ADDED, after);
    } else if (fit_on_line(slice_of(before), slice_of(after)) &&
               strchr(Tcl_GetString(before), '\n') == NULL) {
        screen_say(STYLE_FAINT, ": ");
        preview_print(before, screen_width());
        screen_say(STYLE_FAINT, " -> ");
        preview_print(after, screen_width());
        screen_end_line();
    } else {
        screen_end_line();
        lines_print_changes(slice_of(before), slice_of(after));
    }
}

static void print_difference(void *unused, const Difference *difference)
{
    Tcl_Obj *only = difference->after != NULL ? difference->after : difference->before;

    (void)unused;
    print_subject(difference);
    if (difference->before != NULL && difference->after != NULL) {
        print_change(difference->before, difference->after);
        return;
    }
    if (only != NULL) {
        screen_say(STYLE_FAINT, ": ");
        preview_print(only, screen_room());
    }
    screen_end_line();
}

static void export_words(Json *json, Tcl_Obj *list)
{
    Contents words = contents_open(list);

    json_open(json, '[');
    for (size_t i = 0; i < words.count; i++) {
        json_value(json, words.items[i]);
    }
    json_close(json, ']');
    contents_close(&words);
}

static void export_difference(void *json, const Difference *difference)
{
    json_open(json, '{');
    json_string(json_key(json, "change"), changes[difference->change].word);
    export_words(json_key(json, "interp"), difference->interp);
    json_string(json_key(json, "what"), difference->what);
    json_value(json_key(json, "name"), difference->name);
    if (is_local(difference)) {
        json_number(json_key(json, "level"), difference->level);
    }
    if (difference->field != NULL) {
        json_string(json_key(json, "field"), difference->field);
    }
    if (difference->element != NULL) {
        json_value(json_key(json, "element"), difference->element);
    }
    export_words(json_key(json, "keys"), difference->keys);
    json_value(json_key(json, "before"), difference->before);
    json_value(json_key(json, "after"), difference->after);
    json_close(json, '}');
}

static void ignore_difference(void *unused, const Difference *difference)
{
    (void)unused, (void)difference;
}

static size_t report(const Invocation *call, TclSnap_State before, TclSnap_State after)
{
    Json json = {.budget = preview_budget(call)};
    size_t count;

    if (call->quiet || !call->json) {
        return diff_states(before, after, call->quiet ? ignore_difference : print_difference, NULL);
    }
    json_open(&json, '[');
    count = diff_states(before, after, export_difference, &json);
    json_close(&json, ']');
    return count;
}

int cli_diff(const Invocation *call)
{
    Loaded before, after;
    int status = EXIT_TROUBLE;

    if (!cli_load(call, call->operands[0], &before)) {
        return status;
    }
    if (cli_load(call, call->operands[1], &after)) {
        status = report(call, before.state, after.state) > 0 ? EXIT_DIFFERENT : EXIT_SAME;
        cli_unload(&after);
    }
    cli_unload(&before);
    return status;
}
