/* Between strings and lists: split and join. */

#include "collections.h"

/* Where to split. Most separators are ASCII, and those are found by their byte. */
typedef struct Separators {
    bool ascii[128];
    /* All of them, if any is not ASCII. */
    const char *others;
} Separators;

static Separators read_separators(const char *characters)
{
    Separators separators = {0};

    for (const char *at = characters; *at != '\0'; at++) {
        if (*at & 0x80) {
            separators.others = characters;
        } else {
            separators.ascii[(int)*at] = true;
        }
    }
    return separators;
}

static bool is_among(const char *characters, int character)
{
    const char *found = Tcl_UtfFindFirst(characters, character);

    /* A search for NUL also finds the end. */
    return found && *found != '\0';
}

/* Returns the next separator and sets its length, or returns `end`. */
static const char *find_separator(const Separators *separators, const char *at, const char *end,
                                  int *length)
{
    while (at < end) {
        int character;
        int step = utf_decode(at, end, &character);

        if ((*at & 0x80) == 0 ? separators->ascii[character]
                              : separators->others && is_among(separators->others, character)) {
            *length = step;
            break;
        }
        at += step;
    }
    return at;
}

static Tcl_Obj *split_at(Interp *interp, Span text, const char *characters)
{
    Separators separators = read_separators(characters);
    const char *end = text.start + text.length;
    Tcl_Obj *pieces = list_reserve(interp, 7);
    int length = 0;

    for (const char *at = text.start; pieces;) {
        const char *stop = find_separator(&separators, at, end, &length);
        List *list = list_extend(interp, pieces);

        if (!list) {
            return update_abandon(pieces, NULL);
        }
        list_push(list, text_copy(at, (int)(stop - at)));
        if (stop == end) {
            break;
        }
        at = stop + length;
    }
    return pieces;
}

/* Equal characters share one value, as far as a small cache remembers them. */
static Tcl_Obj *split_characters(Interp *interp, Span text)
{
    const char *end = text.start + text.length;
    Tcl_Obj *pieces = list_reserve(interp, Tcl_NumUtfChars(text.start, text.length));
    Tcl_Obj *recent[128] = {0};

    for (const char *at = text.start; pieces && at < end;) {
        int character;
        Span piece = {at, utf_decode(at, end, &character)};
        Tcl_Obj **known = &recent[character % COUNT_OF(recent)];

        if (!*known || *(*known)->bytes != *at ||
            (*at & 0x80 && !span_equal(text_span(*known), piece))) {
            if (!list_extend(interp, pieces)) {
                return update_abandon(pieces, NULL);
            }
            *known = Tcl_NewStringObj(piece.start, piece.length);
        }
        list_push(list_inside(pieces), *known);
        at += piece.length;
    }
    return pieces;
}

static int split_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const char *characters;
    Span text;

    if (!value_try_string(objv[1]) || !value_try_string(objv[objc - 1])) {
        return error_too_large(interp);
    }
    text = text_span(objv[1]);
    characters = objc == 3 ? objv[2]->bytes : " \t\n\r";
    if (text.length == 0) {
        return TCL_OK;
    }
    return result_forward(interp, *characters == '\0' ? split_characters(interp, text)
                                                      : split_at(interp, text, characters));
}

static int join_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const List *list = list_of(interp, objv[1]);

    if (!list) {
        return TCL_ERROR;
    }
    if (list->count == 1) {
        return result_set(interp, list->items[0]);
    }
    if (objc == 3 && !value_try_string(objv[2])) {
        return error_too_large(interp);
    }
    return result_set_text(interp, text_join_with(list->count, list->items,
                                                  objc == 3 ? text_span(objv[2]) : (Span){" ", 1}));
}

const Builtin split_commands[] = {
    {"join", join_cmd, 1, 2, .usage = "list ?joinString?"},
    {"split", split_cmd, 1, 2, .usage = "string ?splitChars?"},
    {0},
};
