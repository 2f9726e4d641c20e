# Random programs, run on real Tcl and on the built-in engine with and without inlining.

if(TCLSNAP_TCLSH)
    tclsnap_python_tests("TCLSNAP_SHELL=$<TARGET_FILE:engine_shell>" "TCLSH=${TCLSNAP_TCLSH}")
endif()
