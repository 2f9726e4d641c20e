/* Restores ensembles, and what scripts have added to the built-in ones. */

#include "objects.h"
#include "restore.h"

static int create(const Restoration *job, const TclSnap_Ensemble *ensemble)
{
    static const char *const options[] = {"-command",    NULL,       "-map",     "-subcommands",
                                          "-parameters", "-unknown", "-prefixes"};
    Tcl_Obj *const *fields = &ensemble->name;
    Tcl_Obj *arguments = object_hold(Tcl_NewObj());
    Tcl_Obj **words;
    Tcl_Size count;
    int status;

    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        if (options[i] != NULL) {
            Tcl_ListObjAppendElement(NULL, arguments, object_from_text(options[i]));
            Tcl_ListObjAppendElement(NULL, arguments, fields[i]);
        }
    }
    Tcl_ListObjGetElements(NULL, arguments, &count, &words);
    status = restore_call(job->interp, Tcl_GetString(ensemble->namespace_name),
                          "namespace ensemble create", (int)count, words);
    object_drop(arguments);
    return status;
}

bool restore_is_addition(RecordKind kind, const void *record)
{
    return kind == RECORD_ENSEMBLE && object_is(((const TclSnap_Ensemble *)record)->prefixes, "");
}

/* A subcommand that was overridden goes back to the built-in command of its name. */
static void retract_entry(const Restoration *job, const TclSnap_Ensemble *addition, Tcl_Obj *map,
                          Tcl_Obj *key)
{
    Tcl_Obj *usual = object_hold(
        Tcl_ObjPrintf("%s::%s", Tcl_GetString(addition->namespace_name), Tcl_GetString(key)));

    if (Tcl_FindCommand(job->interp, Tcl_GetString(usual), NULL, TCL_GLOBAL_ONLY) != NULL &&
        state_find_record(job->present, RECORD_PROC, &usual) == NULL) {
        Tcl_DictObjPut(NULL, map, key, usual);
    } else {
        Tcl_DictObjRemove(NULL, map, key);
    }
    object_drop(usual);
}

static int change_map(const Restoration *job, const TclSnap_Ensemble *addition, bool adding)
{
    Tcl_Obj *words[] = {addition->name, object_hold(object_from_text("-map")), NULL};
    Tcl_Obj **pairs;
    Tcl_Size count;
    Tcl_Obj *list = object_split(addition->map, &count, &pairs);
    int status = restore_call(job->interp, "::", "namespace ensemble configure", 2, words);

    words[2] = object_hold(Tcl_DuplicateObj(Tcl_GetObjResult(job->interp)));
    for (Tcl_Size i = 0; status == TCL_OK && i + 1 < count; i += 2) {
        if (adding) {
            Tcl_DictObjPut(NULL, words[2], pairs[i], pairs[i + 1]);
        } else {
            retract_entry(job, addition, words[2], pairs[i]);
        }
    }
    if (status == TCL_OK) {
        status = restore_call(job->interp, "::", "namespace ensemble configure", 3, words);
    }
    object_drop(words[2]);
    object_drop(words[1]);
    object_drop(list);
    return status;
}

bool restore_retract_additions(const Restoration *job)
{
    const TclSnap_Ensemble *ensemble;
    bool retracted = false;

    for (size_t i = 0; (ensemble = TclSnap_EnsembleAt(job->present, i)) != NULL; i++) {
        if (restore_is_addition(RECORD_ENSEMBLE, ensemble) &&
            !restore_holds(job->wanted, RECORD_ENSEMBLE, ensemble) &&
            restore_removes(job, TCLSNAP_PROCS, ensemble->name)) {
            retracted |= change_map(job, ensemble, false) == TCL_OK;
        }
    }
    return retracted;
}

int restore_ensemble(const Restoration *job, const void *record)
{
    return restore_is_addition(RECORD_ENSEMBLE, record) ? change_map(job, record, true)
                                                        : create(job, record);
}
