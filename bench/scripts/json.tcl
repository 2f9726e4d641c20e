# tcllib's json: writing a document and reading it back.

package require json
package require json::write

for {set index 0} {$index < 1000} {incr index} {
    lappend items [json::write object id $index name [json::write string "item \"$index\""] \
        sizes [json::write array 1 2.5 $index] sold [expr {$index % 2 ? "true" : "false"}]]
}
set document [json::write array {*}$items]
for {set round 0} {$round < 4 * [lindex $argv 0]} {incr round} {
    set parsed [json::json2dict $document]
    puts [list [llength $parsed] [dict get [lindex $parsed 700] name]]
}
