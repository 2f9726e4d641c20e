/* Reading a gzip stream: members side by side if they give their lengths, or else in order. */

#ifndef SERIAL_GZIP_READER_H
#define SERIAL_GZIP_READER_H

#include "format.h"
#include "gzip_survey.h"
#include "member.h"

typedef struct {
    const Source *source;
    const TclSnap_Config *config;
    uint64_t offset; /* of the next byte to take from the source */
    uint64_t size;   /* bytes given out so far */

    Member ring[MEMBER_MAX_THREADS]; /* in order, only the first is used, for its buffers */
    size_t ring_size;                /* 0 to read in order */
    size_t started, finished;

    z_stream stream;
    bool stream_ready, inside_member;
} GzipReader;

/* Whether `bytes` could be how a gzip stream begins. */
bool gzip_has_magic(const unsigned char *bytes, size_t size);

/* `config` is resolved. `survey` is NULL for reading only a little. */
void gzip_reader_init(GzipReader *reader, const Source *source, const TclSnap_Config *config,
                      const GzipSurvey *survey);
void gzip_reader_free(GzipReader *reader);

/* Appends some more of the content to `output`; nothing only at the end. */
bool gzip_read(GzipReader *reader, Buffer *output, TclSnap_Error *error);

#endif
