# Defines tclsnap::tclsnap and tclsnap::static, and those of tclsnap::stock and tclsnap::command
# that were built.

include("${CMAKE_CURRENT_LIST_DIR}/tclsnapTargets.cmake")
