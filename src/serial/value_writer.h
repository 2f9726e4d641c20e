/* Turning Tcl values into tokens. value_reader.h does the reverse. */

#ifndef SERIAL_VALUE_WRITER_H
#define SERIAL_VALUE_WRITER_H

#include "memo.h"
#include "token_writer.h"

/* Each write function leaves one more value on the reader's
 * stack. The values must stay alive until the writer is freed. */
typedef struct {
    TokenWriter tokens;
    Memo memo;
    uint64_t numbered; /* values that have a number */
    Buffer open;       /* the lists and dicts being written, outermost first */
    bool spells_doubles;
} ValueWriter;

/* Readies all but `tokens`, which the caller then begins. */
void value_writer_init(ValueWriter *writer);

/* Writes a value with its type and its sharing. */
void value_write(ValueWriter *writer, Tcl_Obj *value);

/* Writes the string of `text` alone, or nil if it is NULL. */
void value_write_text(ValueWriter *writer, Tcl_Obj *text);

void value_write_integer(ValueWriter *writer, int64_t integer);

/* Frees all but `tokens`. */
void value_writer_free(ValueWriter *writer);

#endif
