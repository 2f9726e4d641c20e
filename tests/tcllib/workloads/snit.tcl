# snit: types, options, delegation and type methods.

need snit

snit::type Ledger {
    variable entries {}
    method add {what amount} {lappend entries $what $amount; llength $entries}
    method total {} {tcl::mathop::+ {*}[lmap {- amount} $entries {set amount}]}
    method {report short} {} {return "[expr {[llength $entries] / 2}] entries"}
}

snit::type Account {
    typevariable opened 0
    component ledger
    option -owner -default nobody -configuremethod SetOwner
    option -limit -default 100 -type {snit::integer -min 0 -max 1000}
    option -kind -readonly yes -default current -type {snit::enum -values {current savings}}
    delegate method * to ledger except add
    delegate method record to ledger as add

    typemethod opened {} {return $opened}
    constructor args {
        install ledger using Ledger %AUTO%
        $self configurelist $args
        incr opened
    }
    destructor {
        $ledger destroy
        puts "closed $self"
    }
    method SetOwner {option value} {set options($option) [string totitle $value]}
    method withdraw amount {
        if {[$self total] - $amount < -$options(-limit)} {
            error "over the limit of $options(-limit)"
        }
        $self record withdrawal -$amount
    }
}

Account main -owner ada -kind savings
foreach amount [numbers 200 50] {
    main record deposit $amount
}
show {main total} {main withdraw 40} {main report short} {main configure} {main cget -owner} \
    {Account opened} {Account info instances} {lsort [main info methods]} {main info type} \
    {Account create %AUTO%} {main info args withdraw}
refused {main withdraw 99999} {main configure -limit -1} {main configure -kind current} \
    {main cget -colour} {main add a 1} {main withdraw} {Account main}
main destroy
Account destroy
show {info commands ::main}
