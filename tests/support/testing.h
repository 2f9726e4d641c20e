/* CMocka, with the headers that it expects to come before it, and what any test may need. */

#ifndef TESTING_H
#define TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define assert_contains(text, part)                                \
    do {                                                           \
        const char *whole_ = (text);                               \
        if (strstr(whole_, part) == NULL) {                        \
            fail_msg("\"%s\" does not hold \"%s\"", whole_, part); \
        }                                                          \
    } while (0)

#endif
