/* tclsnap verify: reading snapshots to their end, to see that they are whole. */

#include "cli.h"
#include "screen.h"

int cli_verify(const Invocation *call)
{
    int status = EXIT_DONE;

    for (int i = 0; i < call->operand_count; i++) {
        Loaded loaded;

        if (!cli_load(call, call->operands[i], &loaded)) {
            status = EXIT_FAILED;
            continue;
        }
        if (!call->quiet) {
            screen_text(STYLE_PLAIN, slice_of_string(call->operands[i]), SCREEN_UNCUT);
            screen_say(STYLE_PLAIN, ": ");
            screen_say(STYLE_GOOD, "ok");
            screen_end_line();
        }
        cli_unload(&loaded);
    }
    return status;
}
