/* Part of <tcl.h>: lists and dicts.
 *
 * A collection takes its own reference to what is put in it, and lends what is read from it. */

Tcl_Obj *Tcl_NewListObj(int objc, Tcl_Obj *const objv[]);
void Tcl_SetListObj(Tcl_Obj *value, int objc, Tcl_Obj *const objv[]);
int Tcl_ListObjLength(Tcl_Interp *interp, Tcl_Obj *list, int *length);
/* `*item` is NULL if the index is out of range. */
int Tcl_ListObjIndex(Tcl_Interp *interp, Tcl_Obj *list, int index, Tcl_Obj **item);
/* The array is valid until the list changes, or changes its type. */
int Tcl_ListObjGetElements(Tcl_Interp *interp, Tcl_Obj *list, int *objc, Tcl_Obj ***objv);
int Tcl_ListObjAppendElement(Tcl_Interp *interp, Tcl_Obj *list, Tcl_Obj *item);
int Tcl_ListObjAppendList(Tcl_Interp *interp, Tcl_Obj *list, Tcl_Obj *items);
int Tcl_ListObjReplace(Tcl_Interp *interp, Tcl_Obj *list, int first, int count, int objc,
                       Tcl_Obj *const objv[]);

/* One call of Tcl_Free releases `*argv` with its strings. */
int Tcl_SplitList(Tcl_Interp *interp, const char *list, int *argc, const char ***argv);
/* The caller frees these strings with Tcl_Free. */
char *Tcl_Merge(int argc, const char *const *argv);
char *Tcl_Concat(int argc, const char *const *argv);

/* Scanning says how many bytes quoting needs at most, and leaves in `flags` what converting needs.
 * The caller may add these two. */
#define TCL_DONT_USE_BRACES 1
#define TCL_DONT_QUOTE_HASH 8
int Tcl_ScanElement(const char *element, int *flags);
int Tcl_ScanCountedElement(const char *element, int length, int *flags);
int Tcl_ConvertElement(const char *element, char *out, int flags);
int Tcl_ConvertCountedElement(const char *element, int length, char *out, int flags);

Tcl_Obj *Tcl_NewDictObj(void);
int Tcl_DictObjSize(Tcl_Interp *interp, Tcl_Obj *dict, int *size);
/* `*value` is NULL if there is no such key. */
int Tcl_DictObjGet(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_Obj *key, Tcl_Obj **value);
int Tcl_DictObjPut(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_Obj *key, Tcl_Obj *value);
int Tcl_DictObjRemove(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_Obj *key);
int Tcl_DictObjPutKeyList(Tcl_Interp *interp, Tcl_Obj *dict, int keyc, Tcl_Obj *const keyv[],
                          Tcl_Obj *value);
int Tcl_DictObjRemoveKeyList(Tcl_Interp *interp, Tcl_Obj *dict, int keyc, Tcl_Obj *const keyv[]);

/* A search that is left before `*done` is set needs Tcl_DictObjDone. Its fields are private. */
typedef struct Tcl_DictSearch {
    void *dict;
    int cursor;
} Tcl_DictSearch;

int Tcl_DictObjFirst(Tcl_Interp *interp, Tcl_Obj *dict, Tcl_DictSearch *search, Tcl_Obj **key,
                     Tcl_Obj **value, int *done);
void Tcl_DictObjNext(Tcl_DictSearch *search, Tcl_Obj **key, Tcl_Obj **value, int *done);
void Tcl_DictObjDone(Tcl_DictSearch *search);
