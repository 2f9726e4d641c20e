/* What a gzip stream holds: from the heads and tails of our own members, or else by measuring. */

#include "gzip_survey.h"

#include "format.h"
#include "gzip_measure.h"
#include "member.h"

/* No deflate stream unpacks to more than this times its size. */
enum { BEST_RATIO = 1032 };

/* Gives the length of the member at `offset` and the size of its content. The length is 0 unless
 * the member is whole and says both. */
static bool examine_member(const Source *source, uint64_t offset, size_t *length, size_t *size,
                           TclSnap_Error *error)
{
    unsigned char head[MEMBER_HEAD_SIZE], tail[MEMBER_TAIL_SIZE];

    *length = *size = 0;
    if (source->size - offset < sizeof head) {
        return true;
    }
    if (!source_read(source, offset, head, sizeof head, error)) {
        return false;
    }
    size_t claimed = member_length(head);
    if (claimed == 0 || claimed > source->size - offset) {
        return true;
    }
    if (!source_read(source, offset + claimed - sizeof tail, tail, sizeof tail, error)) {
        return false;
    }
    if (member_content_size(tail) <= MEMBER_MAX_CONTENT) {
        *length = claimed;
        *size = member_content_size(tail);
    }
    return true;
}

bool gzip_survey(const Source *source, const TclSnap_Config *config, GzipSurvey *survey,
                 TclSnap_Error *error)
{
    Extent extent = {0};
    uint64_t offset = 0;
    size_t length = 0, size = 0;

    *survey = (GzipSurvey){0};
    do {
        if (!examine_member(source, offset, &length, &size, error)) {
            return false;
        }
        survey->last_member = length > 0 ? offset : survey->last_member;
        offset += length;
        extent.size += size;
    } while (length > 0);
    survey->complete = offset == source->size;

    bool may_exceed = !survey->complete && source->size > config->max_size / BEST_RATIO;
    return (!may_exceed || gzip_measure(source, offset, config->max_size, &extent.size, error)) &&
           format_check_extent(&extent, config, error);
}
