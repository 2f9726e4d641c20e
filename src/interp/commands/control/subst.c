/* subst. */

#include "control.h"

#include "parse.h"
#include "text.h"
#include "variable.h"

typedef struct Template {
    Interp *interp;
    const char *start;
    Origin origin;
} Template;

static int append_part(const Template *template, Tcl_Obj *text, const Token *part);

static int append_value(Interp *interp, Tcl_Obj *text, Tcl_Obj *value)
{
    if (!value) {
        return TCL_ERROR;
    }
    return text_append_value(text, value) ? TCL_OK : error_too_large(interp);
}

static int append_variable(const Template *template, Tcl_Obj *text, const Token *variable)
{
    Interp *interp = template->interp;
    Place place = {.name = value_retain(Tcl_NewStringObj(variable->start, variable->length))};
    int status = TCL_OK;

    if (variable->kind == TOKEN_ELEMENT) {
        place.key = value_retain(Tcl_NewObj());
    }
    for (const Token *part = variable + 1; part < variable + variable->size && status == TCL_OK;
         part += part->size) {
        status = append_part(template, place.key, part);
    }
    if (status == TCL_OK) {
        status = append_value(interp, text, place_get(interp, &place, TCL_LEAVE_ERR_MSG));
    }
    value_release(place.name);
    value_assign(&place.key, NULL);
    return status;
}

static int append_part(const Template *template, Tcl_Obj *text, const Token *part)
{
    Interp *interp = template->interp;
    char decoded[UTF_LONGEST];
    const char *bytes = part->start;
    int length = part->length;

    if (part->kind == TOKEN_VARIABLE || part->kind == TOKEN_ELEMENT) {
        return append_variable(template, text, part);
    }
    if (part->kind == TOKEN_SCRIPT) {
        int status = eval_script_from(interp, Tcl_NewStringObj(bytes, length),
                                      origin_at(template->origin, (int)(bytes - template->start)));

        return status == TCL_OK ? append_value(interp, text, Tcl_GetObjResult(interp)) : status;
    }
    if (part->kind == TOKEN_BACKSLASH) {
        length = utf_backslash(bytes, bytes + length, &(int){0}, decoded);
        bytes = decoded;
    }
    return text_append(text, bytes, length) ? TCL_OK : error_too_large(interp);
}

/* A break ends the text, a continue leaves its part out, and any other code gives its result. */
static int append_parts(const Template *template, Tcl_Obj *text, const Token *word)
{
    Interp *interp = template->interp;
    for (const Token *part = word + 1; part < word + word->size; part += part->size) {
        int status = append_part(template, text, part);

        if (status != TCL_OK && status != TCL_ERROR && status != TCL_BREAK &&
            status != TCL_CONTINUE) {
            status = append_value(interp, text, Tcl_GetObjResult(interp));
        }
        if (status == TCL_ERROR || status == TCL_BREAK) {
            return status;
        }
    }
    return TCL_OK;
}

Tcl_Obj *Tcl_SubstObj(Tcl_Interp *interp, Tcl_Obj *text, int flags)
{
    Template template = {interp, value_string(value_retain(text)), eval_origin_of(interp, text)};
    Tcl_Obj *substituted = value_retain(Tcl_NewObj());
    Parser parser;

    interp_enter(interp);
    parser_init(&parser, template.start, template.start + text->length);

    /* What comes before a syntax error is substituted first. */
    bool parsed = parse_template(&parser, flags);
    int status = append_parts(&template, substituted, parser.tokens);

    if (status != TCL_ERROR) {
        Tcl_ResetResult(interp);
    }
    if (status == TCL_OK && !parsed) {
        status = error_format(interp, NULL, "%s", parser.error);
    }
    if (status != TCL_ERROR) {
        result_set(interp, substituted);
    }
    parser_free(&parser);
    value_release(substituted);
    value_release(text);
    /* The result is the only holder of the value, and goes when a deleted interpreter does. */
    substituted = status == TCL_ERROR || interp->deleted ? NULL : substituted;
    interp_leave(interp);
    return substituted;
}

int subst_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    static const char *const options[] = {"-nobackslashes", "-nocommands", "-novariables", NULL};
    static const int kinds[] = {TCL_SUBST_BACKSLASHES, TCL_SUBST_COMMANDS, TCL_SUBST_VARIABLES};
    int flags = TCL_SUBST_ALL;

    for (int index = 1; index < objc - 1; index++) {
        int option;

        if (Tcl_GetIndexFromObj(interp, objv[index], options, "option", 0, &option) != TCL_OK) {
            return TCL_ERROR;
        }
        flags &= ~kinds[option];
    }
    return Tcl_SubstObj(interp, objv[objc - 1], flags) ? TCL_OK : TCL_ERROR;
}
