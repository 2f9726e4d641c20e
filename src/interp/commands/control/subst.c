/* subst. A template is parsed once, and its value keeps the pieces. */

#include "control.h"

#include "parse.h"
#include "text.h"
#include "variable.h"

/* A token, with its text, name or script as a value that can cache what it means. */
typedef struct Piece {
    TokenKind kind;
    int size;
    int offset;
    Tcl_Obj *value;
} Piece;

typedef struct Template {
    int references;
    int flags;
    Origin origin;
    /* A syntax error after the last piece, or NULL. */
    const char *error;
    int count;
    Piece pieces[];
} Template;

static void template_release(Template *template)
{
    if (--template->references > 0) {
        return;
    }
    for (int index = 0; index < template->count; index++) {
        value_release(template->pieces[index].value);
    }
    origin_release(template->origin);
    free(template);
}

static void free_template(Tcl_Obj *value)
{
    template_release(value->internalRep.twoPtrValue.ptr1);
}

static void share_template(Tcl_Obj *original, Tcl_Obj *copy)
{
    Template *template = original->internalRep.twoPtrValue.ptr1;

    template->references++;
    copy->typePtr = original->typePtr;
    copy->internalRep.twoPtrValue.ptr1 = template;
}

static const Tcl_ObjType template_type = {"substcode", free_template, share_template, NULL, NULL};

static Tcl_Obj *token_value(const Token *token)
{
    char decoded[UTF_LONGEST];

    if (token->kind != TOKEN_BACKSLASH) {
        return Tcl_NewStringObj(token->start, token->length);
    }
    int length = utf_backslash(token->start, token->start + token->length, &(int){0}, decoded);

    return Tcl_NewStringObj(decoded, length);
}

static Template *template_new(Interp *interp, Tcl_Obj *text, int flags)
{
    const char *start = value_string(text);
    Parser parser;

    parser_init(&parser, start, start + text->length);
    parse_template(&parser, flags);

    int count = parser.count - 1;
    Template *template = memory_allocate(sizeof *template + (size_t)count * sizeof(Piece));

    *template =
        (Template){1, flags, origin_retain(eval_origin_of(interp, text)), parser.error, count};
    for (int index = 0; index < count; index++) {
        const Token *token = &parser.tokens[index + 1];

        template->pieces[index] = (Piece){token->kind, token->size, (int)(token->start - start),
                                          value_retain(token_value(token))};
    }
    parser_free(&parser);
    return template;
}

/* The caller owns the reference. */
static Template *template_of(Interp *interp, Tcl_Obj *text, int flags)
{
    Template *template =
        text->typePtr == &template_type ? text->internalRep.twoPtrValue.ptr1 : NULL;

    if (!template || template->flags != flags || template->error == parse_too_deep) {
        template = template_new(interp, text, flags);
        value_clear_type(text);
        text->typePtr = &template_type;
        text->internalRep.twoPtrValue.ptr1 = template;
    }
    template->references++;
    return template;
}

static int append_piece(Interp *interp, const Template *template, Tcl_Obj *text,
                        const Piece *piece);

static int append_value(Interp *interp, Tcl_Obj *text, Tcl_Obj *value)
{
    if (!value) {
        return TCL_ERROR;
    }
    return text_append_value(text, value) ? TCL_OK : error_too_large(interp);
}

static int append_element(Interp *interp, const Template *template, Tcl_Obj *text,
                          const Piece *element)
{
    Place place = {.name = element->value, .key = value_retain(Tcl_NewObj())};
    int status = c_stack_has_room(interp->thread) ? TCL_OK : error_too_deep(interp);

    for (const Piece *part = element + 1; part < element + element->size && status == TCL_OK;
         part += part->size) {
        status = append_piece(interp, template, place.key, part);
    }
    if (status == TCL_OK) {
        status = append_value(interp, text, place_get(interp, &place, TCL_LEAVE_ERR_MSG));
    }
    value_release(place.key);
    return status;
}

static int append_piece(Interp *interp, const Template *template, Tcl_Obj *text, const Piece *piece)
{
    if (piece->kind == TOKEN_ELEMENT) {
        return append_element(interp, template, text, piece);
    }
    if (piece->kind == TOKEN_VARIABLE) {
        return append_value(interp, text, variable_get(interp, piece->value));
    }
    if (piece->kind != TOKEN_SCRIPT) {
        return append_value(interp, text, piece->value);
    }
    int status = eval_script_from(interp, piece->value, origin_at(template->origin, piece->offset));

    return status == TCL_OK ? append_value(interp, text, Tcl_GetObjResult(interp)) : status;
}

/* A break ends the text, a continue leaves its piece out, and any other code gives its result. */
static int append_pieces(Interp *interp, const Template *template, Tcl_Obj *text)
{
    for (int index = 0; index < template->count; index += template->pieces[index].size) {
        int status = append_piece(interp, template, text, &template->pieces[index]);

        if (status == TCL_ERROR || status == TCL_BREAK) {
            return status == TCL_BREAK ? TCL_OK : status;
        }
        if (status != TCL_OK && status != TCL_CONTINUE &&
            append_value(interp, text, Tcl_GetObjResult(interp)) != TCL_OK) {
            return TCL_ERROR;
        }
    }
    if (!template->error) {
        return TCL_OK;
    }
    Tcl_ResetResult(interp);
    return error_format(interp, template->error == parse_too_deep ? "TCL LIMIT STACK" : NULL, "%s",
                        template->error);
}

static int substitute(Interp *interp, Tcl_Obj *text, int flags)
{
    Template *template = template_of(interp, text, flags);
    Tcl_Obj *substituted = value_retain(Tcl_NewObj());
    int status = append_pieces(interp, template, substituted);

    if (status == TCL_OK) {
        result_reset(interp);
        result_set(interp, substituted);
    }
    template_release(template);
    value_release(substituted);
    return status;
}

Tcl_Obj *Tcl_SubstObj(Tcl_Interp *interp, Tcl_Obj *text, int flags)
{
    if (!interp_check_thread(interp, __func__)) {
        return NULL;
    }
    interp_enter(interp);

    int status = eval_status_for_host(interp, substitute(interp, text, flags));
    Tcl_Obj *substituted = status == TCL_OK ? interp->result : NULL;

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
    return substitute(interp, objv[objc - 1], flags);
}
