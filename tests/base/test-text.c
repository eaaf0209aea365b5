#include "core/base/csv.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "tests/support/support.h"

static void
test_encodings(void)
{
    static const char *const saved_forms[] = {
        "61 C3 A9 0A 62",          "EF BB BF 61 C3 A9 0D 0A 62",
        "61 E9 0D 62 1A",          "FF FE 61 00 E9 00 0D 00 0A 00 62 00",
        "00 61 00 E9 00 0A 00 62",
    };
    g_autoptr(GBytes) binary = tb_test_hex("A5 28 01 C2");

    for (gsize i = 0; i < G_N_ELEMENTS(saved_forms); i++) {
        g_autoptr(GBytes) bytes = tb_test_hex(saved_forms[i]);
        gboolean is_guess;
        g_autofree char *text = tb_text_decode(bytes, &is_guess, NULL);

        g_assert_cmpstr(text, ==, "aé\nb");
        g_assert_cmpint(is_guess, ==, i == 2);
    }
    g_assert_null(tb_text_decode(binary, NULL, NULL));
}

static gboolean
describe_row(const char *const *cells, guint n_cells, guint line, gpointer rows, GError **error)
{
    g_autofree char *joined = g_strjoinv("|", (char **)cells);

    g_string_append_printf(rows, "%u:%s ", line, joined);
    return TRUE;
}

static void
test_rows_know_their_lines(void)
{
    g_autoptr(GString) rows = g_string_new(NULL);
    g_autoptr(GError) error = NULL;

    g_assert_true(tb_csv_parse("a;b\n\n\"c\nd\";5\"\n;e", ';', describe_row, rows, NULL));
    g_assert_cmpstr(rows->str, ==, "1:a|b 3:c\nd|5\" 5:|e ");

    g_assert_false(tb_csv_parse("a\n\"b\nc\n", ',', describe_row, rows, &error));
    tb_assert_contains(error->message, "Line 2");
}

static void
test_cells_stay_text(void)
{
    g_autoptr(GString) csv = g_string_new(NULL);

    tb_csv_append_row(csv, (const char *[]){"-ing", "+", "=x", "-A1+cmd(1)", "a,\"b\"", NULL});
    g_assert_cmpstr(csv->str, ==, "-ing,+,'=x,'-A1+cmd(1),\"a,\"\"b\"\"\"\n");
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/text/encodings", test_encodings);
    g_test_add_func("/csv/lines", test_rows_know_their_lines);
    g_test_add_func("/csv/cells-stay-text", test_cells_stay_text);
    return g_test_run();
}
