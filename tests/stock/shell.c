/* tclsh, built here so that it is the Tcl that the package is for, with the same sanitizers. */

#include <tcl.h>

int main(int argc, char **argv)
{
    Tcl_Main(argc, argv, Tcl_Init);
}
