/* Channels from C, on files and on a driver of the host. */

#include "scratch.h"

#include <errno.h>

static Tcl_Channel open_file(const char *access)
{
    Tcl_Channel channel = Tcl_OpenFileChannel(NULL, "file", access, 0644);

    assert_non_null(channel);
    return channel;
}

static void assert_option(Tcl_Channel channel, const char *name, const char *expected)
{
    Tcl_DString value;

    Tcl_DStringInit(&value);
    assert_int_equal(Tcl_GetChannelOption(NULL, channel, name, &value), TCL_OK);
    assert_string_equal(Tcl_DStringValue(&value), expected);
    Tcl_DStringFree(&value);
}

static void text_is_encoded_and_bytes_are_only_translated(void **state)
{
    Tcl_Channel channel = open_file("w");
    Tcl_Obj *number = Tcl_NewIntObj(42);

    Tcl_IncrRefCount(number);
    assert_int_equal(Tcl_SetChannelOption(*state, channel, "-encoding", "iso8859-1"), TCL_OK);
    assert_int_equal(Tcl_SetChannelOption(*state, channel, "-translation", "crlf"), TCL_OK);
    assert_true(Tcl_WriteChars(channel, "\xC3\xA9\n", -1) > 0);
    assert_true(Tcl_Write(channel, "\xC3\xA9\nunused", 3) > 0);
    assert_int_equal(Tcl_WriteObj(channel, number), 2);
    assert_int_equal(Tcl_OutputBuffered(channel), 9);
    assert_string_equal(file_text("file"), "");

    assert_int_equal(Tcl_Flush(channel), TCL_OK);

    assert_string_equal(file_text("file"), "\xE9\r\n\xC3\xA9\r\n42");
    assert_int_equal(Tcl_Close(*state, channel), TCL_OK);
    Tcl_DecrRefCount(number);
}

static void lines_are_appended_until_the_end(void **state)
{
    Tcl_Obj *line = Tcl_NewStringObj(">", -1);
    Tcl_DString string;

    put_file("file", "one\r\n\ntwo");

    Tcl_Channel channel = open_file("r");

    Tcl_IncrRefCount(line);
    Tcl_DStringInit(&string);
    assert_int_equal(Tcl_GetsObj(channel, line), 3);
    assert_text(line, ">one");
    assert_int_equal(Tcl_InputBuffered(channel), 4);
    assert_int_equal(Tcl_Gets(channel, &string), 0);
    assert_false(Tcl_Eof(channel));
    assert_int_equal(Tcl_Gets(channel, &string), 3);
    assert_int_equal(Tcl_Gets(channel, &string), -1);
    assert_string_equal(Tcl_DStringValue(&string), "two");
    assert_true(Tcl_Eof(channel));
    assert_false(Tcl_InputBlocked(channel));
    Tcl_DStringFree(&string);
    Tcl_DecrRefCount(line);
    Tcl_Close(*state, channel);
}

static void reading_counts_characters_or_bytes(void **state)
{
    Tcl_Obj *text = Tcl_NewStringObj("old", -1);
    char bytes[8] = "";

    put_file("file", "\xC3\xA9"
                     "ab\xC3\xA9z");

    Tcl_Channel channel = open_file("r");

    Tcl_IncrRefCount(text);
    Tcl_SetChannelOption(NULL, channel, "-encoding", "utf-8");
    assert_int_equal(Tcl_ReadChars(channel, text, 2, 0), 2);
    assert_int_equal(Tcl_ReadChars(channel, text, 1, 1), 1);
    assert_text(text, "\xC3\xA9"
                      "ab");
    assert_int_equal(Tcl_Read(channel, bytes, 2), 2);
    assert_string_equal(bytes, "\xC3\xA9");
    assert_int_equal(Tcl_ReadChars(channel, text, -1, 0), 1);
    Tcl_DecrRefCount(text);
    Tcl_Close(*state, channel);
}

static void position_allows_for_the_buffers(void **state)
{
    Tcl_Channel channel = open_file("w+");
    char byte;

    Tcl_Write(channel, "abcdef", -1);
    assert_int_equal(Tcl_Tell(channel), 6);
    assert_int_equal(Tcl_Seek(channel, 1, SEEK_SET), 1);
    assert_int_equal(Tcl_Read(channel, &byte, 1), 1);
    assert_int_equal(Tcl_Seek(channel, 1, SEEK_CUR), 3);
    assert_int_equal(Tcl_TruncateChannel(channel, 4), TCL_OK);
    assert_string_equal(file_text("file"), "abcd");
    Tcl_Close(*state, channel);
}

