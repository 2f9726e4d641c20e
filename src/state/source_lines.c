/* Reads the source line of each frame, because the file may be gone when somebody looks. */

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "capture.h"
#include "utf8.h"
#include "objects.h"

/* Generated scripts have lines of megabytes. */
#define MAX_SOURCE_SIZE 2000

/* A script may have come from a pipe or a terminal, which must not be read again. */
static FILE *open_regular_file(Tcl_Obj *path)
{
    Tcl_DString buffer;
    size_t size = strlen(Tcl_GetString(path));
    const char *native;
    struct stat status;
    FILE *file = NULL;

    Tcl_DStringInit(&buffer);
    native = utf8_from_engine(path->bytes, &size, &buffer);
    if (native != NULL && stat(native, &status) == 0 && S_ISREG(status.st_mode)) {
        file = fopen(native, "re");
    }
    Tcl_DStringFree(&buffer);
    return file;
}

static Tcl_Obj *text_from_latin1(const char *line, size_t size)
{
    Tcl_Obj *bytes = object_hold(Tcl_NewByteArrayObj((const unsigned char *)line, (Tcl_Size)size));
    Tcl_Obj *text = object_from_text(Tcl_GetString(bytes));

    object_drop(bytes);
    return text;
}

/* Returns NULL for UTF-16, whose lines cannot be told apart here. */
static Tcl_Obj *text_from_line(const char *line, size_t size)
{
    Tcl_DString buffer;
    const char *converted;
    Tcl_Obj *text;

    if (memchr(line, '\0', size) != NULL) {
        return NULL;
    }
    if (strncmp(line, "\xEF\xBB\xBF", 3) == 0) {
        line += 3;
    }
    size = strcspn(line, "\r\n\x1A");
    if (size > MAX_SOURCE_SIZE) {
        for (size = MAX_SOURCE_SIZE; size > 0 && (line[size] & 0xC0) == 0x80; size--) {
        }
    }
    Tcl_DStringInit(&buffer);
    converted = utf8_to_engine(line, &size, &buffer);
    text = converted != NULL ? Tcl_NewStringObj(converted, (Tcl_Size)size)
                             : text_from_latin1(line, size);
    Tcl_DStringFree(&buffer);
    return text;
}

/* `frames` are those of one file, in the order of their lines. */
static void read_lines(TclSnap_Frame **frames, size_t count)
{
    FILE *file = open_regular_file(frames[0]->file);
    char *line = NULL;
    size_t capacity = 0;
    size_t next = 0;
    ssize_t size;

    if (file == NULL) {
        return;
    }
    for (int number = 1; next < count && (size = getline(&line, &capacity, file)) >= 0; number++) {
        for (; next < count && frames[next]->line == number; next++) {
            frames[next]->source = object_hold(text_from_line(line, (size_t)size));
        }
    }
    free(line);
    (void)fclose(file);
}

static int compare_places(const void *first_pointer, const void *second_pointer)
{
    const TclSnap_Frame *first = *(TclSnap_Frame *const *)first_pointer;
    const TclSnap_Frame *second = *(TclSnap_Frame *const *)second_pointer;
    int order = state_compare_names(first->file, second->file);

    return order != 0 ? order : first->line - second->line;
}

void capture_source_lines(StateBody *body)
{
    TclSnap_Frame **frames = NULL;
    size_t count = 0;
    size_t capacity = 0;

    for (size_t i = 0; i < body->frame_count; i++) {
        TclSnap_Frame *frame = &body->frames[i].frame;

        if (frame->source == NULL && frame->file != NULL && frame->line > 0) {
            frames = state_grow(frames, count, &capacity, sizeof *frames);
            frames[count++] = frame;
        }
    }
    if (count > 0) {
        qsort(frames, count, sizeof *frames, compare_places);
    }
    for (size_t start = 0, end = 0; start < count; start = end) {
        while (end < count && state_compare_names(frames[start]->file, frames[end]->file) == 0) {
            end++;
        }
        read_lines(frames + start, end - start);
    }
    free(frames);
}
