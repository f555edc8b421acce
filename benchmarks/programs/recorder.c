/* Preloaded, this appends the operands of a program's gcd calls to the file $CALLS, a pair to a line,
   and passes each call on. It keeps one call in $ONE_IN, chosen at random. GMP's calls of itself from
   within one of these are left out. The program must have one thread. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <gmp.h>
#include <stdio.h>
#include <stdlib.h>

static int depth;

static void record(const mp_limb_t *a, mp_size_t a_len, const mp_limb_t *b, mp_size_t b_len) {
    static FILE *file;
    static unsigned long long one_in, state;
    if (!file) {
        if (!getenv("CALLS") || !(file = fopen(getenv("CALLS"), "a"))) abort();
        one_in = getenv("ONE_IN") ? strtoull(getenv("ONE_IN"), NULL, 10) : 1;
    }
    state = state * 6364136223846793005ull + 1442695040888963407ull;
    if (depth > 0 || (one_in > 1 && (state >> 32) % one_in != 0)) return;
    for (int side = 0; side < 2; side++) {
        fputs("0x0", file);
        for (mp_size_t at = side ? b_len : a_len; at-- > 0;) fprintf(file, "%016lx", (side ? b : a)[at]);
        fputc(side ? '\n' : ' ', file);
    }
    fflush(file);
}

/* `name` is a macro of gmp.h, and expands to the symbol. */
#define TEXT(name) #name
#define PASS_ON(name, result, ...)                       \
    static __typeof__(name) *next;                       \
    if (!next) next = dlsym(RTLD_NEXT, TEXT(name));      \
    depth++;                                             \
    result next(__VA_ARGS__);                            \
    depth--

void mpz_gcd(mpz_ptr gcd, mpz_srcptr a, mpz_srcptr b) {
    record(mpz_limbs_read(a), mpz_size(a), mpz_limbs_read(b), mpz_size(b));
    PASS_ON(mpz_gcd, , gcd, a, b);
}

mp_size_t mpn_gcd(mp_ptr gcd, mp_ptr a, mp_size_t a_len, mp_ptr b, mp_size_t b_len) {
    record(a, a_len, b, b_len);
    PASS_ON(mpn_gcd, mp_size_t len =, gcd, a, a_len, b, b_len);
    return len;
}

mp_limb_t mpn_gcd_1(mp_srcptr a, mp_size_t len, mp_limb_t b) {
    record(a, len, &b, 1);
    PASS_ON(mpn_gcd_1, mp_limb_t gcd =, a, len, b);
    return gcd;
}
