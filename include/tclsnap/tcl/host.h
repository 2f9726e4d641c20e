/* Part of <tcl.h>: what a program needs to be a shell like tclsh, and to host extensions. */

typedef int Tcl_AppInitProc(Tcl_Interp *interp);
typedef void Tcl_MainLoopProc(void);

/* The customary name of that procedure. The application defines it. */
extern Tcl_AppInitProc Tcl_AppInit;

/* Runs the script that the arguments name, or else the commands on standard input, and exits. */
TCL_NORETURN void Tcl_Main(int argc, char **argv, Tcl_AppInitProc *appInit);
TCL_NORETURN void Tcl_MainEx(int argc, char **argv, Tcl_AppInitProc *appInit, Tcl_Interp *interp);
/* `proc` runs once, when the script has succeeded or the input has ended. */
void Tcl_SetMainLoop(Tcl_MainLoopProc *proc);

/* The script for this thread's Tcl_Main; a NULL `path` is none. It keeps a reference to the path
 * and a copy of the encoding's name, and lends both out until they are next set. */
void Tcl_SetStartupScript(Tcl_Obj *path, const char *encoding);
Tcl_Obj *Tcl_GetStartupScript(const char **encoding);

/* Sources the file that `tcl_rcFileName` names, if it is there. An error goes to standard error. */
void Tcl_SourceRCFile(Tcl_Interp *interp);

/* These add the script to `history`. The flags are TCL_EVAL_GLOBAL and this one. */
#define TCL_NO_EVAL 0x10000
int Tcl_RecordAndEval(Tcl_Interp *interp, const char *script, int flags);
int Tcl_RecordAndEvalObj(Tcl_Interp *interp, Tcl_Obj *script, int flags);

/* These call the handler of `interp bgerror` at once, as there is no event loop to wait for, and
 * reset the result. */
void Tcl_BackgroundError(Tcl_Interp *interp);
void Tcl_BackgroundException(Tcl_Interp *interp, int status);

/* Offers a package that is linked in to `load {} prefix`, in every thread. The prefix is copied.
 * `interp`, unless it is NULL, has the package already. `safeInit` may be NULL. */
void Tcl_StaticPackage(Tcl_Interp *interp, const char *prefix, Tcl_PackageInitProc *init,
                       Tcl_PackageInitProc *safeInit);

typedef struct Tcl_Config {
    const char *key;
    const char *value;
} Tcl_Config;

/* Makes the command ::package::pkgconfig. The settings end with a NULL or empty key. */
void Tcl_RegisterConfig(Tcl_Interp *interp, const char *package, const Tcl_Config *settings,
                        const char *encoding);

/* Options that a table describes. */

#define TCL_ARGV_CONSTANT 15
#define TCL_ARGV_INT 16
#define TCL_ARGV_STRING 17
#define TCL_ARGV_REST 18
#define TCL_ARGV_FLOAT 19
#define TCL_ARGV_FUNC 20
#define TCL_ARGV_GENFUNC 21
#define TCL_ARGV_HELP 22
#define TCL_ARGV_END 23

typedef struct Tcl_ArgvInfo {
    int type;
    const char *keyStr;
    void *srcPtr;
    void *dstPtr;
    const char *helpStr;
    ClientData clientData;
} Tcl_ArgvInfo;

#define TCL_ARGV_AUTO_HELP                                                                     \
    {                                                                                          \
        TCL_ARGV_HELP, "-help", NULL, NULL, "Print summary of command-line options and abort", \
            NULL                                                                               \
    }
#define TCL_ARGV_AUTO_REST                                                    \
    {                                                                         \
        TCL_ARGV_REST, "--", NULL, NULL, "Marks the end of the options", NULL \
    }
#define TCL_ARGV_TABLE_END                         \
    {                                              \
        TCL_ARGV_END, NULL, NULL, NULL, NULL, NULL \
    }

/* Each returns how many of the following words it took; the second, less than 0 after an error. */
typedef int Tcl_ArgvFuncProc(ClientData clientData, Tcl_Obj *next, void *destination);
typedef int Tcl_ArgvGenFuncProc(ClientData clientData, Tcl_Interp *interp, int objc,
                                Tcl_Obj *const *objv, void *destination);

/* `*rest` gets objv[0] and the words that are no options, in an array that the caller frees with
 * ckfree, and `*objc` their number. If `rest` is NULL, such a word is an error. */
int Tcl_ParseArgsObjv(Tcl_Interp *interp, const Tcl_ArgvInfo *table, int *objc,
                      Tcl_Obj *const *objv, Tcl_Obj ***rest);

