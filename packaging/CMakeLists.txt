# What is installed, and the packages that CPack makes of it. An installed tree can be moved.

include(CMakePackageConfigHelpers)

set(here "${CMAKE_CURRENT_BINARY_DIR}")

# tclsnap_install_pc(NAME ENGINE CFLAGS text [REQUIRES module] STATIC flag...)
function(tclsnap_install_pc name engine)
    cmake_parse_arguments(PC "" "CFLAGS;REQUIRES" "STATIC" ${ARGN})
    list(JOIN PC_STATIC " " private_libs)
    file(RELATIVE_PATH pc_to_prefix "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
         "${CMAKE_INSTALL_PREFIX}")
    string(REGEX REPLACE "/$" "" pc_to_prefix "${pc_to_prefix}")
    foreach(kind libdir includedir)
        string(TOUPPER ${kind} upper)
        file(RELATIVE_PATH below "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_${upper}}")
        set(pc_${kind} "\${prefix}/${below}")
    endforeach()
    set(at @)
    configure_file(library.pc.in ${name}.pc.in @ONLY)

    # Programs find the library under any prefix, and only the install step knows which it is.
    install(CODE "
        set(rpath \"\")
        if(NOT CMAKE_INSTALL_PREFIX MATCHES \"/usr/?$\")
            set(rpath [[-Wl,-rpath,\${libdir}]])
        endif()
        configure_file([[${here}/${name}.pc.in]] [[${here}/${name}.pc]] @ONLY)")
    install(FILES "${here}/${name}.pc" DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

install(TARGETS tclsnap tclsnap_archive EXPORT tclsnapTargets)
install(DIRECTORY ../include/ TYPE INCLUDE)
tclsnap_install_pc(tclsnap "the built-in engine" CFLAGS "-I\${includedir}/tclsnap -I\${includedir}"
                   STATIC ${TCLSNAP_ENGINE_LIBS} ${TCLSNAP_STATE_LIBS})

if(TARGET tclsnap_stock)
    install(TARGETS tclsnap_stock EXPORT tclsnapTargets
            INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
    tclsnap_install_pc(tclsnap-stock "stock Tcl" CFLAGS "-I\${includedir}"
                       REQUIRES ${STOCK_TCL_MODULE_NAME} STATIC ${TCLSNAP_STATE_LIBS})
endif()

if(TARGET tclsnap_module)
    # Tcl looks for packages in PREFIX/lib, whatever the platform calls its folder of libraries.
    install(TARGETS tclsnap_module DESTINATION lib/tclsnap)
    install(FILES "${PROJECT_BINARY_DIR}/lib/tclsnap/pkgIndex.tcl" DESTINATION lib/tclsnap)
endif()

if(TARGET tclsnap_command)
    install(TARGETS tclsnap_command EXPORT tclsnapTargets)
    install(FILES "$<TARGET_FILE_DIR:tclsnap_command>/tclsnap-tclsh" TYPE BIN)
    file(CONFIGURE OUTPUT tclsnap-tclsh.1 CONTENT ".so man1/tclsnap.1\n")
    install(FILES ../docs/man/tclsnap.1 "${here}/tclsnap-tclsh.1"
            DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
            RENAME tclsnap)
endif()

install(FILES ../docs/man/tclsnap.3 ../docs/man/tclsnap.3tcl
        DESTINATION ${CMAKE_INSTALL_MANDIR}/man3)
install(FILES ../README.md ../LICENSE TYPE DOC)
install(DIRECTORY ../docs ../examples TYPE DOC PATTERN man EXCLUDE PATTERN __pycache__ EXCLUDE
        PATTERN CMakeLists.txt EXCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tclsnap)
write_basic_package_version_file(tclsnapConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(EXPORT tclsnapTargets NAMESPACE tclsnap:: DESTINATION ${package_folder})
install(FILES tclsnapConfig.cmake "${here}/tclsnapConfigVersion.cmake"
        DESTINATION ${package_folder})

if(TCLSNAP_TOP_LEVEL)
    include(Packages.cmake)
endif()
