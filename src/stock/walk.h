/* One walk over an interpreter of libtcl. */

#ifndef STOCK_WALK_H
#define STOCK_WALK_H

#include "stock.h"

/* Where the scripts of Tcl and Tk are, each as named and with its symbolic links resolved. */
typedef struct {
    char *folders[4];
    bool has_tk;
    bool owns_msgcat; /* clock or Tk loaded it, and no script has messages in it */
} Library;

typedef struct {
    Tcl_Interp *interp;
    unsigned parts;
    EngineVisitor *visitor;
    Library library;
    Tcl_HashTable arrays; /* from a table of elements to the array that has it */
    Tcl_HashTable links;  /* the links to elements, which wait until all arrays are known */
} Walk;

/* ---- Telling Tcl's own from the user's (library.c) ---- */

/* Scripts add to some namespaces of Tcl's, such as ::tcl::mathfunc and ::oo::define. */
typedef enum { OWNED_BY_USER, OWNED_BY_BOTH, OWNED_BY_TCL } Ownership;

Library library_open(Tcl_Interp *interp);
void library_close(Library *library);
Ownership library_owner_of(const Library *library, Namespace *namespace);
bool library_owns_file(const Library *library, Tcl_Obj *path);
bool library_owns_package(const Library *library, const char *name);

/* Whether Tcl's or Tk's scripts define a global procedure of that name. */
bool library_defines(const char *name);

/* ---- The parts of the walk ---- */

void walk_omit(Walk *walk, Tcl_Obj *name, const char *reason);

/* Reports the script traces of a type on `name`, if there are any. */
void walk_traces(Walk *walk, Tcl_Obj *name, const char *type);

void walk_variables(Walk *walk, Namespace *namespace);
void walk_element_links(Walk *walk);

/* `own` says that the namespace is Tcl's, so that only what a script added is reported. */
void walk_commands(Walk *walk, Namespace *namespace, bool own);
void walk_hidden_commands(Walk *walk);

/* The file of a procedure's body and the line on which it begins, or NULL. */
Tcl_Obj *stock_procedure_file(Tcl_Interp *interp, Proc *procedure, int *line);

#endif
