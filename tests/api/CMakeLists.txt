# The Tcl_ functions: one source, run on both engines, so each expectation is proven to be Tcl's.

tclsnap_c_tests(builtin tclsnap::tclsnap)
if(STOCK_TCL_FOUND)
    tclsnap_c_tests(libtcl PkgConfig::STOCK_TCL)
endif()
