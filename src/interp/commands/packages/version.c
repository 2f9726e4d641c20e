/* Version numbers such as 8.6b2, and requirements such as 1.2-3. */

#include "version.h"

#include "text/characters.h"

/* What is left to read of a version. */
typedef struct Version {
    const char *at;
    const char *end;
    /* It goes on with `a0`, and so comes before its own alphas and betas. */
    bool earliest;
} Version;

/* A number of any size without its leading zeros, or a letter, which has a negative length. */
typedef struct Field {
    const char *digits;
    int length;
} Field;

enum { FIELD_ALPHA = -2, FIELD_BETA = -1 };

static Version version_of(Tcl_Obj *value)
{
    const char *text = value_string(value);

    return (Version){text, text + value->length, false};
}

static bool is_valid(Version version)
{
    bool after_digit = false;
    int letters = 0;

    for (const char *at = version.at; at < version.end; at++) {
        bool is_letter = *at == 'a' || *at == 'b';

        if (!ascii_is_digit(*at) && !(after_digit && (is_letter || *at == '.'))) {
            return false;
        }
        letters += is_letter;
        after_digit = ascii_is_digit(*at);
    }
    return after_digit && letters <= 1;
}

static int check(Tcl_Interp *interp, Version version)
{
    return is_valid(version) ? TCL_OK
                             : error_format(interp, "TCL VALUE VERSION",
                                            "expected version number but got \"%.*s\"",
                                            (int)(version.end - version.at), version.at);
}

int version_check(Tcl_Interp *interp, Tcl_Obj *version)
{
    return check(interp, version_of(version));
}

/* Returns whether there is a dash. `*high` is empty if no upper bound is given. */
static bool split_requirement(Tcl_Obj *requirement, Version *low, Version *high)
{
    *low = *high = version_of(requirement);
    const char *dash = strchr(low->at, '-');

    low->end = dash ? dash : low->end;
    high->at = dash ? dash + 1 : high->end;
    return dash != NULL;
}

int requirements_check(Tcl_Interp *interp, int count, Tcl_Obj *const requirements[])
{
    for (int i = 0; i < count; i++) {
        Version low;
        Version high;

        if (split_requirement(requirements[i], &low, &high) && strchr(high.at, '-')) {
            return error_format(interp, "TCL VALUE VERSIONRANGE",
                                "expected versionMin-versionMax but got \"%s\"", low.at);
        }
        if (check(interp, low) != TCL_OK || (high.at < high.end && check(interp, high) != TCL_OK)) {
            return TCL_ERROR;
        }
    }
    return TCL_OK;
}

/* Past the end, every field is zero. */
static Field next_field(Version *version)
{
    const char *at = version->at;

    if (at == version->end) {
        Field field = {at, version->earliest ? FIELD_ALPHA : 0};

        version->earliest = false;
        return field;
    }
    if (*at == 'a' || *at == 'b') {
        version->at++;
        return (Field){at, *at == 'a' ? FIELD_ALPHA : FIELD_BETA};
    }
    for (at += *at == '.'; at < version->end && *at == '0';) {
        at++;
    }
    for (version->at = at; version->at < version->end && ascii_is_digit(*version->at);) {
        version->at++;
    }
    return (Field){at, (int)(version->at - at)};
}

static int compare_fields(Field left, Field right)
{
    int order = left.length == right.length && left.length > 0
                    ? memcmp(left.digits, right.digits, (size_t)left.length)
                    : left.length - right.length;

    return (order > 0) - (order < 0);
}

static int compare(Version left, Version right)
{
    int order = 0;

    while (order == 0 &&
           (left.at < left.end || right.at < right.end || left.earliest || right.earliest)) {
        order = compare_fields(next_field(&left), next_field(&right));
    }
    return order;
}

int version_compare(Tcl_Obj *left, Tcl_Obj *right)
{
    return compare(version_of(left), version_of(right));
}

bool version_is_stable(Tcl_Obj *version)
{
    return !strpbrk(value_string(version), "ab");
}

static bool meets(Version version, Tcl_Obj *requirement)
{
    Version low;
    Version high;
    bool is_range = split_requirement(requirement, &low, &high);

    if (high.at < high.end && compare(low, high) == 0) {
        return compare(version, low) == 0;
    }
    low.earliest = high.earliest = true;
    if (compare(version, low) < 0) {
        return false;
    }
    if (!is_range) {
        return compare_fields(next_field(&version), next_field(&low)) == 0;
    }
    return high.at == high.end || compare(version, high) < 0;
}

bool version_satisfies(Tcl_Obj *version, int count, Tcl_Obj *const requirements[])
{
    for (int i = 0; i < count; i++) {
        if (meets(version_of(version), requirements[i])) {
            return true;
        }
    }
    return count == 0;
}

Tcl_Obj *requirement_exactly(Tcl_Obj *version)
{
    return Tcl_ObjPrintf("%s-%s", value_string(version), value_string(version));
}

void requirements_describe(Tcl_Obj *message, int count, Tcl_Obj *const requirements[])
{
    for (int i = 0; i < count; i++) {
        Version low;
        Version high;
        bool is_exact = split_requirement(requirements[i], &low, &high) &&
                        low.end - low.at == high.end - high.at &&
                        memcmp(low.at, high.at, (size_t)(low.end - low.at)) == 0;

        Tcl_AppendStringsToObj(message, is_exact ? " exactly " : " ", is_exact ? high.at : low.at,
                               NULL);
    }
}
