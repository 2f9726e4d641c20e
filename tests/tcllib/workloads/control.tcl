# control, lambda, logger, counter, hook, defer and dicttool.

need control lambda logger counter hook defer dicttool

set n 0
control::do {incr n 3} until {$n > 10}
control::control assert enabled 1
show {set n} {{*}[lambda {a b} {expr {$a * $b}} 6] 7}
refused {control::assert {$n == 0}} {control::do {error inside} while 1}

set log [logger::init app::store]
${log}::logproc warn text {puts "warning: $text"}
${log}::setlevel warn
${log}::debug hidden
${log}::warn shown
show {${log}::currentloglevel} {lsort [logger::services]}
refused {${log}::setlevel loud}

counter::init sizes -hist 100
foreach size [numbers 100 1000] {
    counter::count sizes $size
}
show {counter::get sizes -avg} {counter::get sizes -hist}

hook bind model <Changed> view {lappend ::heard}
hook call model <Changed> 1 2
hook forget view
hook call model <Changed> 3
show {set heard}

proc guarded {} {
    defer::defer puts "cleaned up"
    error "failed first"
}
refused guarded

show {dict rmerge {a {b 1}} {a {c 2}}} {dict getnull {a 1} z} {dict is_dict {a b c}}
