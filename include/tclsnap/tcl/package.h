/* Part of <tcl.h>: packages and child interpreters. */
