# The codec, files and the store, on each engine.

add_compile_definitions(FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")

tclsnap_c_tests(builtin tclsnap_static)
if(TARGET tclsnap_stock_static)
    tclsnap_c_tests(stock tclsnap_stock_static)
    add_subdirectory(faults)
endif()
tclsnap_python_tests()
