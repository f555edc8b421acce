/* The least program with a gcd. Linked statically, it takes almost nothing from GMP. */
#include <gmp.h>

int main(void) {
    mpz_t a, b, g;
    mpz_init_set_ui(a, 1071), mpz_init_set_ui(b, 1029), mpz_init(g);
    mpz_gcd(g, a, b);
    return mpz_get_ui(g) != 21;
}
