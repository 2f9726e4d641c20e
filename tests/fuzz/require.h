/* The assertion of the fuzz targets: libFuzzer keeps the input that aborts. */

#ifndef REQUIRE_H
#define REQUIRE_H

#include <stdbool.h>
#include <stdlib.h>

static inline void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

#endif
