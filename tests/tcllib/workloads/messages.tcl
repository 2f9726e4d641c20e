# msgcat, which comes with Tcl itself.

need msgcat

set folder [file join [pwd] messages-[pid]]
file mkdir $folder
foreach {locale text} {
    ROOT {msgcat::mcflset greeting "Hello, %s"}
    de {msgcat::mcflmset {greeting "Gr\u00fc\u00df dich, %s" size {%2$d St\u00fcck %1$s}}}
    de_ch {msgcat::mcflset greeting "Gr\u00fcezi, %s"}
} {
    set channel [open $folder/$locale.msg w]
    puts $channel $text
    close $channel
}

namespace eval shop {
    msgcat::mclocale de_CH
    show {msgcat::mcload $::folder} msgcat::mcpreferences {msgcat::mc greeting Ada} \
        {msgcat::mc size Brot 3} {msgcat::mc untranslated} {msgcat::mcmax greeting size}
    msgcat::mclocale fr
    show {msgcat::mc greeting Ada} {msgcat::mcexists size} {lsort [msgcat::mcloadedlocales loaded]}
    refused {msgcat::mclocale ../x}
}
file delete -force $folder