static void failure_has_its_cause(void **state)
{
    assert_null(Tcl_OpenFileChannel(*state, "missing", "r", 0));
    assert_result(*state, "couldn't open \"missing\": no such file or directory");

    Tcl_Channel channel = open_file("w");

    assert_int_equal(Tcl_Read(channel, &(char){0}, 1), -1);
    assert_int_equal(Tcl_GetErrno(), EACCES);
    assert_int_equal(Tcl_SetChannelOption(*state, channel, "-buffering", "x"), TCL_ERROR);
    assert_result(*state, "bad value for -buffering: must be one of full, line, or none");
    Tcl_Close(*state, channel);
}

static void options_are_read_one_by_one_or_together(void **state)
{
    Tcl_Channel channel = open_file("wb");

    Tcl_SetChannelBufferSize(channel, 100);
    assert_int_equal(Tcl_GetChannelBufferSize(channel), 100);
    assert_option(channel, "-buffersize", "100");
    assert_option(channel, NULL,
                  "-blocking 1 -buffering full -buffersize 100 -encoding binary -eofchar {} "
                  "-translation lf");
    Tcl_Close(*state, channel);
}

static void last_registration_closes_the_channel(void **state)
{
    Tcl_Channel channel = open_file("w");
    const char *name = Tcl_GetChannelName(channel);
    int mode;

    assert_null(Tcl_GetChannel(*state, name, &mode));
    Tcl_RegisterChannel(*state, channel);
    Tcl_RegisterChannel(NULL, channel);
    assert_ptr_equal(Tcl_GetChannel(*state, name, &mode), channel);
    assert_int_equal(mode, TCL_WRITABLE);
    assert_true(Tcl_IsChannelShared(channel));
    assert_int_equal(Tcl_GetChannelNamesEx(*state, "file*"), TCL_OK);
    assert_result(*state, name);

    assert_int_equal(Tcl_VarEval(*state, "puts ", name, " kept; close ", name, NULL), TCL_OK);

    assert_false(Tcl_IsChannelRegistered(*state, channel));
    Tcl_Write(channel, "more", -1);
    assert_int_equal(Tcl_UnregisterChannel(NULL, channel), TCL_OK);
    assert_string_equal(file_text("file"), "kept\nmore");
}

static void detached_channel_stays_open(void **state)
{
    assert_int_equal(Tcl_Eval(*state, "open file w"), TCL_OK);

    Tcl_Channel channel = Tcl_GetChannel(*state, Tcl_GetStringResult(*state), NULL);

    assert_int_equal(Tcl_DetachChannel(*state, channel), TCL_OK);
    assert_script(*state, "chan names file*", TCL_OK, "");
    Tcl_Write(channel, "open", -1);
    Tcl_Close(NULL, channel);
    assert_string_equal(file_text("file"), "open");
}

static void descriptor_becomes_a_channel(void **state)
{
    ClientData handle;
    char bytes[8] = "";
    int ends[2];

    assert_int_equal(pipe(ends), 0);

    Tcl_Channel channel = Tcl_MakeFileChannel((ClientData)(intptr_t)ends[1], TCL_WRITABLE);

    assert_int_equal(Tcl_GetChannelMode(channel), TCL_WRITABLE);
    assert_int_equal(Tcl_GetChannelHandle(channel, TCL_READABLE, &handle), TCL_ERROR);
    assert_int_equal(Tcl_GetChannelHandle(channel, TCL_WRITABLE, &handle), TCL_OK);
    assert_int_equal((intptr_t)handle, ends[1]);
    Tcl_Write(channel, "abc", -1);
    Tcl_Flush(channel);
    assert_int_equal(read(ends[0], bytes, sizeof bytes), 3);

    close(ends[0]);
    Tcl_Write(channel, "abc", -1);
    assert_int_equal(Tcl_Flush(channel), TCL_ERROR);
    assert_int_equal(Tcl_GetErrno(), EPIPE);
    Tcl_Close(*state, channel);
}

static void host_redirects_standard_output(void **state)
{
    Tcl_Channel original = Tcl_GetStdChannel(TCL_STDOUT);
    Tcl_Channel channel = open_file("w");

    assert_true(Tcl_IsStandardChannel(original));
    assert_ptr_equal(Tcl_GetChannel(*state, "stdout", NULL), original);
    Tcl_RegisterChannel(NULL, channel);
    Tcl_RegisterChannel(*state, channel);
    Tcl_SetStdChannel(channel, TCL_STDOUT);

    assert_script(*state, "puts redirected; flush stdout", TCL_OK, "");

    Tcl_SetStdChannel(original, TCL_STDOUT);
    Tcl_UnregisterChannel(NULL, channel);
    assert_string_equal(file_text("file"), "redirected\n");
}

/* A channel that answers with what was last written to it. */
typedef struct Echo {
    char text[64];
    int size;
    char colour[16];
    int blocking_mode;
    int closes;
} Echo;

