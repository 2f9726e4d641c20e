/* One table of options, from which both the parser and the help are made. */

#include "options.h"

#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <stdlib.h>
#include <string.h>

/* How an option's argument is read, and the type of the field that it goes to. */
typedef enum {
    TAKES_NOTHING, /* bool */
    TAKES_SWITCH,  /* int, and no argument either */
    TAKES_TEXT,    /* const char * */
    TAKES_PATTERN, /* one more of a list that NULL ends */
    TAKES_LEVEL,   /* int */
    TAKES_NUMBER,  /* int64_t, like those below */
    TAKES_AGE,
    TAKES_LIMIT, /* above zero, like the size */
    TAKES_SIZE
} Takes;

typedef struct {
    const char *name;
    const char *argument;
    unsigned audience;
    Takes takes;
    size_t field;
    const char *help;
} Option;

#define FIELD(name) offsetof(Invocation, name)
#define FOR_FRAMES (FOR_SHOW | FOR_EVAL | FOR_SHELL)
#define FOR_READERS (FOR_RUN | FOR_FRAMES | FOR_DIFF | FOR_VERIFY)
#define FOR_ALL (FOR_READERS | FOR_LIST | FOR_PRUNE)

/* clang-format off */
static const Option options[] = {
    {"save", "FILE", FOR_RUN, TAKES_TEXT, FIELD(save),
     "write the final state to FILE, however the script ends"},
    {"from", "FILE", FOR_RUN, TAKES_TEXT, FIELD(from),
     "restore the snapshot FILE before the script starts"},
    {"resume", NULL, FOR_RUN, TAKES_NOTHING, FIELD(resume),
     "replay the steps that an earlier run finished"},
    {"job", "NAME", FOR_RUN, TAKES_TEXT, FIELD(job),
     "name the job; by default after SCRIPT and its ARGs"},
    {"encoding", "NAME", FOR_RUN, TAKES_TEXT, FIELD(encoding),
     "read SCRIPT in this encoding instead of detecting it"},
    {"exclude", "PATTERN", FOR_RUN, TAKES_PATTERN, FIELD(config.exclude),
     "do not save names that match; may be repeated"},
    {"env", NULL, FOR_RUN, TAKES_NOTHING, FIELD(env),
     "save the environment too"},
    {"keep-secrets", NULL, FOR_RUN, TAKES_SWITCH, FIELD(config.keep_secrets),
     "do not hide passwords and the like in a post-mortem"},
    {"compression", "LEVEL", FOR_RUN, TAKES_LEVEL, FIELD(config.compression_level),
     "from 0, none, to 9"},
    {"frame", "N", FOR_FRAMES, TAKES_NUMBER, FIELD(frame),
     "choose frame #N instead of the innermost"},
    {"var", "NAME", FOR_SHOW, TAKES_TEXT, FIELD(variable),
     "print one local or variable in full"},
    {"proc", "NAME", FOR_SHOW, TAKES_TEXT, FIELD(procedure),
     "print one procedure"},
    {"trace", NULL, FOR_SHOW, TAKES_NOTHING, FIELD(trace),
     "print Tcl's own error trace"},
    {"all", NULL, FOR_SHOW, TAKES_NOTHING, FIELD(all),
     "list every frame, local, variable and omission"},
    {"interp", "PATH", FOR_FRAMES | FOR_DIFF, TAKES_TEXT, FIELD(interp),
     "look at this child interpreter"},
    {"json", NULL, FOR_SHOW | FOR_DIFF | FOR_LIST, TAKES_NOTHING, FIELD(json),
     "print JSON"},
    {"quiet", NULL, FOR_DIFF | FOR_VERIFY | FOR_PRUNE, TAKES_NOTHING, FIELD(quiet),
     "print nothing but errors"},
    {"older-than", "AGE", FOR_PRUNE, TAKES_AGE, FIELD(older_than),
     "remove what is older than AGE: 90s, 45m, 12h, 30d, 2w"},
    {"keep", "N", FOR_PRUNE, TAKES_NUMBER, FIELD(keep),
     "keep only the N newest post-mortems and N newest jobs"},
    {"dry-run", NULL, FOR_PRUNE, TAKES_NOTHING, FIELD(dry_run),
     "only say what would be removed"},
    {"store", "DIR", FOR_ALL, TAKES_TEXT, FIELD(store),
     "the store, if not $TCLSNAP_DIR or the default"},
    {"store-max-count", "N", FOR_RUN, TAKES_LIMIT, FIELD(config.store_max_count),
     "how many post-mortems the store keeps"},
    {"store-max-size", "SIZE", FOR_RUN, TAKES_SIZE, FIELD(config.store_max_size),
     "how much room they may take"},
    {"max-size", "SIZE", FOR_READERS, TAKES_SIZE, FIELD(config.max_size),
     "what a snapshot may unpack to: 500M, 8G"},
    {"max-values", "N", FOR_READERS, TAKES_LIMIT, FIELD(config.max_values),
     "how many values it may hold"},
    {"max-depth", "N", FOR_READERS, TAKES_LIMIT, FIELD(config.max_depth),
     "how deep they may nest"},
    {"help", NULL, FOR_ALL, TAKES_NOTHING, FIELD(help),
     "print this help"},
};
/* clang-format on */

