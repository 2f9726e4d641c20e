/* How much a gzip stream (RFC 1952) unpacks to, from the codes of its deflate blocks (RFC 1951).
 *
 * zlib can tell only by making every byte, which takes seconds for each gigabyte of a small file
 * that is built to be huge. Adding up the lengths of the matches takes a hundredth of that. */

#include "gzip_measure.h"

#include "member.h"

enum {
    INPUT_SIZE = 16 * 1024,
    SAMPLE_SIZE = 8 << 20,
    LONGEST_CODE = 15,
    QUICK_BITS = 9,
    END_OF_BLOCK = 256,
    LAST_LENGTH = 285,
    LITERAL_SYMBOLS = 288,
    DISTANCE_SYMBOLS = 32,
    LENGTH_SYMBOLS = 19
};

enum { HAS_CHECKSUM = 2, HAS_EXTRA = 4, HAS_NAME = 8, HAS_COMMENT = 16 };

typedef struct {
    uint16_t symbol;
    uint8_t length;
} Quick;

/* A canonical Huffman code. */
typedef struct {
    Quick quick[1 << QUICK_BITS]; /* by the next bits; of length 0 where a code is longer */
    uint16_t counts[LONGEST_CODE + 1];
    uint16_t symbols[LITERAL_SYMBOLS]; /* in the order of their codes */
} Huffman;

typedef struct {
    Huffman literals, distances;
} Codes;

typedef struct {
    const Source *source;
    uint64_t offset; /* of the next byte to put in `input` */
    unsigned char input[INPUT_SIZE];
    size_t next, filled;
    uint64_t bits;
    unsigned bit_count;
    uint64_t size, limit;
    bool stopped, failed;
    TclSnap_Error *error;
} Scanner;

/* ---- Bits, which are all zero once the scanner has stopped ---- */

static bool fill_input(Scanner *scanner)
{
    uint64_t left = scanner->source->size - scanner->offset;
    size_t size = left < INPUT_SIZE ? (size_t)left : INPUT_SIZE;

    scanner->failed = scanner->failed || !source_read(scanner->source, scanner->offset,
                                                      scanner->input, size, scanner->error);
    scanner->next = 0;
    scanner->filled = scanner->failed ? 0 : size;
    scanner->offset += scanner->filled;
    return scanner->filled > 0;
}

static inline void load_bits(Scanner *scanner, unsigned count)
{
    while (scanner->bit_count < count && (scanner->next < scanner->filled || fill_input(scanner))) {
        scanner->bits |= (uint64_t)scanner->input[scanner->next++] << scanner->bit_count;
        scanner->bit_count += 8;
    }
}

static inline unsigned take_bits(Scanner *scanner, unsigned count)
{
    load_bits(scanner, count);
    if (scanner->stopped || scanner->bit_count < count) {
        scanner->stopped = true;
        return 0;
    }
    unsigned taken = (unsigned)scanner->bits & ((1U << count) - 1);
    scanner->bits >>= count;
    scanner->bit_count -= count;
    return taken;
}

static void align_to_byte(Scanner *scanner)
{
    take_bits(scanner, scanner->bit_count % 8);
}

static void skip_bytes(Scanner *scanner, size_t count)
{
    for (; count > 0 && scanner->bit_count > 0; count--) {
        take_bits(scanner, 8);
    }
    while (count > 0 && (scanner->next < scanner->filled || fill_input(scanner))) {
        size_t at_hand = scanner->filled - scanner->next;
        size_t skipped = count < at_hand ? count : at_hand;

        scanner->next += skipped;
        count -= skipped;
    }
    scanner->stopped = scanner->stopped || count > 0;
}

/* ---- Codes ---- */

static unsigned reversed(unsigned code, unsigned length)
{
    unsigned result = 0;

    for (; length > 0; length--, code >>= 1) {
        result = result << 1 | (code & 1);
    }
    return result;
}

