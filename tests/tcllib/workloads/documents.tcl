# doctools, which formats in a safe interpreter.

need doctools

set page {[manpage_begin sample n 1.0][titledesc {A sample}][description]
Some [emph stressed] text.[list_begin itemized][item] One.[item] Two.[list_end][manpage_end]}
foreach format {text wiki markdown} {
    doctools::new formatter -format $format
    show {formatter format $page}
    formatter destroy
}
