/* Part of <tcl.h>: channels and encodings. */

struct Tcl_DString;

/* A channel belongs to the thread that made it. */
typedef struct Tcl_Channel_ *Tcl_Channel;
/* Encodings are constant, and any thread may use them. NULL stands for the system's. */
typedef struct Tcl_Encoding_ *Tcl_Encoding;

#define TCL_READABLE 2
#define TCL_WRITABLE 4
#define TCL_EXCEPTION 8

#define TCL_STDIN 2
#define TCL_STDOUT 4
#define TCL_STDERR 8

/* NULL if it has been closed. */
Tcl_Channel Tcl_GetStdChannel(int type);
/* The caller keeps the channel open, with Tcl_RegisterChannel(NULL, channel). */
void Tcl_SetStdChannel(Tcl_Channel channel, int type);

/* A new channel is registered nowhere: give it to Tcl_RegisterChannel or to Tcl_Close. */
Tcl_Channel Tcl_OpenFileChannel(Tcl_Interp *interp, const char *path, const char *access,
                                int permissions);
Tcl_Channel Tcl_FSOpenFileChannel(Tcl_Interp *interp, Tcl_Obj *path, const char *access,
                                  int permissions);
/* `handle` is a file descriptor, which the channel takes over. */
Tcl_Channel Tcl_MakeFileChannel(ClientData handle, int mode);
int Tcl_Close(Tcl_Interp *interp, Tcl_Channel channel);

/* Each registration is a reference; with a NULL `interp` it is the caller's own. Unregistering the
 * last closes the channel, and detaching it does not. */
void Tcl_RegisterChannel(Tcl_Interp *interp, Tcl_Channel channel);
int Tcl_UnregisterChannel(Tcl_Interp *interp, Tcl_Channel channel);
int Tcl_DetachChannel(Tcl_Interp *interp, Tcl_Channel channel);
int Tcl_IsChannelRegistered(Tcl_Interp *interp, Tcl_Channel channel);
int Tcl_IsChannelShared(Tcl_Channel channel);
int Tcl_IsStandardChannel(Tcl_Channel channel);

/* Borrowed; NULL, with an error, if the interpreter has no such channel. `mode` may be NULL. */
Tcl_Channel Tcl_GetChannel(Tcl_Interp *interp, const char *name, int *mode);
/* These leave a list as the result. */
int Tcl_GetChannelNames(Tcl_Interp *interp);
int Tcl_GetChannelNamesEx(Tcl_Interp *interp, const char *pattern);

const char *Tcl_GetChannelName(Tcl_Channel channel);
int Tcl_GetChannelMode(Tcl_Channel channel);
int Tcl_GetChannelHandle(Tcl_Channel channel, int direction, ClientData *handle);

/* These return a count, or -1 with the cause in Tcl_GetErrno. */
int Tcl_Write(Tcl_Channel channel, const char *bytes, int length);
int Tcl_WriteChars(Tcl_Channel channel, const char *text, int length);
int Tcl_WriteObj(Tcl_Channel channel, Tcl_Obj *value);
int Tcl_Read(Tcl_Channel channel, char *bytes, int count);
/* `text` is unshared. A `count` of -1 reads to the end. */
int Tcl_ReadChars(Tcl_Channel channel, Tcl_Obj *text, int count, int append);
/* These append to `line`. */
int Tcl_Gets(Tcl_Channel channel, struct Tcl_DString *line);
int Tcl_GetsObj(Tcl_Channel channel, Tcl_Obj *line);

int Tcl_Flush(Tcl_Channel channel);
Tcl_WideInt Tcl_Seek(Tcl_Channel channel, Tcl_WideInt offset, int origin);
Tcl_WideInt Tcl_Tell(Tcl_Channel channel);
int Tcl_TruncateChannel(Tcl_Channel channel, Tcl_WideInt length);
int Tcl_Eof(Tcl_Channel channel);
int Tcl_InputBlocked(Tcl_Channel channel);
int Tcl_InputBuffered(Tcl_Channel channel);
int Tcl_OutputBuffered(Tcl_Channel channel);

/* Appends to `value`. A NULL `name` gives every option with its value. */
int Tcl_GetChannelOption(Tcl_Interp *interp, Tcl_Channel channel, const char *name,
                         struct Tcl_DString *value);
int Tcl_SetChannelOption(Tcl_Interp *interp, Tcl_Channel channel, const char *name,
                         const char *value);
int Tcl_GetChannelBufferSize(Tcl_Channel channel);
void Tcl_SetChannelBufferSize(Tcl_Channel channel, int size);

/* A kind of channel that the host implements. The procedures that serve the event loop and threads
 * are never called. */
