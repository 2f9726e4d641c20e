# Runs a workload, with the commands that workloads share.
# usage: SHELL run.tcl WORKLOAD ?load-only?

# Requires packages. What follows it is the work.
proc need args {
    foreach name $args {
        package require $name
    }
    if {[lindex $::argv 1] eq "load-only"} {
        exit
    }
}

# Prints what each script gives.
proc show args {
    foreach script $args {
        puts [uplevel 1 $script]
    }
}

# Prints the error that each script must end in.
proc refused args {
    foreach script $args {
        if {[catch {uplevel 1 $script} message] != 1} {
            error "no error from: $script"
        }
        puts "error: $message"
    }
}

# The same numbers on every run, each below `limit`.
proc numbers {count limit} {
    for {set i 0} {$i < $count} {incr i} {
        lappend numbers [expr {int(rand() * $limit)}]
    }
    return $numbers
}

proc bytes count {
    binary format c* [numbers $count 256]
}

proc hex bytes {
    binary encode hex $bytes
}

expr {srand(7)}
source [lindex $argv 0]
