#include "core/base/error.h"
#include "tests/formats/streams.h"

#define C_HEAD "0xA5,0x28,0x26,0xC2,0xDD,0x13,"
#define C_TAIL "0xe7,0xd2,0x00,0xc5,0x44,0xc0,0x03"
#define C_BYTES C_HEAD C_TAIL
#define DECIMALS "165,40,38,194,221,19,231,210,0,197,68,192,3"
#define EXPRESS_FRAME(gain, voiced, repeat, pitch)                                                 \
    "{\"coeffs\": [0.5], \"gain\": 1.5, \"isRepeat\": " #repeat ", \"isVoiced\": " #voiced         \
    ", \"pitch\": 9, \"tms_coeffs\": [20,12,8,8,7,7,7,4,4,3], \"tms_gain\": " #gain                \
    ", \"tms_pitch\": " #pitch "}"
#define EXPRESS_ARRAY                                                                              \
    "[" EXPRESS_FRAME(10, true, false, 40) "," EXPRESS_FRAME(9, true, true, 41) "," EXPRESS_FRAME( \
        6, false, false, 33) "," EXPRESS_FRAME(0, true, false, 5) "]\n"

/* Every entry of each text is the same stream. */
static const struct {
    const char *names; /* parted by "|" */
    const char *text;
} forms[] = {
    {"ZERO", "extern const uint8_t sp2_ZERO[] PROGMEM = {" C_BYTES "};"},
    {"spZERO", "uint8_t spZERO[]\tPROGMEM={" C_BYTES ",};"},
    {"a-b", "const unsigned char a-b[] = {" C_BYTES "};"},
    {"hi", "const int hi[13] =\n{\n" C_HEAD " // 0x01, don't\n /* } */ " C_TAIL "\n};"},
    {"hi_lpc",
     "#pragma once\nconst uint8_t hi_lpc[] = { " C_BYTES " };\nconst int hi_lpc_len = 13;"},
    {"A|B|C|D", "//uint8_t A[] = {" C_BYTES "}; // first\nuint8_t B[] = {" C_BYTES "};\n"
                "// uint8_t C[] = {" C_HEAD "\n//   " C_TAIL "};\n"
                "/*\n * uint8_t D[] = {" C_HEAD "\n * " C_TAIL "};\n */"},
    {"w", "int pins[] = {2, 3, 4};\nuint16_t k[] = {0x82C0, 0x8380, 0x83C0, 0x8440};\n"
          "char *s = \"= {1, 2 //\";\nuint8_t w[] = {" DECIMALS "};\nuint8_t *all[] = {w};\n"
          "void loop() { if (a) { say(w); } delay(100); }"},
    {"w", "byte[] w = {-91,40,38,-62,-35,19,-25,-46,0,-59,68,-64,3};"},
    {"one|two", "one = (" C_BYTES ")\ntwo = bytes([" C_BYTES "])  # python"},
    {"WORD", "pub const WORD: [u8; 13] = [" C_BYTES "];"},
    {"x|x 2", "const uint8_t all[][13] = {{" C_BYTES "},\n{" C_BYTES "}};"},
    {"x", "a5,28,26,c2,dd,13,e7,d2,0,c5,44,c0,3"},
    {"x", C_BYTES "\n"},
    {"x", "a5 28 26 c2 dd 13\ne7 d2 00 c5 44 c0\n\n03\n"},
    {"x", "(" C_BYTES ")"},
    {"x", "[0xa5, 0x28, 0x26, 0xc2, 0xdd, 0x13, 0xe7, 0xd2, 0x00, 0xc5, 0x44, 0xc0, 0x03, ]"},
    {"x", "A52826C2DD13E7D200C544C003"},
    {"x", "\"\\xa5\\x28\\x26\\xc2\\xdd\\x13\\xe7\\xd2\\x00\\xc5\\x44\\xc0\\x03\""},
    {"x", "My best word\n" TB_STREAM_TMS5220},
    {"x|x 2", TB_STREAM_TMS5220 "\n" TB_STREAM_TMS5220},
    {"x|x 2", C_HEAD "\n" C_TAIL "\n\n" C_HEAD "\n" C_TAIL},
    {"isle|that's right", "isle: " C_BYTES "\nthat's right:" DECIMALS "\n"},
    {"slips", "slips: 0xA5,x28,0x260xC2,0xDD,0x13," C_TAIL},
    {"HELLO|BYE",
     "* words\nHELLO BYTE >A5,>28,>26  first part\n      DATA >C2DD,>13E7,>D200,>C544\n"
     "      BYTE >C0,3\n      EVEN\nBYE   EQU $\n      BYTE " DECIMALS "\nLIST DATA HELLO,BYE"},
    {"hi", "  lda #$60\nflag: .byte 0\nhi: .byte $A5,$28,$26,$C2,$DD,$13 ; a, b\n"
           "  .byte $E7,$D2,%00000000,$C5,$44,$C0,$03"},
    {"hi", ".hi\nEQUB &A5,&28,&26,&C2,&DD,&13:EQUB &E7,&D2,&00,&C5,&44,&C0,&03"},
    {"hi",
     "msg DB \"text\",0\nhi DB 0A5H,28H,26H,0C2H,0DDH,13H\n DEFB 0E7h,0D2h,0,0C5h,44h,0C0h,3"},
    {"hi", "hi FCB $A5,$28,$26,$C2,$DD,$13,$E7,$D2,$00,$C5,$44,$C0,$03"},
    {"x", "DATA " DECIMALS},
    {"x", "10 REM PLAYER\n20 FOR I=1 TO 13:READ B:NEXT\n30 DATA 165,40,38,194,221,19\n"
          "40 DATA231,210,0,197,68,192,3:REM END"},
    {"ONE|TWO", "10 REM ONE\n20 DATA " DECIMALS ",-1\n30 DATA \"TWO\"," DECIMALS},
    {"x", "10 DATA &HA5,&H28,&H26,&HC2,&HDD,&H13,&HE7,&HD2,&H0,&HC5,&H44,&HC0,&H3"},
    {"x", "10 DATA A5,28,26,C2,DD,13,E7,D2,00,C5,44,C0,03"},
    {"x", "# a word\na 28 51910eef23\n9 29 # again\n6 28c88\n0\nf\n"},
    {"x|x 2", EXPRESS_ARRAY EXPRESS_ARRAY},
    {"x", "```json\n" EXPRESS_ARRAY "```"},
};

