# Generated scripts, run on real Tcl and on the built-in engine. For a long run, call compare.py.

find_program(TCLSNAP_TCLSH NAMES tclsh8.6)
find_package(Python3 COMPONENTS Interpreter)

if(TCLSNAP_TCLSH AND Python3_Interpreter_FOUND)
    foreach(kind expression list dict string format scan regexp)
        add_test(NAME differential.${kind}
                 COMMAND Python3::Interpreter -B "${CMAKE_CURRENT_SOURCE_DIR}/compare.py"
                         --oracle "${TCLSNAP_TCLSH}" --kind ${kind} --count 1000
                         $<TARGET_FILE:engine_shell>)
    endforeach()
endif()
