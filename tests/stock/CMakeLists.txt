# The stock engine: its hosts, its tclsh, and what crosses between it and the built-in engine.

if(NOT TARGET tclsnap_module)
    return()
endif()

add_executable(stock_shell shell.c)
target_link_libraries(stock_shell PRIVATE PkgConfig::STOCK_TCL)
add_dependencies(stock_shell tclsnap_module)

tclsnap_c_tests(stock tclsnap_stock_static)
tclsnap_package_test(stock.tclsh.stock "${CMAKE_CURRENT_SOURCE_DIR}/tclsh.test" stock_shell)
tclsnap_python_tests("TCLSH=$<TARGET_FILE:stock_shell>" "PACKAGE_FOLDER=${PROJECT_BINARY_DIR}/lib"
                     "EXAMPLES=${PROJECT_BINARY_DIR}/examples/c")
