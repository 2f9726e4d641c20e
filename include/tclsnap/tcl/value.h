/* Part of <tcl.h>: memory, values, strings and byte arrays.
 *
 * A new value has no references. A function that changes a value needs it unshared. A length of -1
 * means "up to the zero byte". */

/* These are malloc, realloc and free. Those that do not attempt panic when memory runs out. */
char *Tcl_Alloc(unsigned size);
char *Tcl_Realloc(char *block, unsigned size);
char *Tcl_AttemptAlloc(unsigned size);
char *Tcl_AttemptRealloc(char *block, unsigned size);
void Tcl_Free(char *block);

#define ckalloc(size) ((void *)Tcl_Alloc((unsigned)(size)))
#define ckrealloc(block, size) ((void *)Tcl_Realloc((char *)(block), (unsigned)(size)))
#define attemptckalloc(size) ((void *)Tcl_AttemptAlloc((unsigned)(size)))
#define attemptckrealloc(block, size) \
    ((void *)Tcl_AttemptRealloc((char *)(block), (unsigned)(size)))
#define ckfree(block) Tcl_Free((char *)(block))

/* Tells the panic procedure, or else standard error, and aborts. */
typedef void Tcl_PanicProc(const char *format, ...);
TCL_NORETURN void Tcl_Panic(const char *format, ...) TCL_FORMAT_PRINTF(1, 2);
TCL_NORETURN void Tcl_PanicVA(const char *format, va_list arguments);
void Tcl_SetPanicProc(Tcl_PanicProc *proc);

Tcl_Obj *Tcl_NewObj(void);
Tcl_Obj *Tcl_DuplicateObj(Tcl_Obj *value);
void Tcl_InvalidateStringRep(Tcl_Obj *value);

/* Only for Tcl_DecrRefCount. */
void Tcl_FreeObj(Tcl_Obj *value);

#define Tcl_IncrRefCount(value) ((void)++(value)->refCount)
#define Tcl_DecrRefCount(value)               \
    do {                                      \
        Tcl_Obj *tcl_released_ = (value);     \
        if (--tcl_released_->refCount <= 0) { \
            Tcl_FreeObj(tcl_released_);       \
        }                                     \
    } while (0)
#define Tcl_IsShared(value) ((value)->refCount > 1)

/* The registry is shared by all threads, and keeps the pointer. */
void Tcl_RegisterObjType(const Tcl_ObjType *type);
const Tcl_ObjType *Tcl_GetObjType(const char *name);
int Tcl_AppendAllObjTypes(Tcl_Interp *interp, Tcl_Obj *list);
int Tcl_ConvertToType(Tcl_Interp *interp, Tcl_Obj *value, const Tcl_ObjType *type);

/* The string belongs to the value, and is valid until the value changes. */
char *Tcl_GetString(Tcl_Obj *value);
char *Tcl_GetStringFromObj(Tcl_Obj *value, int *length);

Tcl_Obj *Tcl_NewStringObj(const char *bytes, int length);
void Tcl_SetStringObj(Tcl_Obj *value, const char *bytes, int length);
void Tcl_SetObjLength(Tcl_Obj *value, int length);
int Tcl_AttemptSetObjLength(Tcl_Obj *value, int length);
void Tcl_AppendToObj(Tcl_Obj *value, const char *bytes, int length);
void Tcl_AppendObjToObj(Tcl_Obj *value, Tcl_Obj *more);
/* The strings end with NULL. */
void Tcl_AppendStringsToObj(Tcl_Obj *value, ...);
void Tcl_AppendStringsToObjVA(Tcl_Obj *value, va_list strings);
/* Appends at most `limit` bytes, of which the last are `ellipsis` (NULL: "...") if any are cut. */
void Tcl_AppendLimitedToObj(Tcl_Obj *value, const char *bytes, int length, int limit,
                            const char *ellipsis);
Tcl_Obj *Tcl_ConcatObj(int objc, Tcl_Obj *const objv[]);

int Tcl_GetCharLength(Tcl_Obj *value);
/* -1 if the index is out of range. */
Tcl_UniChar Tcl_GetUniChar(Tcl_Obj *value, int index);
Tcl_Obj *Tcl_GetRange(Tcl_Obj *value, int first, int last);

/* The characters belong to the value, and are valid until it changes, or changes its type. */
Tcl_UniChar *Tcl_GetUnicode(Tcl_Obj *value);
Tcl_UniChar *Tcl_GetUnicodeFromObj(Tcl_Obj *value, int *length);
Tcl_Obj *Tcl_NewUnicodeObj(const Tcl_UniChar *characters, int length);
void Tcl_SetUnicodeObj(Tcl_Obj *value, const Tcl_UniChar *characters, int length);
void Tcl_AppendUnicodeToObj(Tcl_Obj *value, const Tcl_UniChar *characters, int length);

/* The bytes belong to the value, and are valid until it changes, or changes its type. With NULL
 * for `bytes`, the caller fills them in. */
Tcl_Obj *Tcl_NewByteArrayObj(const unsigned char *bytes, int length);
void Tcl_SetByteArrayObj(Tcl_Obj *value, const unsigned char *bytes, int length);
unsigned char *Tcl_GetByteArrayFromObj(Tcl_Obj *value, int *length);
unsigned char *Tcl_SetByteArrayLength(Tcl_Obj *value, int length);

/* Finds a word, or without TCL_EXACT a unique prefix, in a table that ends with NULL. The value
 * remembers the table, which must therefore be static. */
#define TCL_EXACT 1
int Tcl_GetIndexFromObj(Tcl_Interp *interp, Tcl_Obj *value, const char *const *table,
                        const char *what, int flags, int *index);
int Tcl_GetIndexFromObjStruct(Tcl_Interp *interp, Tcl_Obj *value, const void *table, int stride,
                              const char *what, int flags, int *index);
