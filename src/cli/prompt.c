/* Reading commands: with editing, history and completion on a terminal, plainly otherwise. */

#include "prompt.h"

#include <editline/readline.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "interrupt.h"
#include "screen.h"

/* libedit's callbacks take no argument that could carry these. */
static struct {
    bool interactive;
    PromptCompleter *completer;
    void *data;
    const char *typed;
    Tcl_Obj *offers;
    int handed_out;
} editor;

/* libedit would send a control character in a name straight to the terminal. */
static bool is_printable(Slice word)
{
    while (word.size > 0) {
        int character = slice_next_character(&word);

        if (character <= ' ' || (character >= 0x7F && character <= 0x9F)) {
            return false;
        }
    }
    return true;
}

void prompt_offer(const char *word)
{
    if (strncmp(editor.typed, "::", 2) != 0 && strncmp(word, "::", 2) == 0) {
        word += 2;
    }
    if (strncmp(word, editor.typed, strlen(editor.typed)) == 0 &&
        is_printable(slice_of_string(word))) {
        Tcl_ListObjAppendElement(NULL, editor.offers, Tcl_NewStringObj(word, -1));
    }
}

static char *next_offer(const char *typed, int again)
{
    Tcl_Obj *offer = NULL;

    (void)typed;
    editor.handed_out = again ? editor.handed_out : 0;
    Tcl_ListObjIndex(NULL, editor.offers, editor.handed_out++, &offer);
    return offer != NULL ? strdup(Tcl_GetString(offer)) : NULL;
}

static char **complete(const char *typed, int start, int end)
{
    char **matches;

    (void)end;
    editor.typed = typed;
    editor.offers = Tcl_NewListObj(0, NULL);
    Tcl_IncrRefCount(editor.offers);
    editor.completer(editor.data, start > 0 && rl_line_buffer[start - 1] == '$');
    matches = rl_completion_matches(typed, next_offer);
    Tcl_DecrRefCount(editor.offers);

    /* File names are of no use in a safe interpreter. */
    rl_attempted_completion_over = 1;
    return matches;
}

bool prompt_open(PromptCompleter *completer, void *data)
{
    static char word_breaks[] = " \t\n\"$[]{}();";

    editor.interactive = isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
    editor.completer = completer;
    editor.data = data;
    if (editor.interactive) {
        /* Tcl's text is UTF-8 whatever the user's locale. */
        setlocale(LC_CTYPE, "C.UTF-8");
        rl_readline_name = "tclsnap";
        rl_basic_word_break_characters = word_breaks;
        rl_completer_word_break_characters = word_breaks;
        rl_attempted_completion_function = complete;
    }
    return editor.interactive;
}

/* The caller frees the line, which has no newline. NULL at the end, or after an interrupt. */
static char *read_line(const char *prompt)
{
    char *line = NULL;
    size_t capacity = 0;
    ssize_t length;

    screen_flush();
    if (editor.interactive) {
        line = readline(prompt);
        if (line != NULL && line[0] != '\0') {
            add_history(line);
        }
        return line;
    }
    length = getline(&line, &capacity, stdin);
    if (length < 0) {
        free(line);
        return NULL;
    }
    length -= line[length - 1] == '\n';
    length -= length > 0 && line[length - 1] == '\r';
    line[length] = '\0';
    return line;
}

bool prompt_read(const char *prompt, Tcl_DString *command)
{
    Tcl_DStringSetLength(command, 0);
    interrupt_take();
    do {
        char *line = read_line(Tcl_DStringLength(command) == 0 ? prompt : "... ");

        if (line == NULL && editor.interactive) {
            screen_end_line();
            Tcl_DStringSetLength(command, 0);
            return interrupt_take();
        }
        if (line == NULL) {
            return Tcl_DStringLength(command) > 0;
        }
        Tcl_DStringAppend(command, line, -1);
        Tcl_DStringAppend(command, "\n", 1);
        free(line);
    } while (!Tcl_CommandComplete(Tcl_DStringValue(command)));
    return true;
}
