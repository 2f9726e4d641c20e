/* One conversion of a format string, and writing a value as it says. */

#ifndef FORMAT_FIELD_H
#define FORMAT_FIELD_H

#include "builder.h"

typedef enum FieldSize { FIELD_PLAIN, FIELD_SHORT, FIELD_LONG, FIELD_BIG } FieldSize;

typedef struct Field {
    int width;
    /* Negative if there is none. */
    int precision;
    FieldSize size;
    int conversion;
    bool left;
    bool zeros;
    bool alternate;
    /* What stands before a number that is not negative: '+', ' ' or nothing. */
    char sign;
} Field;

/* Each moves `*at` past what it has read. */
void field_read_flags(Field *field, const char **at);
void field_read_size(Field *field, const char **at);
/* For the argument of `*`, where a negative width aligns to the left. */
void field_set_width(Field *field, int width);

/* The text has been cut to the precision already. */
void field_write_text(Builder *out, const Field *field, const char *text, int size);
void field_write_character(Builder *out, const Field *field, int character);
void field_write_integer(Builder *out, const Field *field, int64_t integer);
/* Keeps the sign and every bit, in any base. */
void field_write_big(Builder *out, const Field *field, const Tcl_Obj *integer);
void field_write_double(Builder *out, const Field *field, double real);

#endif
