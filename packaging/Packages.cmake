# The Debian package (target "package") and the source archive (target "package_source").

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "the tclsnap authors" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "A C library, a Tcl package and a command for post-mortems with frames and
locals, checkpoints that survive a crash, and snapshots of whole interpreters.
It has a built-in Tcl 8.6 engine and also runs on stock Tcl.")
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS tzdata)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "tcl8.6, tcl8.6-dev, tcllib")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_LIST_DIR}/debian/triggers")
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/debian/Policy.cmake")

string(REGEX REPLACE "[][+.*()^$?|]" "\\\\\\0" source "${PROJECT_SOURCE_DIR}")
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME tclsnap-${PROJECT_VERSION})
set(CPACK_SOURCE_IGNORE_FILES "^${source}/(build[^/]*|\\.git|\\.cache|\\.mypy_cache)(/|$)"
                              "/__pycache__(/|$)")

include(CPack)
