cmake_minimum_required(VERSION 3.18)
project(tclsnap VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Save, restore and inspect the state of Tcl interpreters")

include(GNUInstallDirs)
include(cmake/Options.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)
include(cmake/Libraries.cmake)

add_subdirectory(src/interp)
add_subdirectory(src/stock)
add_subdirectory(src)

if(TCLSNAP_INSTALL)
    add_subdirectory(packaging)
endif()

if(TCLSNAP_TESTS)
    enable_testing()
    add_subdirectory(examples)
    add_subdirectory(tests)
endif()
if(TCLSNAP_BENCH)
    add_subdirectory(bench)
endif()
