# A layer is an object library that sees its own headers and those of the layers it uses.

# tclsnap_layer(NAME SOURCES pattern... INCLUDES folder... USES target...)
function(tclsnap_layer name)
    cmake_parse_arguments(LAYER "" "" "SOURCES;INCLUDES;USES" ${ARGN})
    file(GLOB sources CONFIGURE_DEPENDS ${LAYER_SOURCES})
    add_library(${name} OBJECT ${sources})
    target_include_directories(${name} PUBLIC ${LAYER_INCLUDES})
    target_link_libraries(${name} PUBLIC ${LAYER_USES})
    target_compile_options(${name} PRIVATE ${TCLSNAP_WARNINGS})
endfunction()

# The layers that are one source for both engines, compiled against the headers of `api`.
function(tclsnap_shared_layers prefix api)
    set(source "${PROJECT_SOURCE_DIR}/src")
    tclsnap_layer(${prefix}_state SOURCES "${source}/state/*.c" ${ARGN}
                  INCLUDES "${source}" "${source}/state" "${PROJECT_SOURCE_DIR}/include"
                  USES ${api} Threads::Threads)
    tclsnap_layer(${prefix}_serial SOURCES "${source}/serial/*.c" INCLUDES "${source}/serial"
                  USES ${prefix}_state PkgConfig::MSGPACK ZLIB::ZLIB)
    tclsnap_layer(${prefix}_package SOURCES "${source}/package/*.c" INCLUDES "${source}/package"
                  USES ${prefix}_serial)
endfunction()

# Adds each folder below the calling one that has a CMakeLists.txt.
function(tclsnap_add_folders)
    file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
    foreach(list IN LISTS lists)
        get_filename_component(folder "${list}" DIRECTORY)
        add_subdirectory("${folder}")
    endforeach()
endfunction()
