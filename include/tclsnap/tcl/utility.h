/* Part of <tcl.h>: dynamic strings, hash tables and UTF-8. */

/* A string that grows. It points into itself, so it must not be copied. */
#define TCL_DSTRING_STATIC_SIZE 200
typedef struct Tcl_DString {
    char *string;
    int length;
    int spaceAvl;
    char staticSpace[TCL_DSTRING_STATIC_SIZE];
} Tcl_DString;

#define Tcl_DStringLength(string_) ((string_)->length)
#define Tcl_DStringValue(string_) ((string_)->string)
#define Tcl_DStringTrunc Tcl_DStringSetLength

void Tcl_DStringInit(Tcl_DString *string);
/* Leaves it empty and usable. */
void Tcl_DStringFree(Tcl_DString *string);
char *Tcl_DStringAppend(Tcl_DString *string, const char *bytes, int length);
char *Tcl_DStringAppendElement(Tcl_DString *string, const char *element);
void Tcl_DStringStartSublist(Tcl_DString *string);
void Tcl_DStringEndSublist(Tcl_DString *string);
void Tcl_DStringSetLength(Tcl_DString *string, int length);
/* Each moves the text, and leaves its source empty. */
void Tcl_DStringResult(Tcl_Interp *interp, Tcl_DString *string);
void Tcl_DStringGetResult(Tcl_Interp *interp, Tcl_DString *string);

/* The kind of key. A number above one means an array of that many ints. */
#define TCL_STRING_KEYS 0
#define TCL_ONE_WORD_KEYS 1
#define TCL_CUSTOM_TYPE_KEYS (-2)
#define TCL_CUSTOM_PTR_KEYS (-1)

typedef struct Tcl_HashTable Tcl_HashTable;

typedef struct Tcl_HashEntry {
    struct Tcl_HashEntry *nextPtr;
    Tcl_HashTable *tablePtr;
    unsigned hash;
    ClientData clientData;
    /* As long as the key needs. */
    union {
        char *oneWordValue;
        Tcl_Obj *objPtr;
        int words[1];
        char string[1];
    } key;
} Tcl_HashEntry;

typedef unsigned Tcl_HashKeyProc(Tcl_HashTable *table, void *key);
typedef int Tcl_CompareHashKeysProc(void *key, Tcl_HashEntry *entry);
typedef Tcl_HashEntry *Tcl_AllocHashEntryProc(Tcl_HashTable *table, void *key);
typedef void Tcl_FreeHashEntryProc(Tcl_HashEntry *entry);

#define TCL_HASH_KEY_TYPE_VERSION 1
#define TCL_HASH_KEY_RANDOMIZE_HASH 0x1
#define TCL_HASH_KEY_SYSTEM_HASH 0x2

/* Where a function is NULL, the key is treated as one word. */
typedef struct Tcl_HashKeyType {
    int version;
    int flags;
    Tcl_HashKeyProc *hashKeyProc;
    Tcl_CompareHashKeysProc *compareKeysProc;
    Tcl_AllocHashEntryProc *allocEntryProc;
    Tcl_FreeHashEntryProc *freeEntryProc;
} Tcl_HashKeyType;

/* It points into itself, so it must not be copied. */
#define TCL_SMALL_HASH_TABLE 4
struct Tcl_HashTable {
    Tcl_HashEntry **buckets;
    Tcl_HashEntry *staticBuckets[TCL_SMALL_HASH_TABLE];
    int numBuckets;
    int numEntries;
    int keyType;
    const Tcl_HashKeyType *typePtr;
    /* Generated code initialises as many fields as the table of libtcl has. */
    void *reserved[5];
};

typedef struct Tcl_HashSearch {
    Tcl_HashTable *tablePtr;
    int nextIndex;
    Tcl_HashEntry *nextEntryPtr;
} Tcl_HashSearch;

