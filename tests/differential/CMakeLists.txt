# Generated scripts, run on real Tcl and on the built-in engine. For a long run, call compare.py.

if(TCLSNAP_TCLSH AND TCLSNAP_PYTHON)
    foreach(kind expression list dict string format scan regexp)
        add_test(NAME differential.${kind}
                 COMMAND "${TCLSNAP_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/compare.py"
                         --oracle "${TCLSNAP_TCLSH}" --kind ${kind} --count 1000
                         $<TARGET_FILE:engine_shell>)
    endforeach()
endif()
