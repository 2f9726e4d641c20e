/* Printing from a safe copy, which has no channels. */

#include "console.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "interrupt.h"
#include "objects.h"
#include "preview.h"

/* In pieces of whole characters, so that Ctrl-C can stop a flood. */
static void write_for_person(FILE *out, Slice rest)
{
    enum { PIECE_SIZE = 4096 };

    while (rest.size > 0 && interrupt_signal() == 0) {
        Slice piece = rest;

        while (rest.size > 0 && piece.size - rest.size < PIECE_SIZE) {
            slice_next_character(&rest);
        }
        piece.size -= rest.size;
        screen_block(out, piece);
    }
}

static void write_for_program(FILE *out, Slice rest)
{
    const char *nul; /* as Tcl holds it */

    while ((nul = memmem(rest.text, rest.size, "\xC0\x80", 2)) != NULL) {
        size_t before = (size_t)(nul - rest.text);

        fwrite(rest.text, 1, before, out);
        putc('\0', out);
        rest = slice_after(rest, before + 2);
    }
    fwrite(rest.text, 1, rest.size, out);
}

/* A program that reads a result wants it as it is; a terminal must not obey it. */
void console_write(const Invocation *call, FILE *out, Tcl_Obj *value, const char *ending)
{
    Tcl_Obj *whole = preview_whole(value, preview_budget(call));

    screen_flush();
    if (out == stderr || isatty(STDOUT_FILENO)) {
        write_for_person(out, slice_of(whole));
    } else {
        write_for_program(out, slice_of(whole));
    }
    fputs(ending, out);
    screen_flush();
    fflush(stderr);
    object_drop(whole);
}

/* Returns NULL and leaves an error if it is neither of the two. */
static FILE *find_output(Tcl_Interp *interp, const char *name)
{
    FILE *out = strcmp(name, "stdout") == 0 ? stdout : strcmp(name, "stderr") == 0 ? stderr : NULL;

    if (out == NULL) {
        Tcl_SetObjResult(interp, Tcl_ObjPrintf("can not find channel named \"%s\"", name));
    }
    return out;
}

static int puts_cmd(ClientData call, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    bool newline = objc < 3 || !object_is(objv[1], "-nonewline");
    int operands = objc - (newline ? 1 : 2);
    FILE *out;

    if (operands < 1 || operands > 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "?-nonewline? ?channelId? string");
        return TCL_ERROR;
    }
    out = operands == 2 ? find_output(interp, Tcl_GetString(objv[objc - 2])) : stdout;
    if (out == NULL) {
        return TCL_ERROR;
    }
    console_write(call, out, objv[objc - 1], newline ? "\n" : "");
    if (out == stdout && screen_flush() != 0) {
        errno = screen_flush();
        Tcl_SetObjResult(interp,
                         Tcl_ObjPrintf("error writing \"stdout\": %s", Tcl_PosixError(interp)));
        return TCL_ERROR;
    }
    return TCL_OK;
}

/* Every write is flushed already. */
static int flush_cmd(ClientData unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[])
{
    (void)unused;
    if (objc != 2) {
        Tcl_WrongNumArgs(interp, 1, objv, "channelId");
        return TCL_ERROR;
    }
    return find_output(interp, Tcl_GetString(objv[1])) != NULL ? TCL_OK : TCL_ERROR;
}

/* The copy loads nothing by itself, so it gets the procedure of an interpreter that does. */
static void define_parray(Tcl_Interp *copy)
{
    Tcl_Interp *lender = Tcl_CreateInterp();
    TclSnap_Proc parray = {.name = object_hold(object_from_text("::parray")),
                           .args = object_hold(object_from_text("a {pattern *}"))};

    if (Tcl_Init(lender) == TCL_OK &&
        Tcl_Eval(lender, "auto_load parray; info body parray") == TCL_OK) {
        parray.body = Tcl_GetObjResult(lender);
        engine_define_procedure(copy, &parray);
    }
    object_drop(parray.name);
    object_drop(parray.args);
    Tcl_DeleteInterp(lender);
}

void console_install(Tcl_Interp *copy, TclSnap_State state, const Invocation *call)
{
    if (TclSnap_FindProc(state, "::puts") == NULL) {
        Tcl_CreateObjCommand(copy, "::puts", puts_cmd, (ClientData)call, NULL);
    }
    if (TclSnap_FindProc(state, "::flush") == NULL) {
        Tcl_CreateObjCommand(copy, "::flush", flush_cmd, NULL, NULL);
    }
    if (Tcl_FindCommand(copy, "::parray", NULL, 0) == NULL) {
        define_parray(copy);
    }
}
