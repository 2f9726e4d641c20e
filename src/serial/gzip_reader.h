/* Reading a gzip stream: members side by side if they give their lengths, or else in order. */

#ifndef SERIAL_GZIP_READER_H
#define SERIAL_GZIP_READER_H

#include "format.h"
#include "member.h"
#include "stream.h"

/* What the heads and tails of the members say, found without unpacking anything. */
typedef struct {
    bool complete;        /* the members give their lengths, and those add up to the source */
    uint64_t size;        /* of the content of the members that do */
    uint64_t last_member; /* where the last of those begins */
} GzipSurvey;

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
    bool may_exceed; /* the limit on size, for all that is known */
} GzipReader;

/* Whether `bytes` could be how a gzip stream begins. */
bool gzip_has_magic(const unsigned char *bytes, size_t size);

/* Refuses a source whose members say that they unpack to more than `config` allows. */
bool gzip_survey(const Source *source, const TclSnap_Config *config, GzipSurvey *survey,
                 TclSnap_Error *error);

/* `config` is resolved. `survey` is NULL for reading only a little. */
void gzip_reader_init(GzipReader *reader, const Source *source, const TclSnap_Config *config,
                      const GzipSurvey *survey);
void gzip_reader_free(GzipReader *reader);

/* Appends some more of the content to `output`; nothing only at the end. */
bool gzip_read(GzipReader *reader, Buffer *output, TclSnap_Error *error);

#endif
