/* Learns from a throwaway interpreter what libtcl builds in and does not export. */

#include "pristine.h"

#include <pthread.h>

static Pristine known;
static pthread_once_t learnt = PTHREAD_ONCE_INIT;

/* What is learnt outlives Tcl_Finalize, and so does not come from Tcl's allocator. */
static void *allocated(void *block)
{
    if (block == NULL) {
        Tcl_Panic("tclsnap: out of memory");
    }
    return block;
}

static char *copy_text(const char *text)
{
    return allocated(strdup(text));
}

static Implementation implementation_of(const Command *command)
{
    return (Implementation){command->objProc, command->nreProc, command->deleteProc};
}

static const Command *find_command(Tcl_Interp *interp, const char *name)
{
    return (Command *)Tcl_FindCommand(interp, name, NULL, TCL_GLOBAL_ONLY);
}

static char *copy_map(const Command *command)
{
    Tcl_Obj *map = NULL;

    if (Tcl_GetEnsembleMappingDict(NULL, (Tcl_Command)command, &map) != TCL_OK) {
        return NULL;
    }
    return copy_text(map != NULL ? Tcl_GetString(map) : "");
}

static void learn_commands(Namespace *namespace)
{
    size_t room = known.builtin_count + (size_t) namespace->cmdTable.numEntries + 1;

    known.builtins = allocated(reallocarray(known.builtins, room, sizeof *known.builtins));
    TABLE_FOR_EACH(entry, &namespace->cmdTable) {
        const Command *command = Tcl_GetHashValue(entry);
        Tcl_Obj *name =
            object_hold(stock_full_name(namespace, Tcl_GetHashKey(&namespace->cmdTable, entry)));

        known.builtins[known.builtin_count++] = (Builtin){
            copy_text(Tcl_GetString(name)), implementation_of(command), false, copy_map(command)};
        object_drop(name);
    }
}

static void learn_namespace(Namespace *namespace)
{
    known.namespaces = allocated(
        reallocarray(known.namespaces, known.namespace_count + 1, sizeof *known.namespaces));
    known.namespaces[known.namespace_count++] = copy_text(namespace->fullName);
    learn_commands(namespace);
    TABLE_FOR_EACH(entry, &namespace->childTable) {
        learn_namespace(Tcl_GetHashValue(entry));
    }
}

static int compare_builtins(const void *first, const void *second)
{
    return strcmp(((const Builtin *)first)->name, ((const Builtin *)second)->name);
}

static Builtin *find_builtin(const char *name)
{
    return bsearch(&(Builtin){.name = (char *)name}, known.builtins, known.builtin_count,
                   sizeof *known.builtins, compare_builtins);
}

static void learn_hidden(const Interp *safe)
{
    TABLE_FOR_EACH(entry, safe->hiddenCmdTablePtr) {
        Tcl_Obj *name = object_hold(
            stock_full_name(safe->globalNsPtr, Tcl_GetHashKey(safe->hiddenCmdTablePtr, entry)));
        Builtin *builtin = find_builtin(Tcl_GetString(name));

        if (builtin != NULL) {
            builtin->hidden_when_safe = true;
        }
        object_drop(name);
    }
}

static const Tcl_ObjType *type_of(Tcl_Obj *value)
{
    const Tcl_ObjType *type = object_hold(value)->typePtr;

    object_drop(value);
    return type;
}

static void learn(void)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    learn_namespace(((Interp *)interp)->globalNsPtr);
    qsort(known.builtins, known.builtin_count, sizeof *known.builtins, compare_builtins);
    if (Tcl_EvalEx(interp,
                   "namespace import ::tcl::mathop::+; interp alias {} alias {} list\n"
                   "interp create -safe child",
                   -1, 0) != TCL_OK) {
        Tcl_Panic("tclsnap: %s", Tcl_GetStringResult(interp));
    }
    known.import = implementation_of(find_command(interp, "+"));
    known.import_holds_origin = find_command(interp, "::tcl::mathop::+")->refCount > 1;
    known.alias = implementation_of(find_command(interp, "alias"));
    known.child = implementation_of(find_command(interp, "child"));
    known.object = implementation_of(find_command(interp, "::oo::object"));
    learn_hidden((Interp *)Tcl_GetChild(interp, "child"));
    known.integer_type = type_of(Tcl_NewWideIntObj(1));
    known.double_type = type_of(Tcl_NewDoubleObj(1));
    known.list_type = type_of(Tcl_NewListObj(1, (Tcl_Obj *[]){Tcl_NewObj()}));
    known.dict_type = type_of(Tcl_NewDictObj());
    known.bytes_type = type_of(Tcl_NewByteArrayObj((const unsigned char *)"", 1));
    Tcl_DeleteInterp(interp);
}

const Pristine *pristine(void)
{
    pthread_once(&learnt, learn);
    return &known;
}

const Builtin *pristine_find(const char *name)
{
    pristine();
    return find_builtin(name);
}

bool pristine_has_namespace(const char *name)
{
    if (strncmp(name, "::tcl", 5) != 0 && strncmp(name, "::oo", 4) != 0) {
        return false;
    }
    for (size_t i = 0; i < pristine()->namespace_count; i++) {
        if (strcmp(known.namespaces[i], name) == 0) {
            return true;
        }
    }
    return false;
}

bool pristine_matches(const Implementation *implementation, const Command *command)
{
    return command->objProc == implementation->call &&
           command->nreProc == implementation->call_without_recursion &&
           command->deleteProc == implementation->destroy;
}

/* All ensembles have the same functions, but each built-in one has a namespace of its own. */
static const Builtin *identify_ensemble(const Command *command)
{
    Tcl_Namespace *namespace = NULL;
    const Builtin *builtin;

    Tcl_GetEnsembleNamespace(NULL, (Tcl_Command)command, &namespace);
    if (strncmp(namespace->fullName, "::tcl::", 7) != 0) {
        return NULL;
    }
    builtin = pristine_find(namespace->fullName + strlen("::tcl"));
    return builtin != NULL && builtin->map != NULL ? builtin : NULL;
}

const Builtin *pristine_identify(const Command *command)
{
    if (Tcl_IsEnsemble((Tcl_Command)command)) {
        return identify_ensemble(command);
    }
    for (size_t i = 0; i < pristine()->builtin_count; i++) {
        const Builtin *builtin = &known.builtins[i];

        if (pristine_matches(&builtin->implementation, command) &&
            strchr(builtin->name + 2, ':') == NULL) {
            return builtin;
        }
    }
    return NULL;
}
