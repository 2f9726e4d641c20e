/* The subcommands of `dict` that lend entries to variables while a script runs: update and with. */

#include "collections.h"

#include "eval.h"

const char dict_update_usage[] = "dictVarName key varName ?key varName ...? script";

/* Entries of the dict that lies at `path` in the variable `holder`. */
typedef struct Loan {
    Tcl_Obj *holder;
    int depth;
    Tcl_Obj *const *path;
    /* Each key, followed by the name of its variable. */
    int pair_count;
    Tcl_Obj *const *pairs;
} Loan;

/* `dict` is held, and out of the reach of scripts. */
static int lend(Interp *interp, const Loan *loan, const Dict *dict)
{
    for (int i = 0; i < loan->pair_count; i++) {
        Place place = {.name = loan->pairs[2 * i + 1]};
        Tcl_Obj *value = dict_find(dict, loan->pairs[2 * i]);

        if (!value) {
            place_unset(interp, &place, 0);
        } else if (!place_set(interp, &place, value, TCL_LEAVE_ERR_MSG)) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

/* If the script has removed the holder or the path, there is nowhere to put the values. */
static int store_values(Interp *interp, const Loan *loan, Tcl_Obj *const values[])
{
    Tcl_Obj *old = place_get(interp, &(Place){.name = loan->holder}, 0);
    Tcl_Obj *inner = NULL;
    Tcl_Obj *dict;

    if (old && dict_follow(interp, old, loan->depth, loan->path, &inner) != TCL_OK) {
        return TCL_ERROR;
    }
    if (!inner) {
        return TCL_OK;
    }
    dict = value_unshare(old);
    inner = dict_open_path(dict, loan->depth, loan->path);
    if (!inner) {
        update_abandon(dict, old);
        return error_out_of_memory(interp);
    }
    if (inner != dict) {
        value_clear_string(inner);
    }
    for (int i = 0; i < loan->pair_count; i++) {
        if (values[i]) {
            dict_put(inner, loan->pairs[2 * i], values[i]);
        } else {
            Tcl_DictObjRemove(NULL, inner, loan->pairs[2 * i]);
        }
    }
    return variable_set(interp, loan->holder, dict) ? TCL_OK : TCL_ERROR;
}

/* All variables are read before the dict is touched, for a trace may change anything. */
static int take_back(Interp *interp, const Loan *loan)
{
    Tcl_Obj **values = stack_push(interp->thread, (size_t)loan->pair_count * sizeof *values);
    int status;

    for (int i = 0; i < loan->pair_count; i++) {
        values[i] = NULL;
        value_assign(&values[i], place_get(interp, &(Place){.name = loan->pairs[2 * i + 1]}, 0));
    }
    status = store_values(interp, loan, values);
    for (int i = 0; i < loan->pair_count; i++) {
        value_assign(&values[i], NULL);
    }
    stack_pop(interp->thread, values);
    return status;
}

/* Uses up `snapshot`, so that the script can change the dict without copying it. */
static int run_with_loan(Interp *interp, const Loan *loan, Tcl_Obj *snapshot, Tcl_Obj *script,
                         const char *subcommand)
{
    int status = lend(interp, loan, dict_of(NULL, snapshot));
    Outcome outcome;

    value_free(snapshot);
    if (status != TCL_OK) {
        return status;
    }
    status = eval_script(interp, script);
    if (status == TCL_ERROR) {
        error_note(interp, "body of \"dict %s\"", subcommand);
    }
    outcome = outcome_take(interp);
    if (take_back(interp, loan) != TCL_OK) {
        outcome_discard(outcome);
        return TCL_ERROR;
    }
    outcome_restore(interp, outcome);
    return status;
}

static Tcl_Obj *snapshot_for(Interp *interp, const Loan *loan)
{
    Tcl_Obj *dict = variable_get(interp, loan->holder);

    dict = dict ? dict_descend(interp, dict, loan->depth, loan->path) : NULL;
    return dict ? dict_snapshot(interp, dict) : NULL;
}

int dict_update_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Loan loan = {.holder = objv[1], .pair_count = (objc - 3) / 2, .pairs = objv + 2};
    Tcl_Obj *snapshot;

    if (objc % 2 == 0) {
        return error_usage(interp, objv, dict_update_usage);
    }
    snapshot = snapshot_for(interp, &loan);
    return snapshot ? run_with_loan(interp, &loan, snapshot, objv[objc - 1], "update") : TCL_ERROR;
}

int dict_with_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    Loan loan = {.holder = objv[1], .depth = objc - 3, .path = objv + 2};
    Tcl_Obj *snapshot = snapshot_for(interp, &loan);
    Tcl_Obj *pairs;
    Tcl_Obj *key;
    Tcl_Obj *value;
    int status;

    if (!snapshot) {
        return TCL_ERROR;
    }
    loan.pair_count = dict_size(dict_of(NULL, snapshot));
    pairs = list_reserve(interp, 2 * (int64_t)loan.pair_count);
    if (!pairs) {
        value_free(snapshot);
        return TCL_ERROR;
    }
    for (int cursor = 0; dict_next(dict_of(NULL, snapshot), &cursor, &key, &value);) {
        list_push(list_inside(pairs), key);
        list_push(list_inside(pairs), key);
    }
    loan.pairs = list_inside(pairs)->items;
    status = run_with_loan(interp, &loan, snapshot, objv[objc - 1], "with");
    value_free(pairs);
    return status;
}
