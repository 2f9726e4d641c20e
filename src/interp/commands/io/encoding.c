/* The encodings that there are, and the one that the system uses. */

#include "encoding.h"

#include <stdatomic.h>
#include <stdlib.h>

const Encoding encoding_utf8 = {"utf-8", .kind = ENCODING_UTF8};
const Encoding encoding_binary = {"binary", .kind = ENCODING_BINARY};
const Encoding encoding_utf16_little = {"utf-16le", ENCODING_UTF16, .unlike_ascii = true};
const Encoding encoding_utf16_big = {"utf-16be", ENCODING_UTF16, .unlike_ascii = true,
                                     .big_endian = true};

#define SINGLE(name, iconv)                                 \
    {                                                       \
        (name), ENCODING_SINGLE_BYTE, .iconv_name = (iconv) \
    }
#define MULTI(name, iconv)                                \
    {                                                     \
        (name), ENCODING_MULTIBYTE, .iconv_name = (iconv) \
    }
#define ISO(number) SINGLE("iso8859-" #number, "ISO-8859-" #number)
#define PAGE(number) SINGLE("cp" #number, "CP" #number)

static const Encoding others[] = {
    {"ascii", .kind = ENCODING_ASCII},
    {"identity", .kind = ENCODING_IDENTITY},
    {"iso8859-1", .kind = ENCODING_LATIN1},
    {"unicode", ENCODING_UTF16, .unlike_ascii = true,
     .big_endian = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__},
    /* clang-format off */
    ISO(2), ISO(3), ISO(4), ISO(5), ISO(6), ISO(7), ISO(8), ISO(9), ISO(10), ISO(11), ISO(13),
    ISO(14), ISO(15), ISO(16),
    PAGE(437), PAGE(737), PAGE(775), PAGE(850), PAGE(852), PAGE(855), PAGE(857), PAGE(860),
    PAGE(861), PAGE(862), PAGE(863), PAGE(865), PAGE(866), PAGE(869), PAGE(874), PAGE(1250),
    PAGE(1251), PAGE(1252), PAGE(1253), PAGE(1254), PAGE(1255), PAGE(1256), PAGE(1257), PAGE(1258),
    /* clang-format on */
    SINGLE("koi8-r", "KOI8-R"),
    SINGLE("koi8-u", "KOI8-U"),
    SINGLE("macCentEuro", "MAC-CENTRALEUROPE"),
    SINGLE("macCyrillic", "MAC-CYRILLIC"),
    SINGLE("macIceland", "MAC-IS"),
    SINGLE("macRoman", "MACINTOSH"),
    SINGLE("macUkraine", "MAC-UK"),
    SINGLE("tis-620", "TIS-620"),
    {"cp864", ENCODING_SINGLE_BYTE, "CP864", .unlike_ascii = true},
    {"ebcdic", ENCODING_SINGLE_BYTE, "IBM1047", .unlike_ascii = true},
    {"gb1988", ENCODING_SINGLE_BYTE, "GB_1988-80", .unlike_ascii = true},
    MULTI("big5", "BIG5"),
    MULTI("cp932", "CP932"),
    MULTI("cp936", "GBK"),
    MULTI("cp949", "UHC"),
    MULTI("cp950", "CP950"),
    MULTI("euc-cn", "EUC-CN"),
    MULTI("euc-jp", "EUC-JP"),
    MULTI("euc-kr", "EUC-KR"),
    MULTI("gb2312", "EUC-CN"),
    MULTI("shiftjis", "SJIS"),
    {"iso2022", ENCODING_MULTIBYTE, "ISO-2022-JP-2", .unlike_ascii = true},
    {"iso2022-jp", ENCODING_MULTIBYTE, "ISO-2022-JP-2", .unlike_ascii = true},
    {"iso2022-kr", ENCODING_MULTIBYTE, "ISO-2022-KR", .unlike_ascii = true},
};

static const Encoding *const common[] = {&encoding_utf8, &encoding_utf16_little,
                                         &encoding_utf16_big};

enum { ENCODING_COUNT = COUNT_OF(common) + COUNT_OF(others) };

/* It does not follow the locale, so that a script means the same under LANG=C. */
static _Atomic(const Encoding *) system_encoding = &encoding_utf8;

static const Encoding *encoding_at(int index)
{
    return index < COUNT_OF(common) ? common[index] : &others[index - COUNT_OF(common)];
}

/* The C library loads its conversions from modules, which a small system may lack. */
static iconv_t load_module(const Encoding *encoding)
{
    iconv_t trial = iconv_open("UTF-32LE", encoding->iconv_name);

    return trial == (iconv_t)-1 ? NULL : trial;
}

static bool is_installed(const Encoding *encoding)
{
    iconv_t trial = encoding->iconv_name ? load_module(encoding) : NULL;

    if (trial) {
        iconv_close(trial);
    }
    return trial || !encoding->iconv_name;
}

/* An encoding that has been named keeps its module. The C library would otherwise unload it between
 * conversions, and loading it again is slow and needs a free descriptor. */
static _Atomic(iconv_t) kept[ENCODING_COUNT];

