# The examples, built with the tests so that they stay true.

tclsnap_add_folders()
