/* Reading the system's time zone files (RFC 8536). */

#include "zone.h"

/* The largest real file is a hundredth of this. */
enum { MOST_BYTES = 1 << 19, HEADER_SIZE = 44, TYPE_SIZE = 6 };

/* Where the parts of one block of data are. A file has a block with times of four bytes and, from
 * version 2, another with times of eight. */
typedef struct Block {
    int time_size;
    int64_t time_count;
    int64_t type_count;
    int64_t name_size;
    const unsigned char *times;
    const unsigned char *type_indices;
    const unsigned char *types;
    const unsigned char *names;
    const unsigned char *end;
} Block;

static int64_t read_signed(const unsigned char *bytes, int size)
{
    uint64_t bits = bytes[0] & 0x80 ? UINT64_MAX : 0;

    for (int i = 0; i < size; i++) {
        bits = bits << 8 | bytes[i];
    }
    return (int64_t)bits;
}

static int64_t read_count(const unsigned char *header, int index)
{
    return (uint32_t)read_signed(header + 20 + 4 * index, 4);
}

static bool find_block(Block *block, const unsigned char *at, const unsigned char *end,
                       int time_size)
{
    if (end - at < HEADER_SIZE || memcmp(at, "TZif", 4) != 0) {
        return false;
    }
    *block = (Block){.time_size = time_size,
                     .time_count = read_count(at, 3),
                     .type_count = read_count(at, 4),
                     .name_size = read_count(at, 5)};
    int64_t unused = read_count(at, 0) + read_count(at, 1) + read_count(at, 2) * (time_size + 4);
    int64_t size = HEADER_SIZE + block->time_count * (time_size + 1) +
                   block->type_count * TYPE_SIZE + block->name_size + unused;

    if (size > end - at || block->type_count == 0) {
        return false;
    }
    block->times = at + HEADER_SIZE;
    block->type_indices = block->times + block->time_count * time_size;
    block->types = block->type_indices + block->time_count;
    block->names = block->types + block->type_count * TYPE_SIZE;
    block->end = at + size;
    return true;
}

static bool read_reckoning(const Block *block, int index, Reckoning *reckoning)
{
    if (index >= block->type_count) {
        return false;
    }
    const unsigned char *type = block->types + index * TYPE_SIZE;
    int64_t offset = read_signed(type, 4);

    if (type[5] >= block->name_size || offset < -2 * DAY || offset > 2 * DAY) {
        return false;
    }
    reckoning->offset = (int)offset;
    snprintf(reckoning->name, sizeof reckoning->name, "%.*s", (int)(block->name_size - type[5]),
             (const char *)block->names + type[5]);
    return true;
}

static bool read_transitions(Zone *zone, const Block *block)
{
    zone->count = (int)block->time_count + 1;
    zone->transitions = memory_zeroed((size_t)zone->count * sizeof *zone->transitions);
    zone->transitions[0].time = INT64_MIN;
    bool valid = read_reckoning(block, 0, &zone->transitions[0].after);

    for (int i = 0; valid && i < block->time_count; i++) {
        Transition *transition = &zone->transitions[i + 1];

        transition->time = read_signed(block->times + i * block->time_size, block->time_size);
        valid = read_reckoning(block, block->type_indices[i], &transition->after);
    }
    if (!valid) {
        free(zone->transitions);
    }
    return valid;
}

/* A zero byte follows the contents. */
static bool read_contents(Zone *zone, const unsigned char *bytes, const unsigned char *end)
{
    char footer[128] = "";
    Block block;

    if (!find_block(&block, bytes, end, 4) ||
        (bytes[4] >= '2' && !find_block(&block, block.end, end, 8)) ||
        !read_transitions(zone, &block)) {
        return false;
    }
    if (block.time_size == 8 && *block.end == '\n') {
        const char *line = (const char *)block.end + 1;

        snprintf(footer, sizeof footer, "%.*s", (int)strcspn(line, "\n"), line);
    }
    if (!rule_parse(&zone->rule, footer)) {
        zone->rule = (Rule){.standard = zone->transitions[zone->count - 1].after};
    }
    return true;
}

bool zone_read_file(Zone *zone, const char *path)
{
    FILE *file = fopen(path, "rbe");

    if (!file) {
        return false;
    }
    unsigned char *bytes = memory_allocate(MOST_BYTES + 1);
    size_t size = fread(bytes, 1, MOST_BYTES, file);

    fclose(file);
    bytes[size] = 0;
    bool valid = read_contents(zone, bytes, bytes + size);

    free(bytes);
    return valid;
}
