/* The C library's own functions set errno. Those that Rust bundles with a static library do not. */
#include <errno.h>
#include <gmp.h>
#include <math.h>
#include <stdio.h>

int main(void) {
    volatile double zero = 0, result;
    mpz_t a;
    mpz_init_set_ui(a, 6);
    mpz_gcd(a, a, a);
    errno = 0;
    result = sqrt(zero - 1);
    printf("%d", isnan(result) && errno == EDOM);
    errno = 0;
    result = fmod(1, zero);
    printf("%d", isnan(result) && errno == EDOM);
    return 0;
}
