/* A small C library for SWIG to wrap. */

#ifndef SHAPES_H
#define SHAPES_H

#define SHAPES_VERSION "1.2"

enum Corner { CORNER_SHARP, CORNER_ROUND };

typedef struct Box {
    double width;
    double height;
    enum Corner corner;
} Box;

extern int boxes_measured;

double box_area(const Box *box);
const char *corner_name(enum Corner corner);
unsigned long long doubled(unsigned long long number);
void divide(int dividend, int divisor, int *quotient, int *remainder);

#endif
