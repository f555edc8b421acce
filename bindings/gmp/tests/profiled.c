/* profiled [frames]: takes samples of the stack from a SIGPROF handler, as a profiler does, while the gcd family
   runs. Each must lead back to `main`: by `backtrace`, or by frame pointers. */
#define _GNU_SOURCE
#include <assert.h>
#include <dlfcn.h>
#include <execinfo.h>
#include <gmp.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <ucontext.h>

static void *caller_of_main, **frame_of_main, *library;
static volatile int inside, lost;
static int by_frames;
static timer_t timer;

static int unwinds(void) {
    void *returns[200];
    for (int count = backtrace(returns, 200); count--;)
        if (returns[count] == caller_of_main) return 1;
    return 0;
}

static int is_chained(void **frame, void **above) {
    while (frame >= above && frame < frame_of_main) above = frame + 1, frame = *frame;
    return frame == frame_of_main;
}

static void wait_for_a_sample(void) {
    timer_settime(timer, 0, &(struct itimerspec){.it_value.tv_nsec = 30000}, NULL);
}

static void sample(int number, siginfo_t *info, void *context) {
    (void)number, (void)info;
    mcontext_t *state = &((ucontext_t *)context)->uc_mcontext;
#ifdef __x86_64__
    size_t code = state->gregs[REG_RIP], frame = state->gregs[REG_RBP], top = state->gregs[REG_RSP];
#else
    size_t code = state->pc, frame = state->regs[29], top = state->sp;
#endif
    Dl_info place;
    if (dladdr((void *)code, &place) && place.dli_fbase == library)
        inside++, lost += !(by_frames ? is_chained((void **)frame, (void **)top) : unwinds());
    wait_for_a_sample();
}

int main(int count, char **arguments) {
    (void)arguments;
    by_frames = count > 1, caller_of_main = __builtin_return_address(0), frame_of_main = __builtin_frame_address(0);
    Dl_info place;
    assert(dladdr(dlsym(RTLD_DEFAULT, "__gmpz_gcd"), &place) && unwinds());
    library = place.dli_fbase;
    sigaction(SIGPROF, &(struct sigaction){.sa_sigaction = sample, .sa_flags = SA_SIGINFO}, NULL);
    /* The profiling timer ticks too seldom. */
    assert(!timer_create(CLOCK_MONOTONIC, &(struct sigevent){.sigev_signo = SIGPROF}, &timer));
    wait_for_a_sample();

    gmp_randstate_t random;
    mpz_t a, b, g, s, t;
    gmp_randinit_default(random), mpz_inits(a, b, g, s, t, NULL);
    static const int sizes[] = {64, 128, 256, 700, 2048, 9000, 30000, 300000};
    for (int at = 0; at < 8; at++)
        for (int goal = inside + 3000; inside < goal;) {
            mpz_urandomb(a, random, sizes[at]), mpz_urandomb(b, random, sizes[at]), mpz_setbit(b, 0);
            mpz_gcd(g, a, b), mpz_lcm(g, a, b), mpz_gcd_ui(s, g, 1071), mpz_gcdext(g, s, t, a, b);
            mpz_invert(g, a, b), mpz_set_si(g, mpz_jacobi(a, b));
        }
    signal(SIGPROF, SIG_IGN);
    printf("%d lost\n", lost);
}
