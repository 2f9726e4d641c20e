/* Numbers as messages spell them. */

#ifndef SERIAL_FIGURE_H
#define SERIAL_FIGURE_H

#include <stdint.h>

typedef struct {
    char text[40];
} Figure;

Figure figure_of_count(uint64_t count); /* 4,096 */
Figure figure_of_size(uint64_t size);   /* 2 GiB, or 1,000 bytes */

#endif
