# The C examples. The first three build unchanged on either engine.

foreach(name bracket checkpoint postmortem)
    add_executable(example_${name} ${name}.c)
    target_link_libraries(example_${name} PRIVATE tclsnap::tclsnap)
    if(TARGET tclsnap_stock)
        add_executable(example_${name}_stock ${name}.c)
        target_link_libraries(example_${name}_stock PRIVATE tclsnap::stock)
    endif()
endforeach()

if(TARGET tclsnap_stock)
    add_executable(example_libtcl_host libtcl_host.c)
    target_link_libraries(example_libtcl_host PRIVATE tclsnap::stock)
endif()