enum { OPTION_COUNT = sizeof options / sizeof options[0], FIRST_OPTION_CODE = 256 };

typedef struct {
    const char *suffix;
    int64_t factor;
} Unit;

static const Unit no_units[] = {{"", 1}, {NULL, 0}};
static const Unit age_units[] = {{"s", 1},     {"m", 60},     {"h", 3600},
                                 {"d", 86400}, {"w", 604800}, {NULL, 0}};
static const Unit size_units[] = {
    {"", 1},          {"K", 1 << 10},          {"M", 1 << 20},
    {"G", 1 << 30},   {"T", INT64_C(1) << 40}, {"KiB", 1 << 10},
    {"MiB", 1 << 20}, {"GiB", 1 << 30},        {"TiB", INT64_C(1) << 40},
    {NULL, 0}};

static const struct {
    const Unit *units;
    int64_t least, most;
    const char *expected;
} numbers[] = {
    [TAKES_LEVEL] = {no_units, 0, 9, "a level from 0 to 9"},
    [TAKES_NUMBER] = {no_units, 0, INT64_MAX, "a whole number"},
    [TAKES_AGE] = {age_units, 0, INT64_MAX / 1000000, "an age such as 90s, 45m, 12h, 30d or 2w"},
    [TAKES_LIMIT] = {no_units, 1, INT64_MAX, "a whole number above 0"},
    [TAKES_SIZE] = {size_units, 1, INT64_MAX, "a size such as 4096, 500M or 8G"},
};

static bool parse_number(const char *text, const Unit *unit, int64_t *number)
{
    /* Whoever writes the age 6M means months, and must not lose all but six minutes. */
    int (*compare)(const char *, const char *) = unit == age_units ? strcmp : strcasecmp;
    char *suffix;
    long long digits;

    errno = 0;
    digits = strtoll(text, &suffix, 10);
    if (!isdigit((unsigned char)text[0]) || errno != 0) {
        return false;
    }
    for (; unit->suffix != NULL; unit++) {
        if (compare(suffix, unit->suffix) == 0) {
            return !__builtin_mul_overflow(digits, unit->factor, number);
        }
    }
    return false;
}

static bool store_number(const Option *option, const char *text, void *field)
{
    int64_t number;

    if (!parse_number(text, numbers[option->takes].units, &number) ||
        number < numbers[option->takes].least || number > numbers[option->takes].most) {
        cli_complain("--%s takes %s, not \"%s\"", option->name, numbers[option->takes].expected,
                     text);
        return false;
    }
    if (option->takes == TAKES_LEVEL) {
        *(int *)field = number == 0 ? TCLSNAP_NO_COMPRESSION : (int)number;
    } else {
        *(int64_t *)field = number;
    }
    return true;
}

static void add_pattern(const char **patterns, const char *pattern)
{
    while (*patterns != NULL) {
        patterns++;
    }
    *patterns = pattern;
}

