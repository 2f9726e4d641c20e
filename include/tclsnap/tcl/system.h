/* Part of <tcl.h>: files, the process and its end. */