static TbVocabulary *
open_text(const char *text, const TbReadOptions *options)
{
    tb_test_put_text("x.txt", text);
    return tb_test_open("x.txt", options);
}

static void
assert_form(const TbVocabulary *vocabulary, const char *names)
{
    g_autoptr(GString) found = g_string_new(NULL);

    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++)
        g_string_append_printf(found, "%s%s", i > 0 ? "|" : "",
                               tb_vocabulary_get(vocabulary, i)->name);
    g_assert_cmpstr(found->str, ==, names);
    for (guint i = 0; i < tb_vocabulary_count(vocabulary); i++)
        tb_test_assert_hex(tb_vocabulary_get(vocabulary, i)->data, TB_STREAM_TMS5220);
}

static void
test_form(gconstpointer number)
{
    const char *text = forms[GPOINTER_TO_UINT(number)].text;
    const char *names = forms[GPOINTER_TO_UINT(number)].names;
    g_autoptr(TbVocabulary) plain = open_text(text, NULL);

    assert_form(plain, names);

    /* As Notepad saves it. */
    g_autoptr(GString) crlf = g_string_new(text);
    gsize n_bytes;
    g_string_replace(crlf, "\n", "\r\n", 0);
    char *utf16 = g_convert(crlf->str, -1, "UTF-16", "UTF-8", NULL, &n_bytes, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(utf16, n_bytes);
    g_autoptr(TbVocabulary) from_windows = tb_open_bytes("x.lpc", bytes, NULL, NULL);
    assert_form(from_windows, names);
}

/* Any text may be cut off anywhere, and then gives speech or an error. */
static void
test_cut_off(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(forms); i++) {
        for (gsize length = 1; length < strlen(forms[i].text); length += 3) {
            g_autoptr(GBytes) start = g_bytes_new(forms[i].text, length);
            g_autoptr(GError) error = NULL;
            g_autoptr(TbVocabulary) vocabulary = tb_open_bytes(NULL, start, NULL, &error);

            g_assert_true((vocabulary == NULL) == (error != NULL));
        }
    }
}

static void
test_refusals(void)
{
    static const struct {
        const char *text;
        int code;
        const char *part;
    } cases[] = {
        {"Be a good fee: add 12 to a bad face, and be done by 10 30.", TB_ERROR_UNRECOGNISED,
         "No speech"},
        {"The data 12 shows that\nthe byte count is 5.\n", TB_ERROR_UNRECOGNISED, "No speech"},
        {"processor=tms5100\nenergy=0,0,1,1,2,3,5,7\npitch=0,41,43,45,47\n", TB_ERROR_UNRECOGNISED,
         "No speech"},
        {"int main(void) { int pins[] = {2, 3, 4}; return 0; }", TB_ERROR_UNRECOGNISED,
         "No speech"},
        {"a5,28,26,c2\ndd,1g,e7,d2\n", TB_ERROR_INVALID, "Line 2: “1g”"},
        {"\nuint8_t a[] = {" C_HEAD "\n0x1E7};", TB_ERROR_INVALID, "Line 3: “0x1E7”"},
        {"uint8_t a[] = {" C_HEAD, TB_ERROR_INVALID, "never closed"},
        {"10 DATA 165,40,38\n20 DATA 194,321", TB_ERROR_INVALID, "Line 2: “321”"},
        {"a 28 51910eef23\n9 29\n6 28c88\n9\n0\nf\n", TB_ERROR_INVALID, "Line 4"},
        {"[" EXPRESS_FRAME(10, true, false, 64) "]", TB_ERROR_INVALID, "Frame 1"},
        {"{\"format\": \"talkbench-speech\", \"version\": 2}", TB_ERROR_NEWER_VERSION, "newer"},
    };

    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        tb_test_put_text("bad.txt", cases[i].text);
        tb_test_refuse("bad.txt", cases[i].code, cases[i].part);
    }
}

