/* The decoder, past the checksum and on through encoding, restoring and showing.
 *
 * An input is the content of a snapshot, which is given a correct gzip wrapper. One that begins as
 * gzip does is taken as the file itself. */

#include "require.h"

#include <tclsnap.h>
#include <zlib.h>

#include "export.h"
#include "frames.h"
#include "overview.h"
#include "screen.h"

static const TclSnap_Config config = {.size = sizeof config,
                                      .compression_level = TCLSNAP_NO_COMPRESSION,
                                      .threads = 1,
                                      .max_size = 1 << 22,
                                      .max_values = 100000};

static TclSnap_State decode_content(const uint8_t *content, size_t size, TclSnap_Error *error)
{
    z_stream stream = {.next_in = (Bytef *)content, .avail_in = (uInt)size};

    require(deflateInit2(&stream, 0, Z_DEFLATED, 9 + 16, 1, Z_DEFAULT_STRATEGY) == Z_OK);
    stream.avail_out = (uInt)(2 * size + 100);
    unsigned char *file = stream.next_out = malloc(stream.avail_out);
    require(deflate(&stream, Z_FINISH) == Z_STREAM_END);
    TclSnap_State state = TclSnap_Decode(file, stream.total_out, &config, error);
    deflateEnd(&stream);
    free(file);
    return state;
}

/* Whatever is accepted can be written, and what is written is accepted. */
static void encode_and_decode(TclSnap_State state)
{
    TclSnap_Error error;
    unsigned char *bytes = NULL;
    size_t size = 0;

    require(TclSnap_Encode(state, &config, &bytes, &size, NULL) == TCL_OK);
    TclSnap_State copy = TclSnap_Decode(bytes, size, &config, &error);
    require(copy != NULL || error.code == TCLSNAP_ERR_LIMIT);
    TclSnap_Release(copy);
    free(bytes);
}

static void restore(TclSnap_State state, unsigned flags)
{
    Tcl_Interp *interp = Tcl_CreateInterp();

    Tcl_MakeSafe(interp);
    TclSnap_Restore(interp, state, flags, NULL);
    TclSnap_Release(TclSnap_Capture(interp, TCL_OK, TCLSNAP_ALL));
    Tcl_DeleteInterp(interp);
}

static void show(TclSnap_State state)
{
    Loaded loaded = {.whole = state, .state = state};

    overview_print(&loaded, false);
    overview_print(&loaded, true);
    frames_print_outline(state, 0);
    export_json(state, 1 << 16);
}

int LLVMFuzzerInitialize(int *count, char ***words)
{
    (void)count, (void)words;
    require(freopen("/dev/null", "w", stdout) != NULL);
    screen_open();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    TclSnap_Error error;
    TclSnap_State state = size > 0 && data[0] == 0x1F ? TclSnap_Decode(data, size, &config, &error)
                                                      : decode_content(data, size, &error);

    require((state != NULL) == (error.code == TCLSNAP_OK));
    if (state != NULL) {
        encode_and_decode(state);
        TclSnap_Release(TclSnap_HideSecrets(state));
        restore(state, size % 2 ? TCLSNAP_EXACT : 0);
        show(state);
        TclSnap_Release(state);
    }
    return 0;
}
