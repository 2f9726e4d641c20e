/* From a place in a script to a line of its file. */

#include "origin.h"

#include <stdlib.h>

Origin origin_in_file(Tcl_Obj *path, Tcl_Obj *text, int first_line)
{
    SourceFile *file = memory_allocate(sizeof *file);

    *file = (SourceFile){.references = 1,
                         .first_line = first_line,
                         .path = value_retain(path),
                         .text = value_retain(text)};
    return (Origin){.file = file};
}

Origin origin_retain(Origin origin)
{
    if (origin.file) {
        origin.file->references++;
    }
    return origin;
}

void origin_release(Origin origin)
{
    if (origin.file && --origin.file->references == 0) {
        value_release(origin.file->path);
        value_release(origin.file->text);
        free(origin.file->line_starts);
        free(origin.file);
    }
}

Origin origin_at(Origin origin, int offset)
{
    *(origin.folded ? &origin.skip : &origin.start) += offset;
    return origin;
}

Origin origin_of_word(Origin origin, int offset)
{
    origin = origin_at(origin, offset);
    origin.folded = true;
    return origin;
}

int origin_file_offset(Origin origin)
{
    const char *text = value_string(origin.file->text);
    int length = origin.file->text->length;
    int at = origin.start;
    int left = origin.skip;

    while (left > 0 && at < length) {
        int span = left < length - at ? left : length - at;
        const char *backslash = memchr(text + at, '\\', (size_t)span);
        int passed = backslash ? (int)(backslash - text) - at + 1 : span;

        at += passed;
        left -= passed;
        if (backslash && text[at] == '\n') {
            at += 1 + (int)strspn(text + at + 1, " \t");
        } else if (backslash && text[at] == '\\' && left > 0) {
            at++;
            left--;
        }
    }
    return at < length ? at : length;
}

int count_newlines(const char *start, const char *end)
{
    int count = 0;

    while (start < end && (start = memchr(start, '\n', (size_t)(end - start)))) {
        count++;
        start++;
    }
    return count;
}

static void index_lines(SourceFile *file)
{
    const char *text = value_string(file->text);
    int count = 1 + count_newlines(text, text + file->text->length);

    file->line_starts = memory_allocate((size_t)count * sizeof *file->line_starts);
    file->line_starts[file->line_count++] = 0;
    for (int at = 0; at < file->text->length; at++) {
        if (text[at] == '\n') {
            file->line_starts[file->line_count++] = at + 1;
        }
    }
}

int origin_line(Origin origin)
{
    SourceFile *file = origin.file;
    int offset = origin_file_offset(origin);
    int low = 0;

    if (!file->line_starts) {
        index_lines(file);
    }
    for (int high = file->line_count; high - low > 1;) {
        int middle = low + (high - low) / 2;

        *(file->line_starts[middle] <= offset ? &low : &high) = middle;
    }
    return file->first_line + low;
}

Tcl_Obj *line_around(Tcl_Obj *text, int offset)
{
    const char *bytes = value_string(text);
    const char *start = bytes + offset;

    while (start > bytes && start[-1] != '\n') {
        start--;
    }
    return Tcl_NewStringObj(start, (int)strcspn(start, "\n"));
}

Tcl_Obj *origin_source_line(Origin origin)
{
    return line_around(origin.file->text, origin_file_offset(origin));
}
