/* Part of <tcl.h>: integers, doubles and booleans. */
