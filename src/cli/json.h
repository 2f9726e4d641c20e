/* Writing JSON to standard output. */

#ifndef CLI_JSON_H
#define CLI_JSON_H

#include "slice.h"

typedef struct {
    uint64_t budget; /* for one value; see preview_whole */
    int depth;
    bool follows; /* the next thing needs a comma before it */
    bool keyed;   /* it is the value of the key that was just written */
} Json;

/* `bracket` is that of an object or of an array. Closing the outermost ends the line. */
void json_open(Json *json, char bracket);
void json_close(Json *json, char bracket);

/* These return `json`, for the value to be written to. */
Json *json_key(Json *json, const char *key);
Json *json_name(Json *json, Tcl_Obj *key);

void json_number(Json *json, int64_t number);
void json_boolean(Json *json, bool truth);
void json_string(Json *json, const char *text);

/* Writes a Tcl value as a string, and NULL as null. */
void json_value(Json *json, Tcl_Obj *value);

#endif
