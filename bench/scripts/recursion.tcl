# Procedure calls: Fibonacci, Takeuchi and the towers of Hanoi.

proc fib {n} {
    if {$n < 2} {
        return $n
    }
    expr {[fib [expr {$n - 1}]] + [fib [expr {$n - 2}]]}
}

proc tak {x y z} {
    if {$y >= $x} {
        return $z
    }
    tak [tak [expr {$x - 1}] $y $z] [tak [expr {$y - 1}] $z $x] [tak [expr {$z - 1}] $x $y]
}

proc hanoi {disks from to spare} {
    if {$disks == 0} {
        return 0
    }
    incr disks -1
    return [expr {[hanoi $disks $from $spare $to] + 1 + [hanoi $disks $spare $to $from]}]
}

for {set round 0} {$round < [lindex $argv 0]} {incr round} {
    puts [list [fib 26] [tak 20 14 6] [hanoi 16 left right middle]]
}
