# A module that SWIG generates, built unchanged against our <tcl.h> and linked statically.

find_program(SWIG swig)
if(NOT SWIG)
    message(STATUS "SWIG was not found, so its test is not built")
    return()
endif()

add_custom_command(OUTPUT shapes_wrap.c
                   COMMAND "${SWIG}" -tcl -pkgversion 1.2 -o shapes_wrap.c
                           "${CMAKE_CURRENT_SOURCE_DIR}/shapes.i"
                   DEPENDS shapes.i shapes.h)

add_library(swig_shapes STATIC shapes.c shapes_wrap.c)
target_include_directories(swig_shapes PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(swig_shapes PUBLIC tclsnap::static)

tclsnap_c_tests(builtin swig_shapes)
