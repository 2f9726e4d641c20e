# Each folder of tests says for itself which engines it runs on.

# Optimising the tests themselves would only lengthen the build.
add_compile_options(-O0)

find_program(TCLSNAP_TCLSH tclsh8.6)
# Debian's own Python comes first, since that is the one for which msgpack is packaged.
find_program(TCLSNAP_PYTHON python3 HINTS /usr/bin)

# tclsnap_c_tests(ENGINE target...): one CMocka program for each *_test.c of the calling folder,
# named FOLDER.FILE.ENGINE and linked with the targets.
function(tclsnap_c_tests engine)
    get_filename_component(folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
    file(GLOB sources CONFIGURE_DEPENDS *_test.c)
    foreach(source IN LISTS sources)
        get_filename_component(stem "${source}" NAME_WE)
        string(REGEX REPLACE "_test$" "" stem "${stem}")
        set(name ${folder}.${stem}.${engine})
        add_executable(${name} "${source}")
        target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}/tests/support")
        target_link_libraries(${name} PRIVATE ${ARGN} PkgConfig::CMOCKA Threads::Threads)
        add_test(NAME ${name} COMMAND ${name})
    endforeach()
endfunction()

# tclsnap_python_tests(NAME=VALUE...): one test for each *_test.py of the calling folder, named
# FOLDER.FILE and run with these variables in its environment. See support/harness.py, which needs
# the command.
function(tclsnap_python_tests)
    if(NOT TARGET tclsnap_command)
        return()
    endif()
    get_filename_component(folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
    file(GLOB sources CONFIGURE_DEPENDS *_test.py)
    foreach(source IN LISTS sources)
        get_filename_component(stem "${source}" NAME_WE)
        string(REGEX REPLACE "_test$" "" name "${folder}.${stem}")
        add_test(NAME ${name} COMMAND "${TCLSNAP_PYTHON}" -B -m unittest ${stem}
                 WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
        set_property(TEST ${name} PROPERTY ENVIRONMENT ${ARGN}
                     "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/support"
                     "TCLSNAP_COMMAND=$<TARGET_FILE:tclsnap_command>")
    endforeach()
endfunction()

# tclsnap_package_test(NAME FILE shell...): runs a tcltest file in a folder of its own.
function(tclsnap_package_test name file)
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}.folder")
    file(MAKE_DIRECTORY "${folder}")
    add_test(NAME ${name} COMMAND ${ARGN} "${PROJECT_SOURCE_DIR}/tests/language/run.tcl" "${file}"
             WORKING_DIRECTORY "${folder}")
    set_property(TEST ${name} PROPERTY ENVIRONMENT LC_ALL=C.UTF-8 "TCLSNAP_DIR=${folder}/store"
                 "TCLLIBPATH=${PROJECT_BINARY_DIR}/lib")
endfunction()

tclsnap_add_folders()
