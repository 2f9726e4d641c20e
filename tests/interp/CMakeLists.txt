# Where the built-in engine deliberately differs from libtcl.

tclsnap_c_tests(builtin tclsnap::tclsnap PkgConfig::TOMMATH)
