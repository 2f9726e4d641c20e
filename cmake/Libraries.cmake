# Makes libraries out of layers.

# Sets `out` to the object files of the layers.
function(tclsnap_layer_objects out)
    set(objects "")
    foreach(layer IN LISTS ARGN)
        list(APPEND objects $<TARGET_OBJECTS:${layer}>)
    endforeach()
    set(${out} "${objects}" PARENT_SCOPE)
endfunction()

# tclsnap_merge(OBJECT LAYERS layer... [OPTIONS flag...]): links the layers into one object file of
# machine code. Link-time optimisation happens here, once, and not again in every program.
function(tclsnap_merge object)
    cmake_parse_arguments(MERGE "" "" "LAYERS;OPTIONS" ${ARGN})
    tclsnap_layer_objects(objects ${MERGE_LAYERS})
    # Whoever builds may have put -flto in CFLAGS, and objcopy cannot seal gcc's intermediate code.
    if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
        list(APPEND MERGE_OPTIONS -flinker-output=nolto-rel)
    endif()
    add_custom_command(OUTPUT ${object}
        COMMAND "${CMAKE_C_COMPILER}" -r -nostdlib -fPIC ${MERGE_OPTIONS} ${objects} -o ${object}
        DEPENDS ${MERGE_LAYERS} ${objects} COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

# tclsnap_sealed_archive(NAME OBJECT): a static library of a merged object, in which every name but
# the public ones is local, so that none can clash with a name in the user's program.
function(tclsnap_sealed_archive name object)
    add_custom_command(OUTPUT ${name}.o
        COMMAND "${CMAKE_OBJCOPY}" --localize-hidden ${object} ${name}.o
        DEPENDS ${object} VERBATIM)
    add_library(${name} STATIC ${name}.o)
    set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C)
endfunction()

# Gives a shared library its version, and lets it export the public names alone.
function(tclsnap_public_library name)
    set(map "${PROJECT_SOURCE_DIR}/cmake/exports.map")
    set_target_properties(${name} PROPERTIES LINKER_LANGUAGE C LINK_DEPENDS "${map}"
                          VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
    target_link_options(${name} PRIVATE "LINKER:--version-script=${map}"
                        LINKER:-Bsymbolic-functions LINKER:--as-needed)
endfunction()
