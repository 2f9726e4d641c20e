# Errors thrown and caught all the time, through a few procedures.

proc check {amount} {
    if {$amount % 3 == 0} {
        throw {BANK REFUSED} "cannot pay $amount"
    }
    if {$amount % 5 == 0} {
        error "lost $amount"
    }
    return $amount
}

proc pay {amount} {
    set fee [expr {$amount % 7}]
    try {
        return [expr {[check $amount] + $fee}]
    } finally {
        incr ::attempts
    }
}

proc main {count} {
    set total 0
    set refused 0
    set lost 0
    for {set amount 1} {$amount <= $count} {incr amount} {
        try {
            incr total [pay $amount]
        } trap {BANK REFUSED} message {
            incr refused [string length $message]
        } on error {message options} {
            incr lost [dict get $options -code]
        }
        incr lost [catch {expr {1 / ($amount % 4)}}]
    }
    list $total $refused $lost $::attempts
}

for {set round 0} {$round < [lindex $argv 0]} {incr round} {
    puts [main 150000]
}
