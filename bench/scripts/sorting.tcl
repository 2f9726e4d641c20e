# Sorting: with lsort and its options, and with a quicksort written in Tcl.

proc quicksort {items} {
    if {[llength $items] < 2} {
        return $items
    }
    set pivot [lindex $items 0]
    set below {}
    set above {}
    foreach item [lrange $items 1 end] {
        if {$item < $pivot} {
            lappend below $item
        } else {
            lappend above $item
        }
    }
    concat [quicksort $below] [list $pivot] [quicksort $above]
}

proc by_length {left right} {
    expr {[string length $left] - [string length $right]}
}

set seed 7
for {set index 0} {$index < 100000} {incr index} {
    set seed [expr {($seed * 1103515245 + 12345) % 2147483648}]
    lappend numbers $seed
    lappend names "name[expr {$seed % 99991}]"
    lappend pairs [list $index [expr {$seed / 1000.0}]]
}
for {set round 0} {$round < [lindex $argv 0]} {incr round} {
    puts [list [lindex [lsort -integer $numbers] 500] [lindex [lsort -unique $names] 500] \
        [lindex [lsort -real -decreasing -index 1 $pairs] 0 0] \
        [string length [lindex [lsort -command by_length [lrange $names 0 9999]] 0]] \
        [lindex [quicksort [lrange $numbers 0 39999]] 500]]
}
