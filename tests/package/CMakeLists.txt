# The script commands: one source, run on both engines.

# tclsnap_package_test(NAME FILE shell...): runs a tcltest file in a folder of its own.
function(tclsnap_package_test name file)
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}.folder")
    file(MAKE_DIRECTORY "${folder}")
    add_test(NAME ${name} COMMAND ${ARGN} "${PROJECT_SOURCE_DIR}/tests/language/run.tcl" "${file}"
             WORKING_DIRECTORY "${folder}")
    set_property(TEST ${name} PROPERTY ENVIRONMENT LC_ALL=C.UTF-8 "TCLSNAP_DIR=${folder}/store"
                 "TCLLIBPATH=${PROJECT_BINARY_DIR}/lib")
endfunction()

set(commands "${CMAKE_CURRENT_SOURCE_DIR}/commands.test")
tclsnap_package_test(package.commands.builtin "${commands}" tclsnap_command run)
if(TARGET tclsnap_module)
    tclsnap_package_test(package.commands.stock "${commands}" stock_shell)
endif()
