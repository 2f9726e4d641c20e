# A short form for tests that are tables of scripts and their outcomes.

# Each case is a script and what it gives: {ok RESULT}, or {error MESSAGE CODE}. The cases run in
# order in a new interpreter. There, `tmp` is an empty directory, which outcomes show as TMP, and
# `write PATH TEXT` makes a file in it.
proc promise {name description cases {constraints {}}} {
    set child [interp create]
    set tmp [tcltest::makeDirectory promise-[pid]]
    $child eval [list set tmp $tmp]
    $child alias write promise_write $tmp
    foreach {script expected} $cases {
        tcltest::test $name-[incr number] $description -constraints $constraints \
            -body [list promise_outcome $child $script $tmp] -result [list {*}$expected]
    }
    interp delete $child
    tcltest::removeDirectory promise-[pid]
}

proc promise_write {tmp path text} {
    file mkdir [file dirname $tmp/$path]
    set channel [open $tmp/$path w]
    puts $channel $text
    close $channel
}

proc promise_outcome {child script tmp} {
    set failed [catch {$child eval $script} result options]
    set result [string map [list $tmp TMP] $result]
    if {$failed == 1} {
        return [list error $result [list {*}[dict get $options -errorcode]]]
    }
    list [expr {$failed ? $failed : "ok"}] $result
}

# The same, with a new interpreter for each case, and no directory.
proc promise_apart {name description cases {constraints {}}} {
    foreach {script expected} $cases {
        tcltest::test $name-[incr number] $description -constraints $constraints \
            -setup {interp create apart} -cleanup {interp delete apart} \
            -body [list promise_outcome apart $script {}] -result [list {*}$expected]
    }
}
