# The stock engine: its hosts, its tclsh, and what crosses between it and the built-in engine.

if(NOT TARGET tclsnap_stock_static)
    return()
endif()

tclsnap_c_tests(stock tclsnap_stock_static)

if(STOCK_TCLSH)
    tclsnap_package_test(stock.tclsh.stock "${CMAKE_CURRENT_SOURCE_DIR}/tclsh.test" ${STOCK_TCLSH})
    tclsnap_python_tests("TCLSH=${STOCK_TCLSH}" "PACKAGE_FOLDER=${PROJECT_BINARY_DIR}/lib"
                         "EXAMPLES=${PROJECT_BINARY_DIR}/examples/c")
endif()
