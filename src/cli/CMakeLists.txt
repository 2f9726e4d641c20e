# The command. It uses the store, jobs, diff and the sandbox, and so links the layers themselves,
# but it sees nothing of the engine beyond <tcl.h>.

file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")

# All but main, so that a fuzz target can link it too.
add_library(tclsnap_cli STATIC ${sources})
target_include_directories(tclsnap_cli PUBLIC . PRIVATE ${UTF8PROC_INCLUDE_DIRS})
target_include_directories(tclsnap_cli PUBLIC
                           $<TARGET_PROPERTY:builtin_package,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_options(tclsnap_cli PRIVATE ${TCLSNAP_WARNINGS})
target_link_libraries(tclsnap_cli PRIVATE PkgConfig::EDIT INTERFACE $<LINK_ONLY:tclsnap_static>)

add_executable(tclsnap_command main.c)
add_executable(tclsnap::command ALIAS tclsnap_command)
set_target_properties(tclsnap_command PROPERTIES OUTPUT_NAME tclsnap EXPORT_NAME command
                      RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_compile_definitions(tclsnap_command PRIVATE COMMAND_VERSION="${PROJECT_VERSION}")
target_compile_options(tclsnap_command PRIVATE ${TCLSNAP_WARNINGS})
target_link_libraries(tclsnap_command PRIVATE tclsnap_cli)
target_link_options(tclsnap_command PRIVATE LINKER:--as-needed)
add_custom_command(TARGET tclsnap_command POST_BUILD
                   COMMAND "${CMAKE_COMMAND}" -E create_symlink tclsnap
                           "$<TARGET_FILE_DIR:tclsnap_command>/tclsnap-tclsh" VERBATIM)
