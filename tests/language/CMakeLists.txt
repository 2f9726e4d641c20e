# Each file runs on real Tcl, which proves its expectations, and on the built-in engine with and
# without inlining.

add_executable(engine_shell shell.c)
target_link_libraries(engine_shell PRIVATE tclsnap_engine)

function(language_test name shell file)
    # Tests make files, so each run has a folder of its own.
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}")
    file(MAKE_DIRECTORY "${folder}")
    add_test(NAME ${name} COMMAND ${shell} "${CMAKE_CURRENT_SOURCE_DIR}/run.tcl" "${file}"
             WORKING_DIRECTORY "${folder}")
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "LANG=C.UTF-8;${ARGN}" TIMEOUT 300)
endfunction()

file(GLOB files CONFIGURE_DEPENDS *.test)
foreach(file IN LISTS files)
    get_filename_component(stem "${file}" NAME_WE)
    language_test(language.${stem}.builtin engine_shell "${file}")
    language_test(language.${stem}.not_inlined engine_shell "${file}" TCLSNAP_INLINE=0)
    # Real Tcl does not survive names_random, and would skip every case.
    if(TCLSNAP_TCLSH AND NOT stem STREQUAL "names_random")
        language_test(language.${stem}.tclsh "${TCLSNAP_TCLSH}" "${file}")
    endif()
endforeach()
