/* Preloaded in front of the library, this passes each call on. At a function's first call it appends
   the name, and the file that runs it, to the file $WITNESS. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

/* All arguments and results are words, and no function has more than seven. */
typedef long any(long, long, long, long, long, long, long);

static any *next(const char *name) {
    void *function = dlsym(RTLD_NEXT, name);
    FILE *log = fopen(getenv("WITNESS"), "a");
    Dl_info place;
    if (!log || !dladdr(function, &place)) abort();
    fprintf(log, "%s %s\n", name + 3, place.dli_fname);
    fclose(log);
    return (any *)function;
}

#define WATCH(name)                                                     \
    long name(long a, long b, long c, long d, long e, long f, long g) { \
        static any *_Atomic function;                                   \
        if (!function) function = next(#name);                          \
        return function(a, b, c, d, e, f, g);                           \
    }

WATCH(__gmpz_gcd)
WATCH(__gmpz_gcd_ui)
WATCH(__gmpz_gcdext)
WATCH(__gmpz_invert)
WATCH(__gmpz_lcm)
WATCH(__gmpz_jacobi)
WATCH(__gmpz_legendre)
WATCH(__gmpn_gcd)
WATCH(__gmpn_gcd_1)
WATCH(__gmpn_gcdext)
