/* Numbers as messages spell them. */

#include "figure.h"

#include <inttypes.h>
#include <stdio.h>

Figure figure_of_count(uint64_t count)
{
    Figure figure = {{0}};
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    char *next = figure.text;

    for (int i = 0; i < length; i++) {
        if (i > 0 && (length - i) % 3 == 0) {
            *next++ = ',';
        }
        *next++ = digits[i];
    }
    return figure;
}

Figure figure_of_size(uint64_t size)
{
    static const char *const units[] = {"bytes", "KiB", "MiB", "GiB"};
    size_t unit = 0;
    Figure figure;

    while (unit + 1 < sizeof units / sizeof *units && size > 0 && size % 1024 == 0) {
        size /= 1024;
        unit++;
    }
    snprintf(figure.text, sizeof figure.text, "%.26s %.5s", figure_of_count(size).text,
             units[unit]);
    return figure;
}
