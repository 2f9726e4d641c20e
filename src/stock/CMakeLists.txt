# The seam on libtcl, and the libraries built on it.
