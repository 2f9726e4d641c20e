# Somebody else's project. It fetches tclsnap from TCLSNAP_REPOSITORY, or finds an installed copy.

cmake_minimum_required(VERSION 3.18)
project(stranger C)

if(TCLSNAP_REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(tclsnap GIT_REPOSITORY "${TCLSNAP_REPOSITORY}" GIT_TAG "${TCLSNAP_TAG}")
    FetchContent_MakeAvailable(tclsnap)
else()
    find_package(tclsnap 0.1 REQUIRED)
endif()

foreach(library tclsnap static stock)
    if(TARGET tclsnap::${library})
        add_executable(with_${library} main.c)
        target_link_libraries(with_${library} PRIVATE tclsnap::${library})
    endif()
endforeach()
