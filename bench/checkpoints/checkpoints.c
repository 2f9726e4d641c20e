/* One measurement of steps or of the store, in the current directory. report.py runs it.
 *
 * Prints the nanoseconds taken, and then an answer. */

#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "store.h"

static void require(bool condition, const char *otherwise)
{
    if (!condition) {
        fprintf(stderr, "%s\n", otherwise);
        exit(1);
    }
}

static void evaluate(Tcl_Interp *interp, const char *script)
{
    int status = Tcl_Eval(interp, script);

    require(status == TCL_OK, Tcl_GetStringResult(interp));
}

static double now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static void write_bare(Tcl_Interp *unused, int count)
{
    static const char content[350];
    char name[32] = "bare-XXXXXX";

    (void)unused;
    require(mkdtemp(name) != NULL && chdir(name) == 0, "cannot make a directory");
    double start = now();
    for (int i = 0; i < count; i++) {
        int file = open("temporary", O_WRONLY | O_CREAT | O_EXCL, 0600);

        snprintf(name, sizeof name, "%d", i);
        require(write(file, content, sizeof content) == sizeof content && fsync(file) == 0 &&
                    close(file) == 0 && rename("temporary", name) == 0,
                "cannot write a file");
    }
    printf("%.0f\n", (now() - start) / count);
}

static void take_steps(Tcl_Interp *interp, int count)
{
    StoreListing listing;

    evaluate(interp, "set untouched [string repeat 0123456789 10000000]\n"
                     "tclsnap::job -store steps job");
    double start = now();
    evaluate(interp, "for {set i 0} {$i < $count} {incr i} {\n"
                     "    tclsnap::step \"part $i\" {incr sum [expr {$i * $i}]}\n"
                     "}");
    printf("%.0f\n", (now() - start) / count);
    require(store_list("steps", &listing, NULL) && listing.entries[0].steps == (size_t)count,
            "the steps were not recorded");
    printf("%" PRIu64 "\n", listing.entries[0].size);
    store_listing_free(&listing);
}

/* Copies of one post-mortem, since putting each would flush the disk twice. */
static void fill_store(Tcl_Interp *interp, const char *store)
{
    TclSnap_State state = TclSnap_Capture(interp, Tcl_Eval(interp, "error boom"), TCLSNAP_ALL);
    char *path = store_put(store, state, "bench.tcl", NULL, NULL);

    require(path != NULL, "cannot write a post-mortem");
    Tcl_SetVar(interp, "path", path, 0);
    evaluate(interp, "for {set i 1} {$i < $count} {incr i} {\n"
                     "    file copy $path [string range $path 0 end-16][format %08x $i].tclsnap\n"
                     "}");
    TclSnap_Release(state);
    free(path);
}

static void list_files(Tcl_Interp *interp, int count)
{
    char store[32];
    StoreListing listing;

    snprintf(store, sizeof store, "store-%d", count);
    if (access(store, F_OK) != 0) {
        fill_store(interp, store);
    }
    double start = now();
    require(store_list(store, &listing, NULL) && listing.count == (size_t)count,
            "the listing is wrong");
    printf("%.0f\n", now() - start);
    store_listing_free(&listing);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*measure)(Tcl_Interp *interp, int count);
    } cases[] = {{"bare", write_bare}, {"steps", take_steps}, {"list", list_files}};

    Tcl_FindExecutable(NULL);
    Tcl_Interp *interp = Tcl_CreateInterp();
    require(Tclsnap_Init(interp) == TCL_OK, "cannot start");
    for (size_t i = 0; argc == 3 && i < sizeof cases / sizeof *cases; i++) {
        if (strcmp(argv[1], cases[i].name) == 0) {
            Tcl_SetVar(interp, "count", argv[2], 0);
            cases[i].measure(interp, (int)strtol(argv[2], NULL, 10));
            Tcl_DeleteInterp(interp);
            return 0;
        }
    }
    fprintf(stderr, "usage: %s bare|steps|list COUNT\n", argv[0]);
    return 2;
}
