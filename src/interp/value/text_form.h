/* The typed form of text_type, which reading and appending share. */

#ifndef TEXT_FORM_H
#define TEXT_FORM_H

#include "text.h"

enum { UNCOUNTED = -1 };

/* It lies in the `internalRep` itself, so ASCII text needs no block besides its string. */
typedef struct __attribute__((may_alias)) Text {
    struct TextIndex *index;
    /* The length that the string can reach without moving. */
    int capacity;
    /* The number of characters, or UNCOUNTED. */
    int count;
} Text;

Text *text_convert(Tcl_Obj *value);

static inline Text *text_of(Tcl_Obj *value)
{
    return LIKELY(value->typePtr == &text_type) ? (Text *)&value->internalRep : text_convert(value);
}

/* For a string that has changed other than by growing. */
void text_forget_characters(Text *text);

#endif