static bool store_argument(const Option *option, const char *text, Invocation *call)
{
    void *field = (char *)call + option->field;

    switch (option->takes) {
    case TAKES_NOTHING:
        *(bool *)field = true;
        return true;
    case TAKES_SWITCH:
        *(int *)field = 1;
        return true;
    case TAKES_TEXT:
        *(const char **)field = text;
        return true;
    case TAKES_PATTERN:
        add_pattern((const char **)call->config.exclude, text);
        return true;
    default:
        return store_number(option, text, field);
    }
}

static void list_for_getopt(Audience audience, struct option *next)
{
    for (int i = 0; i < OPTION_COUNT; i++) {
        if (options[i].audience & audience) {
            *next++ = (struct option){options[i].name, options[i].argument != NULL, NULL,
                                      FIRST_OPTION_CODE + i};
        }
    }
}

/* How many of the subcommand's options begin as `word` does, whatever its dashes. */
static int count_meanings(Audience audience, const char *word, const Option **last)
{
    const char *name = word + strspn(word, "-");
    int count = 0;

    for (const Option *option = options; option < options + OPTION_COUNT; option++) {
        if ((option->audience & audience) && strncmp(option->name, name, strcspn(name, "=")) == 0) {
            *last = option;
            count++;
        }
    }
    return count;
}

static void refuse_option(Audience audience, const char *subcommand, const char *word)
{
    const Option *meant = NULL;
    int meanings = count_meanings(audience, word, &meant);

    if (meanings == 1) {
        cli_complain("%s has no option %s; write --%s", subcommand, word, meant->name);
    } else if (meanings > 1) {
        cli_complain("%s is the beginning of several options; \"tclsnap %s --help\" lists them",
                     word, subcommand);
    } else {
        cli_complain("%s has no option %s; \"tclsnap %s --help\" lists them", subcommand, word,
                     subcommand);
    }
}

/* getopt reads -json as four letters, and stays on the word until it has come to the last. */
static const char *refused_word(char **words)
{
    const char *previous = words[optind - 1];
    bool passed = optopt == 0 || strcmp(previous, (char[]){'-', (char)optopt, '\0'}) == 0;

    return passed ? previous : words[optind];
}

static bool take_option(Audience audience, int code, char **words, Invocation *call)
{
    if (code >= FIRST_OPTION_CODE) {
        return store_argument(&options[code - FIRST_OPTION_CODE], optarg, call);
    }
    if (code == 'h') {
        call->help = true;
    } else if (optopt >= FIRST_OPTION_CODE) {
        cli_complain("--%s takes %s argument", options[optopt - FIRST_OPTION_CODE].name,
                     code == ':' ? "an" : "no");
    } else {
        refuse_option(audience, words[0], refused_word(words));
    }
    return code == 'h';
}

bool options_parse(Audience audience, int count, char **words, Invocation *call)
{
    struct option known[OPTION_COUNT + 1] = {0};
    /* What follows a script is the script's own. The rest of -help is the argument of -h. */
    const char *letters = audience == FOR_RUN ? "+:h::" : ":h::";
    int code;

    *call = (Invocation){.config = TCLSNAP_CONFIG_INIT, .frame = -1, .older_than = -1, .keep = -1};
    call->config.exclude = calloc((size_t)count, sizeof(char *));
    if (call->config.exclude == NULL) {
        cli_complain("out of memory");
        return false;
    }
    list_for_getopt(audience, known);
    while ((code = getopt_long(count, words, letters, known, NULL)) != -1) {
        if (!take_option(audience, code, words, call)) {
            return false;
        }
    }
    call->operands = words + optind;
    call->operand_count = count - optind;
    return true;
}

void options_free(Invocation *call)
{
    free((void *)call->config.exclude);
}

void options_describe(Audience audience)
{
    for (const Option *option = options; option < options + OPTION_COUNT; option++) {
        if (option->audience & audience) {
            int used = printf("  --%s %s", option->name, option->argument ? option->argument : "");

            printf("%*s%s\n", 25 - used, "", option->help);
        }
    }
}
