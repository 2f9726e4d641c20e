/* A small C library for SWIG to wrap. */

#include "shapes.h"

int boxes_measured;

double box_area(const Box *box)
{
    boxes_measured++;
    return box->width * box->height;
}

const char *corner_name(enum Corner corner)
{
    return corner == CORNER_ROUND ? "round" : "sharp";
}

unsigned long long doubled(unsigned long long number)
{
    return 2 * number;
}

void divide(int dividend, int divisor, int *quotient, int *remainder)
{
    *quotient = dividend / divisor;
    *remainder = dividend % divisor;
}
