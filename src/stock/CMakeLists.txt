# The seam on libtcl, and the libraries built on it.

find_path(STOCK_TCL_PRIVATE_DIR generic/tclInt.h
          HINTS ${STOCK_TCL_INCLUDE_DIRS} ${STOCK_TCL_INCLUDEDIR} PATH_SUFFIXES tcl-private
          DOC "The folder of Tcl's private headers, which holds generic/ and unix/")
if(NOT STOCK_TCL_FOUND OR NOT STOCK_TCL_PRIVATE_DIR)
    message(STATUS "Tcl's headers were not found (Debian: tcl8.6-dev): skipping tclsnap-stock")
    return()
endif()

# Tcl's private headers need to hear what Tcl's configure script found.
set(private_definitions TCL_THREADS=1 HAVE_UNISTD_H HAVE_STDINT_H HAVE_INTPTR_T HAVE_UINTPTR_T
    HAVE_SYS_TIME_H TIME_WITH_SYS_TIME HAVE_GETADDRINFO HAVE_STRUCT_ADDRINFO NO_UNION_WAIT)

# stock_layers(PREFIX [definition...]): all layers on libtcl; their names go to PREFIX_layers.
function(stock_layers prefix)
    add_library(${prefix}_api INTERFACE)
    target_include_directories(${prefix}_api SYSTEM INTERFACE ${STOCK_TCL_INCLUDE_DIRS})
    target_compile_definitions(${prefix}_api INTERFACE ${ARGN})
    tclsnap_shared_layers(${prefix} ${prefix}_api)
    tclsnap_layer(${prefix}_seam SOURCES *.c USES ${prefix}_api ${CMAKE_DL_LIBS}
                  INCLUDES "${PROJECT_SOURCE_DIR}/src" "${PROJECT_SOURCE_DIR}/include")
    target_include_directories(${prefix}_seam SYSTEM PRIVATE "${STOCK_TCL_PRIVATE_DIR}/generic"
                               "${STOCK_TCL_PRIVATE_DIR}/unix")
    target_compile_definitions(${prefix}_seam PRIVATE ${private_definitions})
    set(${prefix}_layers ${prefix}_seam ${prefix}_state ${prefix}_serial ${prefix}_package
        PARENT_SCOPE)
endfunction()

stock_layers(stock)

# Every layer with its internal names and headers, for tests.
add_library(tclsnap_stock_static STATIC)
target_link_libraries(tclsnap_stock_static PUBLIC ${stock_layers} PkgConfig::STOCK_TCL)
