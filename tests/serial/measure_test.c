/* The size of gzip data is found without unpacking it, however it was packed. */

#include "forge.h"

#include "gzip_measure.h"

/* Runs, repeats from near and far, text and noise, so that every kind of code comes up. */
static unsigned char *varied_content(size_t size, unsigned *seed)
{
    unsigned char *content = malloc(size);

    for (size_t at = 0; at < size;) {
        size_t distance = 1 + rand_r(seed) % (1 << rand_r(seed) % 16);
        int kind = at < distance ? 1 : rand_r(seed) % 3;

        for (int left = rand_r(seed) % 300; left > 0 && at < size; left--, at++) {
            content[at] = kind == 0 ? content[at - distance]
                                    : (unsigned char)(kind == 1 ? rand_r(seed) : 'a' + left % 7);
        }
    }
    return content;
}

static Bytes gzip_in_some_way(const unsigned char *content, size_t size, unsigned *seed)
{
    gz_header header = {.name = rand_r(seed) % 2 ? (Bytef *)"name" : NULL,
                        .comment = rand_r(seed) % 2 ? (Bytef *)"comment" : NULL,
                        .extra = rand_r(seed) % 2 ? (Bytef *)"XY\0\0" : NULL,
                        .extra_len = 4,
                        .hcrc = rand_r(seed) % 2};
    z_stream stream = {.next_in = (Bytef *)content, .avail_in = (uInt)size};

    deflateInit2(&stream, rand_r(seed) % 10, Z_DEFLATED, MAX_WBITS + 16, 1 + rand_r(seed) % 9,
                 rand_r(seed) % (Z_FIXED + 1));
    deflateSetHeader(&stream, &header);
    stream.avail_out = (uInt)(2 * size + 1000);
    Bytes bytes = {.data = stream.next_out = malloc(stream.avail_out)};
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    bytes.size = stream.total_out;
    deflateEnd(&stream);
    return bytes;
}

static uint64_t measured(Bytes file)
{
    Source source = {.descriptor = -1, .bytes = file.data, .size = file.size};
    uint64_t size = 0;

    assert_true(gzip_measure(&source, 0, UINT64_MAX, &size, NULL));
    return size;
}

static void measuring_agrees_with_zlib(void **unused)
{
    unsigned seed = 1;

    for (int trial = 0; trial < 60; trial++) {
        Bytes file = {0};
        size_t total = 0;

        for (int member = 0; member < 3; member++) {
            size_t size = rand_r(&seed) % (2 << rand_r(&seed) % 18);
            unsigned char *content = varied_content(size, &seed);

            append_members(&file, gzip_in_some_way(content, size, &seed), 1);
            total += size;
            free(content);
        }
        assert_int_equal(measured(file), total);
        assert_true(measured((Bytes){file.data, rand_r(&seed) % file.size}) <= total);
        free(file.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(measuring_agrees_with_zlib),
    };

    return cmocka_run_group_tests(tests, NULL, NULL);
}
