/* For bench.py. Each line of input names a computation on `mpq`, and gets its time and a digest. */
#include <gmp.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { SIDE = 36, TERMS = 200 };
static mpq_t cells[SIDE * SIDE], term, result;

static void set(mpq_t x, long numerator, unsigned long denominator) {
    mpq_set_si(x, numerator, denominator), mpq_canonicalize(x);
}

static void determinant(int hilbert) {
    unsigned long state = 1;
    for (int at = 0; at < SIDE * SIDE; at++) {
        state = state * 6364136223846793005 + 1442695040888963407;
        set(cells[at], hilbert ? 1 : (long)state >> 33, hilbert ? at / SIDE + at % SIDE + 1 : 1);
    }
    set(result, 1, 1);
    for (mpq_t *pivot = cells; pivot < cells + SIDE * SIDE; pivot += SIDE + 1) {
        mpq_mul(result, result, *pivot);
        for (mpq_t *row = pivot + SIDE; row < cells + SIDE * SIDE; row += SIDE) {
            mpq_div(*row, *row, *pivot);
            for (int at = 1; at < SIDE - (pivot - cells) % SIDE; at++)
                mpq_mul(term, *row, pivot[at]), mpq_sub(row[at], row[at], term);
        }
    }
}

static void bernoulli(void) {
    for (int m = 0; m <= TERMS; m++) {
        set(cells[m], 1, m + 1);
        for (int j = m; j > 0; j--) {
            mpq_sub(cells[j - 1], cells[j - 1], cells[j]);
            mpq_set_ui(term, j, 1), mpq_mul(cells[j - 1], cells[j - 1], term);
        }
    }
    mpq_set(result, cells[0]);
}

static void harmonic(int count) {
    set(result, 0, 1);
    for (int k = 1; k <= count; k++) mpq_set_ui(term, 1, k), mpq_add(result, result, term);
}

static void squares(mpq_t sum, unsigned long from, unsigned long to) {
    if (to - from == 1) return mpq_set_ui(sum, 1, from * from);
    mpq_t upper;
    mpq_init(upper), squares(sum, from, (from + to) / 2), squares(upper, (from + to) / 2, to);
    mpq_add(sum, sum, upper), mpq_clear(upper);
}

/* Sums and products of fractions with parts of so many bits. */
static void words(int bits) {
    unsigned long state = bits, total = 0;
    for (int round = 0; round < 30000; round++) {
        for (int at = 0; at < 2; at++) {
            state = state * 6364136223846793005 + 1442695040888963407;
            set(cells[at], state >> (64 - bits), (state * state >> (64 - bits)) + 1);
        }
        mpq_add(term, cells[0], cells[1]), mpq_mul(term, term, cells[0]);
        total += mpz_get_ui(mpq_denref(term));
    }
    mpq_set_ui(result, total, 1);
}

int main(void) {
    for (int at = 0; at < SIDE * SIDE; at++) mpq_init(cells[at]);
    mpq_inits(term, result, NULL);
    for (char name[32]; scanf("%31s", name) == 1; fflush(stdout)) {
        struct timespec start, end;
        clock_gettime(CLOCK_MONOTONIC, &start);
        if (!strcmp(name, "gauss")) determinant(0);
        else if (!strcmp(name, "hilbert")) determinant(1);
        else if (!strcmp(name, "bernoulli")) bernoulli();
        else if (!strcmp(name, "harmonic")) harmonic(6000);
        else if (!strcmp(name, "short")) for (int round = 0; round < 40; round++) harmonic(700);
        else if (!strcmp(name, "squares")) squares(result, 1, 20001);
        else if (!strcmp(name, "bytes")) words(8);
        else if (!strcmp(name, "words")) words(60);
        else return 2;
        clock_gettime(CLOCK_MONOTONIC, &end);
        printf("%ld %lu\n", (end.tv_sec - start.tv_sec) * 1000000000 + end.tv_nsec - start.tv_nsec,
               mpz_fdiv_ui(mpq_numref(result), 4294967291));
    }
}
