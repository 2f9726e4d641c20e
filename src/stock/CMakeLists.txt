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

# For C hosts.
tclsnap_layer_objects(objects ${stock_layers})
add_library(tclsnap_stock SHARED ${objects})
add_library(tclsnap::stock ALIAS tclsnap_stock)
tclsnap_public_library(tclsnap_stock)
set_target_properties(tclsnap_stock PROPERTIES OUTPUT_NAME tclsnap-stock EXPORT_NAME stock)
target_include_directories(tclsnap_stock INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_include_directories(tclsnap_stock SYSTEM INTERFACE ${STOCK_TCL_INCLUDE_DIRS})
target_link_libraries(tclsnap_stock PUBLIC ${STOCK_TCL_LDFLAGS}
                      PRIVATE ${TCLSNAP_STATE_LIBS} ${CMAKE_DL_LIBS})

# For package require: it reaches Tcl through the stubs alone, and so loads into any host.
list(FILTER STOCK_TCL_LINK_LIBRARIES INCLUDE REGEX "tclstub")
if(NOT STOCK_TCL_LINK_LIBRARIES)
    message(STATUS "Tcl's stub library was not found: skipping the package for tclsh")
    return()
endif()
stock_layers(stubs USE_TCL_STUBS)
tclsnap_layer_objects(objects ${stubs_layers})
add_library(tclsnap_module MODULE ${objects})
set_target_properties(tclsnap_module PROPERTIES PREFIX "" OUTPUT_NAME tclsnap LINKER_LANGUAGE C
                      LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib/tclsnap")
target_link_libraries(tclsnap_module PRIVATE ${STOCK_TCL_LINK_LIBRARIES} ${TCLSNAP_STATE_LIBS}
                      ${CMAKE_DL_LIBS})
target_link_options(tclsnap_module PRIVATE LINKER:--no-undefined LINKER:-Bsymbolic LINKER:-z,nodelete
                    LINKER:--exclude-libs,ALL)
string(REGEX MATCH "^[0-9]+[.][0-9]+" tcl_version "${STOCK_TCL_VERSION}")
configure_file(pkgIndex.tcl.in "${PROJECT_BINARY_DIR}/lib/tclsnap/pkgIndex.tcl" @ONLY)
