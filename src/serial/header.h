/* The two maps that enclose a snapshot: its header and its end. */

#ifndef SERIAL_HEADER_H
#define SERIAL_HEADER_H

#include "object_reader.h"
#include "snapshot.h"

typedef struct {
    uint64_t objects; /* how many come before the end */
    Extent extent;    /* as the writer declares it, without the size */
} Ending;

/* Sets one of a header's texts from engine text or UTF-8, cut to fit. */
void header_set_text(char field[HEADER_TEXT_SIZE], const char *text, size_t size);

void header_pack(msgpack_packer *packer, const Header *header);
void ending_pack(msgpack_packer *packer, const Ending *ending);

/* Tells a snapshot that can be read from one that is foreign or newer. */
bool header_read(const Source *source, Header *header, TclSnap_Error *error);

/* Whether `object` is the end. */
bool ending_unpack(const msgpack_object *object, Ending *ending);

#endif
