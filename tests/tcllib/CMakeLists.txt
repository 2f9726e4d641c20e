# Debian's unmodified tcllib on the built-in engine, with tclsh as the judge.

file(GLOB tcllib_indexes /usr/share/tcltk/tcllib*/pkgIndex.tcl)
if(NOT TCLSNAP_TCLSH OR NOT tcllib_indexes OR NOT TCLSNAP_COMMAND)
    message(STATUS "tclsh8.6, tcllib or the command is missing: skipping the tests of tcllib")
    return()
endif()

file(GLOB workloads CONFIGURE_DEPENDS workloads/*.tcl)
foreach(workload IN LISTS workloads)
    get_filename_component(stem "${workload}" NAME_WE)
    set(modes fresh restored)
    if(stem MATCHES "^(control|documents)$")
        # These load more of tcllib as they work.
        set(modes fresh)
    endif()
    foreach(mode IN LISTS modes)
        set(name tcllib.${stem}.${mode})
        add_test(NAME ${name} COMMAND "${TCLSNAP_TCLSH}" "${CMAKE_CURRENT_SOURCE_DIR}/compare.tcl"
                                      ${mode} $<TARGET_FILE:tclsnap_command> "${workload}")
        set_tests_properties(${name} PROPERTIES ENVIRONMENT "LANG=C.UTF-8;TZ=UTC" TIMEOUT 300)
    endforeach()
endforeach()

# It starts some nine hundred processes, so it is not among the tests.
add_custom_target(tcllib_load USES_TERMINAL DEPENDS engine_shell
                  COMMAND "${TCLSNAP_TCLSH}" "${CMAKE_CURRENT_SOURCE_DIR}/load_all.tcl"
                          $<TARGET_FILE:engine_shell>)
