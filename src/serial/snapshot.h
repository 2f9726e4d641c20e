/* Snapshot files as the layers above see them: what <tclsnap.h> offers, and their headers. */

#ifndef SERIAL_SNAPSHOT_H
#define SERIAL_SNAPSHOT_H

#include <stdbool.h>
#include <stdint.h>

#include "tclsnap.h"

enum { HEADER_TEXT_SIZE = 256 };

/* The first object of a file. Its texts are UTF-8, cut to fit, and empty when absent. */
typedef struct {
    int version;
    int status;
    unsigned parts;

    /* The stamp, which the store adds. */
    int64_t time; /* microseconds since 1970; 0 when there is no stamp */
    int64_t pid;
    char message[HEADER_TEXT_SIZE]; /* how the result begins, unless the status is TCL_OK */
    char host[HEADER_TEXT_SIZE];
    char script[HEADER_TEXT_SIZE];
    char job[HEADER_TEXT_SIZE];  /* of a checkpoint */
    char step[HEADER_TEXT_SIZE]; /* of a checkpoint */
} Header;

/* Messages about a file begin with its path or `name`: "night.tclsnap: the file ends after ...". */

/* Reads the header alone, at a cost that does not depend on the size of the file. */
bool snapshot_read_header(const char *path, Header *header, TclSnap_Error *error);

/* TclSnap_WriteFile that adds the stamp of `stamp`, unless that is NULL. */
bool snapshot_write_file(TclSnap_State state, const char *path, const Header *stamp,
                         const TclSnap_Config *config, TclSnap_Error *error);

/* TclSnap_ReadFile that also gives the header, unless `header` is NULL. */
TclSnap_State snapshot_read_file(const char *path, const TclSnap_Config *config, Header *header,
                                 TclSnap_Error *error);

/* The same for whatever `descriptor` yields until its end, be it a pipe. Leaves it open. */
TclSnap_State snapshot_read_descriptor(int descriptor, const char *name,
                                       const TclSnap_Config *config, Header *header,
                                       TclSnap_Error *error);

#endif
