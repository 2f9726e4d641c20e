# The library on the built-in engine.

tclsnap_shared_layers(builtin builtin_api "${CMAKE_CURRENT_SOURCE_DIR}/state/triplets/*.c")

add_library(tclsnap_engine STATIC)
target_link_libraries(tclsnap_engine PUBLIC builtin_value builtin_core builtin_commands)
