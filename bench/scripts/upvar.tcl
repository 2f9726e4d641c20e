# Variables passed by name, and a control structure made with uplevel.

namespace eval tally {
    variable calls 0
}

proc push {name item} {
    upvar 1 $name stack
    lappend stack $item
}

proc swap {left_name right_name} {
    upvar 1 $left_name left $right_name right
    set kept $left
    set left $right
    set right $kept
}

proc tally::add {name key} {
    variable calls
    global grand_total
    upvar 1 $name counts
    incr counts($key)
    incr calls
    incr grand_total $key
}

proc repeat {name count body} {
    upvar 1 $name index
    for {set index 0} {$index < $count} {incr index} {
        uplevel 1 $body
    }
}

proc main {} {
    set a 1
    set b 2
    repeat i 150001 {
        push stack $i
        swap a b
        tally::add counts [expr {$i % 10}]
    }
    list [llength $stack] $a $counts(3) $::tally::calls $::grand_total
}

for {set round 0} {$round < [lindex $argv 0]} {incr round} {
    puts [main]
}
