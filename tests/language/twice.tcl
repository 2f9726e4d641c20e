# Tables of scripts and their outcomes, for what the compiler treats in two ways.

# Each case is a script and what it gives: {ok RESULT}, {error MESSAGE CODE} or {STATUS RESULT}.
# It runs in a new interpreter at the global level, where variables are found by name, and in another
# inside a procedure, where they are slots.
proc twice {name description cases {constraints {}}} {
    foreach {script expected} $cases {
        incr number
        foreach place {global procedure} {
            tcltest::test $name-$number.$place $description -constraints $constraints \
                -body [list twice_outcome $place $script] -result [list {*}$expected]
        }
    }
}

proc twice_outcome {place script} {
    set child [interp create]
    set run "list \[catch [list $script] twice_result twice_options\] \$twice_result \$twice_options"
    if {$place eq "procedure"} {
        set run [list apply [list {} $run]]
    }
    lassign [$child eval $run] status result options
    interp delete $child
    if {$status == 1} {
        return [list error $result [list {*}[dict get $options -errorcode]]]
    }
    list [expr {$status ? $status : "ok"}] $result
}
