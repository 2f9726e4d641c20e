# The libraries on the built-in engine, and the command.
#
#   tclsnap          the shared library that users link (tclsnap::tclsnap)
#   tclsnap_archive  the static library that users link (tclsnap::static)
#   tclsnap_static   every layer with its internal names and headers, for the command and for tests
#   tclsnap_engine   the same for the engine alone

tclsnap_shared_layers(builtin builtin_api "${CMAKE_CURRENT_SOURCE_DIR}/state/triplets/*.c")

set(engine builtin_value builtin_core builtin_commands)
set(layers builtin_package builtin_serial builtin_state builtin_seam ${engine})

tclsnap_merge(whole.o LAYERS ${layers} OPTIONS ${TCLSNAP_LTO_FLAGS})

if(TCLSNAP_LTO_FLAGS)
    add_library(tclsnap_static STATIC whole.o)
    add_library(tclsnap_engine ALIAS tclsnap_static)
    set_target_properties(tclsnap_static PROPERTIES LINKER_LANGUAGE C)
    target_link_libraries(tclsnap_static INTERFACE ${layers})
    foreach(layer IN LISTS layers)
        target_compile_options(${layer} PRIVATE ${TCLSNAP_LTO_FLAGS})
    endforeach()
else()
    add_library(tclsnap_static STATIC)
    add_library(tclsnap_engine STATIC)
    target_link_libraries(tclsnap_static PUBLIC ${layers})
    target_link_libraries(tclsnap_engine PUBLIC ${engine})
endif()

add_library(tclsnap SHARED whole.o)
add_library(tclsnap::tclsnap ALIAS tclsnap)
tclsnap_public_library(tclsnap)
target_link_libraries(tclsnap PRIVATE ${TCLSNAP_ENGINE_LIBS} ${TCLSNAP_STATE_LIBS})

tclsnap_sealed_archive(tclsnap_archive whole.o)
add_library(tclsnap::static ALIAS tclsnap_archive)
set_target_properties(tclsnap_archive PROPERTIES OUTPUT_NAME tclsnap EXPORT_NAME static)
target_link_libraries(tclsnap_archive INTERFACE ${TCLSNAP_ENGINE_LIBS} ${TCLSNAP_STATE_LIBS})

# Makefiles would otherwise run the rule for whole.o in several targets at once.
add_dependencies(tclsnap tclsnap_static)
add_dependencies(tclsnap_archive tclsnap_static tclsnap)

# The first folder is what makes <tcl.h> the built-in engine's.
foreach(library tclsnap tclsnap_archive)
    target_include_directories(${library} INTERFACE
        "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include/tclsnap>"
        "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
        "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/tclsnap>"
        "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
endforeach()

if(TCLSNAP_COMMAND)
    add_subdirectory(cli)
endif()
