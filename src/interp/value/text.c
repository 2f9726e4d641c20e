/* Finding the characters of a value by their positions. */

#include "dict.h"
#include "list.h"
#include "text_form.h"

enum {
    /* The index knows where every so many characters start. */
    LANDMARK_SPACING = 8,
    /* Reading this many bytes costs less than an index, or than losing another type. */
    SHORT_TEXT = 24
};

/* Both parts are filled as far as they have been asked for, so appending leaves them valid. */
typedef struct TextIndex {
    int *landmarks;
    int landmark_count;
    int landmark_capacity;
    /* For Tcl_GetUnicode. */
    Tcl_UniChar *characters;
    int character_count;
} TextIndex;

void text_forget_characters(Text *text)
{
    if (text->index) {
        free(text->index->landmarks);
        free(text->index->characters);
        free(text->index);
    }
    text->index = NULL;
    text->count = UNCOUNTED;
}

static void free_text(Tcl_Obj *value)
{
    text_forget_characters(text_of(value));
}

static void duplicate_text(Tcl_Obj *original, Tcl_Obj *copy)
{
    text_convert(copy)->count = text_of(original)->count;
}

static int set_text_from_any(Tcl_Interp *interp, Tcl_Obj *value)
{
    (void)interp;
    text_of(value);
    return TCL_OK;
}

const Tcl_ObjType text_type = {"string", free_text, duplicate_text, NULL, set_text_from_any};

Text *text_convert(Tcl_Obj *value)
{
    Text *text = (Text *)&value->internalRep;

    _Static_assert(sizeof *text <= sizeof value->internalRep, "a Text must fit in a value");
    value_string(value);
    value_clear_type(value);
    value->typePtr = &text_type;
    *text = (Text){NULL, value->length, UNCOUNTED};
    return text;
}

static TextIndex *index_of(Text *text)
{
    if (!text->index) {
        text->index = memory_zeroed(sizeof *text->index);
    }
    return text->index;
}

/* Whether to read the string as it is, and leave the value its type. */
static bool is_short_and_typed(Tcl_Obj *value)
{
    return value->typePtr != &text_type && value->typePtr && text_span(value).length <= SHORT_TEXT;
}

int text_length(Tcl_Obj *text)
{
    Text *form;
    int length;

    if (bytes_are_pure(text)) {
        Tcl_GetByteArrayFromObj(text, &length);
        return length;
    }
    if (is_short_and_typed(text)) {
        return Tcl_NumUtfChars(text->bytes, text->length);
    }
    form = text_of(text);
    if (form->count == UNCOUNTED) {
        form->count = Tcl_NumUtfChars(text->bytes, text->length);
    }
    return form->count;
}

bool text_is_empty(Tcl_Obj *text)
{
    if (text->bytes) {
        return text->length == 0;
    }
    if (text->typePtr == &list_type) {
        return list_inside(text)->count == 0;
    }
    if (text->typePtr == &dict_type) {
        return dict_size(dict_of(NULL, text)) == 0;
    }
    return text->typePtr != &integer_type && text->typePtr != &double_type &&
           text_length(text) == 0;
}

static int skip_characters(const Tcl_Obj *text, int offset, int count)
{
    const char *end = text->bytes + text->length;
    int character;

    for (; count > 0; count--) {
        offset += utf_decode(text->bytes + offset, end, &character);
    }
    return offset;
}

static int landmark(Tcl_Obj *text, int number)
{
    TextIndex *index = index_of(text_of(text));

    while (index->landmark_count <= number) {
        int next = index->landmark_count++;

        index->landmarks =
            memory_grow(index->landmarks, next, &index->landmark_capacity, sizeof(int));
        index->landmarks[next] =
            next == 0 ? 0 : skip_characters(text, index->landmarks[next - 1], LANDMARK_SPACING);
    }
    return index->landmarks[number];
}

int text_offset(Tcl_Obj *text, int index)
{
    int count;

    if (text->typePtr == &text_type && text_of(text)->count == text->length) {
        return index;
    }
    if (text_span(text).length <= SHORT_TEXT || index < LANDMARK_SPACING) {
        return skip_characters(text, 0, index);
    }
    count = text_length(text);
    if (count == text->length || index == count) {
        return text->length - (count - index);
    }
    return skip_characters(text, landmark(text, index / LANDMARK_SPACING),
                           index % LANDMARK_SPACING);
}

int text_character(Tcl_Obj *text, int index)
{
    int offset;
    int character;

    if (bytes_are_pure(text)) {
        return Tcl_GetByteArrayFromObj(text, NULL)[index];
    }
    offset = text_offset(text, index);
    utf_decode(text->bytes + offset, text->bytes + text->length, &character);
    return character;
}

Tcl_Obj *text_range(Tcl_Obj *text, int first, int count)
{
    int start;
    int stop;

    if (bytes_are_pure(text)) {
        return bytes_copy(Tcl_GetByteArrayFromObj(text, NULL) + first, count);
    }
    start = text_offset(text, first);
    stop = count == 1 ? skip_characters(text, start, 1) : text_offset(text, first + count);
    return text_copy(text->bytes + start, stop - start);
}

int Tcl_GetCharLength(Tcl_Obj *value)
{
    return text_length(value);
}

Tcl_UniChar Tcl_GetUniChar(Tcl_Obj *value, int index)
{
    return index >= 0 && index < text_length(value) ? text_character(value, index) : -1;
}

Tcl_Obj *Tcl_GetRange(Tcl_Obj *value, int first, int last)
{
    int length = text_length(value);

    if (first < 0) {
        first = 0;
    }
    if (last < 0 || last >= length) {
        last = length - 1;
    }
    return first <= last ? text_range(value, first, last - first + 1) : Tcl_NewObj();
}

Tcl_UniChar *Tcl_GetUnicodeFromObj(Tcl_Obj *value, int *length)
{
    TextIndex *index = index_of(text_of(value));
    int count = text_length(value);

    if (!index->characters || index->character_count < count) {
        const char *at = value->bytes + text_offset(value, index->character_count);

        index->characters =
            memory_resize(index->characters, ((size_t)count + 1) * sizeof(Tcl_UniChar));
        while (index->character_count < count) {
            at += utf_decode(at, value->bytes + value->length,
                             &index->characters[index->character_count++]);
        }
        index->characters[count] = 0;
    }
    if (length) {
        *length = count;
    }
    return index->characters;
}

Tcl_UniChar *Tcl_GetUnicode(Tcl_Obj *value)
{
    return Tcl_GetUnicodeFromObj(value, NULL);
}
