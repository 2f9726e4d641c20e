/* Works out the file and the line of a frame from what libtcl lets on. */

#include "site.h"

#include <sys/stat.h>
#include <unistd.h>

#include "walk.h"

/* How much of a command's text is compared, and how far a bracket may be from its command. */
#define MATCH_SIZE 60
#define BRACKET_REACH 4096
#define MAX_SCRIPT_SIZE (64 << 20)

void site_clear(Site *site)
{
    object_drop(site->file);
    object_drop(site->failing);
    object_drop(site->text);
    *site = (Site){0};
}

static Tcl_Obj *first_line(const char *text, size_t size)
{
    const char *end = memchr(text, '\n', size);

    return Tcl_NewStringObj(text, (Tcl_Size)(end != NULL ? (size_t)(end - text) : size));
}

/* ---- Running commands ---- */

/* A script that is evaluated directly has no lines while it is between two commands. */
static bool is_between_commands(const CmdFrame *command)
{
    return command != NULL && command->type != TCL_LOCATION_BC && command->line == NULL;
}

/* As info frame describes it. Without a file, `text` is set in place of `file`. */
static Site site_of_command(const CmdFrame *command)
{
    CmdFrame copy = *command;
    Site site = {0};

    if (copy.type == TCL_LOCATION_BC) {
        TclGetSrcInfoForPc(&copy);
        site.file = copy.type == TCL_LOCATION_SOURCE ? copy.data.eval.path : NULL;
    } else if (copy.type == TCL_LOCATION_SOURCE) {
        site.file = object_hold(copy.data.eval.path);
    }
    site.line = copy.line != NULL && copy.nline > 0 ? (int)copy.line[0] : 0;
    site.reach = copy.len;
    if (site.file == NULL && copy.cmd != NULL) {
        site.text = object_hold(first_line(copy.cmd, (size_t)copy.len));
    }
    return site;
}

/* The innermost of the frame's commands that is in a file, or else its outermost. */
Site site_of_running(const CallFrame *frame, CmdFrame **commands)
{
    Site site = {0};

    for (; *commands != NULL && (*commands)->framePtr == frame; *commands = (*commands)->nextPtr) {
        if (site.file == NULL && !is_between_commands(*commands)) {
            site_clear(&site);
            site = site_of_command(*commands);
        }
    }
    return site;
}

/* ---- Failing commands ---- */

static Site locate_error(Interp *interp)
{
    CallFrame *frame = interp->framePtr;
    CmdFrame *command = interp->cmdFramePtr;
    bool nested = command != NULL && command->framePtr == frame;
    Site site = {.line = 1};

    /* A file that is being sourced, or a bracket in one, whose lines count from the bracket. */
    if (nested && is_between_commands(command) && command->type == TCL_LOCATION_SOURCE) {
        return (Site){.file = object_hold(command->data.eval.path),
                      .line = interp->errorLine,
                      .provisional = true};
    }
    if (nested) {
        site = site_of_running(frame, &command);
    } else if (frame->procPtr != NULL) {
        site.file =
            object_hold(stock_procedure_file((Tcl_Interp *)interp, frame->procPtr, &site.line));
    } else if (command != NULL) {
        /* The script of a namespace eval stands in the command of the frame outside it. */
        site = site_of_running(command->framePtr, &command);
    }
    if (site.file == NULL) {
        site_clear(&site);
        return (Site){.line = interp->errorLine, .provisional = nested || frame->procPtr == NULL};
    }
    site.lines_further = interp->errorLine - 1;
    return site;
}

/* The text that the last step of an error trace quotes, as a new value. */
static Tcl_Obj *failing_command(Tcl_Obj *error_info)
{
    static const char *const steps[] = {" while executing\n\"", " invoked from within\n\""};
    const char *start = Tcl_GetString(error_info);
    const char *closing_quote = start + error_info->length - 1;

    for (const char *at = closing_quote; at > start; at--) {
        for (size_t i = 0; at[-1] == '"' && i < COUNT_OF(steps); i++) {
            size_t size = strlen(steps[i]);

            if ((size_t)(at - start) >= size && memcmp(at - size, steps[i], size) == 0) {
                return Tcl_NewStringObj(at, (Tcl_Size)(closing_quote - at));
            }
        }
    }
    return Tcl_NewObj();
}

void site_note_error(Site *site, Interp *interp)
{
    Site found;

    if (site->failing != NULL && !site->provisional) {
        return;
    }
    found = locate_error(interp);
    if (site->file != NULL && (site->file != found.file || !found.provisional)) {
        site->provisional = false;
        site_clear(&found);
        return;
    }
    if (site->file != NULL) {
        /* The first report came from a bracket in this command, and has the better text. */
        found.lines_further = site->line - 1 + site->lines_further;
        found.reach = BRACKET_REACH;
        found.failing = object_hold(site->failing);
    } else {
        found.failing = object_hold(failing_command(interp->errorInfo));
    }
    site_clear(site);
    *site = found;
}

