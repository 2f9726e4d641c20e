/* Hides secrets: first finds them by the names that they go under, then removes them everywhere. */

#include <ctype.h>
#include <stdlib.h>
#include <unistd.h>

#include "contents.h"
#include "names.h"
#include "objects.h"
#include "rewrite.h"
#include "scrub.h"

/* A shorter secret is hidden under its name and as an argument, but not inside other text. */
#define MIN_SEARCHED_SIZE 4
#define MAX_NAME_SIZE 128

/* "token" alone is far more often a parser's. */
static const char *const secret_words[] = {
    "password",    "passwd",      "passphrase",    "secret",       "credential",  "apikey",
    "accesskey",   "privatekey",  "authorization", "authtoken",    "accesstoken", "apitoken",
    "bearertoken", "githubtoken", "refreshtoken",  "sessiontoken",
};

static const char *const common_values[] = {"true", "false", "none", "null", SCRUB_MARK};

typedef struct {
    Tcl_Obj *value;
    bool secret;
} Pending;

typedef struct {
    Rewriter rewriter;
    Scrubber scrubber;
    Tcl_HashTable searched[2]; /* the shared values that were looked into, as plain and as secret */
    Tcl_HashTable signatures;  /* by last name, the procedures that have a secret parameter */
    Pending *pending;
    size_t pending_count, pending_capacity;
    Tcl_Obj *temporaries;
    Tcl_Obj *error_steps; /* the error stack as a list; one of the temporaries */
} Hiding;

/* Case, underscores and dashes make no difference. */
static bool is_secret_text(const char *name, size_t size)
{
    char folded[MAX_NAME_SIZE + 1];
    size_t length = 0;

    for (size_t i = size > MAX_NAME_SIZE ? size - MAX_NAME_SIZE : 0; i < size; i++) {
        if (name[i] != '_' && name[i] != '-') {
            folded[length++] = (char)tolower((unsigned char)name[i]);
        }
    }
    folded[length] = '\0';
    for (size_t i = 0; length >= 6 && i < sizeof secret_words / sizeof *secret_words; i++) {
        if (strstr(folded, secret_words[i]) != NULL) {
            return true;
        }
    }
    return false;
}

static bool is_secret_name(const Tcl_Obj *name)
{
    return name != NULL && name->bytes != NULL && is_secret_text(name->bytes, (size_t)name->length);
}

static bool is_secret_place(const Place *place)
{
    const char *name = place->name != NULL ? Tcl_GetString(place->name) : "";
    const char *tail = name_last_part(name);

    return is_secret_text(tail, strlen(tail)) || is_secret_name(place->key);
}

/* ---- Finding ---- */

static void add_secret(Hiding *hiding, Tcl_Obj *value)
{
    Tcl_Obj *text = contents_hold_text(value);
    bool searched = text->length >= MIN_SEARCHED_SIZE;

    for (size_t i = 0; searched && i < sizeof common_values / sizeof *common_values; i++) {
        searched = !object_is(text, common_values[i]);
    }
    /* In the string of a list it may stand with backslashes. */
    if (searched) {
        Tcl_Obj *quoted = object_hold(Tcl_NewListObj(1, &text));

        scrub_add(&hiding->scrubber, text);
        if (Tcl_GetString(quoted)[0] != '{') {
            scrub_add(&hiding->scrubber, quoted);
        }
        object_drop(quoted);
    }
    object_drop(text);
}

static void push(Hiding *hiding, Tcl_Obj *value, bool secret)
{
    int is_new = 1;

    if (!secret && !contents_has_items(value)) {
        return;
    }
    if (Tcl_IsShared(value)) {
        Tcl_CreateHashEntry(&hiding->searched[secret], (char *)value, &is_new);
    }
    if (is_new) {
        hiding->pending = state_grow(hiding->pending, hiding->pending_count,
                                     &hiding->pending_capacity, sizeof *hiding->pending);
        hiding->pending[hiding->pending_count++] = (Pending){value, secret};
    }
}

/* In a dict a secret follows its key, and in a list an option such as -password. */
static void push_items(Hiding *hiding, Pending container)
{
    bool is_dict = engine_value_kind(container.value) == ENGINE_DICT;
    Contents contents = contents_open(container.value);

    for (size_t i = is_dict; i < contents.count; i += 1 + is_dict) {
        const Tcl_Obj *label = i > 0 ? contents.items[i - 1] : NULL;
        bool labelled =
            label != NULL && label->bytes != NULL && (is_dict || label->bytes[0] == '-');

        push(hiding, contents.items[i], container.secret || (labelled && is_secret_name(label)));
    }
    contents_close(&contents);
}

