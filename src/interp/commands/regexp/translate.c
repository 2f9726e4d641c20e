/* Writing a regular expression's tree in the syntax of PCRE2. */

#include "text/characters.h"
#include "tree.h"

/* In a metered program, this many pieces or repetitions earn a callout. */
enum { METER_SPACING = 16 };

typedef struct Translator {
    Builder *out;
    const Tree *tree;
    /* How many groups have been opened. */
    int *groups;
    /* How many pieces have been written since the last callout. */
    int *unmetered;
    bool wide;
    bool metered;
    bool backtracks;
    bool in_lookahead;
    /* Inside the copy of a group that stands in for a back reference. */
    bool in_copy;
} Translator;

static void write_piece(Translator translator, const Node *piece, int least, int most);

static void write_text(const Translator *translator, const char *text)
{
    builder_add_string(translator->out, text);
}

static void write_number(const Translator *translator, int number, int base)
{
    if (number >= base) {
        write_number(translator, number / base, base);
    }
    builder_add_byte(translator->out, "0123456789abcdef"[number % base]);
}

static void write_code(const Translator *translator, int character)
{
    write_text(translator, "\\x{");
    write_number(translator, character, 16);
    write_text(translator, "}");
}

static void write_callout(const Translator *translator, int number)
{
    write_text(translator, "(?C");
    write_number(translator, number, 10);
    write_text(translator, ")");
    *translator->unmetered = 0;
}

static void write_range(const Translator *translator, int first, int last)
{
    write_code(translator, first);
    if (last > first) {
        write_text(translator, "-");
        write_code(translator, last);
    }
}

static void write_nothing_matches(const Translator *translator)
{
    write_text(translator, translator->wide ? "[^\\x00-\\x{10ffff}]" : "[^\\x00-\\xff]");
}

static void write_members(const Translator *translator, const CharSet *set)
{
    for (int first = 0; first < LOW_CHARACTERS; first++) {
        int after = first;

        while (after < LOW_CHARACTERS && set_lists(set, after)) {
            after++;
        }
        if (after > first) {
            write_range(translator, first, after - 1);
        }
        first = after;
    }
    for (int i = 0; translator->wide && i < set->range_count; i++) {
        write_range(translator, set->ranges[i].first, set->ranges[i].last);
    }
    for (int i = 0; translator->wide && char_classes[i].name; i++) {
        if (set->classes >> i & 1) {
            write_text(translator, char_classes[i].high);
        }
    }
}

static void write_set(const Translator *translator, const CharSet *set)
{
    bool lists_any = translator->wide && (set->range_count || set->classes);

    for (int i = 0; i < COUNT_OF(set->low); i++) {
        lists_any |= set->low[i] != 0;
    }
    if (lists_any) {
        write_text(translator, set->negated ? "[^" : "[");
        write_members(translator, set);
        write_text(translator, "]");
    } else if (set->negated) {
        write_text(translator, ".");
    } else {
        write_nothing_matches(translator);
    }
}

static void write_constraint(const Translator *translator, int constraint)
{
    /* W stands for a character of a word. */
    static const char *const spellings[] = {
        [AT_LINE_START] = "^",
        [AT_LINE_END] = "$",
        [AT_TEXT_START] = "\\A",
        [AT_TEXT_END] = "\\z",
        [AT_WORD_START] = "(?<!W)(?=W)",
        [AT_WORD_END] = "(?<=W)(?!W)",
        [AT_WORD_EDGE] = "(?:(?<!W)(?=W)|(?<=W)(?!W))",
        [AT_NO_WORD_EDGE] = "(?:(?<=W)(?=W)|(?<!W)(?!W))",
    };
    /* Before its own multiline $, PCRE2 may refuse to give back a newline that it has repeated. */
    static const char *const line_spellings[] = {
        [AT_LINE_START] = "(?m:^)",
        [AT_LINE_END] = "(?:(?=\\n)|$)",
    };
    bool by_line = constraint <= AT_LINE_END && translator->tree->flags & TCL_REG_NLANCH;

    for (const char *at = (by_line ? line_spellings : spellings)[constraint]; *at; at++) {
        if (*at == 'W') {
            write_set(translator, translator->tree->word_set);
        } else {
            builder_add_byte(translator->out, *at);
        }
    }
}

static void write_pieces(const Translator *translator, const Node *piece, const Node *stop)
{
    for (; piece != stop; piece = piece->next) {
        write_piece(*translator, piece, piece->least, piece->most);
    }
}

static void write_branches(const Translator *translator, const Node *group)
{
    for (const Node *branch = group->first; branch; branch = branch->next) {
        write_pieces(translator, branch->first, NULL);
        write_text(translator, branch->next ? "|" : ")");
    }
}

