/* Channels: buffered, translated and encoded text over a stack of byte streams.
 *
 * A function that fails returns false, NULL or -1 with the cause in errno; channel_error makes a
 * Tcl error of that. */

#ifndef CHANNEL_H
#define CHANNEL_H

#include "encoding.h"

#include "interp.h"

#include <sys/types.h>

typedef struct Tcl_Channel_ Channel;
typedef struct Stream Stream;

/* What one kind of stream can do. Only its name, `read`, `write` and `close` are required. */
typedef struct Driver {
    const char *name;
    /* These return what read(2) and write(2) would. */
    ssize_t (*read)(Stream *stream, char *bytes, size_t size);
    ssize_t (*write)(Stream *stream, const char *bytes, size_t size);
    /* Frees the stream, whether or not it fails. */
    bool (*close)(Stream *stream);
    bool (*close_half)(Stream *stream, int direction);
    int64_t (*seek)(Stream *stream, int64_t offset, int origin);
    bool (*truncate)(Stream *stream, int64_t length);
    bool (*set_blocking)(Stream *stream, bool blocking);
    /* After EAGAIN: waits until something can be written. */
    bool (*await_room)(Stream *stream);
    /* The file descriptor that serves TCL_READABLE or TCL_WRITABLE. */
    int (*descriptor)(Stream *stream, int direction);
    /* Options of its own. They return TCL_CONTINUE for a name that they do not know, and `interp`
     * may be NULL. Getting appends the value to the list `found`, or with a NULL `name` every name
     * and value. */
    int (*get_option)(Stream *stream, Interp *interp, const char *name, Tcl_Obj *found);
    int (*set_option)(Stream *stream, Interp *interp, const char *name, Tcl_Obj *value);
    /* Nobody can see in what pieces it is read and written, so they may be large. */
    bool takes_bulk;
} Driver;

/* The first member of each driver's own record. */
struct Stream {
    const Driver *driver;
    Channel *channel;
    /* What a transformation reads and writes; NULL at the bottom. */
    Stream *below;
    /* Bytes that were read from this stream early, or given back. */
    Queue unread;
    /* The channel's mode before this was pushed. */
    int mode_below;
};

typedef enum Buffering { BUFFER_FULL, BUFFER_LINE, BUFFER_NONE } Buffering;
typedef enum Translation { TRANSLATE_AUTO, TRANSLATE_CR, TRANSLATE_LF, TRANSLATE_CRLF } Translation;

/* One direction of a channel. */
typedef struct Side {
    /* Encoded bytes. */
    Queue buffer;
    Converter converter;
    Translation translation;
    /* 0 for none. */
    char eof_character;
} Side;

enum { DEFAULT_BUFFER_SIZE = 4096, LARGEST_BUFFER_SIZE = 1 << 20, BULK_SIZE = 1 << 16 };

struct Tcl_Channel_ {
    /* The top of the stack. NULL once the thread's channels have been finished. */
    Stream *stream;
    Tcl_Obj *name;
    int mode;
    /* The interpreters that know it by name, and the copies that are under way. */
    int registrations;
    /* Registrations by the host with no interpreter, and the thread's of a standard channel. */
    int holds;
    Side input;
    Side output;
    Buffering buffering;
    size_t buffer_size;
    bool blocking;

    bool at_eof;
    /* The end-of-file character was seen, and nothing is read until a seek. */
    bool stopped;
    bool blocked;
    /* The last line ended with CR, so an LF that comes next belongs to it. */
    bool after_cr;
    /* A driver is at work, and a script that it runs must leave the channel alone. */
    bool busy;
    /* Who is asked whether to go on after a signal, or NULL. */
    Interp *user;
    /* An error with its return options, which a driver gives in place of errno; or NULL. */
    Tcl_Obj *failure;
    Tcl_Obj *failure_options;
    /* The channels of the thread. */
    Channel *previous;
    Channel *next;
};

static inline bool channel_is_kept(const Channel *channel)
{
    return channel->registrations > 0 || channel->holds > 0;
}

/* Takes over the stream. With a NULL `name` it is named after its descriptor. */
Channel *channel_create(Stream *stream, int mode, Tcl_Obj *name);
/* The same with no name, and never in the place of a standard channel. */
Channel *channel_create_private(Stream *stream, int mode);
/* Flushes it and closes every stream. The first failure is the one that is reported. */
bool channel_shut(Channel *channel);
/* Shuts it, unless that has been done, and frees it. `interp` may be NULL. */
int channel_close(Interp *interp, Channel *channel);
int channel_close_half(Interp *interp, Channel *channel, int direction);

/* Puts a transformation on top, which limits the channel to `mode`; or closes the top one. */
bool channel_push(Channel *channel, Stream *stream, int mode);
bool channel_pop(Channel *channel);
Stream *channel_bottom(const Channel *channel);

/* Whether it is open for one of the directions in `mode`, and free to be used. */
bool channel_ready(Channel *channel, int mode);

/* For a driver: makes this the error of the operation. `options` may be NULL. Returns false. */
bool channel_fail(Channel *channel, Tcl_Obj *message, Tcl_Obj *options);
void channel_forget_failure(Channel *channel);
/* Sets an error such as `error reading "file3": REASON`, or the driver's own, and returns
 * TCL_ERROR. With a NULL `action` the message is the reason alone. */
int channel_error(Interp *interp, Channel *channel, const char *action);

/* For a transformation, on the stream below it. Writing takes all the bytes. */
ssize_t stream_read(Stream *stream, char *bytes, size_t size);
bool stream_write(Stream *stream, const char *bytes, size_t size);
/* Empties `bytes`, so that they are the next to be read. */
void stream_give_back(Stream *stream, Queue *bytes);

/* Whether a read waits for all that it asks for, or only until it has something. */
typedef enum Patience { READ_ALL, READ_SOME } Patience;

/* These return a new value, and its length in `*count`. Without a whole line, the count is -1. A
 * negative `limit` reads to the end. */
Tcl_Obj *channel_read_line(Channel *channel, int *count);
Tcl_Obj *channel_read(Channel *channel, int limit, Patience patience, int *count);
/* Adds up to `limit` bytes to `out`, translated but not decoded. */
bool channel_read_bytes(Channel *channel, int limit, Patience patience, Queue *out);
void channel_discard_input(Channel *channel);

bool channel_write(Channel *channel, Tcl_Obj *value, bool newline);
bool channel_write_text(Channel *channel, const char *text, size_t size);
/* Translated but not encoded. */
bool channel_write_bytes(Channel *channel, const char *bytes, size_t size);
/* What would block stays in the buffer. */
bool channel_flush(Channel *channel);
/* Waits for that too, as there is no event loop to write it later. */
bool channel_flush_all(Channel *channel);

int64_t channel_seek(Channel *channel, int64_t offset, int origin);
int64_t channel_tell(Channel *channel);
bool channel_truncate(Channel *channel, int64_t length);
/* Moves the stream back over the input that was buffered and not used. */
void channel_unbuffer_input(Channel *channel);
/* -1 if it has none. */
int channel_descriptor(const Channel *channel, int direction);

bool channel_set_blocking(Channel *channel, bool blocking);
void channel_set_encoding(Channel *channel, const Encoding *encoding);
void channel_set_binary(Channel *channel);
/* The value of one option, or of all if `name` is NULL. The caller owns one reference. */
Tcl_Obj *channel_get_option(Interp *interp, Channel *channel, const char *name);
int channel_set_option(Interp *interp, Channel *channel, const char *name, Tcl_Obj *value);

#endif
