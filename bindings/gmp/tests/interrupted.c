/* Leaves calls by `longjmp` from a signal handler, as PARI/GP does on Ctrl-C. Like that, it holds a signal back only
   while its own allocator runs. So the library must never call the C library's. */
#include <assert.h>
#include <gmp.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <sys/time.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t), __libc_free(void *);

static sigjmp_buf prompt;
static volatile int in_call, in_allocator, is_pending, strays, blocks;

void *malloc(size_t size) { return strays += in_call, __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return strays += in_call, __libc_calloc(count, size); }
void *realloc(void *block, size_t size) { return strays += in_call, __libc_realloc(block, size); }

static void interrupt(int number) {
    (void)number;
    is_pending = in_allocator;
    if (in_call && !in_allocator) siglongjmp(prompt, 1);
}

static void *leave(void *block) {
    in_allocator = 0;
    if (is_pending) interrupt(0);
    return block;
}

static void *allocate(size_t size) { return in_allocator = 1, blocks++, leave(__libc_malloc(size)); }

static void *reallocate(void *block, size_t old, size_t size) {
    return (void)old, in_allocator = 1, leave(__libc_realloc(block, size));
}

static void release(void *block, size_t size) { (void)size, in_allocator = 1, blocks--, __libc_free(block), leave(NULL); }

int main(void) {
    mp_set_memory_functions(allocate, reallocate, release);
    signal(SIGALRM, interrupt);
    static gmp_randstate_t random;
    static mpz_t a, b, g, s, t;
    static int round, left;
    gmp_randinit_default(random), mpz_inits(a, b, NULL);
    mpz_init2(g, 1 << 18), mpz_init2(s, 1 << 18), mpz_init2(t, 1 << 18);
    for (; round < 1000; round++) {
        int bits = (int[]){200, 2000, 9000, 9000, 70000}[round % 5];
        mpz_urandomb(a, random, bits), mpz_urandomb(b, random, bits);
        if (!sigsetjmp(prompt, 1)) {
            in_call = 1;
            setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 1 + round % 197}, NULL);
            for (;;) mpz_gcdext(g, s, t, a, b), mpz_lcm(g, a, b), mpz_invert(g, a, b), mpz_gcd(g, a, b);
        }
        /* The next call is right, and keeps no block. */
        left = blocks;
        mpz_gcdext(g, s, t, a, b);
        in_call = 0;
        assert(blocks == left && mpz_divisible_p(a, g) && mpz_divisible_p(b, g));
        mpz_submul(g, a, s), mpz_submul(g, b, t);
        assert(!mpz_sgn(g));
    }
    printf("%d calls of malloc\n", strays);
}
