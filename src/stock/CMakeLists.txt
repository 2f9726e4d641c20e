# The seam on libtcl, and the libraries built on it.

find_path(STOCK_TCL_PRIVATE_DIR generic/tclInt.h
          HINTS ${STOCK_TCL_INCLUDE_DIRS} ${STOCK_TCL_INCLUDEDIR} PATH_SUFFIXES tcl-private
          DOC "The folder of Tcl's private headers, which holds generic/ and unix/")
if(NOT STOCK_TCL_FOUND OR NOT STOCK_TCL_PRIVATE_DIR)
    message(STATUS "Tcl's headers were not found (Debian: tcl8.6-dev): skipping tclsnap-stock")
    return()
endif()

add_library(stock_api INTERFACE)
target_include_directories(stock_api SYSTEM INTERFACE ${STOCK_TCL_INCLUDE_DIRS})

tclsnap_shared_layers(stock stock_api)
tclsnap_layer(stock_seam SOURCES *.c INCLUDES "${PROJECT_SOURCE_DIR}/src" "${PROJECT_SOURCE_DIR}/include"
              USES stock_api)

add_library(tclsnap_stock_static STATIC)
target_link_libraries(tclsnap_stock_static
                      PUBLIC stock_state stock_serial stock_package stock_seam PkgConfig::STOCK_TCL)
