#include "core/base/error.h"
#include "core/base/job.h"
#include "tests/support/support.h"

#define N_ITEMS 200

static gboolean
count_visit(guint item, gpointer visits, const TbJob *job, GError **error)
{
    ((guint *)visits)[item]++;
    tb_job_report(job, 0.5);
    return TRUE;
}

static void
keep_rising(double fraction, gpointer last)
{
    g_assert_cmpfloat(fraction, >=, *(double *)last);
    *(double *)last = fraction;
}

static void
test_each_item_runs_once(void)
{
    guint visits[N_ITEMS] = {0};
    double progress = 0;
    TbJob job = {.report = keep_rising, .owner = &progress};

    tb_job_set_max_threads(4);
    g_assert_true(tb_job_run_items(&job, N_ITEMS, count_visit, visits, NULL));
    for (guint i = 0; i < N_ITEMS; i++)
        g_assert_cmpuint(visits[i], ==, 1);
    g_assert_cmpfloat(progress, ==, 1);
}

static gboolean
fail_from_seven(guint item, gpointer data, const TbJob *job, GError **error)
{
    if (item >= 7)
        g_set_error(error, TB_ERROR, TB_ERROR_INVALID, "%u", item);
    return item < 7;
}

static void
test_lowest_failure_is_reported(void)
{
    g_autoptr(GError) error = NULL;

    tb_job_set_max_threads(4);
    g_assert_false(tb_job_run_items(NULL, N_ITEMS, fail_from_seven, NULL, &error));
    g_assert_cmpstr(error->message, ==, "7");
}

static void
test_cancelled_job_does_nothing(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    guint visits[N_ITEMS] = {0};

    g_cancellable_cancel(cancellable);
    g_assert_false(tb_job_run_items(&(TbJob){cancellable}, N_ITEMS, count_visit, visits, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpuint(visits[0], ==, 0);
}

int
main(int argc, char **argv)
{
    tb_test_init(&argc, &argv);
    g_test_add_func("/job/each-once", test_each_item_runs_once);
    g_test_add_func("/job/lowest-failure", test_lowest_failure_is_reported);
    g_test_add_func("/job/cancelled", test_cancelled_job_does_nothing);
    return g_test_run();
}
