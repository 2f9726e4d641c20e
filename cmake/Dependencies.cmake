# The system libraries that tclsnap stands on. scripts/packages.txt has their Debian names.

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(ZLIB REQUIRED)
pkg_search_module(MSGPACK REQUIRED IMPORTED_TARGET msgpack-c msgpack)
# The pkg-config file of msgpack-c 6.0 gives its folders as relative paths, which CMake refuses.
list(FILTER MSGPACK_INCLUDE_DIRS INCLUDE REGEX "^/")
list(FILTER MSGPACK_LDFLAGS EXCLUDE REGEX "^-L[^/]")
set_property(TARGET PkgConfig::MSGPACK
             PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${MSGPACK_INCLUDE_DIRS})
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8 libpcre2-32)
pkg_check_modules(TOMMATH REQUIRED IMPORTED_TARGET libtommath)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)
pkg_search_module(STOCK_TCL IMPORTED_TARGET tcl8.6 tcl9.0 tcl)

if(TCLSNAP_COMMAND)
    pkg_check_modules(EDIT REQUIRED IMPORTED_TARGET libedit)
endif()

if(TCLSNAP_TESTS)
    pkg_check_modules(CMOCKA IMPORTED_TARGET cmocka)
    if(NOT CMOCKA_FOUND)
        message(WARNING "CMocka was not found, so the tests are not built")
        set(TCLSNAP_TESTS OFF)
    endif()
endif()

# What a program must add when it links a static library of ours, as plain linker flags.
set(TCLSNAP_STATE_LIBS ${MSGPACK_LDFLAGS} -lz -lm -lpthread)
set(TCLSNAP_ENGINE_LIBS ${PCRE2_LDFLAGS} ${TOMMATH_LDFLAGS} ${UTF8PROC_LDFLAGS})
foreach(folder IN LISTS CMAKE_C_IMPLICIT_LINK_DIRECTORIES)
    list(REMOVE_ITEM TCLSNAP_STATE_LIBS "-L${folder}")
    list(REMOVE_ITEM TCLSNAP_ENGINE_LIBS "-L${folder}")
endforeach()
