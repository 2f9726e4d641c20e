# A job of several slow steps, with a bug in the last one: a region without orders has no mean.
#
#     tclsnap run pipeline.tcl             fails in the report
#     patch pipeline.tcl fix.diff
#     tclsnap run --resume pipeline.tcl    runs the report alone

proc fetch_orders {} {
    puts "fetching orders"
    after 400
    return {north 120 south 80 north 45 west 300 south 20}
}

proc amounts_of {orders wanted} {
    puts "searching $wanted"
    after 200
    lmap {region amount} $orders {
        if {$region ne $wanted} continue
        set amount
    }
}

proc mean {amounts} {
    expr {[tcl::mathop::+ {*}$amounts] / [llength $amounts]}
}

set regions {north south east west}
set orders [tclsnap::step fetch fetch_orders]

foreach region $regions {
    tclsnap::step "search $region" {
        set amounts($region) [amounts_of $orders $region]
    }
}

tclsnap::step report {
    puts [join [lmap region $regions {format "%-6s %s" $region [mean $amounts($region)]}] \n]
}
