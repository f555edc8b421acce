/* Sums geometric series on GMP's fractions, term by term, and prints a digest of each. */
#include <gmp.h>
#include <stdio.h>

int main(void) {
    static const unsigned long ratios[][2] = {{1, 7}, {1, 3}, {1, 10}, {1, 11}, {2, 3}, {1, 2}};
    mpq_t sum, term, ratio;
    mpq_inits(sum, term, ratio, NULL);
    for (int series = 0; series < 6; series++)
        for (int terms = 100; terms <= 3000; terms += terms / 4) {
            mpq_set_ui(ratio, ratios[series][0], ratios[series][1]);
            mpq_set_ui(sum, 0, 1), mpq_set_ui(term, 1, 1);
            for (int k = 0; k < terms; k++) mpq_mul(term, term, ratio), mpq_add(sum, sum, term);
            printf("%lu/%lu\n", mpz_fdiv_ui(mpq_numref(sum), 1000003), mpz_fdiv_ui(mpq_denref(sum), 1000003));
        }
    return 0;
}