static void search_value(Hiding *hiding, Tcl_Obj *value, bool secret)
{
    push(hiding, value, secret);
    while (hiding->pending_count > 0) {
        Pending next = hiding->pending[--hiding->pending_count];

        if (next.secret && !contents_is_bare(next.value)) {
            add_secret(hiding, next.value);
        }
        push_items(hiding, next);
    }
}

static Tcl_Obj *search_place(Rewriter *rewriter, const Place *place, Tcl_Obj *value)
{
    search_value((Hiding *)rewriter, value, is_secret_place(place));
    return value;
}

/* The words of a list that may be text, alive as long as `hiding`. */
static Tcl_Size split(Hiding *hiding, Tcl_Obj *value, Tcl_Obj ***words)
{
    Tcl_Size count;
    Tcl_Obj *list = object_split(value, &count, words);

    if (list != NULL) {
        Tcl_ListObjAppendElement(NULL, hiding->temporaries, list);
        object_drop(list);
    }
    return count;
}

static void search_signature(Hiding *hiding, const TclSnap_Proc *procedure)
{
    Tcl_Obj **parameters;
    Tcl_Size count = split(hiding, procedure->args, &parameters);
    int is_new;

    for (Tcl_Size i = 0; i < count; i++) {
        Tcl_Obj **words;
        Tcl_Size word_count = split(hiding, parameters[i], &words);

        if (word_count == 0 || !is_secret_name(words[0])) {
            continue;
        }
        if (word_count > 1) {
            search_value(hiding, words[1], true);
        }
        Tcl_SetHashValue(Tcl_CreateHashEntry(&hiding->signatures,
                                             name_last_part(Tcl_GetString(procedure->name)),
                                             &is_new),
                         (void *)procedure);
    }
}

/* Whether the procedure that `words` call takes a secret as the word at `index`. */
static bool is_secret_argument(Hiding *hiding, Tcl_Obj *const *words, Tcl_Size index)
{
    Tcl_HashEntry *entry = NULL;
    Tcl_Obj **parameters;
    Tcl_Obj **parameter;

    if (index > 0 && words[0]->bytes != NULL) {
        entry = Tcl_FindHashEntry(&hiding->signatures, name_last_part(words[0]->bytes));
    }
    return entry != NULL &&
           split(hiding, ((TclSnap_Proc *)Tcl_GetHashValue(entry))->args, &parameters) >= index &&
           split(hiding, parameters[index - 1], &parameter) > 0 && is_secret_name(parameter[0]);
}

/* In an error stack a call may follow the name of an instruction. */
static bool is_secret_word(Hiding *hiding, Tcl_Obj *const *words, Tcl_Size index)
{
    return is_secret_argument(hiding, words, index) ||
           is_secret_argument(hiding, words + 1, index - 1);
}

/* A procedure may have changed or unset the parameter that a secret came in. */
static void search_command(Hiding *hiding, Tcl_Obj *command)
{
    Tcl_Obj **words;
    Tcl_Size count = split(hiding, command, &words);

    for (Tcl_Size i = 1; i < count; i++) {
        if (is_secret_word(hiding, words, i)) {
            search_value(hiding, words[i], true);
        }
    }
}

/* By position, which also hides a secret that is too short to be searched for. */
static void hide_arguments(Hiding *hiding, Tcl_Obj *command)
{
    Tcl_Obj **words;
    Tcl_Size count = split(hiding, command, &words);
    Tcl_Obj *hidden = object_hold(Tcl_NewObj());
    bool found = false;

    for (Tcl_Size i = 0; i < count; i++) {
        bool secret = is_secret_word(hiding, words, i);

        found |= secret;
        Tcl_ListObjAppendElement(NULL, hidden,
                                 secret ? object_from_text(SCRUB_MARK)
                                        : scrub_value(&hiding->scrubber, words[i]));
    }
    if (found) {
        scrub_replace(&hiding->scrubber, command, hidden);
    }
    object_drop(hidden);
}

static Tcl_Obj *find_error_stack(TclSnap_State state)
{
    Contents options = contents_open(TclSnap_Options(state));
    Tcl_Obj *stack = NULL;

    for (size_t i = 0; i + 1 < options.count; i += 2) {
        stack = object_is(options.items[i], "-errorstack") ? options.items[i + 1] : stack;
    }
    contents_close(&options);
    return stack;
}

