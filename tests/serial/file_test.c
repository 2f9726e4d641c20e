/* Snapshots in files, pipes and other things that a path can name. */

#include "forge.h"
#include "scratch.h"

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "snapshot.h"

static int save(const char *script, const char *path, TclSnap_Error *error)
{
    TclSnap_State state = state_after(script);
    int status = TclSnap_WriteFile(state, path, NULL, error);

    TclSnap_Release(state);
    return status;
}

/* Releases the state. */
static void assert_has_result(TclSnap_State state, const char *expected)
{
    assert_non_null(state);
    assert_text(TclSnap_Result(state), expected);
    TclSnap_Release(state);
}

static void file_holds_the_encoded_bytes_for_its_owner_alone(void **unused)
{
    Bytes expected = bytes_after("set x 1");
    struct stat status;

    put_file("a b\xC3\xA9", "old");
    assert_int_equal(save("set x 1", "a b\xC3\xA9", NULL), TCL_OK);
    Bytes written = get_file("a b\xC3\xA9");

    assert_int_equal(written.size, expected.size);
    assert_memory_equal(written.data, expected.data, expected.size);
    stat("a b\xC3\xA9", &status);
    assert_int_equal(status.st_mode & 0777, 0600);
    assert_int_equal(count_files(".tclsnap*"), 0);
    free(written.data);
    free(expected.data);
}

static void write_that_runs_out_of_room_leaves_the_old_file(void **unused)
{
    struct rlimit before, small;
    TclSnap_Error error;

    save("string cat old", "file", NULL);
    getrlimit(RLIMIT_FSIZE, &before);
    small = (struct rlimit){1000, before.rlim_max};
    signal(SIGXFSZ, SIG_DFL);
    setrlimit(RLIMIT_FSIZE, &small);
    int status = save("for {set i 0} {$i < 5000} {incr i} {lappend x $i}", "file", &error);
    setrlimit(RLIMIT_FSIZE, &before);

    assert_int_equal(status, TCL_ERROR);
    assert_string_equal(error.message, "file: cannot write it: File too large");
    assert_has_result(TclSnap_ReadFile("file", NULL, NULL), "old");
    assert_int_equal(count_files(".tclsnap*"), 0);
}

static void messages_name_the_path_and_the_cause(void **unused)
{
    char path[1000] = "";
    TclSnap_Error error;

    assert_int_equal(save("", "no/such", &error), TCL_ERROR);
    assert_string_equal(error.message, "no/such: cannot create it: No such file or directory");
    assert_int_equal(save("", ".", &error), TCL_ERROR);
    assert_string_equal(error.message, ".: cannot write it: Is a directory");
    assert_null(TclSnap_ReadFile("absent", NULL, &error));
    assert_string_equal(error.message, "absent: cannot open it: No such file or directory");
    assert_null(TclSnap_ReadFile(".", NULL, &error));
    assert_string_equal(error.message, ".: cannot read it: Is a directory");
    put_file("empty", "");
    assert_null(TclSnap_ReadFile("empty", NULL, &error));
    assert_contains(error.message, "empty: the file is empty");
    memset(path, 'x', sizeof path - 1);
    assert_null(TclSnap_ReadFile(path, NULL, &error));
    assert_contains(error.message, "xxx: cannot open it: File name too long");
}

static void symbolic_link_is_written_through(void **unused)
{
    struct stat status;

    save("string cat old", "target", NULL);
    assert_int_equal(symlink("target", "link"), 0);
    save("string cat new", "link", NULL);

    lstat("link", &status);
    assert_true(S_ISLNK(status.st_mode));
    assert_has_result(TclSnap_ReadFile("target", NULL, NULL), "new");
}

static void *read_one_byte(void *path)
{
    int reader = open(path, O_RDONLY);
    char byte;

    (void)!read(reader, &byte, 1);
    close(reader);
    return NULL;
}

