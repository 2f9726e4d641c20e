/* Aliases: commands that call a command of the same or another interpreter. */

#include "alias.h"

#include "eval.h"
#include "list.h"

#include <stdlib.h>

typedef struct Aliases {
    /* Those that are commands of this interpreter. */
    Table own;
    /* Those that lead into it. */
    Alias *incoming;
} Aliases;

static void leave_target(Alias *alias)
{
    *alias->link = alias->next;
    if (alias->next) {
        alias->next->link = alias->link;
    }
    alias->target = NULL;
}

static void aliases_finish(Interp *interp, void *data)
{
    Aliases *aliases = data;

    (void)interp;
    while (aliases->incoming) {
        Alias *alias = aliases->incoming;

        leave_target(alias);
        Tcl_DeleteCommandFromToken(alias->source, alias->command);
    }
    table_free(&aliases->own);
}

static const Attachment aliases_attachment = {sizeof(Aliases), aliases_finish};

const Table *aliases_of(const Interp *interp)
{
    const Aliases *aliases = interp_find_attachment(interp, &aliases_attachment);

    return aliases ? &aliases->own : NULL;
}

Alias *alias_find(const Interp *source, Tcl_Obj *token)
{
    const Table *aliases = aliases_of(source);
    TableNode *node = aliases ? table_find_value(aliases, token) : NULL;
    Alias *alias = node ? CONTAINER_OF(node, Alias, node) : NULL;

    return alias && alias->target ? alias : NULL;
}

static int call_elsewhere(Interp *interp, Interp *target, const Rewrite *rewrite, int count)
{
    interp_enter(target);
    target->rewrite = rewrite;
    int status = Tcl_EvalObjv(target, count, rewrite->words, TCL_EVAL_INVOKE);

    target->rewrite = rewrite->outer;
    Tcl_TransferResult(target, status, interp);
    interp_leave(target);
    return status;
}

static int call_here(Interp *interp, const Rewrite *rewrite, int count)
{
    interp->rewrite = rewrite;
    int status = eval_words(interp, interp->global, count, rewrite->words);

    interp->rewrite = rewrite->outer;
    return status;
}

/* The call may delete the alias, so nothing of it is used afterwards. */
static int alias_call(ClientData data, Interp *interp, int objc, Tcl_Obj *const objv[])
{
    const Alias *alias = data;

    if (!alias->target) {
        return alias_error_missing(interp, objv[0]);
    }
    Tcl_Obj *held = value_retain(alias->words);
    const List *prefix = list_of(NULL, held);
    int count = prefix->count + objc - 1;
    Tcl_Obj **words = stack_push(interp->thread, (size_t)count * sizeof *words);
    Rewrite rewrite = {alias->target->rewrite, words, prefix->count, 1, objv, NULL};

    memcpy(words, prefix->items, (size_t)prefix->count * sizeof *words);
    memcpy(words + prefix->count, objv + 1, (size_t)(objc - 1) * sizeof *words);
    /* A command may change an argument that nobody else holds, but these are needed again. */
    for (int i = 0; i < prefix->count; i++) {
        value_retain(words[i]);
    }
    int status = alias->target == interp ? call_here(interp, &rewrite, count)
                                         : call_elsewhere(interp, alias->target, &rewrite, count);

    for (int i = 0; i < prefix->count; i++) {
        value_release(words[i]);
    }
    stack_pop(interp->thread, words);
    value_release(held);
    return status;
}

Alias *alias_of(const Command *command)
{
    Alias *alias = command->proc == alias_call ? command->client_data : NULL;

    return alias && alias->target ? alias : NULL;
}

static void alias_deleted(ClientData data)
{
    Alias *alias = data;
    Aliases *aliases = interp_attachment(alias->source, &aliases_attachment);

    if (alias->target) {
        leave_target(alias);
    }
    if (alias->node.name) {
        table_remove(&aliases->own, &alias->node);
        value_release(alias->node.name);
    }
    value_release(alias->words);
    free(alias);
}

static Command *find_target(Interp *target, Tcl_Obj *words)
{
    return target->global ? command_find(target, list_of(NULL, words)->items[0], target->global)
                          : NULL;
}

static Command *follow(const Command *command)
{
    const Alias *alias = alias_of(command);

    return alias ? find_target(alias->target, alias->words) : NULL;
}

/* Fails if calling `first` comes, through aliases alone, to `command`. The chain may run into a
 * loop of other aliases, which a slower walker behind it finds. */
static int check_chain(Interp *interp, const Command *first, Command *command)
{
    const Command *slow = first;
    const Command *fast = first;

    for (bool both_move = false; fast && fast != command; both_move = !both_move) {
        fast = follow(fast);
        slow = both_move ? follow(slow) : slow;
        if (fast == slow) {
            return TCL_OK;
        }
    }
    if (!fast) {
        return TCL_OK;
    }
    return error_format(interp, "TCL OPERATION INTERP ALIASLOOP",
                        "cannot define or rename alias \"%s\": would create a loop",
                        Tcl_GetCommandName(interp, command));
}

static int check_loop(Interp *interp, Command *command)
{
    return check_chain(interp, follow(command), command);
}

/* Asked beforehand too, so that a refused alias does not cost the command that has its name. */
static int check_replacement(Interp *interp, const Alias *alias, Tcl_Obj *name, Interp *target)
{
    const char *text = value_string(name);
    int scope = qualified_tail(text, name->length) == text ? TCL_GLOBAL_ONLY : 0;
    Command *old = Tcl_FindCommand(alias->source, text, NULL, scope | TCL_NAMESPACE_ONLY);

    return old ? check_chain(interp, find_target(target, alias->words), old) : TCL_OK;
}

