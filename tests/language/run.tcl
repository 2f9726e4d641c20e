# Runs one tcltest file, and fails unless it reached its end with tests passed and none failed.

set argv [lassign $argv test_file]
incr argc -1
package require tcltest 2

# For the deliberate differences. Real Tcl has coroutines and so knows how to yield.
tcltest::testConstraint builtin [expr {[catch yield] && [lindex $errorCode 0] eq "TCLSNAP"}]
tcltest::testConstraint inlining [expr {[array get env TCLSNAP_INLINE] ne {TCLSNAP_INLINE 0}}]

proc tcltest::cleanupTestsHook {} {
    variable numTests
    set ::run_succeeded [expr {$numTests(Failed) == 0 && $numTests(Passed) > 0}]
}

set run_succeeded 0
source $test_file
exit [expr {!$run_succeeded}]
