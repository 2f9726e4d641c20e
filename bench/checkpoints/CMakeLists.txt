# What steps and the store cost, on each engine.

add_executable(bench.checkpoints.builtin checkpoints.c)
target_link_libraries(bench.checkpoints.builtin PRIVATE tclsnap_static)

if(TARGET tclsnap_stock_static)
    add_executable(bench.checkpoints.stock checkpoints.c)
    target_link_libraries(bench.checkpoints.stock PRIVATE tclsnap_stock_static)
endif()
