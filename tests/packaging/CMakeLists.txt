# An installed copy, used from outside the checkout. A sanitized library is of no use out there.

add_library(packaging_stranger OBJECT stranger/main.c)
target_link_libraries(packaging_stranger PRIVATE builtin_api)
target_include_directories(packaging_stranger PRIVATE "${PROJECT_SOURCE_DIR}/include")

if(TCLSNAP_INSTALL AND NOT TCLSNAP_SANITIZE AND NOT TCLSNAP_COVERAGE)
    tclsnap_python_tests("TCLSNAP_BUILD=${PROJECT_BINARY_DIR}"
                         "TCLSNAP_STOCK=$<TARGET_EXISTS:tclsnap_stock>")
endif()
