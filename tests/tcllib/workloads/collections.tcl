# struct::list, set, queue, stack, prioqueue, record, skiplist and pool.

need struct::list struct::set struct::queue struct::stack struct::prioqueue struct::record \
    struct::skiplist struct::pool

set a [numbers 60 20]
set b [numbers 60 20]
show {struct::list longestCommonSubsequence $a $b} {struct::list permutations {1 2 3 4}} \
    {struct::list flatten -full {a {b {c d}} {{e}}}} {struct::list fold $a 0 tcl::mathop::+} \
    {struct::list filterfor x $a {$x % 3 == 0}} {struct::list iota 7} \
    {struct::list dbJoin -left 0 {{1 a} {2 b}} 0 {{1 x} {3 y}}}
show {struct::set union $a $b} {struct::set intersect $a {1 2 3 40}} {struct::set size $a} \
    {struct::set symdiff {1 2 3} {3 4}} {struct::set subsetof {1} $a}

struct::queue jobs
struct::stack undo
struct::prioqueue urgent
foreach n $a {
    jobs put $n
    undo push $n
    urgent put task$n $n
}
show {jobs get 5} {jobs unget 99} {jobs peek 2} {undo rotate 5 2} {undo pop 6} {urgent get 8} \
    {list [jobs size] [undo size] [urgent size]}
refused {jobs get 1000} {undo pop 0} {urgent put a b}

struct::record define segment {from {to 5} label}
segment s -label first
s configure -from 3
show {s cget} {s.to} {struct::record show members segment}

struct::skiplist index
foreach n $b {
    index insert $n v$n
}
index walk {lappend ::walked}
show {index size} {index search [lindex $b 0]} {set walked}

struct::pool seats 3
seats add a b c
seats request seat -prefer b -allocID me
show {set seat} {lsort -stride 2 [seats info allocstate]}
refused {seats add d}