/* Of the frames and of the error stack. */
static void for_each_command(Hiding *hiding, TclSnap_State state, void (*proc)(Hiding *, Tcl_Obj *))
{
    const TclSnap_Frame *frame;
    Contents steps = contents_open(hiding->error_steps);

    for (size_t i = 0; (frame = TclSnap_FrameAt(state, i)) != NULL; i++) {
        proc(hiding, frame->command);
    }
    for (size_t i = 1; i < steps.count; i += 2) {
        proc(hiding, steps.items[i]);
    }
    contents_close(&steps);
}

static void hide_calls(Hiding *hiding, TclSnap_State state)
{
    Tcl_Obj *steps;

    for_each_command(hiding, state, hide_arguments);
    steps = scrub_value(&hiding->scrubber, hiding->error_steps);
    if (steps != hiding->error_steps) {
        scrub_replace(&hiding->scrubber, find_error_stack(state), steps);
    }
}

static void search_calls(Hiding *hiding, TclSnap_State state)
{
    const TclSnap_Proc *procedure;
    Tcl_Obj *stack = find_error_stack(state);
    Tcl_Obj **steps = NULL;
    Tcl_Size count = stack != NULL ? split(hiding, stack, &steps) : 0;

    hiding->error_steps = Tcl_NewListObj(count, steps);
    Tcl_ListObjAppendElement(NULL, hiding->temporaries, hiding->error_steps);
    for (size_t i = 0; (procedure = TclSnap_ProcAt(state, i)) != NULL; i++) {
        search_signature(hiding, procedure);
    }
    for_each_command(hiding, state, search_command);
}

static void search_environment(Hiding *hiding)
{
    for (char **entry = environ; entry != NULL && *entry != NULL; entry++) {
        size_t name_size = strcspn(*entry, "=");

        if ((*entry)[name_size] == '=' && is_secret_text(*entry, name_size)) {
            Tcl_Obj *value = object_hold(object_from_text(*entry + name_size + 1));

            add_secret(hiding, value);
            object_drop(value);
        }
    }
}

/* ---- Removing ---- */

static bool is_environment(const Place *place)
{
    return place->key != NULL && object_is(place->name, place->frame != NULL ? "env" : "::env");
}

static Tcl_Obj *hide_place(Rewriter *rewriter, const Place *place, Tcl_Obj *value)
{
    Tcl_Obj *scrubbed;

    if (is_environment(place)) {
        rewrite_omit(&(Place){.copy = place->copy, .name = place->name},
                     "the environment; its values are hidden");
        return object_from_text(SCRUB_MARK);
    }
    if (is_secret_place(place)) {
        rewrite_omit(place, "a secret; its value is hidden");
        return object_from_text(SCRUB_MARK);
    }
    scrubbed = scrub_value(&((Hiding *)rewriter)->scrubber, value);
    if (scrubbed != value && place->name != NULL) {
        rewrite_omit(place, "holds a secret, which is hidden");
    } else if (scrubbed != value) {
        state_add_omission(place->copy, object_from_text(SCRUB_MARK),
                           "stands for a secret in the error, the frames or the code");
    }
    return scrubbed;
}

static TclSnap_State hide_secrets(TclSnap_State state)
{
    Hiding hiding = {.rewriter.replace = search_place, .temporaries = object_hold(Tcl_NewObj())};
    TclSnap_State hidden;

    scrub_init(&hiding.scrubber);
    Tcl_InitHashTable(&hiding.searched[false], TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&hiding.searched[true], TCL_ONE_WORD_KEYS);
    Tcl_InitHashTable(&hiding.signatures, TCL_STRING_KEYS);
    TclSnap_Release(rewrite_state(state, &hiding.rewriter));
    search_calls(&hiding, state);
    search_environment(&hiding);

    hide_calls(&hiding, state);
    hiding.rewriter.replace = hide_place;
    hidden = rewrite_state(state, &hiding.rewriter);

    scrub_free(&hiding.scrubber);
    Tcl_DeleteHashTable(&hiding.searched[false]);
    Tcl_DeleteHashTable(&hiding.searched[true]);
    Tcl_DeleteHashTable(&hiding.signatures);
    free(hiding.pending);
    object_drop(hiding.temporaries);
    return hidden;
}

TclSnap_State TclSnap_HideSecrets(TclSnap_State state)
{
    return state != NULL ? hide_secrets(state) : NULL;
}
