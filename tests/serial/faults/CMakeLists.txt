# src/serial compiled once more, with every allocation and system call able to fail on demand.

file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/serial/*.c")
add_library(faulty_serial OBJECT ${sources})
target_compile_options(faulty_serial PRIVATE -include "${CMAKE_CURRENT_SOURCE_DIR}/faulty_calls.h")
target_include_directories(faulty_serial PUBLIC "${PROJECT_SOURCE_DIR}/src/serial" ..)
target_link_libraries(faulty_serial PUBLIC stock_state PkgConfig::MSGPACK ZLIB::ZLIB)

tclsnap_c_tests(stock faulty_serial stock_state stock_package stock_seam PkgConfig::STOCK_TCL)
