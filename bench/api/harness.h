/* What the C benchmarks share: `PROGRAM CASE COUNT` prints a cost for each operation, and then an
 * answer that every engine must agree on. */

#ifndef HARNESS_H
#define HARNESS_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

typedef struct Case {
    const char *name;
    /* Does the operation `count` times, and returns the answer. */
    long (*run)(long count);
    /* What the cost is a difference of. */
    double (*gauge)(void);
} Case;

static inline double nanoseconds(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static inline double resident_bytes(void)
{
    FILE *file = fopen("/proc/self/statm", "r");
    char line[128];

    if (!file || !fgets(line, sizeof line, file)) {
        perror("/proc/self/statm");
        exit(1);
    }
    fclose(file);
    return strtod(strchr(line, ' '), NULL) * (double)sysconf(_SC_PAGESIZE);
}

static inline int run_case(const Case *cases, int argc, char **argv)
{
    long count = argc == 3 ? strtol(argv[2], NULL, 10) : 0;

    for (; count > 0 && cases->name; cases++) {
        if (strcmp(cases->name, argv[1]) == 0) {
            /* What a library does once in a process is not the operation's cost. */
            cases->run(1);

            double before = cases->gauge();
            long answer = cases->run(count);

            printf("%g\n%ld\n", (cases->gauge() - before) / (double)count, answer);
            return 0;
        }
    }
    fprintf(stderr, "usage: %s CASE COUNT\n", argv[0]);
    return 2;
}

#define SMALL_SCRIPT "set a 6; expr {$a * 7}"

#endif
