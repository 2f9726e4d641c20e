# The benchmarks, built with -DTCLSNAP_BENCH=ON.

tclsnap_add_folders()
