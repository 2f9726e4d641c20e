/* Part of <tcl.h>: commands, namespaces and their traces. */

typedef int Tcl_CmdProc(ClientData clientData, Tcl_Interp *interp, int argc, const char *argv[]);

/* Each replaces any command of that name. `deleteProc`, which may be NULL, runs exactly once. The
 * token is valid until then. They return NULL, and call nothing, while the interpreter is freed. */
Tcl_Command Tcl_CreateObjCommand(Tcl_Interp *interp, const char *name, Tcl_ObjCmdProc *proc,
                                 ClientData clientData, Tcl_CmdDeleteProc *deleteProc);
Tcl_Command Tcl_CreateCommand(Tcl_Interp *interp, const char *name, Tcl_CmdProc *proc,
                              ClientData clientData, Tcl_CmdDeleteProc *deleteProc);

/* These return 0, or -1 if there is no such command. */
int Tcl_DeleteCommand(Tcl_Interp *interp, const char *name);
int Tcl_DeleteCommandFromToken(Tcl_Interp *interp, Tcl_Command command);

typedef struct Tcl_CmdInfo {
    int isNativeObjectProc;
    Tcl_ObjCmdProc *objProc;
    ClientData objClientData;
    Tcl_CmdProc *proc;
    ClientData clientData;
    Tcl_CmdDeleteProc *deleteProc;
    ClientData deleteData;
    Tcl_Namespace *namespacePtr;
} Tcl_CmdInfo;

/* These return 1, or 0 if there is no such command. */
int Tcl_GetCommandInfo(Tcl_Interp *interp, const char *name, Tcl_CmdInfo *info);
int Tcl_SetCommandInfo(Tcl_Interp *interp, const char *name, const Tcl_CmdInfo *info);
int Tcl_GetCommandInfoFromToken(Tcl_Command command, Tcl_CmdInfo *info);
int Tcl_SetCommandInfoFromToken(Tcl_Command command, const Tcl_CmdInfo *info);

/* Borrowed until the command is renamed or deleted. */
const char *Tcl_GetCommandName(Tcl_Interp *interp, Tcl_Command command);
/* Appends to `name`, which is unshared. */
void Tcl_GetCommandFullName(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *name);
Tcl_Command Tcl_GetCommandFromObj(Tcl_Interp *interp, Tcl_Obj *name);
/* A NULL `context` is the current namespace. */
Tcl_Command Tcl_FindCommand(Tcl_Interp *interp, const char *name, Tcl_Namespace *context,
                            int flags);

int Tcl_HideCommand(Tcl_Interp *interp, const char *name, const char *hiddenName);
int Tcl_ExposeCommand(Tcl_Interp *interp, const char *hiddenName, const char *name);

/* Traces on the name of one command. */

#define TCL_TRACE_RENAME 0x2000
#define TCL_TRACE_DELETE 0x4000

typedef void Tcl_CommandTraceProc(ClientData clientData, Tcl_Interp *interp, const char *oldName,
                                  const char *newName, int flags);

int Tcl_TraceCommand(Tcl_Interp *interp, const char *name, int flags, Tcl_CommandTraceProc *proc,
                     ClientData clientData);
void Tcl_UntraceCommand(Tcl_Interp *interp, const char *name, int flags, Tcl_CommandTraceProc *proc,
                        ClientData clientData);
ClientData Tcl_CommandTraceInfo(Tcl_Interp *interp, const char *name, int flags,
                                Tcl_CommandTraceProc *proc, ClientData previous);

/* Traces on every command that runs at a depth of at most `level` (0: any depth). */

#define TCL_ALLOW_INLINE_COMPILATION 0x20000

typedef struct Tcl_Trace_ *Tcl_Trace;
typedef int Tcl_CmdObjTraceProc(ClientData clientData, Tcl_Interp *interp, int level,
                                const char *text, Tcl_Command command, int objc,
                                Tcl_Obj *const objv[]);