/* The low byte of what Tcl_UtfBackslash reads. */
char Tcl_Backslash(const char *text, int *consumed);

/* File names. */

typedef enum Tcl_PathType {
    TCL_PATH_ABSOLUTE,
    TCL_PATH_RELATIVE,
    TCL_PATH_VOLUME_RELATIVE
} Tcl_PathType;

Tcl_PathType Tcl_GetPathType(const char *path);
Tcl_PathType Tcl_FSGetPathType(Tcl_Obj *path);

/* `*parts` is one block, which the caller frees with Tcl_Free. */
void Tcl_SplitPath(const char *path, int *count, const char ***parts);
/* Appends to an initialised string, and returns its text. */
char *Tcl_JoinPath(int count, const char *const *parts, Tcl_DString *result);

/* These return a value with no references. The list gives its first `count` parts, or with -1 all
 * of them; if it is no list the result is NULL. `base` and `length` may be NULL. */
Tcl_Obj *Tcl_FSSplitPath(Tcl_Obj *path, int *length);
Tcl_Obj *Tcl_FSJoinPath(Tcl_Obj *list, int count);
Tcl_Obj *Tcl_FSJoinToPath(Tcl_Obj *base, int objc, Tcl_Obj *const objv[]);

/* A name for system calls, borrowed as from Tcl_FSGetNormalizedPath; NULL if there is none. */
const void *Tcl_FSGetNativePath(Tcl_Obj *path);

typedef struct stat Tcl_StatBuf;

/* The caller frees it with ckfree. */
Tcl_StatBuf *Tcl_AllocStatBuf(void);

/* These expand a tilde, and return 0, or -1 with the cause in Tcl_GetErrno. */
int Tcl_Access(const char *path, int mode);
int Tcl_FSAccess(Tcl_Obj *path, int mode);
int Tcl_Stat(const char *path, struct stat *status);
int Tcl_FSStat(Tcl_Obj *path, Tcl_StatBuf *status);
int Tcl_FSLstat(Tcl_Obj *path, Tcl_StatBuf *status);
int Tcl_Chdir(const char *path);
int Tcl_FSChdir(Tcl_Obj *path);

/* It initialises `result`, which the caller frees unless it gets NULL. */
char *Tcl_GetCwd(Tcl_Interp *interp, Tcl_DString *result);

/* Threads. Unlike libtcl's, these work whether or not the program defines TCL_THREADS. */

typedef struct Tcl_ThreadId_ *Tcl_ThreadId;

#define Tcl_ThreadCreateType void
#define TCL_THREAD_CREATE_RETURN
typedef void Tcl_ThreadCreateProc(ClientData clientData);

#define TCL_THREAD_STACK_DEFAULT 0
#define TCL_THREAD_NOFLAGS 0
#define TCL_THREAD_JOINABLE 1

int Tcl_CreateThread(Tcl_ThreadId *id, Tcl_ThreadCreateProc *proc, ClientData clientData,
                     int stackSize, int flags);
/* `status` may be NULL. */
int Tcl_JoinThread(Tcl_ThreadId id, int *status);
/* Calls Tcl_FinalizeThread first. */
TCL_NORETURN void Tcl_ExitThread(int status);
Tcl_ThreadId Tcl_GetCurrentThread(void);

/* The calling thread's block for this key: zeroed at first, and freed when the thread ends. */
typedef struct Tcl_ThreadDataKey_ *Tcl_ThreadDataKey;
void *Tcl_GetThreadData(Tcl_ThreadDataKey *key, int size);

/* Each starts as NULL, is made on first use, and is freed and made NULL again by its Finalize. */
typedef struct Tcl_Mutex_ *Tcl_Mutex;
typedef struct Tcl_Condition_ *Tcl_Condition;

#define TCL_DECLARE_MUTEX(name) static Tcl_Mutex name;

void Tcl_MutexLock(Tcl_Mutex *mutex);
void Tcl_MutexUnlock(Tcl_Mutex *mutex);
void Tcl_MutexFinalize(Tcl_Mutex *mutex);

/* `longest` is a duration, or NULL for no limit. Notifying wakes every thread that waits. */
void Tcl_ConditionWait(Tcl_Condition *condition, Tcl_Mutex *mutex, const Tcl_Time *longest);
void Tcl_ConditionNotify(Tcl_Condition *condition);
void Tcl_ConditionFinalize(Tcl_Condition *condition);
