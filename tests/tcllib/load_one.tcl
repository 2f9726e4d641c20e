# Loads one package, and prints a list: ok, or how it failed.
# usage: SHELL load_one.tcl NAME VERSION

# Some packages begin to listen as they load.
rename socket {}
proc socket args {
    throw {TCLSNAP UNSUPPORTED sockets} "it opens a socket as it loads"
}

apply {{name version} {
    if {[catch {package require -exact $name $version} message options]} {
        puts [list failed [dict get $options -errorcode] $message]
    } else {
        puts ok
    }
    exit
}} {*}$argv
