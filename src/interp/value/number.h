/* Numbers: reading them from values and making values of them. */

#ifndef NUMBER_H
#define NUMBER_H

#include "value.h"

#include <tommath.h>

/* Every integer that fits in 64 bits, in `wideValue`. */
extern const Tcl_ObjType integer_type;
/* In `doubleValue`. It may be a NaN. */
extern const Tcl_ObjType double_type;
/* Only integers that do not fit in 64 bits. */
extern const Tcl_ObjType bignum_type;
/* A word such as `yes` or `off`, which keeps its string; `longValue` is 0 or 1. */
extern const Tcl_ObjType boolean_type;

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

/* These two take a value that number_classify has found to be a number. The first rounds to the
 * nearest double, or to an infinity. The second is for integers, and keeps the lowest 64 bits. */
double number_to_double(Tcl_Obj *number);
int64_t number_low_bits(Tcl_Obj *integer);

/* Whether the text is 0, 1, or a unique prefix of a word such as `true`, in either case. */
bool number_read_boolean(const char *text, int length, bool *truth);

/* Sets `expected KIND but got "..."` for a value that is no number. Returns TCL_ERROR. */
int number_error_expected(Tcl_Interp *interp, const char *kind, Tcl_Obj *value);
/* Sets `integer value too large to represent`. Returns TCL_ERROR. */
int number_error_overflow(Tcl_Interp *interp);
/* Whether the string would be an integer but for its leading 0 or 0o, as `08` would. */
bool number_is_bad_octal(Tcl_Obj *value);
/* Whether reading the string as a number fails at an 8 or a 9 after a leading zero. */
bool number_starts_as_bad_octal(Tcl_Obj *value);

/* Gives the value integer_type or bignum_type, or fails. */
int number_require_integer(Tcl_Interp *interp, Tcl_Obj *value);
/* Empties an unshared value, for the public function `caller` to give it a numeric type. */
void number_prepare_to_set(Tcl_Obj *value, const char *caller);

/* Restrictions on what number_read_prefix takes. With none it takes what `expr` does. */
enum {
    SYNTAX_INTEGER = 1,
    /* No white space before or after the number. */
    SYNTAX_NO_SPACE = 2,
    /* A leading zero means nothing. */
    SYNTAX_DECIMAL = 4,
    /* Integers in one base. 0x and 0b may stand before their digits. */
    SYNTAX_BINARY = 8,
    SYNTAX_OCTAL = 16,
    SYNTAX_HEXADECIMAL = 32,
    /* The prefixes are those of C, 0 and 0x, as for `scan %i`. */
    SYNTAX_C_PREFIXES = 64
};

/* Reads the longest number at the start of the text into a new value that has no string, and sets
 * `*stop` after it. If there is none, returns NULL with `*stop` at the byte that ruled one out. */
Tcl_Obj *number_read_prefix(const char *text, const char *end, unsigned syntax, const char **stop);
/* Gives the value a numeric type if the whole of its string is a number. */
bool number_convert(Tcl_Obj *value, unsigned syntax);
/* 16 for what is no hexadecimal digit. */
int number_digit_value(char digit);

/* Each writes a final zero byte, and returns the length without it. */
int number_print_integer(int64_t integer, char text[TCL_INTEGER_SPACE]);
int number_print_double(double real, char text[TCL_DOUBLE_SPACE]);

/* `tcl_precision`: how many digits of a double are printed; 0 for the fewest that read back. */
extern THREAD_LOCAL int number_precision;

/* Multiplying, raising and shifting refuse to make an integer much longer than this. */
enum { BIGNUM_MOST_BITS = 1 << 24 };

/* Borrowed from a value of bignum_type. */
static inline const mp_int *bignum_of(const Tcl_Obj *value)
{
    return value->internalRep.otherValuePtr;
}

/* Room to present a 64-bit integer as an mp_int without allocating. */
typedef struct BignumView {
    mp_int big;
    mp_digit limbs[64 / MP_DIGIT_BIT + 1];
} BignumView;

/* Any integer as an mp_int, borrowed from the value or from `view`. */
const mp_int *bignum_view(const Tcl_Obj *integer, BignumView *view);

/* A new value, of integer_type if it fits. It takes over the digits and leaves `big` cleared. */
Tcl_Obj *bignum_to_value(mp_int *big);
/* The same, into a value that has no type. */
void bignum_store(Tcl_Obj *value, mp_int *big);
/* Initialises `big` from a value of integer_type or bignum_type. */
void bignum_init_from(mp_int *big, const Tcl_Obj *integer);
/* Initialises `big` from the whole part of a finite double. */
void bignum_init_from_double(mp_int *big, double real);
/* The nearest double, or an infinity. */
double bignum_to_double(const mp_int *big);
/* The magnitude in lower-case digits of a base up to 16. The caller frees the string. */
char *bignum_digits(const mp_int *big, int base, int *length);
/* Initialises `big` from `count` valid digits. */
void bignum_init_from_digits(mp_int *big, const char *digits, int count, int base);
/* libtommath fails only when memory has run out, and the call is then made again on the reserve.
 * So one that multiplies must not write to one of its own operands. */
#define bignum_check(call)              \
    while (UNLIKELY((call) != MP_OKAY)) \
    memory_make_room(sizeof(mp_digit))

#endif
