/* The entries of a dict and their hash index, apart from the value that holds them. */

#ifndef DICT_STORE_H
#define DICT_STORE_H

#include "dict.h"

/* Each new Dict has one reference. NULL if there is no memory for it. */
Dict *store_create(int count);
Dict *store_copy(const Dict *dict);
void store_release(Dict *dict);

/* These need the only reference, and may move the Dict. The first is as dict_place. */
Tcl_Obj **store_place(Dict **dict, Tcl_Obj *key);
void store_remove(Dict **dict, Tcl_Obj *key);

#endif
