/* Linear prediction. A predictor is the polynomial 1 + a[1] / z + a[2] / z^2 and so on. */
#pragma once

#include <glib.h>
#include <math.h>

/* Adds the lattice stage `order`, whose reflection coefficient is `k`. */
static inline void
tb_predictor_step_up(double *a, guint order, double k)
{
    a[order] = k;
    for (guint low = 1, high = order - 1; low <= high; low++, high--) {
        double old_low = a[low];
        double old_high = a[high];

        a[high] = old_high + k * old_low;
        a[low] = old_low + k * old_high;
    }
}

/* Levinson's recursion, from the autocorrelation r[0] to r[order]. Writes a[0] to a[order], and
 * `order` reflection coefficients. */
static inline void
tb_predictor_solve(const double *r, guint order, double *a, double *k)
{
    double error = r[0];

    a[0] = 1;
    for (guint stage = 0; stage < order; stage++) {
        double sum = 0;

        for (guint i = 0; i <= stage; i++)
            sum += a[i] * r[stage + 1 - i];
        k[stage] = error > fabs(sum) ? -sum / error : 0;
        tb_predictor_step_up(a, stage + 1, k[stage]);
        error *= 1 - k[stage] * k[stage];
    }
}