typedef void Tcl_CmdObjTraceDeleteProc(ClientData clientData);
typedef void Tcl_CmdTraceProc(ClientData clientData, Tcl_Interp *interp, int level, char *text,
                              Tcl_CmdProc *proc, ClientData commandData, int argc,
                              const char *argv[]);

Tcl_Trace Tcl_CreateObjTrace(Tcl_Interp *interp, int level, int flags, Tcl_CmdObjTraceProc *proc,
                             ClientData clientData, Tcl_CmdObjTraceDeleteProc *deleteProc);
Tcl_Trace Tcl_CreateTrace(Tcl_Interp *interp, int level, Tcl_CmdTraceProc *proc,
                          ClientData clientData);
void Tcl_DeleteTrace(Tcl_Interp *interp, Tcl_Trace trace);

/* Namespaces. Wherever one is passed, NULL is the current namespace. */

typedef void Tcl_NamespaceDeleteProc(ClientData clientData);

/* Creates missing parents too. NULL, with an error, if it exists already. */
Tcl_Namespace *Tcl_CreateNamespace(Tcl_Interp *interp, const char *name, ClientData clientData,
                                   Tcl_NamespaceDeleteProc *deleteProc);
void Tcl_DeleteNamespace(Tcl_Namespace *space);
Tcl_Namespace *Tcl_FindNamespace(Tcl_Interp *interp, const char *name, Tcl_Namespace *context,
                                 int flags);
Tcl_Namespace *Tcl_GetCurrentNamespace(Tcl_Interp *interp);
Tcl_Namespace *Tcl_GetGlobalNamespace(Tcl_Interp *interp);

int Tcl_Export(Tcl_Interp *interp, Tcl_Namespace *space, const char *pattern, int resetFirst);
int Tcl_AppendExportList(Tcl_Interp *interp, Tcl_Namespace *space, Tcl_Obj *list);
int Tcl_Import(Tcl_Interp *interp, Tcl_Namespace *space, const char *pattern, int overwrite);
int Tcl_ForgetImport(Tcl_Interp *interp, Tcl_Namespace *space, const char *pattern);

/* Borrowed, or NULL if the namespace has no handler of its own. */
Tcl_Obj *Tcl_GetNamespaceUnknownHandler(Tcl_Interp *interp, Tcl_Namespace *space);
int Tcl_SetNamespaceUnknownHandler(Tcl_Interp *interp, Tcl_Namespace *space, Tcl_Obj *handler);

/* Ensembles. What the getters give is borrowed, and NULL where nothing is configured. */

#define TCL_ENSEMBLE_PREFIX 0x2

Tcl_Command Tcl_CreateEnsemble(Tcl_Interp *interp, const char *name, Tcl_Namespace *space,
                               int flags);
Tcl_Command Tcl_FindEnsemble(Tcl_Interp *interp, Tcl_Obj *name, int flags);
int Tcl_IsEnsemble(Tcl_Command command);

int Tcl_GetEnsembleFlags(Tcl_Interp *interp, Tcl_Command command, int *flags);
int Tcl_GetEnsembleMappingDict(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj **map);
int Tcl_GetEnsembleNamespace(Tcl_Interp *interp, Tcl_Command command, Tcl_Namespace **space);
int Tcl_GetEnsembleParameterList(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj **parameters);
int Tcl_GetEnsembleSubcommandList(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj **subcommands);
int Tcl_GetEnsembleUnknownHandler(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj **handler);

int Tcl_SetEnsembleFlags(Tcl_Interp *interp, Tcl_Command command, int flags);
int Tcl_SetEnsembleMappingDict(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *map);
int Tcl_SetEnsembleParameterList(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *parameters);
int Tcl_SetEnsembleSubcommandList(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *subcommands);
int Tcl_SetEnsembleUnknownHandler(Tcl_Interp *interp, Tcl_Command command, Tcl_Obj *handler);
