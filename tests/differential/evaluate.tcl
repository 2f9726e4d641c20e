# Runs each line of a file as the body of a procedure, and prints one line for its outcome.

fconfigure stdout -encoding utf-8 -translation lf -buffering line
set scripts [open [lindex $argv 0]]
while {[gets $scripts script] >= 0} {
    set outcome [list [catch {apply [list {} $script]} result options] $result]
    if {[lindex $outcome 0] == 1} {
        lappend outcome [list {*}[dict get $options -errorcode]]
    }
    puts [string map {\\ \\\\ \n \\n \0 \\0} $outcome]
}
close $scripts
