# The digests and checksums.

need md4 md5 sha1 sha256 ripemd128 ripemd160 crc16 crc32 cksum sum md5crypt

foreach data [list {} abc [bytes 55] [bytes 64] [bytes 1000]] {
    foreach digest {md4::md4 md5::md5 sha1::sha1 sha2::sha256 sha2::sha224 ripemd::ripemd128
                    ripemd::ripemd160} {
        show {$digest -hex -- $data}
    }
    show {list [crc::crc16 -- $data] [crc::crc32 -- $data] [crc::cksum -- $data] [crc::sum -- $data]}
}
show {md5::hmac -hex -key secret message} {sha2::hmac -hex -key [bytes 100] message} \
    {md5crypt::to64 123456 4}

set token [sha1::SHA1Init]
foreach size {1 63 200} {
    sha1::SHA1Update $token [bytes $size]
}
show {hex [sha1::SHA1Final $token]}
