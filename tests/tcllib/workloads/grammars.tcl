# grammar::fa and the parser tools.

need grammar::fa grammar::fa::op grammar::fa::dacceptor pt::peg::from::peg pt::pe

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
