# The command, tried from outside as a user would.

tclsnap_python_tests()
