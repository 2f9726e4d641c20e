# Numeric loops on nested lists: a matrix product, a sieve and a few bodies in orbit.

proc multiply {a b} {
    set size [llength $a]
    set product [lrepeat $size [lrepeat $size 0]]
    for {set i 0} {$i < $size} {incr i} {
        for {set j 0} {$j < $size} {incr j} {
            set sum 0
            for {set k 0} {$k < $size} {incr k} {
                set sum [expr {$sum + [lindex $a $i $k] * [lindex $b $k $j]}]
            }
            lset product $i $j [expr {$sum % 1009}]
        }
    }
    return $product
}

proc count_primes {limit} {
    set composite [lrepeat [expr {$limit + 1}] 0]
    set count 0
    for {set n 2} {$n <= $limit} {incr n} {
        if {![lindex $composite $n]} {
            incr count
            for {set multiple [expr {$n * $n}]} {$multiple <= $limit} {incr multiple $n} {
                lset composite $multiple 1
            }
        }
    }
    return $count
}

proc orbit {steps} {
    set bodies {{0.0 0.0 0.0 0.0 10.0} {1.0 0.0 0.0 3.0 0.1} {0.0 2.0 -2.0 0.0 0.2}}
    for {set step 0} {$step < $steps} {incr step} {
        for {set i 0} {$i < 3} {incr i} {
            lassign [lindex $bodies $i] x y vx vy mass
            for {set j 0} {$j < 3} {incr j} {
                if {$i == $j} continue
                set dx [expr {[lindex $bodies $j 0] - $x}]
                set dy [expr {[lindex $bodies $j 1] - $y}]
                set distance [expr {sqrt($dx * $dx + $dy * $dy)}]
                set pull [expr {0.001 * [lindex $bodies $j 4] / ($distance * $distance * $distance)}]
                set vx [expr {$vx + $dx * $pull}]
                set vy [expr {$vy + $dy * $pull}]
            }
            lset bodies $i [list [expr {$x + 0.001 * $vx}] [expr {$y + 0.001 * $vy}] $vx $vy $mass]
        }
    }
    format %.6f [lindex $bodies 1 0]
}

set matrix {}
for {set i 0} {$i < 100} {incr i} {
    set row {}
    for {set j 0} {$j < 100} {incr j} {
        lappend row [expr {($i * 31 + $j * 17) % 101}]
    }
    lappend matrix $row
}
for {set round 0} {$round < [lindex $argv 0]} {incr round} {
    puts [list [lindex [multiply $matrix $matrix] 7 9] [count_primes 400000] [orbit 20000]]
}
