# What the random programs call, and how each is run and reported.

proc note {value} {
    lappend ::log $value
    return $value
}

# Real Tcl would show the value of one break as that of the next, so they are given none.
proc finish {status value} {
    return -code $status [expr {$status in {break continue} ? {} : $value}]
}

proc bump {name} {
    upvar 1 $name variable
    incr variable
}

proc twice {body} {
    foreach round {1 2} {
        uplevel 1 $body
    }
}

proc watch {name key operation} {
    lappend ::log $operation
}

proc report {body} {
    set script {
        set a 1; set b 2; set c 3; set l {4 5 6}; set d {x 7}; array set e {0 8 1 9}
        set status [catch {BODY} result]
        list $status $result [lmap name {a b c l d e(0) e(1)} {
            if {[info exists $name]} {set $name}
        }]
    }
    set script [string map [list BODY $body] $script]
    foreach run [list [list apply [list {} $script]] [list uplevel #0 $script]] {
        set ::log {}
        set ::g 0
        puts [string map {\n " "} [list [eval $run] $::g $::log]]
    }
    unset -nocomplain ::a ::b ::c ::l ::d ::e
}
