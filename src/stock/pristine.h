/* What a new interpreter of the running libtcl holds, learnt once for the process. */

#ifndef STOCK_PRISTINE_H
#define STOCK_PRISTINE_H

#include "stock.h"

/* The functions behind a command, which tell what kind it is. */
typedef struct {
    Tcl_ObjCmdProc *call;
    Tcl_ObjCmdProc *call_without_recursion;
    Tcl_CmdDeleteProc *destroy;
} Implementation;

typedef struct {
    char *name;
    Implementation implementation;
    bool hidden_when_safe;
    char *map; /* of an ensemble; otherwise NULL */
} Builtin;

typedef struct {
    Builtin *builtins; /* in the order of their names */
    size_t builtin_count;
    char **namespaces;
    size_t namespace_count;
    Implementation import, alias, child, object;
    bool import_holds_origin; /* by a reference, which its deletion gives up */
    const Tcl_ObjType *integer_type, *double_type, *list_type, *dict_type, *bytes_type;
} Pristine;

const Pristine *pristine(void);

/* The built-in command of that full name, or NULL. */
const Builtin *pristine_find(const char *name);

/* Whether it is ::tcl or ::oo, or a built-in namespace inside one of them. */
bool pristine_has_namespace(const char *name);

/* The global built-in command that `command` is, under whatever name, or NULL. */
const Builtin *pristine_identify(const Command *command);

bool pristine_matches(const Implementation *implementation, const Command *command);

#endif