static void join_target(Alias *alias, Interp *target)
{
    Aliases *aliases = interp_attachment(target, &aliases_attachment);

    alias->target = target;
    alias->next = aliases->incoming;
    alias->link = &aliases->incoming;
    if (alias->next) {
        alias->next->link = &alias->next;
    }
    aliases->incoming = alias;
}

/* A renamed alias keeps its token, so a new one with its old name gets colons in front. */
static void give_token(Alias *alias, Tcl_Obj *name)
{
    Aliases *aliases = interp_attachment(alias->source, &aliases_attachment);
    Tcl_Obj *token = value_retain(name);

    while (table_find_value(&aliases->own, token)) {
        value_assign(&token, Tcl_ObjPrintf("::%s", value_string(token)));
    }
    table_insert(&aliases->own, &alias->node, token);
    value_release(token);
}

/* Replacing the command of that name may run scripts, and may delete the target. */
static int install(Interp *interp, Alias *alias, Tcl_Obj *name, Interp *target)
{
    if (check_replacement(interp, alias, name, target) != TCL_OK) {
        alias_deleted(alias);
        return TCL_ERROR;
    }
    Command *command =
        Tcl_CreateObjCommand(alias->source, value_string(name), alias_call, alias, alias_deleted);

    if (!command) {
        alias_deleted(alias);
    } else if (target->deleted) {
        Tcl_DeleteCommandFromToken(alias->source, command);
    }
    if (!command || target->deleted) {
        return error_format(interp, NULL,
                            "cannot define or rename alias \"%s\": interpreter deleted",
                            value_string(name));
    }
    alias->command = command;
    command->check_rename = check_loop;
    join_target(alias, target);
    if (check_loop(interp, command) != TCL_OK) {
        Tcl_DeleteCommandFromToken(alias->source, command);
        return TCL_ERROR;
    }
    give_token(alias, name);
    return result_set(interp, alias->node.name);
}

int alias_create(Interp *interp, Interp *source, Tcl_Obj *name, Interp *target, int count,
                 Tcl_Obj *const words[])
{
    Alias *alias = memory_zeroed(sizeof *alias);

    alias->source = source;
    alias->words = value_retain(Tcl_NewListObj(count, words));
    interp_enter(source);
    interp_enter(target);
    int status = install(interp, alias, name, target);

    interp_leave(target);
    interp_leave(source);
    return status;
}

int alias_error_missing(Interp *interp, Tcl_Obj *token)
{
    return error_about(interp, "TCL LOOKUP ALIAS", value_string(token), "alias \"%s\" not found",
                       value_string(token));
}

int Tcl_CreateAliasObj(Tcl_Interp *interp, const char *name, Tcl_Interp *target,
                       const char *command, int objc, Tcl_Obj *const objv[])
{
    Tcl_Obj *token = value_retain(Tcl_NewStringObj(name, -1));
    Tcl_Obj *first = Tcl_NewStringObj(command, -1);
    Tcl_Obj *words = value_retain(Tcl_NewListObj(objc, objv));

    Tcl_ListObjReplace(NULL, words, 0, 0, 1, &first);
    int status = alias_create(interp, interp, token, target, objc + 1, list_of(NULL, words)->items);

    value_release(words);
    value_release(token);
    return status;
}

int Tcl_CreateAlias(Tcl_Interp *interp, const char *name, Tcl_Interp *target, const char *command,
                    int argc, const char *const *argv)
{
    Tcl_Obj *words = value_retain(Tcl_NewListObj(0, NULL));

    for (int i = 0; i < argc; i++) {
        Tcl_ListObjAppendElement(NULL, words, Tcl_NewStringObj(argv[i], -1));
    }
    int status =
        Tcl_CreateAliasObj(interp, name, target, command, argc, list_of(NULL, words)->items);

    value_release(words);
    return status;
}

int Tcl_GetAliasObj(Tcl_Interp *interp, const char *name, Tcl_Interp **target, const char **command,
                    int *objc, Tcl_Obj ***objv)
{
    Tcl_Obj *token = value_retain(Tcl_NewStringObj(name, -1));
    const Alias *alias = alias_find(interp, token);
    int status = alias ? TCL_OK : alias_error_missing(interp, token);

    value_release(token);
    if (!alias) {
        return status;
    }
    List *words = list_of(NULL, alias->words);

    if (target) {
        *target = alias->target;
    }
    if (command) {
        *command = value_string(words->items[0]);
    }
    if (objc) {
        *objc = words->count - 1;
    }
    if (objv) {
        *objv = words->items + 1;
    }
    return TCL_OK;
}

int Tcl_GetAlias(Tcl_Interp *interp, const char *name, Tcl_Interp **target, const char **command,
                 int *argc, const char ***argv)
{
    Tcl_Obj **words = NULL;
    int count = 0;

    if (Tcl_GetAliasObj(interp, name, target, command, &count, &words) != TCL_OK) {
        return TCL_ERROR;
    }
    if (argc) {
        *argc = count;
    }
    if (argv) {
        *argv = memory_zeroed((size_t)(count + 1) * sizeof **argv);
        for (int i = 0; i < count; i++) {
            (*argv)[i] = value_string(words[i]);
        }
    }
    return TCL_OK;
}
