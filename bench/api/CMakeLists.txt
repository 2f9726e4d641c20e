# The C cases, each one source compiled against the shared library of each engine.

function(api_benchmark name source)
    add_executable(bench.${name} ${source})
    target_link_libraries(bench.${name} PRIVATE ${ARGN} Threads::Threads)
    target_compile_definitions(bench.${name} PRIVATE
                               "ERRORS_SCRIPT=\"${PROJECT_SOURCE_DIR}/bench/scripts/errors.tcl\"")
endfunction()

api_benchmark(cases.builtin cases.c tclsnap::tclsnap)
api_benchmark(watch.builtin watch.c tclsnap::tclsnap)
if(TARGET tclsnap::stock)
    api_benchmark(cases.libtcl cases.c PkgConfig::STOCK_TCL)
    api_benchmark(watch.stock watch.c tclsnap::stock)
endif()

find_library(TCLSNAP_JIM jim)
if(TCLSNAP_JIM)
    api_benchmark(cases.jim jim.c "${TCLSNAP_JIM}")
endif()
