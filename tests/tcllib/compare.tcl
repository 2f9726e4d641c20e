# Runs a workload on this tclsh and on the built-in engine, and fails unless both print the same.
# With `restored`, one process loads the packages and saves itself, and another does the work.
# usage: tclsh8.6 compare.tcl fresh|restored TCLSNAP WORKLOAD

lassign $argv mode tclsnap workload
set runner [file join [file dirname [info script]] run.tcl]

proc run {options args} {
    exec $::tclsnap run --save $::snapshot {*}$options $::runner $::workload {*}$args
}

set expected [split [exec [info nameofexecutable] $runner $workload] \n]

close [file tempfile snapshot]
set failed [catch {
    if {$mode eq "restored"} {
        run {} load-only
        # The second process cannot find tcllib.
        set env(TCLSNAP_PACKAGE_PATH) ""
        run [list --from $snapshot]
    } else {
        run {}
    }
} output]
file delete $snapshot

foreach wanted $expected got [split $output \n] {
    if {$got ne $wanted} {
        puts "tclsh: $wanted\nours:  $got"
        set failed 1
    }
}
puts "[llength $expected] lines compared"
exit [expr {$failed || [llength $expected] == 0}]
