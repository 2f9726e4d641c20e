# struct::tree, graph and matrix, with report.

need struct::tree struct::graph struct::matrix report

struct::tree t
set nodes root
foreach n [numbers 60 1000] {
    set node [t insert [lindex $nodes [expr {$n % [llength $nodes]}]] end]
    t set $node weight $n
    lappend nodes $node
}
t walk root -order post node {lappend order $node:[t depth $node]}
t walk root -type bfs node {lappend levels $node}
show {set order} {set levels} {t serialize} {t leaves} {t ancestors node40} {t move root 0 node40} \
    {t children root} {t size node1}
refused {t delete root} {t move node1 0 node1} {t get node1 colour}

struct::graph g
g node insert a b c d e
foreach {from to weight} {a b 1 b c 2 a c 9 c d 1 d a 4 d e 3} {
    g arc setweight [g arc insert $from $to $from$to] $weight
}
g walk a -order pre -command {apply {{action graph node} {lappend ::visited $node}}}
show {set visited} {lsort [g arcs -adj a]} {lsort [g nodes -out d]} {g node degree -in c} \
    {g serialize} {g arc weights}
refused {g node insert a} {g arc insert a z}

struct::matrix m
m add columns 4
foreach row {0 1 2 3 4} {
    m add row [numbers 4 500]
}
m sort rows -decreasing 1
m transpose
report::report r [m columns]
r pad 1 both " "
show {m serialize} {m search -glob all 1*} {m get rect 1 1 2 2} {m format 2string} {m format 2string r}
refused {m get cell 9 9}
