# uri, uri::urn, ip, units, cmdline and valtype: names and numbers that are only taken apart.

need uri uri::urn ip units cmdline valtype::luhn valtype::isbn

set base http://user@example.org:8080/a/b/c?query=1#part
show {lsort -stride 2 [uri::split $base]} {uri::join {*}[uri::split $base]} \
    {lmap relative {../d ./e?x //example.net/ /f #g} {uri::resolve $base $relative}} \
    {uri::canonicalize http://example.org/a/./b/../c} {uri::isrelative a/b} \
    {lsort -stride 2 [uri::split mailto:a@example.org]} {uri::urn::quote "a b/\u00e9"}
refused {uri::split nothing://a}

show {ip::normalize 192.0.2/24} {ip::contract 2001:0db8:0:0:0:0:0:1} {ip::prefix 192.0.2.77/26} \
    {ip::lengthToMask 20} {ip::collapse {192.0.2.0/25 192.0.2.128/25}} {ip::version 2001:db8::2}

show {units::convert {60 miles/hour} meter/second} {units::reduce kilowatt*hour}
refused {units::convert {1 meter} second}

set options {{verbose "say more"} {size.arg 10 "how large"}}
set words {-verbose -size 3 rest}
show {lsort -stride 2 [cmdline::getoptions words $options]} {set words}
refused {set words -bad; cmdline::getoptions words $options}

show {valtype::luhn checkdigit 7992739871} {valtype::isbn 13of 0306406152}
refused {valtype::luhn validate 79927398710}
