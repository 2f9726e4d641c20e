# The command. It links the layers themselves, since it uses the store, diff and the sandbox.

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(tclsnap_command ${sources})
add_executable(tclsnap::command ALIAS tclsnap_command)
set_target_properties(tclsnap_command PROPERTIES OUTPUT_NAME tclsnap EXPORT_NAME command
                      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_compile_definitions(tclsnap_command PRIVATE COMMAND_VERSION="${PROJECT_VERSION}")
target_compile_options(tclsnap_command PRIVATE ${TCLSNAP_WARNINGS})
target_link_libraries(tclsnap_command PRIVATE tclsnap_static PkgConfig::EDIT PkgConfig::UTF8PROC)
target_link_options(tclsnap_command PRIVATE LINKER:--as-needed)