/* ---- Searching the file ---- */

/* Reads a script as Tcl reads what is in braces: a continued line is part of the one before. */
typedef struct {
    const char *at;
    int line;
} Reader;

static char read_character(Reader *reader)
{
    const char *at = reader->at + (reader->at[0] == '\r');

    if (at[0] == '\\' && at[1 + (at[1] == '\r')] == '\n') {
        at = strchr(at, '\n') + 1;
        reader->at = at + strspn(at, " \t");
        reader->line++;
        return ' ';
    }
    reader->at = at + (*at != '\0');
    reader->line += *at == '\n';
    return *at;
}

static bool begins_with_command(Reader script, const char *command)
{
    Reader wanted = {command, 0};

    for (int i = 0; i < MATCH_SIZE && *wanted.at != '\0'; i++) {
        if (read_character(&wanted) != read_character(&script)) {
            return false;
        }
    }
    return true;
}

static int find_line(const Site *site, const char *script)
{
    const char *command = Tcl_GetString(site->failing);
    Reader reader = {script, 1};
    Tcl_Size reach = site->reach + BRACKET_REACH / 16;
    int further = 0;
    int otherwise = site->line;

    while (reader.line < site->line && read_character(&reader) != '\0') {
    }
    for (char last = '\n'; last != '\0' && (site->reach == 0 || reach-- > 0);) {
        if (site->reach == 0 && further > site->lines_further) {
            break;
        }
        if (site->reach == 0 && last == '\n') {
            otherwise = reader.line;
        }
        if (further >= site->lines_further && begins_with_command(reader, command)) {
            return reader.line;
        }
        last = read_character(&reader);
        further += last == '\n';
    }
    return otherwise;
}

/* Its bytes, in whatever encoding; empty if it cannot be read. */
static Tcl_Obj *read_script(const char *path)
{
    Tcl_Obj *script = Tcl_NewObj();
    struct stat status;
    FILE *file;

    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) && status.st_size < MAX_SCRIPT_SIZE &&
        (file = fopen(path, "re")) != NULL) {
        Tcl_SetObjLength(script, (Tcl_Size)status.st_size);
        Tcl_SetObjLength(script, (Tcl_Size)fread(script->bytes, 1, (size_t)status.st_size, file));
        (void)fclose(file);
    }
    return script;
}

/* Under LANG=C Tcl takes each byte of a file's name for a character, whereas a state has the name
 * that people see. Returns `path` or a new value. */
static Tcl_Obj *name_in_utf8(Tcl_Obj *path)
{
    Tcl_Encoding utf8 = Tcl_GetEncoding(NULL, "utf-8");
    Tcl_DString native;
    Tcl_DString name;

    Tcl_UtfToExternalDString(NULL, Tcl_GetString(path), -1, &native);
    Tcl_ExternalToUtfDString(utf8, Tcl_DStringValue(&native), -1, &name);
    if (!object_is(path, Tcl_DStringValue(&name)) && access(Tcl_DStringValue(&native), F_OK) == 0) {
        path = object_from_text(Tcl_DStringValue(&name));
    }
    Tcl_DStringFree(&name);
    Tcl_DStringFree(&native);
    Tcl_FreeEncoding(utf8);
    return path;
}

/* Borrowed from `scripts`. */
static Tcl_Obj *script_of(Tcl_Obj *path, Tcl_Obj *scripts)
{
    Tcl_Obj *script = NULL;
    Tcl_DString native;

    if (Tcl_DictObjGet(NULL, scripts, path, &script) != TCL_OK || script == NULL) {
        script = read_script(Tcl_UtfToExternalDString(NULL, Tcl_GetString(path), -1, &native));
        Tcl_DictObjPut(NULL, scripts, path, script);
        Tcl_DStringFree(&native);
    }
    return script;
}

void site_describe(const Site *site, Tcl_Obj *scripts, TclSnap_Frame *frame)
{
    Tcl_Obj *script;

    frame->file = site->file != NULL ? name_in_utf8(site->file) : NULL;
    frame->line = site->line + (site->reach == 0 ? site->lines_further : 0);
    frame->source = site->text;
    if (site->failing == NULL) {
        return;
    }
    if (site->file == NULL) {
        frame->source = first_line(site->failing->bytes, (size_t)site->failing->length);
        return;
    }
    script = script_of(site->file, scripts);
    if (script->length > 0) {
        frame->line = find_line(site, script->bytes);
    }
}
