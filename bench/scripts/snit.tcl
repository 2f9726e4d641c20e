# tcllib's snit: making objects, calling and delegating methods, and destroying them.

package require snit

snit::type ledger {
    variable entries {}
    method record {amount} {
        lappend entries $amount
    }
    method count {} {
        llength $entries
    }
}

snit::type account {
    option -owner nobody
    option -limit -default 100 -validatemethod Check
    component book
    delegate method count to book
    variable balance 0

    constructor {args} {
        install book using ledger %AUTO%
        $self configurelist $args
    }
    destructor {
        $book destroy
    }
    method Check {option value} {
        if {$value < 0} {
            error "negative limit"
        }
    }
    method deposit {amount} {
        $book record $amount
        incr balance $amount
    }
}

proc main {count} {
    set total 0
    for {set index 0} {$index < $count} {incr index} {
        set account [account create %AUTO% -owner owner$index -limit $index]
        for {set amount 0} {$amount < 40} {incr amount} {
            $account deposit $amount
        }
        incr total [expr {[$account deposit 1] + [$account count] + [$account cget -limit]}]
        $account destroy
    }
    return $total
}

for {set round 0} {$round < [lindex $argv 0]} {incr round} {
    puts [main 1500]
}
