# Jobs and steps, on each engine.


tclsnap_c_tests(builtin tclsnap_static)
if(TARGET tclsnap_stock_static)
    tclsnap_c_tests(stock tclsnap_stock_static)
endif()
tclsnap_python_tests()