static void pipe_that_is_closed_half_way_is_an_error(void **unused)
{
    TclSnap_Error error;
    pthread_t reader;

    signal(SIGPIPE, SIG_DFL);
    assert_int_equal(mkfifo("pipe", 0600), 0);
    pthread_create(&reader, NULL, read_one_byte, "pipe");
    int status = save("time {lappend x [expr {rand()}]} 100000", "pipe", &error);
    pthread_join(reader, NULL);

    assert_int_equal(status, TCL_ERROR);
    assert_string_equal(error.message, "pipe: cannot write it: Broken pipe");
}

static void named_pipe_is_written_and_read_in_place(void **unused)
{
    struct stat status;

    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    assert_int_equal(save("string cat piped", "pipe", NULL), TCL_OK);

    assert_has_result(snapshot_read_descriptor(reader, "-", NULL, NULL, NULL), "piped");
    lstat("pipe", &status);
    assert_true(S_ISFIFO(status.st_mode));
    close(reader);
}

/* Reads from a pipe that does not block, into which another process writes `bytes` and then
 * `padding` blocks of zeros, or as many as are taken. */
static TclSnap_State read_from_writer(Bytes bytes, int padding, const TclSnap_Config *config,
                                      TclSnap_Error *error)
{
    static const char zeros[4096];
    int ends[2];

    assert_int_equal(pipe(ends), 0);
    pid_t writer = fork();
    if (writer == 0) {
        close(ends[0]);
        usleep(20000);
        ssize_t count = write(ends[1], bytes.data, bytes.size);
        while (count > 0 && padding-- > 0) {
            count = write(ends[1], zeros, sizeof zeros);
        }
        _exit(0);
    }
    close(ends[1]);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    TclSnap_State state = snapshot_read_descriptor(ends[0], "input", config, NULL, error);
    close(ends[0]);
    waitpid(writer, NULL, 0);
    return state;
}

static void pipe_is_waited_for_but_not_without_end(void **unused)
{
    Bytes bytes = bytes_after("string cat slow");
    TclSnap_Error error;

    assert_has_result(read_from_writer(bytes, 0, NULL, NULL), "slow");
    assert_null(read_from_writer(bytes, INT32_MAX, &(TclSnap_Config){.max_size = 1024}, &error));
    assert_contains(error.message, "input: unpacks to more than the limit of 1 KiB");
    bytes.data[0] = 0;
    assert_null(read_from_writer(bytes, INT32_MAX, NULL, &error));
    assert_int_equal(error.code, TCLSNAP_ERR_FOREIGN);
    free(bytes.data);
}

static void descriptor_is_read_from_where_it_stands(void **unused)
{
    Bytes bytes = bytes_after("string cat inner");
    int file = open("file", O_RDWR | O_CREAT, 0600);

    assert_int_equal(pwrite(file, bytes.data, bytes.size, 10), bytes.size);
    lseek(file, 10, SEEK_SET);
    assert_has_result(snapshot_read_descriptor(file, "-", NULL, NULL, NULL), "inner");
    close(file);
    free(bytes.data);
}

static void header_is_read_without_the_body(void **unused)
{
    Header header;
    TclSnap_Error error;

    save("set x [lrepeat 1000 y]; error boom", "file", NULL);
    assert_int_equal(truncate("file", 100), 0);

    assert_true(snapshot_read_header("file", &header, NULL));
    assert_int_equal(header.version, 1);
    assert_int_equal(header.status, TCL_ERROR);
    assert_int_equal(header.parts, TCLSNAP_ALL);
    assert_int_equal(header.time, 0);
    assert_false(snapshot_read_header("absent", &header, &error));
    assert_int_equal(error.code, TCLSNAP_ERR_SYSTEM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(file_holds_the_encoded_bytes_for_its_owner_alone),
        scratch_test(write_that_runs_out_of_room_leaves_the_old_file),
        scratch_test(messages_name_the_path_and_the_cause),
        scratch_test(symbolic_link_is_written_through),
        scratch_test(pipe_that_is_closed_half_way_is_an_error),
        scratch_test(named_pipe_is_written_and_read_in_place),
        scratch_test(pipe_is_waited_for_but_not_without_end),
        scratch_test(descriptor_is_read_from_where_it_stands),
        scratch_test(header_is_read_without_the_body),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
