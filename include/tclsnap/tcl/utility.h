/* Part of <tcl.h>: dynamic strings, hash tables and UTF-8. */
