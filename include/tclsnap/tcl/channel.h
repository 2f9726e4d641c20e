/* Part of <tcl.h>: channels and encodings. */
