/* How much a gzip stream unpacks to, found without unpacking it. */

#ifndef SERIAL_GZIP_MEASURE_H
#define SERIAL_GZIP_MEASURE_H

#include "stream.h"

/* Adds to *size the content of the members from `offset` on, and stops once that is over `limit`.
 * It also stops, without complaint, where the data makes no sense: unpacking will say why.
 * Returns false only if the source cannot be read. */
bool gzip_measure(const Source *source, uint64_t offset, uint64_t limit, uint64_t *size,
                  TclSnap_Error *error);

#endif
