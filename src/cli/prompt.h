/* Reading commands: with editing, history and completion on a terminal, plainly otherwise. */

#ifndef CLI_PROMPT_H
#define CLI_PROMPT_H

#include "engine.h"

/* Offers a word that what is being typed could become. */
void prompt_offer(const char *word);

/* Calls prompt_offer for each variable, and for each command too unless `variables_only`. */
typedef void PromptCompleter(void *data, bool variables_only);

/* Returns whether there is a person at a terminal. */
bool prompt_open(PromptCompleter *completer, void *data);

/* Reads lines into `command`, which it empties first, until they make a complete Tcl command.
 * Returns false at the end of the input. */
bool prompt_read(const char *prompt, Tcl_DString *command);

#endif