static void build_code(Huffman *huffman, const uint8_t *lengths, unsigned symbol_count)
{
    unsigned code = 0, position = 0;

    *huffman = (Huffman){0};
    for (unsigned length = 1; length <= LONGEST_CODE; length++, code <<= 1) {
        const uint8_t *found = lengths;

        while ((found = memchr(found, (int)length, symbol_count - (size_t)(found - lengths)))) {
            uint16_t symbol = (uint16_t)(found++ - lengths);

            huffman->counts[length]++;
            huffman->symbols[position++] = symbol;
            for (unsigned bits = reversed(code++, length);
                 length <= QUICK_BITS && bits < 1 << QUICK_BITS; bits += 1U << length) {
                huffman->quick[bits] = (Quick){symbol, (uint8_t)length};
            }
        }
    }
}

static unsigned take_long_symbol(Scanner *scanner, const Huffman *huffman)
{
    unsigned rank = 0, position = 0; /* among the codes of this length or more */

    for (unsigned length = 1; length <= LONGEST_CODE; length++) {
        rank = rank << 1 | take_bits(scanner, 1);
        if (rank < huffman->counts[length]) {
            return huffman->symbols[position + rank];
        }
        rank -= huffman->counts[length];
        position += huffman->counts[length];
    }
    scanner->stopped = true;
    return 0;
}

static inline unsigned take_symbol(Scanner *scanner, const Huffman *huffman)
{
    load_bits(scanner, QUICK_BITS);
    Quick quick = huffman->quick[scanner->bits & ((1 << QUICK_BITS) - 1)];
    if (quick.length == 0) {
        return take_long_symbol(scanner, huffman);
    }
    take_bits(scanner, quick.length);
    return quick.symbol;
}

static void build_fixed_codes(Codes *codes)
{
    uint8_t lengths[LITERAL_SYMBOLS];

    for (unsigned symbol = 0; symbol < LITERAL_SYMBOLS; symbol++) {
        lengths[symbol] = symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8;
    }
    build_code(&codes->literals, lengths, LITERAL_SYMBOLS);
    build_code(&codes->distances, memset(lengths, 5, DISTANCE_SYMBOLS), DISTANCE_SYMBOLS);
}

/* The lengths are themselves coded, with three symbols that stand for runs. */
static void take_lengths(Scanner *scanner, const Huffman *huffman, uint8_t *lengths, unsigned count)
{
    for (unsigned done = 0; done < count && !scanner->stopped;) {
        unsigned symbol = take_symbol(scanner, huffman);
        unsigned length = symbol < 16 ? symbol : symbol == 16 && done > 0 ? lengths[done - 1] : 0;
        unsigned run = symbol < 16    ? 1
                       : symbol == 16 ? 3 + take_bits(scanner, 2)
                       : symbol == 17 ? 3 + take_bits(scanner, 3)
                                      : 11 + take_bits(scanner, 7);

        for (; run > 0 && done < count; run--) {
            lengths[done++] = (uint8_t)length;
        }
    }
}

static void take_codes(Scanner *scanner, Codes *codes)
{
    static const uint8_t order[LENGTH_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                  11, 4,  12, 3, 13, 2, 14, 1, 15};
    uint8_t lengths[LITERAL_SYMBOLS + DISTANCE_SYMBOLS] = {0};
    unsigned literal_count = 257 + take_bits(scanner, 5);
    unsigned distance_count = 1 + take_bits(scanner, 5);
    unsigned length_count = 4 + take_bits(scanner, 4);

    for (unsigned i = 0; i < length_count; i++) {
        lengths[order[i]] = (uint8_t)take_bits(scanner, 3);
    }
    build_code(&codes->literals, lengths, LENGTH_SYMBOLS);
    take_lengths(scanner, &codes->literals, lengths, literal_count + distance_count);
    build_code(&codes->literals, lengths, literal_count);
    build_code(&codes->distances, lengths + literal_count, distance_count);
}

/* ---- Blocks and members ---- */

/* After the first eight, each four symbols take one more extra bit. The last stands alone. */
static unsigned take_match_length(Scanner *scanner, unsigned symbol)
{
    unsigned index = symbol - END_OF_BLOCK - 1;

    if (index < 8 || symbol >= LAST_LENGTH) {
        scanner->stopped = scanner->stopped || symbol > LAST_LENGTH;
        return index < 8 ? 3 + index : 258;
    }
    unsigned extra = index / 4 - 1;
    return 3 + ((4 + index % 4) << extra) + take_bits(scanner, extra);
}

