/* `auto_mkindex`: a tclIndex of the commands that files define, found without running them. */

#include "indexer.h"
#include "library.h"
#include "list.h"
#include "parse.h"

typedef struct Scan {
    Interp *interp;
    Tcl_Obj *file;
    Tcl_Obj *index;
} Scan;

static int scan_script(const Scan *scan, Tcl_Obj *script, const char *home);

/* A new value, in which variables and commands stand as they are written. */
static Tcl_Obj *spell_word(const Token *word)
{
    Tcl_Obj *text = Tcl_NewObj();

    for (const Token *part = word + 1; part < word + word->size; part += part->size) {
        char bytes[TCL_UTF_MAX + 1];

        if (part->kind == TOKEN_BACKSLASH) {
            Tcl_AppendToObj(text, bytes, Tcl_UtfBackslash(part->start, NULL, bytes));
        } else if (part->kind == TOKEN_TEXT || part->kind == TOKEN_BRACED) {
            Tcl_AppendToObj(text, part->start, part->length);
        } else {
            Tcl_SetStringObj(text, word->start, word->length);
            break;
        }
    }
    return text;
}

/* `home` is the full name of a namespace, or empty for the global one. The caller owns one
 * reference. */
static Tcl_Obj *qualify_name(const char *home, Tcl_Obj *name)
{
    const char *text = value_string(name);

    return value_retain(strncmp(text, "::", 2) == 0 ? name : Tcl_ObjPrintf("%s::%s", home, text));
}

static void index_command(const Scan *scan, const char *home, Tcl_Obj *name)
{
    Tcl_Obj *full_name = qualify_name(home, name);
    Tcl_Obj *key = value_retain(indexer_key(value_string(full_name)));
    int flags;
    char *quoted = memory_allocate((size_t)Tcl_ScanElement(value_string(key), &flags) * 2 + 1);

    /* Braces quote nothing in the middle of a word. */
    Tcl_ConvertElement(value_string(key), quoted, flags | TCL_DONT_USE_BRACES);
    Tcl_AppendStringsToObj(scan->index, "set auto_index(", quoted, ") ", NULL);
    indexer_append_loader(scan->index, "source", scan->file);
    Tcl_AppendToObj(scan->index, "\n", 1);
    free(quoted);
    value_release(key);
    value_release(full_name);
}

static void index_ensemble(const Scan *scan, const char *home, const List *words)
{
    Tcl_Obj *name = value_retain(Tcl_NewStringObj(home, -1));

    for (int i = 3; i + 1 < words->count; i += 2) {
        if (value_is(words->items[i], "-command")) {
            value_assign(&name, words->items[i + 1]);
        }
    }
    if (!value_is(name, "")) {
        index_command(scan, home, name);
    }
    value_release(name);
}

static int scan_namespace(const Scan *scan, const char *home, const List *words)
{
    Tcl_Obj *inner = qualify_name(home, words->items[2]);
    Tcl_Obj *body = value_retain(Tcl_ConcatObj(words->count - 3, words->items + 3));
    int status = scan_script(scan, body, value_is(inner, "::") ? "" : value_string(inner));

    value_release(body);
    value_release(inner);
    return status;
}

/* Whether the command is this one, with or without colons, and has this subcommand unless NULL. */
static bool is_call_of(const List *words, const char *command, const char *subcommand)
{
    const char *name = value_string(words->items[0]);

    return strcmp(name + strspn(name, ":"), command) == 0 &&
           (!subcommand || value_is(words->items[1], subcommand));
}

static int scan_command(const Scan *scan, const char *home, const List *words)
{
    if (words->count < 3) {
        return TCL_OK;
    }
    if (is_call_of(words, "proc", NULL)) {
        index_command(scan, home, words->items[1]);
    } else if (is_call_of(words, "oo::class", "create") || is_call_of(words, "class", "create")) {
        index_command(scan, home, words->items[2]);
    } else if (is_call_of(words, "namespace", "ensemble") && value_is(words->items[2], "create")) {
        index_ensemble(scan, home, words);
    } else if (is_call_of(words, "namespace", "eval")) {
        return scan_namespace(scan, home, words);
    }
    return TCL_OK;
}

static int scan_script(const Scan *scan, Tcl_Obj *script, const char *home)
{
    const char *text = value_string(script);
    int status = c_stack_has_room(scan->interp->thread) ? TCL_OK : error_too_deep(scan->interp);
    ParsedCommand command;
    Parser parser;

    parser_init(&parser, text, text + script->length);
    while (status == TCL_OK && parse_finds_command(&parser)) {
        if (!parse_command(&parser, &command)) {
            status = error_format(scan->interp, NULL, "%s", parser.error);
            break;
        }
        Tcl_Obj *words = value_retain(Tcl_NewListObj(0, NULL));

        for (int i = 0; i < parser.count; i += parser.tokens[i].size) {
            Tcl_ListObjAppendElement(NULL, words, spell_word(&parser.tokens[i]));
        }
        status = scan_command(scan, home, list_of(NULL, words));
        value_release(words);
    }
    parser_free(&parser);
    return status;
}

static int scan_file(const Scan *scan, Tcl_Obj *directory)
{
    Interp *interp = scan->interp;
    int status = library_call(interp,
                              "apply {path {set in [open $path]; fconfigure $in -eofchar \\032\n"
                              "    try {read $in} finally {close $in}}}",
                              library_join(directory, value_string(scan->file)), NULL);

    if (status == TCL_OK) {
        Tcl_Obj *script = result_take(interp);

        status = scan_script(scan, script, "");
        value_release(script);
    }
    if (status == TCL_ERROR) {
        error_note(interp, "indexing \"%s\"", value_string(scan->file));
    }
    return status;
}

int auto_mkindex_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    /* Readers know the format by its first line. */
    static const char heading[] = "# Tcl autoload index file, version 2.0\n"
                                  "# Written by auto_mkindex. Each line gives the script that\n"
                                  "# defines a command, for when the command is first used.\n\n";

    if (interp->safe) {
        return error_format(interp, NULL, "can't generate index within safe interpreter");
    }
    Tcl_Obj *files = indexer_find_files(interp, objv[1], objc - 2, objv + 2, "*.tcl");
    Scan scan = {interp, NULL, value_retain(Tcl_NewStringObj(heading, -1))};
    int status = files ? TCL_OK : TCL_ERROR;

    for (int i = 0; status == TCL_OK && i < list_of(NULL, files)->count; i++) {
        scan.file = list_of(NULL, files)->items[i];
        status = scan_file(&scan, objv[1]);
    }
    if (status == TCL_OK) {
        status = indexer_write(interp, objv[1], "tclIndex", scan.index);
    }
    value_release(scan.index);
    value_assign(&files, NULL);
    return status;
}
