/* Choosing a version of a package and loading it. */

#include "builtin.h"
#include "database.h"
#include "version.h"

typedef struct Request {
    Tcl_Obj *name;
    int count;
    Tcl_Obj *const *requirements;
} Request;

/* Ends the message that has just been set with the requirements. */
static int explain(Interp *interp, const Request *request)
{
    Tcl_Obj *message = Tcl_DuplicateObj(Tcl_GetObjResult(interp));

    requirements_describe(message, request->count, request->requirements);
    result_set(interp, message);
    return TCL_ERROR;
}

static Tcl_Obj *provided_version(Interp *interp, Tcl_Obj *name)
{
    const Package *package = package_find(interp, name);

    return package ? package->version : NULL;
}

static const Offer *choose_offer(const Package *package, const Request *request, bool latest)
{
    const Offer *best = NULL;

    for (const Offer *offer = package->offers; offer; offer = offer->next) {
        if (!version_satisfies(offer->version, request->count, request->requirements)) {
            continue;
        }
        bool stable = version_is_stable(offer->version);

        if (!best || (latest || stable == version_is_stable(best->version)
                          ? version_compare(offer->version, best->version) > 0
                          : stable)) {
            best = offer;
        }
    }
    return best;
}

/* Whether the script of an offer, which ended with `status`, did what it promised. */
static int judge_loading(Interp *interp, int status, const Package *package, Tcl_Obj *version)
{
    const char *name = value_string(package->node.name);

    if (status == TCL_ERROR) {
        return status;
    }
    Tcl_ResetResult(interp);
    if (status != TCL_OK) {
        return error_format(interp, "TCL PACKAGE BADRESULT",
                            "attempt to provide package %s %s failed: bad return code: %d", name,
                            value_string(version), status);
    }
    if (!package->version) {
        return error_format(
            interp, "TCL PACKAGE UNPROVIDED",
            "attempt to provide package %s %s failed: no version of package %s provided", name,
            value_string(version), name);
    }
    if (version_compare(package->version, version) != 0) {
        return error_format(
            interp, "TCL PACKAGE WRONGPROVIDE",
            "attempt to provide package %s %s failed: package %s %s provided instead", name,
            value_string(version), name, value_string(package->version));
    }
    return TCL_OK;
}

static int load_offer(Interp *interp, Package *package, const Offer *offer, Tcl_Obj *name)
{
    Tcl_Obj *version = value_retain(offer->version);

    value_assign(&package->loading, version);
    int status = Tcl_EvalObjEx(interp, offer->script, TCL_EVAL_GLOBAL);

    package = package_find_or_create(interp, name);
    value_assign(&package->loading, NULL);
    status = judge_loading(interp, status, package, version);
    if (status != TCL_OK) {
        value_assign(&package->version, NULL);
        error_note(interp, "\"package ifneeded %s %s\" script", value_string(name),
                   value_string(version));
    }
    value_release(version);
    return status;
}

/* It is no error if nothing is offered. */
static int load_best_offer(Interp *interp, const Request *request)
{
    Package *package = package_find(interp, request->name);

    if (!package || package->version) {
        return TCL_OK;
    }
    if (package->loading) {
        const char *name = value_string(request->name);

        error_format(interp, "TCL PACKAGE CIRCULARITY",
                     "circular package dependency: attempt to provide %s %s requires %s", name,
                     value_string(package->loading), name);
        return explain(interp, request);
    }
    const Offer *offer = choose_offer(package, request, database_of(interp)->prefers_latest);

    return offer ? load_offer(interp, package, offer, request->name) : TCL_OK;
}

static int ask_unknown_handler(Interp *interp, Tcl_Obj *handler, const Request *request)
{
    Tcl_DString script;

    Tcl_DStringInit(&script);
    Tcl_DStringAppend(&script, value_string(handler), -1);
    Tcl_DStringAppendElement(&script, value_string(request->name));
    for (int i = 0; i < request->count; i++) {
        Tcl_DStringAppendElement(&script, value_string(request->requirements[i]));
    }
    Tcl_DStringAppend(&script, request->count ? "" : " 0-", -1);
    int status = Tcl_EvalEx(interp, Tcl_DStringValue(&script), -1, TCL_EVAL_GLOBAL);

    Tcl_DStringFree(&script);
    if (status != TCL_ERROR) {
        Tcl_ResetResult(interp);
    }
    if (status == TCL_OK) {
        return TCL_OK;
    }
    if (status != TCL_ERROR) {
        error_format(interp, "TCL PACKAGE BADRESULT", "bad return code: %d", status);
    }
    error_note(interp, "\"package unknown\" script");
    return TCL_ERROR;
}

static int load(Interp *interp, const Request *request)
{
    static const char *const stock_only[] = {"TclOO", "Tk", "Thread"};

    for (int i = 0; i < COUNT_OF(stock_only); i++) {
        if (value_is(request->name, stock_only[i])) {
            return error_unsupported(interp, stock_only[i]);
        }
    }
    if (load_best_offer(interp, request) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *handler = database_of(interp)->unknown;

    if (!handler || provided_version(interp, request->name)) {
        return TCL_OK;
    }
    return ask_unknown_handler(interp, handler, request) == TCL_OK
               ? load_best_offer(interp, request)
               : TCL_ERROR;
}

int package_require(Interp *interp, Tcl_Obj *name, int count, Tcl_Obj *const requirements[])
{
    Request request = {name, count, requirements};

    if (!provided_version(interp, name) && load(interp, &request) != TCL_OK) {
        return TCL_ERROR;
    }
    Tcl_Obj *version = provided_version(interp, name);

    if (!version) {
        error_format(interp, "TCL PACKAGE UNFOUND", "can't find package %s", value_string(name));
        return explain(interp, &request);
    }
    if (!version_satisfies(version, count, requirements)) {
        error_format(interp, "TCL PACKAGE VERSIONCONFLICT",
                     "version conflict for package \"%s\": have %s, need", value_string(name),
                     value_string(version));
        return explain(interp, &request);
    }
    return result_set(interp, version);
}

int package_present(Interp *interp, Tcl_Obj *name, Tcl_Obj *shown, int count,
                    Tcl_Obj *const requirements[])
{
    if (provided_version(interp, name)) {
        return package_require(interp, name, count, requirements);
    }
    return error_about(interp, "TCL LOOKUP PACKAGE", value_string(name),
                       "package %s%s%s is not present", value_string(name), shown ? " " : "",
                       shown ? value_string(shown) : "");
}
