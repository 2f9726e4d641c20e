# What Debian's policy asks beyond a plain install. CPack runs this on the tree that it will pack.

if(NOT CPACK_GENERATOR STREQUAL "DEB")
    return()
endif()

set(share "${CPACK_TEMPORARY_DIRECTORY}/usr/share")

file(GLOB manuals "${share}/man/*/*")
execute_process(COMMAND gzip --best --no-name ${manuals} COMMAND_ERROR_IS_FATAL ANY)
file(RENAME "${share}/doc/tclsnap/LICENSE" "${share}/doc/tclsnap/copyright")
# The README links to it by this name.
file(CREATE_LINK copyright "${share}/doc/tclsnap/LICENSE" SYMBOLIC)
configure_file("${CMAKE_CURRENT_LIST_DIR}/lintian-overrides" "${share}/lintian/overrides/tclsnap"
               COPYONLY)
