# tcllib's sha256, in Tcl.

package require sha256

set data [string repeat "The five boxing wizards jump quickly. " 3000]
for {set round 0} {$round < [lindex $argv 0]} {incr round} {
    puts [sha2::sha256 -hex -- $round$data]
}
