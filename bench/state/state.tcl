# One measurement of saving or restoring a large state. report.py runs it on each engine.
#
# Usage: state.tcl save|restore snapshot|script|nothing FILE COUNT
# Prints the nanoseconds taken, and after a restore a checksum of the state. The form `nothing`
# saves nothing, to show how much memory the state takes by itself.

proc build {count} {
    expr {srand(1)}
    for {set i 0} {$i < $count} {incr i} {
        set ::records(key$i) [dict create id $i name "item $i" \
            price [expr {int(rand() * 100000) / 100.0}] stock [expr {int(rand() * 100)}]]
        lappend ::samples [expr {rand()}]
    }
    for {set i 0} {$i < $count / 100} {incr i} {
        proc ::work$i {a {b 2}} "set c \[expr {\$a * $i + \$b}\]\nreturn \$c"
    }
}

# Uses each value once.
proc checksum {} {
    set sum 0
    foreach {key record} [array get ::records] {
        incr sum [expr {[dict get $record id] + [string length [dict get $record name]]
                        + round([dict get $record price]) + [dict get $record stock]}]
    }
    foreach sample $::samples {
        incr sum [expr {int($sample * 1000)}]
    }
    foreach name [info procs ::work*] {
        incr sum [$name 1]
    }
    return $sum
}

proc save_snapshot {path} {
    tclsnap::save $path
}

proc restore_snapshot {path} {
    tclsnap::restore $path
}

proc save_script {path} {
    set script "[list array set ::records [array get ::records]]\n[list set ::samples $::samples]\n"
    foreach name [info procs ::work*] {
        set formals [lmap formal [info args $name] {
            expr {[info default $name $formal value] ? [list $formal $value] : $formal}
        }]
        append script [list proc $name $formals [info body $name]] \n
    }
    set file [open $path wb]
    puts -nonewline $file [zlib gzip [encoding convertto utf-8 $script]]
    close $file
}

proc restore_script {path} {
    set file [open $path rb]
    uplevel #0 [encoding convertfrom utf-8 [zlib gunzip [read $file]]]
    close $file
}

proc save_nothing {path} {}

proc measure {action form path count} {
    if {$form ne "script"} {
        package require tclsnap
    }
    if {$action eq "save"} {
        build $count
    }
    set start [clock microseconds]
    ${action}_$form $path
    set answer [expr {$action eq "restore" ? [checksum] : "saved"}]
    puts [expr {([clock microseconds] - $start) * 1000}]
    puts $answer
}

measure {*}$argv
