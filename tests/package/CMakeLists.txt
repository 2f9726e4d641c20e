# The script commands: one source, run on both engines.

set(commands "${CMAKE_CURRENT_SOURCE_DIR}/commands.test")
if(TARGET tclsnap_command)
    tclsnap_package_test(package.commands.builtin "${commands}" tclsnap_command run)
endif()
if(TARGET tclsnap_module)
    tclsnap_package_test(package.commands.stock "${commands}" stock_shell)
endif()
