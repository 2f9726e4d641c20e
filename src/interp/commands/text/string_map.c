/* `string map`. */

#include "builder.h"
#include "characters.h"
#include "list.h"
#include "text_commands.h"

/* The keys, chained by the byte that they can start with. A link is a key's place in `pairs` plus
 * one, or 0 at the end of a chain. */
typedef struct Mapping {
    Tcl_Obj *const *pairs;
    bool ignore_case;
    int *next;
    int chains[256];
} Mapping;

/* Without regard to case, a character is filed under the low byte of its lower case. */
static int chain_of(const Mapping *mapping, const char *at, const char *end)
{
    return (mapping->ignore_case ? character_fold(utf_take(&at, end)) : *at) & 0xFF;
}

static void chain_keys(Mapping *mapping, int count)
{
    for (int i = count - 2; i >= 0; i -= 2) {
        const char *key = value_string(mapping->pairs[i]);
        int length = mapping->pairs[i]->length;

        if (length > 0) {
            int *chain = &mapping->chains[chain_of(mapping, key, key + length)];

            mapping->next[i / 2] = *chain;
            *chain = i + 1;
        }
    }
}

/* Where the text goes on after the key, or NULL if it does not start with it. */
static const char *skip_key(const Mapping *mapping, const Tcl_Obj *key, const char *at,
                            const char *end)
{
    const char *wanted = key->bytes;
    const char *wanted_end = wanted + key->length;

    if (!mapping->ignore_case) {
        bool found = key->length == 1 ||
                     (key->length <= end - at && memcmp(at, wanted, (size_t)key->length) == 0);

        return found ? at + key->length : NULL;
    }
    while (wanted < wanted_end) {
        if (at == end ||
            character_fold(utf_take(&at, end)) != character_fold(utf_take(&wanted, wanted_end))) {
            return NULL;
        }
    }
    return at;
}

/* Moves to the next place where some key may start, and returns the chain to try there. */
static int find_candidate(const Mapping *mapping, const char **position, const char *end)
{
    const char *at = *position;
    int link = 0;

    if (mapping->ignore_case) {
        while (at < end && !(link = mapping->chains[chain_of(mapping, at, end)])) {
            utf_take(&at, end);
        }
    } else {
        while (at < end && !(link = mapping->chains[(unsigned char)*at])) {
            at++;
        }
    }
    *position = at;
    return link;
}

static Tcl_Obj *apply_mapping(Interp *interp, const Mapping *mapping, Tcl_Obj *text)
{
    const char *copied = value_string(text);
    const char *end = copied + text->length;
    const char *at = copied;
    Builder out;

    builder_start(&out);
    for (int link = 0; (link = find_candidate(mapping, &at, end)) && !out.failed;) {
        const char *after = NULL;

        while (link && !(after = skip_key(mapping, mapping->pairs[link - 1], at, end))) {
            link = mapping->next[link / 2];
        }
        if (link) {
            builder_add_span(&out, copied, at);
            builder_add_value(&out, mapping->pairs[link]);
            at = copied = after;
        } else {
            utf_take(&at, end);
        }
    }
    if (copied == text->bytes) {
        return text;
    }
    builder_add_span(&out, copied, end);
    return builder_to_text(interp, &out);
}

int string_map_cmd(Interp *interp, int objc, Tcl_Obj *const objv[])
{
    if (objc == 4 && string_expect_nocase(interp, objv[1]) != TCL_OK) {
        return TCL_ERROR;
    }
    const List *pairs = list_of(interp, objv[objc - 2]);

    if (!pairs) {
        return TCL_ERROR;
    }
    if (pairs->count % 2 != 0) {
        return error_format(interp, "TCL OPERATION MAP UNBALANCED", "char map list unbalanced");
    }
    if (!words_fit(pairs->count, pairs->items) || !words_fit(1, objv + objc - 1)) {
        return error_too_large(interp);
    }
    Mapping mapping = {.pairs = pairs->items, .ignore_case = objc == 4};

    mapping.next = stack_push(interp->thread, (size_t)(pairs->count / 2) * sizeof(int));
    chain_keys(&mapping, pairs->count);
    Tcl_Obj *mapped = apply_mapping(interp, &mapping, objv[objc - 1]);

    stack_pop(interp->thread, mapping.next);
    return result_forward(interp, mapped);
}