typedef struct Tcl_ChannelTypeVersion_ *Tcl_ChannelTypeVersion;
#define TCL_CHANNEL_VERSION_2 ((Tcl_ChannelTypeVersion)2)
#define TCL_CHANNEL_VERSION_3 ((Tcl_ChannelTypeVersion)3)
#define TCL_CHANNEL_VERSION_4 ((Tcl_ChannelTypeVersion)4)
#define TCL_CHANNEL_VERSION_5 ((Tcl_ChannelTypeVersion)5)

#define TCL_MODE_BLOCKING 0
#define TCL_MODE_NONBLOCKING 1
#define TCL_CLOSE_READ TCL_READABLE
#define TCL_CLOSE_WRITE TCL_WRITABLE

typedef int Tcl_DriverCloseProc(ClientData instance, Tcl_Interp *interp);
typedef int Tcl_DriverInputProc(ClientData instance, char *bytes, int size, int *error);
typedef int Tcl_DriverOutputProc(ClientData instance, const char *bytes, int size, int *error);
typedef int Tcl_DriverSeekProc(ClientData instance, long offset, int origin, int *error);
typedef int Tcl_DriverSetOptionProc(ClientData instance, Tcl_Interp *interp, const char *name,
                                    const char *value);
typedef int Tcl_DriverGetOptionProc(ClientData instance, Tcl_Interp *interp, const char *name,
                                    struct Tcl_DString *value);
typedef void Tcl_DriverWatchProc(ClientData instance, int events);
typedef int Tcl_DriverGetHandleProc(ClientData instance, int direction, ClientData *handle);
typedef int Tcl_DriverClose2Proc(ClientData instance, Tcl_Interp *interp, int direction);
typedef int Tcl_DriverBlockModeProc(ClientData instance, int mode);
typedef int Tcl_DriverFlushProc(ClientData instance);
typedef int Tcl_DriverHandlerProc(ClientData instance, int events);
typedef Tcl_WideInt Tcl_DriverWideSeekProc(ClientData instance, Tcl_WideInt offset, int origin,
                                           int *error);
typedef void Tcl_DriverThreadActionProc(ClientData instance, int action);
typedef int Tcl_DriverTruncateProc(ClientData instance, Tcl_WideInt length);

/* As `closeProc`, says that `close2Proc` closes the whole channel too. */
#define TCL_CLOSE2PROC ((Tcl_DriverCloseProc *)1)

typedef struct Tcl_ChannelType {
    const char *typeName;
    Tcl_ChannelTypeVersion version;
    Tcl_DriverCloseProc *closeProc;
    Tcl_DriverInputProc *inputProc;
    Tcl_DriverOutputProc *outputProc;
    Tcl_DriverSeekProc *seekProc;
    Tcl_DriverSetOptionProc *setOptionProc;
    Tcl_DriverGetOptionProc *getOptionProc;
    Tcl_DriverWatchProc *watchProc;
    Tcl_DriverGetHandleProc *getHandleProc;
    Tcl_DriverClose2Proc *close2Proc;
    Tcl_DriverBlockModeProc *blockModeProc;
    Tcl_DriverFlushProc *flushProc;
    Tcl_DriverHandlerProc *handlerProc;
    Tcl_DriverWideSeekProc *wideSeekProc;
    Tcl_DriverThreadActionProc *threadActionProc;
    Tcl_DriverTruncateProc *truncateProc;
} Tcl_ChannelType;

/* The name is copied, and the type must outlive the channel. */
Tcl_Channel Tcl_CreateChannel(const Tcl_ChannelType *type, const char *name, ClientData instance,
                              int mode);
/* NULL unless Tcl_CreateChannel made the channel. */
const Tcl_ChannelType *Tcl_GetChannelType(Tcl_Channel channel);
ClientData Tcl_GetChannelInstanceData(Tcl_Channel channel);
/* `optionList` has the type's own options, without their dashes. Returns TCL_ERROR. */
int Tcl_BadChannelOption(Tcl_Interp *interp, const char *name, const char *optionList);

/* These give NULL or TCL_ERROR, with a message, for an unknown name. */
Tcl_Encoding Tcl_GetEncoding(Tcl_Interp *interp, const char *name);
int Tcl_GetEncodingFromObj(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Encoding *encoding);
int Tcl_SetSystemEncoding(Tcl_Interp *interp, const char *name);
void Tcl_FreeEncoding(Tcl_Encoding encoding);
const char *Tcl_GetEncodingName(Tcl_Encoding encoding);
void Tcl_GetEncodingNames(Tcl_Interp *interp);

/* These initialise `result`, which the caller frees, and return its text. */
char *Tcl_ExternalToUtfDString(Tcl_Encoding encoding, const char *bytes, int length,
                               struct Tcl_DString *result);
char *Tcl_UtfToExternalDString(Tcl_Encoding encoding, const char *text, int length,
                               struct Tcl_DString *result);
