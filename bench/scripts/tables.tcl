# Arrays and dicts: counting words, and keeping records by key.

proc count_in_array {words} {
    foreach word $words {
        if {[info exists seen($word)]} {
            incr seen($word)
        } else {
            set seen($word) 1
        }
    }
    set most 0
    foreach word [array names seen] {
        if {$seen($word) > $most} {
            set most $seen($word)
        }
    }
    list [array size seen] $most
}

proc count_in_dict {words} {
    set seen [dict create]
    foreach word $words {
        dict incr seen $word
    }
    set letters 0
    dict for {word count} $seen {
        incr letters [expr {[string length $word] * $count}]
    }
    list [dict size $seen] $letters
}

proc keep_records {count} {
    set records {}
    for {set id 0} {$id < $count} {incr id} {
        dict set records id$id [dict create name "item $id" stock [expr {$id % 17}]]
        set grid([expr {$id % 300}],[expr {$id / 300}]) $id
    }
    set total 0
    for {set id 0} {$id < $count} {incr id} {
        dict set records id$id stock [expr {[dict get $records id$id stock] + 1}]
        incr total [dict get $records id$id stock]
    }
    list $total [array size grid]
}

set seed 1
for {set index 0} {$index < 200000} {incr index} {
    set seed [expr {($seed * 1103515245 + 12345) % 2147483648}]
    lappend words word[expr {$seed / 65536 % 20000}]
}
for {set round 0} {$round < [lindex $argv 0]} {incr round} {
    puts [list [count_in_array $words] [count_in_dict $words] [keep_records 60000]]
}
