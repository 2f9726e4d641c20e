# The built-in engine: values, then the core with the evaluator, then the commands.

set(here "${CMAKE_CURRENT_SOURCE_DIR}")

add_library(builtin_api INTERFACE)
target_include_directories(builtin_api INTERFACE "${PROJECT_SOURCE_DIR}/include/tclsnap")

tclsnap_layer(builtin_value SOURCES value/*.c INCLUDES "${here}/value"
              USES builtin_api PkgConfig::TOMMATH PkgConfig::UTF8PROC Threads::Threads m)
tclsnap_layer(builtin_core SOURCES *.c eval/*.c INCLUDES "${here}" "${here}/eval"
              USES builtin_value)
tclsnap_layer(builtin_commands SOURCES commands/*.c commands/*/*.c INCLUDES "${here}/commands"
              USES builtin_core PkgConfig::PCRE2 ZLIB::ZLIB)
tclsnap_layer(builtin_seam SOURCES seam/*.c
              INCLUDES "${PROJECT_SOURCE_DIR}/src" "${PROJECT_SOURCE_DIR}/include"
              USES builtin_commands)
