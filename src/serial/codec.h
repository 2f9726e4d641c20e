/* A whole state to a stream of bytes, and back. */

#ifndef SERIAL_CODEC_H
#define SERIAL_CODEC_H

#include "snapshot.h"
#include "stream.h"

/* Writes `state` with the stamp of `stamp`, which may be NULL. After success, `error` is clear or
 * warns that the default limits, or those of `config`, would refuse the snapshot. */
bool encode_snapshot(TclSnap_State state, const Header *stamp, const TclSnap_Config *config,
                     Sink *sink, TclSnap_Error *error);

/* The caller owns the returned reference. `header` may be NULL. */
TclSnap_State decode_snapshot(const Source *source, const TclSnap_Config *config, Header *header,
                              TclSnap_Error *error);

#endif
