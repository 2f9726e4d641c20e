/* Where in a file the text of a script stands. Lines are only counted when someone asks. */

#ifndef ORIGIN_H
#define ORIGIN_H

#include "value.h"

typedef struct SourceFile {
    int references;
    /* The line that `text` starts on: 1, unless only part of the file is known. */
    int first_line;
    Tcl_Obj *path;
    Tcl_Obj *text;
    /* Where each line starts; made on first use. */
    int *line_starts;
    int line_count;
} SourceFile;

/* Braces turn backslash-newline into a space, so offsets in a body are not those of the file. An
 * origin is therefore `start` bytes into the file, and then `skip` bytes of such folded text. */
typedef struct Origin {
    /* NULL if the script is from no file. */
    SourceFile *file;
    int start;
    int skip;
    bool folded;
} Origin;

/* The origin of `text`, which stands in `path` from `first_line` on. The caller releases it. */
Origin origin_in_file(Tcl_Obj *path, Tcl_Obj *text, int first_line);
Origin origin_retain(Origin origin);
void origin_release(Origin origin);

/* These two borrow the file of `origin`: they give the place `offset` bytes into its script, and
 * the origin of a word in braces that starts there. */
Origin origin_at(Origin origin, int offset);
Origin origin_of_word(Origin origin, int offset);

/* These three need a file. */
int origin_file_offset(Origin origin);
int origin_line(Origin origin);
/* The line that holds the origin, as a new value. */
Tcl_Obj *origin_source_line(Origin origin);

int count_newlines(const char *start, const char *end);
/* The line of `text` that holds `offset`, as a new value. */
Tcl_Obj *line_around(Tcl_Obj *text, int offset);

#endif