static void add(Scanner *scanner, unsigned size)
{
    scanner->size += scanner->stopped ? 0 : size;
    scanner->stopped = scanner->stopped || scanner->size > scanner->limit;
}

static void measure_coded(Scanner *scanner, const Codes *codes)
{
    unsigned symbol;

    while (!scanner->stopped && (symbol = take_symbol(scanner, &codes->literals)) != END_OF_BLOCK) {
        unsigned length = 1;

        if (symbol > END_OF_BLOCK) {
            length = take_match_length(scanner, symbol);
            unsigned distance = take_symbol(scanner, &codes->distances);
            take_bits(scanner, distance < 2 ? 0 : distance / 2 - 1);
        }
        add(scanner, length);
    }
}

static void measure_stored(Scanner *scanner)
{
    align_to_byte(scanner);
    unsigned length = take_bits(scanner, 16);
    if ((length ^ take_bits(scanner, 16)) != UINT16_MAX) {
        scanner->stopped = true;
        return;
    }
    skip_bytes(scanner, length);
    add(scanner, length);
}

/* Returns whether it was the last of its member. */
static bool measure_block(Scanner *scanner, const Codes *fixed)
{
    bool last = take_bits(scanner, 1);
    unsigned type = take_bits(scanner, 2);
    Codes own;

    if (type == 0) {
        measure_stored(scanner);
    } else if (type == 1) {
        measure_coded(scanner, fixed);
    } else if (type == 2) {
        take_codes(scanner, &own);
        measure_coded(scanner, &own);
    } else {
        scanner->stopped = true;
    }
    return last;
}

static void skip_head(Scanner *scanner)
{
    bool is_gzip = take_bits(scanner, 16) == 0x8B1F && take_bits(scanner, 8) == Z_DEFLATED;
    unsigned flags = take_bits(scanner, 8);

    if (!is_gzip) {
        scanner->stopped = true;
        return;
    }
    skip_bytes(scanner, 6);
    skip_bytes(scanner, flags & HAS_EXTRA ? take_bits(scanner, 16) : 0);
    for (unsigned text = HAS_NAME; text <= HAS_COMMENT; text <<= 1) {
        while ((flags & text) && take_bits(scanner, 8) != 0) {
        }
    }
    skip_bytes(scanner, flags & HAS_CHECKSUM ? 2 : 0);
}

/* Data that packs poorly is slow to measure too, so the size at the very end of the stream is taken
 * as it stands. In a stream that was cut short that is noise, so a sample has to bear it out. */
static void trust_the_tail(Scanner *scanner)
{
    const Source *source = scanner->source;
    double projected = (double)scanner->size / (double)scanner->offset * (double)source->size;
    unsigned char tail[MEMBER_TAIL_SIZE];

    if (scanner->stopped || scanner->offset < SAMPLE_SIZE || projected <= (double)scanner->limit) {
        return;
    }
    scanner->failed =
        !source_read(source, source->size - sizeof tail, tail, sizeof tail, scanner->error);
    if (!scanner->failed && member_content_size(tail) > scanner->limit) {
        scanner->size = member_content_size(tail);
    }
    scanner->stopped = scanner->failed || scanner->size > scanner->limit;
}

bool gzip_measure(const Source *source, uint64_t offset, uint64_t limit, uint64_t *size,
                  TclSnap_Error *error)
{
    Scanner scanner = {
        .source = source, .offset = offset, .size = *size, .limit = limit, .error = error};
    Codes fixed;

    build_fixed_codes(&fixed);
    while (!scanner.stopped) {
        skip_head(&scanner);
        while (!scanner.stopped && !measure_block(&scanner, &fixed)) {
            trust_the_tail(&scanner);
        }
        align_to_byte(&scanner);
        skip_bytes(&scanner, 8);
    }
    *size = scanner.size;
    return !scanner.failed;
}
