/* PCRE2's two libraries, for code units of 8 and of 32 bits. */

#ifndef LIBRARIES_H
#define LIBRARIES_H

#define PCRE2_CODE_UNIT_WIDTH 0
#include <pcre2.h>

/* Calls the function of that name in the library of the right width. */
#define CALL(wide, name, ...) ((wide) ? name##_32(__VA_ARGS__) : name##_8(__VA_ARGS__))
#define MAKE(wide, name, ...) \
    ((wide) ? (void *)name##_32(__VA_ARGS__) : (void *)name##_8(__VA_ARGS__))

#endif
