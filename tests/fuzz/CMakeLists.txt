# libFuzzer targets, one for each *_fuzz.c. scripts/fuzz builds and runs them.

if(NOT TARGET tclsnap_cli)
    return()
endif()

option(TCLSNAP_FUZZ "Link the fuzz targets; needs clang and -fsanitize=fuzzer-no-link" OFF)

file(GLOB sources CONFIGURE_DEPENDS *_fuzz.c)
add_custom_target(fuzzers)
foreach(source IN LISTS sources)
    get_filename_component(name "${source}" NAME_WE)
    if(TCLSNAP_FUZZ)
        add_executable(${name} "${source}")
        target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    else()
        # Compiled all the same, so that they do not rot.
        add_library(${name} OBJECT "${source}")
    endif()
    target_link_libraries(${name} PRIVATE tclsnap_cli tclsnap_static)
    add_dependencies(fuzzers ${name})
endforeach()
