# The command, tried from outside as a user would.

if(TARGET tclsnap_command)
    tclsnap_python_tests()
endif()