static int echo_close(ClientData data, Tcl_Interp *interp)
{
    Echo *echo = data;

    echo->closes++;
    if (strcmp(echo->colour, "stuck") == 0) {
        Tcl_SetResult(interp, "the colour is stuck", TCL_STATIC);
        return EIO;
    }
    return 0;
}

static int echo_input(ClientData data, char *bytes, int size, int *error)
{
    Echo *echo = data;

    size = echo->size;
    *error = size > 0 ? 0 : EAGAIN;
    memcpy(bytes, echo->text, (size_t)size);
    echo->size = 0;
    return size > 0 ? size : -1;
}

/* It takes one byte at a time. */
static int echo_output(ClientData data, const char *bytes, int size, int *error)
{
    Echo *echo = data;

    if (size == 0 || *bytes == '!') {
        *error = ENOSPC;
        return -1;
    }
    echo->text[echo->size++] = *bytes;
    return 1;
}

static int echo_set_option(ClientData echo, Tcl_Interp *interp, const char *name, const char *value)
{
    if (strcmp(name, "-colour") != 0) {
        return Tcl_BadChannelOption(interp, name, "colour");
    }
    snprintf(((Echo *)echo)->colour, sizeof((Echo *)echo)->colour, "%s", value);
    return TCL_OK;
}

static int echo_get_option(ClientData echo, Tcl_Interp *interp, const char *name,
                           Tcl_DString *value)
{
    if (!name) {
        Tcl_DStringAppendElement(value, "-colour");
    }
    Tcl_DStringAppendElement(value, ((Echo *)echo)->colour);
    return TCL_OK;
}

static void echo_watch(ClientData echo, int events)
{
}

static int echo_block_mode(ClientData echo, int mode)
{
    ((Echo *)echo)->blocking_mode = mode;
    return 0;
}

static const Tcl_ChannelType echo_type = {"echo",
                                          TCL_CHANNEL_VERSION_5,
                                          echo_close,
                                          echo_input,
                                          echo_output,
                                          .setOptionProc = echo_set_option,
                                          .getOptionProc = echo_get_option,
                                          .watchProc = echo_watch,
                                          .blockModeProc = echo_block_mode};

static void host_implements_a_channel(void **state)
{
    Echo echo = {0};
    Tcl_Channel channel =
        Tcl_CreateChannel(&echo_type, "echo0", &echo, TCL_READABLE | TCL_WRITABLE);

    Tcl_RegisterChannel(*state, channel);
    assert_ptr_equal(Tcl_GetChannelType(channel), &echo_type);
    assert_ptr_equal(Tcl_GetChannelInstanceData(channel), &echo);
    assert_script(*state, "puts echo0 hello; flush echo0; gets echo0", TCL_OK, "hello");
    assert_script(*state, "puts echo0 !; flush echo0", TCL_ERROR,
                  "error flushing \"echo0\": no space left on device");
    assert_script(*state, "fconfigure echo0 -colour red -blocking 0; fconfigure echo0 -colour",
                  TCL_OK, "red");
    assert_int_equal(echo.blocking_mode, TCL_MODE_NONBLOCKING);
    assert_script(*state, "lrange [fconfigure echo0] end-1 end", TCL_OK, "-colour red");
    assert_script(*state, "fconfigure echo0 -size 1", TCL_ERROR,
                  "bad option \"-size\": should be one of -blocking, -buffering, -buffersize, "
                  "-encoding, -eofchar, -translation, or -colour");
    assert_script(*state, "list [read echo0] [fblocked echo0] [tell echo0]", TCL_OK, "{} 1 -1");
    assert_script(*state, "close echo0", TCL_OK, "");
    assert_int_equal(echo.closes, 1);
}

static void host_channel_has_options_without_an_interpreter_and_explains_its_closing(void **state)
{
    Echo echo = {0};
    Tcl_Channel channel = Tcl_CreateChannel(&echo_type, "echo0", &echo, TCL_WRITABLE);

    assert_int_equal(Tcl_SetChannelOption(NULL, channel, "-colour", "stuck"), TCL_OK);
    assert_option(channel, "-colour", "stuck");
    Tcl_RegisterChannel(*state, channel);
    assert_script(*state, "close echo0", TCL_ERROR, "the colour is stuck");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(text_is_encoded_and_bytes_are_only_translated),
        scratch_test(lines_are_appended_until_the_end),
        scratch_test(reading_counts_characters_or_bytes),
        scratch_test(position_allows_for_the_buffers),
        scratch_test(failure_has_its_cause),
        scratch_test(options_are_read_one_by_one_or_together),
        scratch_test(last_registration_closes_the_channel),
        scratch_test(detached_channel_stays_open),
        scratch_test(descriptor_becomes_a_channel),
        scratch_test(host_redirects_standard_output),
        scratch_test(host_implements_a_channel),
        scratch_test(host_channel_has_options_without_an_interpreter_and_explains_its_closing),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
