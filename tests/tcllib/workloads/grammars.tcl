# grammar::fa, the parser tools and doctools.

need grammar::fa grammar::fa::op grammar::fa::dacceptor pt::peg::from::peg pt::pe doctools

grammar::fa::op::constructor ::grammar::fa
grammar::fa machine fromRegex {. {* {| {S a} {S b}}} {S a} {S b} {S b}}
machine determinize
machine minimize
grammar::fa::dacceptor accepts machine
show {llength [machine states]} {lmap word {{a b b} {b a a b b} {a b a}} {accepts accept? $word}}

show {pt::peg::from::peg convert {
    PEG sums (Sum)
        Sum    <- Number (('+' / '-') Number)* ;
        Number <- [0-9]+ ;
    END;
}} {pt::pe print {x {t a} {* {/ {n B} alpha}}}}

set page {[manpage_begin sample n 1.0][titledesc {A sample}][description]
Some [emph stressed] text.[list_begin itemized][item] One.[item] Two.[list_end][manpage_end]}
foreach format {text wiki markdown} {
    doctools::new formatter -format $format
    show {formatter format $page}
    formatter destroy
}