static __attribute__((destructor)) void release_modules(void)
{
    for (int i = 0; i < ENCODING_COUNT; i++) {
        iconv_t loaded = atomic_exchange(&kept[i], NULL);

        if (loaded) {
            iconv_close(loaded);
        }
    }
}

static bool keep_loaded(int index)
{
    if (!encoding_at(index)->iconv_name || atomic_load(&kept[index])) {
        return true;
    }

    iconv_t loaded = load_module(encoding_at(index));

    if (loaded && !atomic_compare_exchange_strong(&kept[index], &(iconv_t){NULL}, loaded)) {
        iconv_close(loaded);
    }
    return loaded != NULL;
}

const Encoding *encoding_find(Tcl_Interp *interp, const char *name)
{
    for (int i = 0; i < ENCODING_COUNT; i++) {
        if (strcmp(encoding_at(i)->name, name) == 0 && keep_loaded(i)) {
            return encoding_at(i);
        }
    }
    error_about(interp, "TCL LOOKUP ENCODING", name, "unknown encoding \"%s\"", name);
    return NULL;
}

const Encoding *encoding_system(void)
{
    return atomic_load(&system_encoding);
}

Tcl_Obj *encoding_names(void)
{
    Tcl_Obj *names = Tcl_NewListObj(0, NULL);

    for (int i = 0; i < ENCODING_COUNT; i++) {
        if (is_installed(encoding_at(i))) {
            Tcl_ListObjAppendElement(NULL, names, Tcl_NewStringObj(encoding_at(i)->name, -1));
        }
    }
    return names;
}

static void require_whole(const Queue *queue)
{
    if (queue->overflowed) {
        Tcl_Panic("out of memory while converting a string");
    }
}

Tcl_Obj *text_from_system(const char *native)
{
    Queue text = {0};

    encoding_decode(encoding_system(), native, strlen(native), &text);
    require_whole(&text);
    return queue_to_text(&text);
}

char *text_to_system(const char *text)
{
    Queue native = {0};

    encoding_encode(encoding_system(), text, strlen(text), &native);
    queue_add_byte(&native, '\0');
    require_whole(&native);
    return native.bytes;
}

Tcl_Encoding Tcl_GetEncoding(Tcl_Interp *interp, const char *name)
{
    return (Tcl_Encoding)(name ? encoding_find(interp, name) : encoding_system());
}

int Tcl_GetEncodingFromObj(Tcl_Interp *interp, Tcl_Obj *name, Tcl_Encoding *encoding)
{
    *encoding = Tcl_GetEncoding(interp, value_string(name));
    return *encoding ? TCL_OK : TCL_ERROR;
}

int Tcl_SetSystemEncoding(Tcl_Interp *interp, const char *name)
{
    const Encoding *encoding = name && *name ? encoding_find(interp, name) : &encoding_utf8;

    if (!encoding) {
        return TCL_ERROR;
    }
    atomic_store(&system_encoding, encoding);
    return TCL_OK;
}

void Tcl_FreeEncoding(Tcl_Encoding encoding)
{
    /* Encodings are constants. */
    (void)encoding;
}

const char *Tcl_GetEncodingName(Tcl_Encoding encoding)
{
    return (encoding ? encoding : encoding_system())->name;
}

void Tcl_GetEncodingNames(Tcl_Interp *interp)
{
    Tcl_SetObjResult(interp, encoding_names());
}

typedef void Conversion(const Encoding *encoding, const char *from, size_t size, Queue *out);

static char *convert_to_dstring(Conversion *convert, const Encoding *encoding, const char *from,
                                size_t size, Tcl_DString *result)
{
    Queue out = {0};

    convert(encoding, from, size, &out);
    /* Two bytes end a UTF-16 string; the DString adds the second. */
    queue_add_byte(&out, '\0');
    require_whole(&out);
    Tcl_DStringInit(result);
    Tcl_DStringAppend(result, out.bytes, (int)out.end);
    Tcl_DStringSetLength(result, (int)out.end - 1);
    queue_free(&out);
    return result->string;
}

static size_t external_length(const Encoding *encoding, const char *bytes)
{
    size_t length = 0;

    if (encoding->kind != ENCODING_UTF16) {
        return strlen(bytes);
    }
    while (bytes[length] || bytes[length + 1]) {
        length += 2;
    }
    return length;
}

char *Tcl_ExternalToUtfDString(Tcl_Encoding encoding, const char *bytes, int length,
                               Tcl_DString *result)
{
    const Encoding *used = encoding ? encoding : encoding_system();
    size_t size = !bytes ? 0 : length < 0 ? external_length(used, bytes) : (size_t)length;

    return convert_to_dstring(encoding_decode, used, bytes, size, result);
}

char *Tcl_UtfToExternalDString(Tcl_Encoding encoding, const char *text, int length,
                               Tcl_DString *result)
{
    size_t size = !text ? 0 : length < 0 ? strlen(text) : (size_t)length;

    return convert_to_dstring(encoding_encode, encoding ? encoding : encoding_system(), text, size,
                              result);
}
