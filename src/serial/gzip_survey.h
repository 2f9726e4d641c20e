/* What a gzip stream holds, found before any of it is unpacked. */

#ifndef SERIAL_GZIP_SURVEY_H
#define SERIAL_GZIP_SURVEY_H

#include "stream.h"

typedef struct {
    bool complete;        /* the members give their lengths, and those add up to the source */
    uint64_t last_member; /* where the last of those that do begins */
} GzipSurvey;

/* Refuses a source that unpacks to more than the resolved `config` allows. */
bool gzip_survey(const Source *source, const TclSnap_Config *config, GzipSurvey *survey,
                 TclSnap_Error *error);

#endif
