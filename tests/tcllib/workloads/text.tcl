# textutil, soundex, stringprep, unicode, html, htmlparse and Markdown.

need textutil textutil::expander soundex stringprep unicode html htmlparse Markdown

set prose "A long script can fail in its last step, after hours of work.  Its author wants to know\
    which values it held, where it stood, and how to go on without starting again."
show {textutil::adjust $prose -length 38 -justify plain} {textutil::adjust $prose -justify right} \
    {textutil::indent "a\n  b" "> "} {textutil::undent "   a\n     b"} {textutil::capEachWord $prose} \
    {textutil::splitx $prose {[ ,.]+}} {textutil::splitn abcdefgh 3} {textutil::trim "  a \n b  "} \
    {textutil::untabify2 "a\tbc\td" 4} {textutil::longestCommonPrefix interp internal into} \
    {lmap name {Robert Tymczak Ashcraft} {soundex::knuth $name}}

textutil::expander page
show {page expand {Sum: [expr {6 * 7}], [string toupper done].}}
refused {page expand {[error inside]}}

stringprep::register names -mapping {B.1 B.2} -normalization KC -prohibited {C.1.2 C.2.2}
show {stringprep::stringprep names Stra\u00dfe\u2168} {unicode::normalize D {233 7835 44032}}

show {html::html_entities {a < "b" & c}} {html::tableFromList {k1 v1 k2 v2}} \
    {htmlparse::mapEscapes {&lt;caf&eacute;&#33;&gt;}}
htmlparse::parse -cmd {lappend ::tags} {<p class="x">One<br/>two <b>bold</b></p><!-- note -->}
show {set tags} {Markdown::convert "# Title\n\nSome *text* with `code` and a \[link\](/a).\n\n- one\n- two\n"}
