/* Writing JSON to standard output. */

#include "json.h"

#include <inttypes.h>
#include <string.h>

#include "preview.h"

/* Deeper members stay on the line of their parent. */
enum { INDENTED_DEPTH = 2 };

static void start_item(Json *json)
{
    if (json->keyed) {
        json->keyed = false;
    } else if (json->depth > INDENTED_DEPTH) {
        fputs(json->follows ? ", " : "", stdout);
    } else if (json->depth > 0) {
        printf("%s\n%*s", json->follows ? "," : "", 2 * json->depth, "");
    }
    json->follows = true;
}

void json_open(Json *json, char bracket)
{
    start_item(json);
    putchar(bracket);
    json->depth++;
    json->follows = false;
}

void json_close(Json *json, char bracket)
{
    if (json->depth-- <= INDENTED_DEPTH && json->follows) {
        printf("\n%*s", 2 * json->depth, "");
    }
    putchar(bracket);
    json->follows = true;
    if (json->depth == 0) {
        putchar('\n');
    }
}

/* The controls from 0x7F to 0x9F are escaped too, since a terminal may obey them. */
static void write_character(Slice *rest)
{
    const char *start = rest->text;
    int character = slice_next_character(rest);

    if (character == '"' || character == '\\') {
        printf("\\%c", character);
    } else if (character == '\n' || character == '\t') {
        fputs(character == '\n' ? "\\n" : "\\t", stdout);
    } else if (character < 0) {
        fputs("\\ufffd", stdout);
    } else if (character < ' ' || (character >= 0x7F && character <= 0x9F)) {
        printf("\\u%04x", (unsigned)character);
    } else {
        while (start < rest->text) {
            putchar_unlocked(*start++);
        }
    }
}

static void write_string(Json *json, Slice text)
{
    start_item(json);
    putchar('"');
    while (text.size > 0) {
        write_character(&text);
    }
    putchar('"');
}

static Json *end_key(Json *json)
{
    fputs(": ", stdout);
    json->keyed = true;
    return json;
}

Json *json_key(Json *json, const char *key)
{
    json_string(json, key);
    return end_key(json);
}

Json *json_name(Json *json, Tcl_Obj *key)
{
    json_value(json, key);
    return end_key(json);
}

void json_number(Json *json, int64_t number)
{
    start_item(json);
    printf("%" PRId64, number);
}

void json_boolean(Json *json, bool truth)
{
    start_item(json);
    fputs(truth ? "true" : "false", stdout);
}

void json_string(Json *json, const char *text)
{
    write_string(json, slice_of_string(text));
}

void json_value(Json *json, Tcl_Obj *value)
{
    if (value == NULL) {
        start_item(json);
        fputs("null", stdout);
        return;
    }
    value = preview_whole(value, json->budget);
    write_string(json, slice_of(value));
    Tcl_DecrRefCount(value);
}
