/* Part of <tcl.h>: variables, their traces and their links to C. */
