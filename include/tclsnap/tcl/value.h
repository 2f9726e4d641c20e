/* Part of <tcl.h>: memory, values, strings and byte arrays. */