static void write_group(const Translator *translator, const Node *group)
{
    bool captures =
        group->value && translator->backtracks && !translator->in_lookahead && !translator->in_copy;

    /* Groups in a lookahead or under {0} are left out, but the others keep their numbers. */
    while (captures && ++*translator->groups < group->value) {
        write_text(translator, "(){0}");
    }
    write_text(translator, captures ? "(" : "(?:");
    write_branches(translator, group);
}

static void write_backref(Translator translator, const Node *backref)
{
    if (translator.backtracks && !translator.in_lookahead && !translator.in_copy) {
        write_text(&translator, translator.tree->flags & TCL_REG_NOCASE ? "(?i:\\g{" : "(?:\\g{");
        write_number(&translator, backref->value, 10);
        write_text(&translator, "})");
    } else {
        translator.in_copy = true;
        write_group(&translator, backref->first);
    }
}

static void write_atom(Translator translator, const Node *atom)
{
    switch (atom->kind) {
    case NODE_CHARACTER:
        if (translator.wide || atom->value < LOW_CHARACTERS) {
            write_code(&translator, atom->value);
        } else {
            write_nothing_matches(&translator);
        }
        break;
    case NODE_SET:
        write_set(&translator, atom->set);
        break;
    case NODE_CONSTRAINT:
        if (!translator.in_copy) {
            write_constraint(&translator, atom->value);
        }
        break;
    case NODE_BACKREF:
        write_backref(translator, atom);
        break;
    case NODE_LOOKAHEAD:
        if (!translator.in_copy) {
            translator.in_lookahead = true;
            /* PCRE2 10.42 misses matches when it takes their first character from (?=...). */
            write_text(&translator, atom->value ? "(?!(?!" : "(?!");
            write_branches(&translator, atom);
            write_text(&translator, atom->value ? ")" : "");
        }
        break;
    case NODE_GROUP:
        write_group(&translator, atom);
        break;
    case NODE_BRANCH:
        write_pieces(&translator, atom->first, NULL);
        break;
    }
}

static void write_quantifier(const Translator *translator, int least, int most, bool lazy)
{
    write_text(translator, "{");
    write_number(translator, least, 10);
    write_text(translator, ",");
    if (most != UNBOUNDED) {
        write_number(translator, most, 10);
    }
    write_text(translator, lazy ? "}?" : "}");
}

/* PCRE2's limit on steps counts each round of a lazy loop, but a greedy run as one step or none. */
static bool may_run_long(const Node *piece, bool lazy)
{
    if (node_is_character(piece)) {
        return !lazy && piece->most > METER_SPACING;
    }
    return piece->kind == NODE_BACKREF ||
           (piece->most > 1 && (piece->size > METER_SPACING || piece->extent.most > METER_SPACING));
}

static void write_piece(Translator translator, const Node *piece, int least, int most)
{
    bool lazy = translator.backtracks && piece->greed == PREFERS_SHORTER;
    bool runs_long = translator.metered && may_run_long(piece, lazy);

    /* Backtracking pays for the distance between callouts, so one must mark where a run starts. */
    if (runs_long && translator.backtracks && *translator.unmetered > 0) {
        write_callout(&translator, CALLOUT_METER);
    }
    /* The DFA matcher keeps a state for every count that x+ has reached, but only one for x*. */
    if (!translator.backtracks && node_is_character(piece) && most == UNBOUNDED && least > 0) {
        write_atom(translator, piece);
        write_quantifier(&translator, least, least, false);
        least = 0;
    }
    write_atom(translator, piece);
    if (least != 1 || most != 1) {
        write_quantifier(&translator, least, most, lazy);
    }
    if (runs_long || (translator.metered && ++*translator.unmetered >= METER_SPACING)) {
        write_callout(&translator, CALLOUT_METER);
    }
}

void tree_translate(Builder *out, const Tree *tree, const Node *node, Form form, int variant)
{
    Translator translator = {.out = out,
                             .tree = tree,
                             .groups = &(int){0},
                             .unmetered = &(int){0},
                             .wide = variant & VARIANT_WIDE,
                             .metered = variant & VARIANT_METERED,
                             .backtracks = form <= FORM_SWEEP};

    write_text(&translator, "(*LF)(?s)");
    if (form == FORM_SWEEP) {
        write_text(&translator, ".*?\\K");
    } else if (form == FORM_ANYWHERE) {
        write_text(&translator, "(?:");
        write_callout(&translator, CALLOUT_SKIP);
        write_text(&translator, ".)*");
    }
    if (form == FORM_SEGMENT || form == FORM_REST) {
        write_pieces(&translator, node, form == FORM_REST ? NULL : node->next_segment);
    } else if (form == FORM_ALL_BUT_LAST) {
        write_piece(translator, node, node->least - 1, node->most - (node->most != UNBOUNDED));
    } else {
        write_atom(translator, node);
    }
    if (!translator.backtracks) {
        write_callout(&translator, CALLOUT_END);
    }
}
