# States through <tclsnap.h>: one source, run on both engines.

tclsnap_c_tests(builtin tclsnap_static)
if(TARGET tclsnap_stock_static)
    tclsnap_c_tests(stock tclsnap_stock_static)
endif()
