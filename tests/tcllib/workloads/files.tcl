# fileutil, fileutil::traverse and tar, in a directory of their own.

need fileutil fileutil::traverse tar

set home [pwd]
set work [fileutil::maketempdir]
# It draws random names until one is free, and a test beside this one may have taken the first.
expr {srand(7)}
cd $work

fileutil::writeFile src/a.txt "one\ntwo\nthree\n"
fileutil::writeFile -translation binary src/deep/b.bin [bytes 3000]
fileutil::appendToFile src/a.txt four\n
fileutil::insertIntoFile src/a.txt 4 inserted\n
fileutil::updateInPlace src/a.txt {string map {t T}}
fileutil::touch -t 1000000 src/a.txt src/deep/b.bin
fileutil::foreachLine line src/a.txt {lappend lengths [string length $line]}
show {fileutil::cat src/a.txt} {set lengths} {fileutil::grep ^T src/a.txt} {lsort [fileutil::find src]} \
    {fileutil::findByPattern src -glob *.bin} {fileutil::fileType src/a.txt} \
    {fileutil::relative /a/b/c /a/x} {fileutil::lexnormalize /a/./b/../c} {fileutil::stripN a/b/c 1} \
    {lsort [[fileutil::traverse %AUTO% src] files]}
refused {fileutil::cat missing}

tar::create all.tar src
tar::untar all.tar -dir copy
show {lsort [tar::contents all.tar]} {tar::get all.tar src/a.txt} {file mtime copy/src/a.txt} \
    {zlib crc32 [fileutil::cat -translation binary copy/src/deep/b.bin]}

cd $home
file delete -force $work
