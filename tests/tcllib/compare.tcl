# Runs a workload on this tclsh and on another shell, and fails unless both print the same.
# usage: tclsh8.6 compare.tcl SHELL WORKLOAD

lassign $argv shell workload
set runner [file join [file dirname [info script]] run.tcl]

set expected [split [exec [info nameofexecutable] $runner $workload] \n]
set failed [catch {exec $shell $runner $workload} output]

foreach wanted $expected got [split $output \n] {
    if {$got ne $wanted} {
        puts "tclsh: $wanted\nours:  $got"
        set failed 1
    }
}
puts "[llength $expected] lines compared"
exit [expr {$failed || [llength $expected] == 0}]