static void
test_table_is_no_list(void)
{
    g_autoptr(TbVocabulary) table = open_text("name,data\nface," TB_STREAM_TMS5220 "\n", NULL);

    assert_form(table, "face");
}

static void
test_chips(void)
{
    g_autoptr(TbVocabulary) talkie = open_text("uint8_t spt_A[] = {" C_BYTES "};", NULL);
    g_autoptr(TbVocabulary) frames = open_text("a 28 51910eef23\nf\n", NULL);
    g_autoptr(TbVocabulary) toy =
        open_text("a: " TB_STREAM_TMS5100 "\nb: " TB_STREAM_TMS5100, NULL);

    g_assert_cmpint(tb_vocabulary_get(talkie, 0)->coding.lpc.chip, ==, TB_CHIP_TMS5200);
    g_assert_cmpint(tb_vocabulary_get(frames, 0)->coding.lpc.chip, ==, TB_CHIP_TMS5200);
    g_assert_cmpint(tb_vocabulary_get(toy, 1)->coding.lpc.chip, ==, TB_CHIP_TMS5100);
}

static void
test_decimal_option(void)
{
    g_autoptr(TbVocabulary) hexadecimal =
        open_text("a: 16,32,48,15", &(TbReadOptions){.bit_order = TB_BIT_ORDER_LSB_FIRST});
    g_autoptr(TbVocabulary) decimal = open_text(
        "a: 16,32,48,15", &(TbReadOptions){.bit_order = TB_BIT_ORDER_LSB_FIRST, .decimal = TRUE});

    tb_test_assert_hex(tb_vocabulary_get(hexadecimal, 0)->data, "16 32 48 15");
    tb_test_assert_hex(tb_vocabulary_get(decimal, 0)->data, "10 20 30 0F");
}

static void
test_speak_external(void)
{
    static const char *const prefixed[] = {"DATA 96," DECIMALS, "DATA 13," DECIMALS,
                                           "DATA 96,0,13," DECIMALS};

    for (gsize i = 0; i < G_N_ELEMENTS(prefixed); i++) {
        g_autoptr(TbVocabulary) vocabulary = open_text(prefixed[i], NULL);
        g_autofree char *remarks = tb_test_join_remarks(vocabulary->remarks);

        assert_form(vocabulary, "x");
        tb_assert_contains(remarks, "left out");
    }

    /* Here 0x60 is a silent frame and the energy of a repeat frame. */
    g_autoptr(TbVocabulary) speech = open_text("DATA 96,1,0,120", NULL);
    tb_test_assert_hex(tb_vocabulary_get(speech, 0)->data, "60 01 00 78");
}

static void
test_many_arrays(void)
{
    g_autoptr(TbVocabulary) words = tb_test_random_vocabulary(TB_CHIP_TMS5220, 600);
    g_autoptr(GString) sketch = g_string_new("#include \"Talkie.h\"\n");

    for (guint i = 0; i < tb_vocabulary_count(words); i++) {
        TbEntry *entry = tb_vocabulary_get(words, i);
        const guint8 *data = g_bytes_get_data(entry->data, NULL);

        g_strdelimit(entry->name, " ", '_');
        g_string_append_printf(sketch, "%suint8_t sp3_%s[] PROGMEM = {", i % 3 ? "//" : "",
                               entry->name);
        for (gsize j = 0; j < entry->n_bytes; j++)
            g_string_append_printf(sketch, "0x%02X,", data[j]);
        g_string_append(sketch, "};\n");
    }

    g_autoptr(TbVocabulary) read = open_text(sketch->str, NULL);
    tb_test_assert_same_speech(words, read);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
        g_autofree char *path = g_strdup_printf("/import/form/%u", i + 1);

        g_test_add_data_func(path, GUINT_TO_POINTER(i), test_form);
    }
    g_test_add_func("/import/cut-off", test_cut_off);
    g_test_add_func("/import/refusals", test_refusals);
    g_test_add_func("/import/table-is-no-list", test_table_is_no_list);
    g_test_add_func("/import/chips", test_chips);
    g_test_add_func("/import/decimal-option", test_decimal_option);
    g_test_add_func("/import/speak-external", test_speak_external);
    g_test_add_func("/import/many-arrays", test_many_arrays);
    return g_test_run();
}
