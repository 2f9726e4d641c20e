/* Numbers: reading them from values and making values of them. */

#ifndef NUMBER_H
#define NUMBER_H

#include "value.h"

/* Every integer that fits in 64 bits, in `wideValue`. */
extern const Tcl_ObjType integer_type;
/* In `doubleValue`. It may be a NaN. */
extern const Tcl_ObjType double_type;
/* Only integers that do not fit in 64 bits. */
extern const Tcl_ObjType bignum_type;

typedef enum NumberKind { NUMBER_NONE, NUMBER_INTEGER, NUMBER_BIG, NUMBER_DOUBLE } NumberKind;

/* Gives the value the numeric type that its string spells. Any other value is left as it is. */
NumberKind number_classify(Tcl_Obj *value);

static inline Tcl_Obj *number_new_integer(int64_t integer)
{
    Tcl_Obj *value = value_allocate();

    value->typePtr = &integer_type;
    value->internalRep.wideValue = integer;
    return value;
}

static inline Tcl_Obj *number_new_double(double real)
{
    Tcl_Obj *value = value_allocate();

    value->typePtr = &double_type;
    value->internalRep.doubleValue = real;
    return value;
}

#endif
