/* Part of <tcl.h>: formatting and regular expressions. */
