/* The text and the files of indexes, and `pkg::create`, which gives one line of one. */

#include "indexer.h"

#include "library.h"
#include "list.h"

Tcl_Obj *indexer_find_files(Interp *interp, Tcl_Obj *directory, int count,
                            Tcl_Obj *const patterns[], const char *usual)
{
    int status = library_call(
        interp,
        "apply {{dir patterns} {lsort -unique [glob -directory $dir -tails -- {*}$patterns]}}",
        directory, count > 0 ? Tcl_NewListObj(count, patterns) : Tcl_NewStringObj(usual, -1), NULL);
    Tcl_Obj *files = status == TCL_OK ? list_snapshot(interp, Tcl_GetObjResult(interp)) : NULL;

    return files ? value_retain(files) : NULL;
}

int indexer_write(Interp *interp, Tcl_Obj *directory, const char *name, Tcl_Obj *text)
{
    return library_call(interp,
                        "apply {{path text} {set out [open $path w]\n"
                        "    try {puts -nonewline $out $text} finally {close $out}}}",
                        library_join(directory, name), text, NULL);
}

/* Appends `word`, quoted for a script. */
static void indexer_append_word(Tcl_Obj *text, Tcl_Obj *word)
{
    Tcl_Obj *quoted = Tcl_NewListObj(1, &word);

    Tcl_AppendObjToObj(text, quoted);
    value_discard(quoted);
}

void indexer_append_loader(Tcl_Obj *text, const char *verb, Tcl_Obj *file)
{
    Tcl_AppendStringsToObj(text, "[list ", verb, " [file join $dir ", NULL);
    indexer_append_word(text, file);
    Tcl_AppendToObj(text, "]]", -1);
}

Tcl_Obj *indexer_key(const char *full_name)
{
    bool is_global = strncmp(full_name, "::", 2) == 0 && !strstr(full_name + 2, "::");

    return Tcl_NewStringObj(is_global ? full_name + 2 : full_name, -1);
}

void indexer_append_offer(Tcl_Obj *text, Tcl_Obj *name, Tcl_Obj *version, Tcl_Obj *entries)
{
    Tcl_Obj *package = Tcl_NewListObj(2, (Tcl_Obj *[]){name, version});
    Tcl_Obj *deferred = value_retain(Tcl_NewListObj(0, NULL));
    const char *separator = "";

    Tcl_AppendStringsToObj(text, "package ifneeded ", value_string(package), " ", NULL);
    for (int i = 0; i < list_of(NULL, entries)->count; i++) {
        Tcl_Obj *entry = list_of(NULL, entries)->items[i];
        Tcl_Obj *const *fields = list_of(NULL, entry)->items;

        if (value_is(fields[2], "")) {
            Tcl_AppendToObj(text, separator, -1);
            indexer_append_loader(text, value_string(fields[1]), fields[0]);
            separator = "\\n";
        } else {
            Tcl_ListObjAppendElement(NULL, deferred, entry);
        }
    }
    if (list_of(NULL, deferred)->count > 0) {
        Tcl_AppendStringsToObj(text, separator, "[list tclPkgSetup $dir ", value_string(package),
                               " ", NULL);
        indexer_append_word(text, deferred);
        Tcl_AppendToObj(text, "]", 1);
    }
    value_release(deferred);
    value_discard(package);
}

#define CREATE_USAGE                                                           \
    "should be \"::tcl::Pkg::Create -name packageName -version packageVersion" \
    "?-load {filename ?{procs}?}? ... ?-source {filename ?{procs}?}? ...\""

/* Adds an entry for each use of `option`, which is -load or -source. */
static int collect_entries(Interp *interp, int objc, Tcl_Obj *const objv[], const char *option,
                           Tcl_Obj *entries)
{
    for (int i = 1; i < objc; i += 2) {
        if (!value_is(objv[i], option)) {
            continue;
        }
        const List *given = list_of(interp, objv[i + 1]);

        if (!given) {
            return TCL_ERROR;
        }
        Tcl_Obj *fields[] = {given->count > 0 ? given->items[0] : Tcl_NewObj(),
                             Tcl_NewStringObj(option + 1, -1),
                             given->count > 1 ? given->items[1] : Tcl_NewObj()};

        Tcl_ListObjAppendElement(NULL, entries, Tcl_NewListObj(COUNT_OF(fields), fields));
    }
    return TCL_OK;
}

enum { NAME, VERSION, LOAD, SOURCE, OPTION_COUNT };

/* Finds the last value of each option. */
static int check_options(Interp *interp, int objc, Tcl_Obj *const objv[], Tcl_Obj *values[])
{
    static const char *const options[] = {"-name", "-version", "-load", "-source", NULL};
    enum { FEWEST_WORDS = 7 };
    int option;

    if (objc < FEWEST_WORDS) {
        return error_format(interp, NULL, "wrong # args: " CREATE_USAGE);
    }
    for (int i = 1; i < objc; i += 2) {
        if (Tcl_GetIndexFromObj(NULL, objv[i], options, "", TCL_EXACT, &option) != TCL_OK) {
            return error_format(interp, NULL, "unknown option \"%s\": " CREATE_USAGE,
                                value_string(objv[i]));
        }
        if (i + 1 == objc) {
            return error_format(interp, NULL, "value for \"%s\" missing: " CREATE_USAGE,
                                options[option]);
        }
        values[option] = objv[i + 1];
    }
    for (option = NAME; option <= VERSION; option++) {
        if (!values[option] || value_is(values[option], "")) {
            return error_format(interp, NULL, "value for \"%s\" missing: " CREATE_USAGE,
                                options[option]);
        }
    }
    return values[LOAD] || values[SOURCE]
               ? TCL_OK
               : error_format(interp, NULL, "at least one of -load and -source must be given");
}

int pkg_create_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *values[OPTION_COUNT] = {0};
    Tcl_Obj *entries = value_retain(Tcl_NewListObj(0, NULL));
    bool valid = check_options(interp, objc, objv, values) == TCL_OK &&
                 collect_entries(interp, objc, objv, "-load", entries) == TCL_OK &&
                 collect_entries(interp, objc, objv, "-source", entries) == TCL_OK;

    if (valid) {
        Tcl_Obj *text = Tcl_NewObj();

        indexer_append_offer(text, values[NAME], values[VERSION], entries);
        result_set(interp, text);
    }
    value_release(entries);
    return valid ? TCL_OK : TCL_ERROR;
}
