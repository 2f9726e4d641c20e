# As `promise`, for cases that use files. They run inside their empty directory, and their outcomes
# show the name of any channel as CHAN and the id of a child process as PID.

source [file join [file dirname [info script]] promise.tcl]

set file_helpers {
    # Makes a file of these bytes.
    proc put {name bytes} {
        set channel [open $name wb]
        puts -nonewline $channel $bytes
        close $channel
    }
    proc contents name {
        set channel [open $name rb]
        try {read $channel} finally {close $channel}
    }
    proc hex bytes {
        binary encode hex $bytes
    }
    proc codes text {
        lmap character [split $text {}] {format %x [scan $character %c]}
    }
    # Runs the script with `f` open on a file of these bytes.
    proc reading {bytes options script} {
        put input $bytes
        set f [open input]
        try {fconfigure $f {*}$options; eval $script} finally {close $f}
    }
    # Gives, in hexadecimal, what the script wrote to `f`.
    proc written {options script} {
        set f [open output w]
        try {fconfigure $f {*}$options; eval $script} finally {close $f}
        hex [contents output]
    }
    proc lines channel {
        set lines {}
        while {[gets $channel line] >= 0} {
            lappend lines [codes $line]
        }
        return $lines
    }
}

proc file_outcome {child script tmp} {
    set outcome [regsub -all {\m(file|rc|rt)\d+} [promise_outcome $child $script $tmp] CHAN]
    regsub -all {(CHILD[A-Z]+) \d+} $outcome {\1 PID}
}

proc file_promise {name description cases {constraints {}}} {
    set child [interp create]
    set tmp [file normalize [tcltest::makeDirectory files-[pid]]]
    set home [pwd]
    cd $tmp
    $child eval $::file_helpers
    foreach {script expected} $cases {
        tcltest::test $name-[incr number] $description -constraints $constraints \
            -body [list file_outcome $child $script $tmp] -result [list {*}$expected]
    }
    interp delete $child
    cd $home
    tcltest::removeDirectory files-[pid]
}
