# The command. It uses the store, diff and the sandbox, and so links the layers themselves, but it
# sees nothing of the engine beyond <tcl.h>.

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(tclsnap_command ${sources})
add_executable(tclsnap::command ALIAS tclsnap_command)
set_target_properties(tclsnap_command PROPERTIES OUTPUT_NAME tclsnap EXPORT_NAME command
                      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_compile_definitions(tclsnap_command PRIVATE COMMAND_VERSION="${PROJECT_VERSION}")
target_compile_options(tclsnap_command PRIVATE ${TCLSNAP_WARNINGS})
target_include_directories(tclsnap_command PRIVATE
                           $<TARGET_PROPERTY:builtin_serial,INTERFACE_INCLUDE_DIRECTORIES>)
target_link_libraries(tclsnap_command PRIVATE $<TARGET_FILE:tclsnap_static> PkgConfig::EDIT
                      ${TCLSNAP_ENGINE_LIBS} ${TCLSNAP_STATE_LIBS})
target_link_options(tclsnap_command PRIVATE LINKER:--as-needed)
add_dependencies(tclsnap_command tclsnap_static)
