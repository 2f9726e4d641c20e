# csv, json, json::write, yaml, inifile, bibtex and bee.

need csv json json::write yaml inifile bibtex bee struct::matrix

set rows {{id name note} {1 {Smith, J} {said "hi"}} {2 {} "two\nlines"}}
show {csv::joinlist $rows} {csv::split {1,"a ""b"", c",,x}} {csv::split -alternate {"a";;"b;c"} \;} \
    {csv::iscomplete {1,"open}}
set channel [file tempfile]
puts -nonewline $channel [csv::joinlist $rows]
seek $channel 0
csv::read2matrix $channel [struct::matrix table] , auto
close $channel
show {table serialize}

show {json::json2dict {{"a": [1, -2.5e3, true, null], "b": {"c": "caf\u00e9\n\"q\""}, "d": []}}} \
    {json::many-json2dict {[1] {"k": 2}}} \
    {json::write object name [json::write string "a\tb"] items [json::write array 1 2 3]}
refused {json::json2dict {{"a": [1,, 2]}}} {json::json2dict {{"a" 1}}}

set document {
defaults: &base
  retries: 3
  verbose: yes
jobs:
  - name: "first job"
    <<: *base
    steps: [fetch, {build: fast}]
  - name: second
    script: |
      line one
      line two
}
show {yaml::yaml2dict $document} {yaml::dict2yaml {a 1 b {two words}}} {yaml::list2yaml {x y}}

close [file tempfile path]
set settings [ini::open $path w+]
ini::set $settings main colour blue
ini::set $settings paths home /home/a
ini::comment $settings main colour {the usual}
ini::commit $settings
ini::close $settings
set settings [ini::open $path r]
show {lsort [ini::sections $settings]} {ini::get $settings main} {ini::value $settings paths none -}
ini::close $settings
file delete $path

show {bibtex::parse {@book{key, title = {A {B}ook}, year = 1999}}} \
    {bee::decode [bee::encodeListArgs [bee::encodeNumber 42] [bee::encodeString spam]]}
