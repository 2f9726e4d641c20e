/* Snapshots that the encoder would never write, spelled out as text.
 *
 *     12  'text  nil     an integer, a string, nil
 *     [3  {2             the head of an array or map
 *     %c0ff              bytes, in hexadecimal
 *     #1  @scalar        the head of an operation or a record, which its operand follows
 *     ( ... )            an array, which counts the items up to the parenthesis for itself */

#ifndef FORGE_H
#define FORGE_H

#include "states.h"

#include <msgpack.h>
#include <zlib.h>

#define FORGED_HEADER "{3 'format 'tclsnap 'version 1 'status 0 "
#define FORGED_OUTCOME "0 'done @outcome 2 "

static inline void forge_word(msgpack_packer *packer, const char *word)
{
    if (word[0] == '#' || word[0] == '@') {
        msgpack_pack_array(packer, 2);
    }
    if (word[0] == '\'' || word[0] == '@') {
        msgpack_pack_str_with_body(packer, word + 1, strlen(word + 1));
    } else if (word[0] == '[' || word[0] == '{') {
        (word[0] == '[' ? msgpack_pack_array : msgpack_pack_map)(packer,
                                                                 strtoul(word + 1, NULL, 10));
    } else if (word[0] == '%') {
        for (const char *digits = word + 1; *digits != '\0'; digits += 2) {
            char byte = (char)strtol((char[]){digits[0], digits[1], '\0'}, NULL, 16);

            msgpack_sbuffer_write(packer->data, &byte, 1);
        }
    } else if (strcmp(word, "nil") == 0) {
        msgpack_pack_nil(packer);
    } else {
        msgpack_pack_int64(packer, strtoll(word + (word[0] == '#'), NULL, 10));
    }
}

/* One plain gzip member, as any other program would write it. */
static inline Bytes gzip_plainly(const void *content, size_t size)
{
    z_stream stream = {.next_in = (Bytef *)content, .avail_in = (uInt)size};

    deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    stream.avail_out = (uInt)deflateBound(&stream, size);
    Bytes bytes = {.data = malloc(stream.avail_out)};
    stream.next_out = bytes.data;
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    bytes.size = stream.total_out;
    deflateEnd(&stream);
    return bytes;
}

/* Frees `member`. */
static inline void append_members(Bytes *file, Bytes member, int count)
{
    file->data = realloc(file->data, file->size + count * member.size);
    for (int i = 0; i < count; i++, file->size += member.size) {
        memcpy(file->data + file->size, member.data, member.size);
    }
    free(member.data);
}

static inline Bytes forge(const char *description)
{
    char *words = strdup(description), *rest = NULL;
    msgpack_sbuffer content = {0};
    msgpack_packer packer = {.data = &content, .callback = msgpack_sbuffer_write};
    size_t batch = 0, count = 0;

    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        if (word[0] == '(') {
            forge_word(&packer, "%dc0000");
            batch = content.size;
            count = 0;
        } else if (word[0] == ')') {
            content.data[batch - 2] = (char)(count >> 8);
            content.data[batch - 1] = (char)count;
        } else {
            forge_word(&packer, word);
            count += word[0] != '#' && word[0] != '@';
        }
    }
    Bytes bytes = gzip_plainly(content.data, content.size);
    msgpack_sbuffer_destroy(&content);
    free(words);
    return bytes;
}

/* A snapshot that is in order, unless `tokens` are not. */
static inline Bytes forge_tokens(const char *tokens)
{
    char *description = NULL;

    assert_true(asprintf(&description, FORGED_HEADER "( " FORGED_OUTCOME "%s ) {1 'end 2", tokens) >
                0);
    Bytes bytes = forge(description);
    free(description);
    return bytes;
}

/* Frees the bytes. */
static inline void assert_refused(Bytes bytes, const TclSnap_Config *config, TclSnap_Code code,
                                  const char *part)
{
    TclSnap_Error error;

    if (TclSnap_Decode(bytes.data, bytes.size, config, &error) != NULL) {
        fail_msg("accepted, and not refused with \"%s\"", part);
    }
    assert_contains(error.message, part);
    assert_int_equal(error.code, code);
    free(bytes.data);
}

#endif
