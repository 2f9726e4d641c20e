# Loads every package of tcllib on this tclsh and on another shell, each in a process of its own.
# It fails if one loads here and not there, unless it needs what the built-in engine leaves out.
# usage: tclsh8.6 load_all.tcl SHELL ?ARG ...?

set loader [file join [file dirname [info script]] load_one.tcl]

proc tcllib_packages {} {
    catch {package require no-such-package}
    set found {}
    foreach name [lsort [package names]] {
        foreach version [package versions $name] {
            if {[string match */tcllib* [package ifneeded $name $version]]} {
                lappend found $name $version
            }
        }
    }
    return $found
}

proc load_on {shell name version} {
    if {[catch {exec {*}$shell $::loader $name $version << {} 2> /dev/null} output]} {
        return [list crashed {} $output]
    }
    if {[regexp {(?:^|\n)(ok$|failed .*)} $output -> verdict]} {
        return $verdict
    }
    return [list silent {} "it ended the process"]
}

# The feature beyond the built-in engine that explains a failure, or nothing.
proc missing_feature {code message} {
    if {[lrange $code 0 1] eq {TCLSNAP UNSUPPORTED}} {
        return [lindex $code 2]
    }
    regexp {the built-in engine does not have ([^;]*);} $message -> feature
    expr {[info exists feature] ? $feature : ""}
}

proc classify {name version} {
    lassign [load_on [list [info nameofexecutable]] $name $version] verdict code message
    if {$verdict ne "ok"} {
        return [list "do not load on tclsh either" $message]
    }
    lassign [load_on $::argv $name $version] verdict code message
    if {$verdict eq "ok"} {
        return {load {}}
    }
    set feature [missing_feature $code $message]
    if {$feature eq ""} {
        return [list FAIL $message]
    }
    list "need $feature" {}
}

set groups {}
foreach {name version} [tcllib_packages] {
    lassign [classify $name $version] group reason
    dict lappend groups $group [string trimright "$name $version  [lindex [split $reason \n] 0]"]
}
foreach group [lsort [dict keys $groups]] {
    set members [dict get $groups $group]
    puts "[llength $members] $group"
    if {$group ne "load"} {
        puts "    [join $members "\n    "]"
    }
}
exit [expr {[dict exists $groups FAIL] || ![dict exists $groups load]}]
