cmake_minimum_required(VERSION 3.18)
project(tclsnap VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Save, restore and inspect the state of Tcl interpreters")

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(Options)
include(Dependencies)
include(Layers)

add_subdirectory(src/interp)
add_subdirectory(src/stock)
add_subdirectory(src)

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
