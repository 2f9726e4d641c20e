# What a build can choose, and the compiler flags that follow from it.

option(BUILD_TESTING "Build the tests" ON)
option(TCLSNAP_WERROR "Treat warnings in the source as errors" OFF)
set(TCLSNAP_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_definitions(_GNU_SOURCE)

set(TCLSNAP_WARNINGS -Wall -Wextra -Wconversion)
if(TCLSNAP_WERROR)
    list(APPEND TCLSNAP_WARNINGS -Werror)
endif()

if(TCLSNAP_SANITIZE)
    add_compile_options(-fsanitize=${TCLSNAP_SANITIZE} -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${TCLSNAP_SANITIZE})
    # A recycled block would hide a use after free.
    add_compile_definitions(TCLSNAP_NO_FREE_LISTS)
endif()
