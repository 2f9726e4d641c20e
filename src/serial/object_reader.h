/* Reading the top-level MessagePack objects of a snapshot, one at a time. */

#ifndef SERIAL_OBJECT_READER_H
#define SERIAL_OBJECT_READER_H

#include <msgpack.h>

#include "gzip_reader.h"

typedef struct {
    GzipReader gzip;
    Buffer window;   /* content that was unpacked */
    size_t position; /* of the next object in the window */
    uint64_t count;  /* objects given out so far */
    msgpack_unpacked unpacked;
} ObjectReader;

/* As gzip_reader_init. */
void object_reader_init(ObjectReader *reader, const Source *source, const TclSnap_Config *config,
                        const GzipSurvey *survey);
void object_reader_free(ObjectReader *reader);

/* Gives the first byte of the next object, or -1 at the end of the content. */
bool object_peek(ObjectReader *reader, int *byte, TclSnap_Error *error);

/* Returns the next object, which lasts until the next call, or NULL and an error. */
const msgpack_object *object_read(ObjectReader *reader, TclSnap_Error *error);

/* Whether an object that begins with `byte` is a map. */
bool object_begins_map(int byte);

bool object_is_string(const msgpack_object *object, const char *text);
bool object_to_integer(const msgpack_object *object, int64_t *integer);

#endif
