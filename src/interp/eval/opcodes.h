/* The instructions of the virtual machine, in one list from which the tables are made.
 *
 * An instruction has four fields. By custom `a` is the destination, `b` and `c` are operands, and
 * `d` is a jump, relative to the instruction, or the index of a call site. A variable is named by a
 * register in `b`, with the key of an element in `c`. */

#ifndef OPCODES_H
#define OPCODES_H

#define OPCODES(X)                                                                                \
    X(MOVE, move)               /* a = b */                                                       \
    X(CLEAR, clear)             /* releases c temporaries from b on */                            \
    X(JOIN, join)               /* a = the words of site d, end to end */                         \
    X(GET_ELEMENT, get_element) /* a = b(c) */                                                    \
    X(SET, set)                 /* a = b(c) = d */                                                \
    X(INCREMENT, increment)     /* a = b(c) += d */                                               \
    X(UPDATE, update)           /* a = b(c) = the Update of site d */                             \
    X(LIST_APPEND, list_append) /* UPDATE, with a fast path for lappend */                        \
    X(LIST_SET, list_set)       /* UPDATE, with a fast path for lset */                           \
    X(EXISTS, exists)           /* a = whether b(c) exists */                                     \
    X(UNSET, unset)             /* unsets b(c); the variant is the flags */                       \
    X(ADD, add)                 /* a = b + c; the variant is the Operator */                      \
    X(SUBTRACT, subtract)                                                                         \
    X(MULTIPLY, multiply)                                                                         \
    X(DIVIDE, divide)                                                                             \
    X(REMAINDER, remainder)                                                                       \
    X(SHIFT_LEFT, shift_left)                                                                     \
    X(SHIFT_RIGHT, shift_right)                                                                   \
    X(BIT_AND, bit_and)                                                                           \
    X(BIT_OR, bit_or)                                                                             \
    X(BIT_XOR, bit_xor)                                                                           \
    X(BINARY, binary)       /* any other operator */                                              \
    X(UNARY, unary)         /* a = the Operator on b */                                           \
    X(NORMALIZE, normalize) /* a = b, as the value of an expression */                            \
    X(JUMP, jump)                                                                                 \
    X(IF_TRUE, if_true) /* jumps if b is as the variant's JUMP_WHEN_TRUE */                       \
    X(IF_LESS, if_less) /* compares b with c; the variant has the Operator */                     \
    X(IF_LESS_OR_EQUAL, if_less_or_equal)                                                         \
    X(IF_GREATER, if_greater)                                                                     \
    X(IF_GREATER_OR_EQUAL, if_greater_or_equal)                                                   \
    X(IF_EQUAL, if_equal)                                                                         \
    X(IF_NOT_EQUAL, if_not_equal)                                                                 \
    X(IF_SAME_TEXT, if_same_text)                                                                 \
    X(IF_OPERATOR, if_operator)     /* any other comparison */                                    \
    X(IF_MATCHES, if_matches)       /* jumps if b matches the glob pattern c */                   \
    X(SWITCH, switch_on)            /* jumps as the dict c says for b, else by d */               \
    X(LIST_START, list_start)       /* two temporaries at a = the list b, 0 */                    \
    X(IF_MORE, if_more)             /* jumps if the list at b has more items */                   \
    X(NEXT_ITEM, next_item)         /* a = the next item of the list at b, or empty */            \
    X(COLLECT, collect)             /* appends c to the list b */                                 \
    X(DICT_START, dict_start)       /* as LIST_START */                                           \
    X(IF_ENTRY, if_entry)           /* a, c = the next entry of the dict at b; jumps */           \
    X(SETTLE, settle)               /* the guard at b has completed normally */                   \
    X(UNLESS_CAUGHT, unless_caught) /* jumps unless the guard at b has status a and an            \
                                       error code that starts with c */                           \
    X(OPTIONS, options)             /* a = the return options of the guard at b */                \
    X(SUPERSEDE, supersede)         /* the guard at c replaces that at b */                       \
    X(RESUME, resume)               /* a = the result of the guard at b, or raises it */          \
    X(SIGNAL, signal)               /* completes with the status c and the result b */            \
    X(FAIL, fail)                   /* a syntax error: message b, code c, note d */               \
    X(INVOKE, invoke)               /* a = the call of site d */                                  \
    X(LIST, list)                   /* INVOKE, with a fast path for a built-in */                 \
    X(LIST_INDEX, list_index)                                                                     \
    X(LIST_LENGTH, list_length)                                                                   \
    X(STRING_INDEX, string_index)                                                                 \
    X(STRING_LENGTH, string_length)                                                               \
    X(DICT_GET, dict_get)                                                                         \
    X(DICT_EXISTS, dict_exists)                                                                   \
    X(LINK, link)           /* the slot b stands for the variable c; the variant is a LinkKind */ \
    X(MATH, math)           /* the variant is a MathFunction */                                   \
    X(RETURN, return_value) /* ends the code with b */                                            \
    X(BY_NAME, by_name)     /* written over an inlined command that is out of date */             \
    X(RAISE, raise)         /* never compiled: the running instruction has failed */

#define OPCODE_CONSTANT(NAME, name) OP_##NAME,

/* OP_STOP, never compiled either, leaves the machine. */
typedef enum Opcode { OPCODES(OPCODE_CONSTANT) OP_STOP } Opcode;

/* The variant of a conditional jump is an Operator and these. */
enum { JUMP_OPERATOR_MASK = 0xFF, JUMP_WHEN_TRUE = 0x100 };

/* The variant of SUPERSEDE: a `finally` that completes normally changes nothing. */
enum { SUPERSEDE_ALWAYS, SUPERSEDE_UNLESS_OK };

/* The variant of NEXT_ITEM: which loop the error trace names if the variable cannot be set. */
enum { ITEM_UNNOTED, ITEM_OF_FOREACH, ITEM_OF_LMAP };

/* The variant of LIST_APPEND: in a procedure, Tcl appends one item without a read trace. */
enum { UPDATE_AS_DEFINED, UPDATE_WITHOUT_READING };

/* The variant of RETURN. */
enum { RETURN_PLAIN, RETURN_CLEARING };

typedef enum LinkKind { LINK_GLOBAL, LINK_DECLARED, LINK_HERE, LINK_CALLER, LINK_TOP } LinkKind;

typedef enum MathFunction {
    MATH_ABS,
    MATH_DOUBLE,
    MATH_INT,
    MATH_ROUND,
    MATH_MIN,
    MATH_MAX,
    MATH_SQRT,
    MATH_SIN,
    MATH_COS,
    MATH_EXP,
    MATH_LOG,
    MATH_FLOOR,
    MATH_CEIL
} MathFunction;

#endif
