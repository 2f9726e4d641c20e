# What a build can choose, and the compiler flags that follow from it.

# Inside another project (FetchContent) the build type and the tests are that project's business.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" TCLSNAP_TOP_LEVEL)

option(TCLSNAP_COMMAND "Build the tclsnap command" ${TCLSNAP_TOP_LEVEL})
option(TCLSNAP_INSTALL "Add install rules" ${TCLSNAP_TOP_LEVEL})
option(TCLSNAP_BENCH "Build the benchmarks" OFF)
option(TCLSNAP_LTO "Optimise across files in Release builds, where the compiler can" ON)
option(TCLSNAP_WERROR "Treat warnings in the source as errors" OFF)
option(TCLSNAP_COVERAGE "Count the lines that run, for gcov" OFF)
set(TCLSNAP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(TCLSNAP_TESTS OFF)
if(TCLSNAP_TOP_LEVEL)
    option(BUILD_TESTING "Build the tests and the examples" ON)
    set(TCLSNAP_TESTS ${BUILD_TESTING})
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_definitions(_GNU_SOURCE)

# -O2, as distributions build libtcl.
string(REPLACE "-O3" "-O2" CMAKE_C_FLAGS_RELEASE "${CMAKE_C_FLAGS_RELEASE}")
# Lets the library inline its own public functions.
add_compile_options(-fno-semantic-interposition)

set(TCLSNAP_WARNINGS -Wall -Wextra -Wconversion)
if(TCLSNAP_WERROR)
    list(APPEND TCLSNAP_WARNINGS -Werror)
endif()

if(TCLSNAP_SANITIZE)
    add_compile_options(-fsanitize=${TCLSNAP_SANITIZE} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${TCLSNAP_SANITIZE})
    # gcc warns of conversions in the code that the sanitizers add.
    list(REMOVE_ITEM TCLSNAP_WARNINGS -Wconversion)
    # A recycled block would hide a use after free.
    add_compile_definitions(TCLSNAP_NO_FREE_LISTS)
endif()

if(TCLSNAP_COVERAGE)
    add_compile_options(--coverage -fprofile-update=atomic)
    add_link_options(--coverage)
endif()

set(TCLSNAP_LTO_FLAGS "")
if(TCLSNAP_LTO AND CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT TCLSNAP_SANITIZE)
    include(CheckIPOSupported)
    check_ipo_supported(RESULT supported)
    if(supported AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
        set(TCLSNAP_LTO_FLAGS -flto=auto)
    elseif(supported)
        set(TCLSNAP_LTO_FLAGS -flto)
    endif()
endif()
