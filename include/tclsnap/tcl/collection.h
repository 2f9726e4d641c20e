/* Part of <tcl.h>: lists and dicts. */
