# Strings: making log lines with format, and taking them apart with regexp and string.

proc make_lines {count} {
    for {set index 0} {$index < $count} {incr index} {
        lappend lines [format {10.0.%d.%d - [%02d:%02d] "GET /shop/%s?id=%05d" %d %.2f} \
            [expr {$index % 7}] [expr {$index % 251}] [expr {$index / 60 % 24}] \
            [expr {$index % 60}] [lindex {nuts bolts washers} [expr {$index % 3}]] $index \
            [expr {$index % 11 ? 200 : 404}] [expr {$index / 8.0}]]
    }
    return $lines
}

proc digest {lines} {
    set missing 0
    set report {}
    foreach line $lines {
        if {[regexp {^([\d.]+) - \[(\d+):\d+\] "\w+ ([^?]+)[^"]*" (\d+)} $line -> host hour path code]} {
            incr missing [string equal $code 404]
            append report [string toupper [string range $path 6 end]] \
                [string map {. -} $host] [string trimleft $hour 0] \n
        }
    }
    regsub -all {[AEIOU]+} $report _ report
    set digits 0
    for {set index 0} {$index < 200000} {incr index} {
        incr digits [string is digit [string index $report $index]]
    }
    list $missing [string length $report] [llength [split $report \n]] $digits
}

for {set round 0} {$round < [lindex $argv 0]} {incr round} {
    puts [digest [make_lines 30000]]
}
