# The ciphers, and the encodings of bytes as text.

need aes blowfish des rc4 base64 base32 ascii85 uuencode yencode

set data [bytes 160]
foreach {cipher size} {aes::aes 16 aes::aes 32 blowfish::blowfish 12 DES::des 8} {
    set key [bytes $size]
    foreach mode {ecb cbc} {
        set sealed [$cipher -mode $mode -dir encrypt -key $key -- $data]
        show {hex $sealed} {string equal $data [$cipher -mode $mode -dir decrypt -key $key -- $sealed]}
    }
}
show {rc4::rc4 -hex -key secret -- $data}
refused {aes::aes -key short -- $data}

foreach code {base64 base32 ascii85 uuencode yencode} {
    set text [${code}::encode $data]
    show {hex $text} {hex [${code}::decode $text]}
}
refused {base32::decode abc}
