/* Part of <tcl.h>: commands, namespaces and their traces. */
