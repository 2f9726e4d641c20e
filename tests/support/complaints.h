/* Catching what the library writes to standard error. */

#ifndef COMPLAINTS_H
#define COMPLAINTS_H

#include "testing.h"

#include <stdio.h>
#include <unistd.h>

static FILE *complaints_file;
static int original_stderr;

/* CMocka reports there too, so assert nothing until `complaints_caught`. */
static inline void catch_complaints(void)
{
    complaints_file = tmpfile();
    assert_non_null(complaints_file);
    original_stderr = dup(STDERR_FILENO);
    dup2(fileno(complaints_file), STDERR_FILENO);
}

/* Stops catching. The text lasts until the next call. */
static inline const char *complaints_caught(void)
{
    static char text[4096];

    dup2(original_stderr, STDERR_FILENO);
    close(original_stderr);
    rewind(complaints_file);
    text[fread(text, 1, sizeof text - 1, complaints_file)] = '\0';
    fclose(complaints_file);
    return text;
}

#endif
