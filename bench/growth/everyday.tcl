# What scripts do in loops every day, each on data of the given size, to show any quadratic cost.

proc append_text {size} {
    for {set index 0} {$index < $size} {incr index} {
        append text "line $index\n"
    }
    string length $text
}

proc lappend_items {size} {
    for {set index 0} {$index < $size} {incr index} {
        lappend items $index
    }
    llength $items
}

proc dict_set {size} {
    for {set index 0} {$index < $size} {incr index} {
        dict set table inner key$index $index
    }
    dict size [dict get $table inner]
}

proc lset_items {size} {
    set items [lrepeat $size 0]
    for {set index 0} {$index < $size} {incr index} {
        lset items $index $index
    }
    lindex $items end
}

proc string_index {size} {
    set text [string repeat a\u00e9\u4e2d $size]
    for {set index 0} {$index < $size} {incr index} {
        incr count [expr {[string index $text $index] eq "a"}]
    }
    return $count
}

proc regexp_start {size} {
    set text [string repeat "caf\u00e9 12 " $size]
    set start 0
    while {[regexp -start $start -indices {\d+} $text range]} {
        set start [expr {[lindex $range 1] + 1}]
    }
    return $start
}

proc unset_array {size} {
    for {set index 0} {$index < $size} {incr index} {
        set table(key$index) $index
    }
    for {set index 0} {$index < $size} {incr index 2} {
        unset table(key$index)
    }
    set left [array size table]
    unset table
    return $left
}

lassign $argv loop size wanted
set answer [$loop $size]
# A parent cannot measure this: the figure that it is given starts from its own size.
if {$wanted eq "peak"} {
    regexp {VmHWM:\s*(\d+)} [read [open /proc/self/status]] -> answer
}
puts $answer
