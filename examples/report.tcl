# Prints the mean order of each region. It fails on the one that has no orders.

proc mean {sum count} {
    return [expr {$sum / $count}]
}

proc report {region orders} {
    set sum [tcl::mathop::+ {*}$orders]
    puts "$region: [mean $sum [llength $orders]]"
}

set sales {north {120 80 40} south {}}
dict for {region orders} $sales {
    report $region $orders
}