void Tcl_InitHashTable(Tcl_HashTable *table, int keyType);
void Tcl_InitCustomHashTable(Tcl_HashTable *table, int keyType, const Tcl_HashKeyType *type);
/* The keys are values, compared by their strings. The table holds a reference to each. */
void Tcl_InitObjHashTable(Tcl_HashTable *table);
/* Frees the entries. What they hold is the caller's. */
void Tcl_DeleteHashTable(Tcl_HashTable *table);
Tcl_HashEntry *Tcl_CreateHashEntry(Tcl_HashTable *table, const void *key, int *isNew);
Tcl_HashEntry *Tcl_FindHashEntry(Tcl_HashTable *table, const void *key);
void Tcl_DeleteHashEntry(Tcl_HashEntry *entry);
/* During a search, only the entry that it last returned may be deleted. */
Tcl_HashEntry *Tcl_FirstHashEntry(Tcl_HashTable *table, Tcl_HashSearch *search);
Tcl_HashEntry *Tcl_NextHashEntry(Tcl_HashSearch *search);
/* The caller frees the text with Tcl_Free. */
char *Tcl_HashStats(Tcl_HashTable *table);

#define Tcl_GetHashValue(entry) ((entry)->clientData)
#define Tcl_SetHashValue(entry, value) ((entry)->clientData = (ClientData)(value))
#define Tcl_GetHashKey(table, entry)                                                           \
    ((void *)((table)->keyType == TCL_ONE_WORD_KEYS || (table)->keyType == TCL_CUSTOM_PTR_KEYS \
                  ? (entry)->key.oneWordValue                                                  \
                  : (entry)->key.string))

/* The most bytes that one character takes. */
#define TCL_UTF_MAX 4

int Tcl_UniCharToUtf(int character, char *out);
int Tcl_UtfToUniChar(const char *text, Tcl_UniChar *character);
/* Each appends to an initialised string, and returns what it appended. */
char *Tcl_UniCharToUtfDString(const Tcl_UniChar *characters, int length, Tcl_DString *out);
Tcl_UniChar *Tcl_UtfToUniCharDString(const char *text, int length, Tcl_DString *out);
int Tcl_UtfBackslash(const char *text, int *consumed, char *out);

int Tcl_UtfCharComplete(const char *text, int length);
int Tcl_NumUtfChars(const char *text, int length);
const char *Tcl_UtfNext(const char *text);
const char *Tcl_UtfPrev(const char *text, const char *start);
const char *Tcl_UtfAtIndex(const char *text, int index);
Tcl_UniChar Tcl_UniCharAtIndex(const char *text, int index);
const char *Tcl_UtfFindFirst(const char *text, int character);
const char *Tcl_UtfFindLast(const char *text, int character);
int Tcl_UniCharLen(const Tcl_UniChar *characters);

/* `count` is in characters. */
int Tcl_UtfNcmp(const char *left, const char *right, unsigned long count);
int Tcl_UtfNcasecmp(const char *left, const char *right, unsigned long count);
int Tcl_UniCharNcmp(const Tcl_UniChar *left, const Tcl_UniChar *right, unsigned long count);
int Tcl_UniCharNcasecmp(const Tcl_UniChar *left, const Tcl_UniChar *right, unsigned long count);

/* In place, so a character whose other case takes more bytes stays. Each returns the new length. */
int Tcl_UtfToUpper(char *text);
int Tcl_UtfToLower(char *text);
int Tcl_UtfToTitle(char *text);
Tcl_UniChar Tcl_UniCharToUpper(int character);
Tcl_UniChar Tcl_UniCharToLower(int character);
Tcl_UniChar Tcl_UniCharToTitle(int character);

int Tcl_UniCharIsAlnum(int character);
int Tcl_UniCharIsAlpha(int character);
int Tcl_UniCharIsControl(int character);
int Tcl_UniCharIsDigit(int character);
int Tcl_UniCharIsGraph(int character);
int Tcl_UniCharIsLower(int character);
int Tcl_UniCharIsPrint(int character);
int Tcl_UniCharIsPunct(int character);
int Tcl_UniCharIsSpace(int character);
int Tcl_UniCharIsUpper(int character);
int Tcl_UniCharIsWordChar(int character);

/* Glob matching, as in `string match`. */
#define TCL_MATCH_NOCASE 1
int Tcl_StringMatch(const char *text, const char *pattern);
int Tcl_StringCaseMatch(const char *text, const char *pattern, int ignoreCase);
int Tcl_UniCharCaseMatch(const Tcl_UniChar *text, const Tcl_UniChar *pattern, int ignoreCase);
