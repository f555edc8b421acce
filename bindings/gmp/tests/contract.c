/* Calls the gcd family in each way that GMP's manual allows, and prints digests of the answers: from
   several threads, and from children forked meanwhile. GMP alone must print the same. */
#define _GNU_SOURCE
#include <assert.h>
#include <dirent.h>
#include <gmp.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

int __gmpz_legendre(mpz_srcptr, mpz_srcptr);

/* Blocks that know their size, and that the C library's `realloc` and `free` would not take. */
static _Atomic long live_blocks;

static void *allocate(size_t size) {
    size_t *block = malloc(size + 3 * sizeof *block);
    block[0] = size, block[1] = ~size, live_blocks++;
    return memset(block + 2, 0xa5, size + sizeof *block);
}

static void release(void *memory, size_t size) {
    size_t *block = (size_t *)memory - 2;
    assert(block[0] == size && block[1] == ~size && ((unsigned char *)memory)[size] == 0xa5);
    free(block), live_blocks--;
}

static void *reallocate(void *memory, size_t old, size_t size) {
    void *moved = memcpy(allocate(size), memory, old < size ? old : size);
    release(memory, old);
    return moved;
}

/* Exactly so many limbs, before a page that cannot be touched. */
struct fenced {
    char *pages;
    size_t bytes;
    mp_limb_t *limbs;
};

static struct fenced fence(size_t len, mpz_srcptr value, int access) {
    size_t page = sysconf(_SC_PAGESIZE), bytes = (8 * len / page + 1) * page;
    char *pages = mmap(0, bytes + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    assert(pages != MAP_FAILED);
    mp_limb_t *limbs = (mp_limb_t *)(pages + bytes) - len;
    if (value) memcpy(limbs, mpz_limbs_read(value), 8 * mpz_size(value));
    assert(!mprotect(pages, bytes, access) && !mprotect(pages + bytes, page, PROT_NONE));
    return (struct fenced){pages, bytes + page, limbs};
}

static struct fenced writable(size_t len, mpz_srcptr value) {
    return fence(len, value, PROT_READ | PROT_WRITE);
}

static void unfence(struct fenced area) { munmap(area.pages, area.bytes); }

static _Thread_local unsigned long digest;

static void note(unsigned long word) { digest = (digest ^ digest >> 29 ^ word) * 0x9e3779b97f4a7c15; }

static void note_limbs(const mp_limb_t *limbs, mp_size_t size) {
    note(size);
    for (mp_size_t at = 0; at < labs(size); at++) note(limbs[at]);
}

static void note_number(mpz_srcptr z) { note_limbs(z->_mp_d, z->_mp_size); }

/* Each output is in turn null, a number that has no memory yet, or one of the operands. */
static void on_integers(mpz_srcptr a, mpz_srcptr b) {
    enum { FRESH, FIRST, SECOND, NONE };
    for (int shape = 0; shape < 64 + 4 * 4; shape++) {
        int g = shape % 4, s = shape / 4 % 4, t = shape / 16;
        int clash = (g == s && g != FRESH) || (g == t && g % NONE) || (s == t && s != FRESH);
        if (shape < 64 ? clash || s == NONE : g == NONE && s != 0) continue;
        mpz_t x, y, fresh[3];
        mpz_init_set(x, a), mpz_init_set(y, b), mpz_inits(fresh[0], fresh[1], fresh[2], NULL);
#define OUTPUT(kind, at) (mpz_ptr[]){fresh[at], x, y, NULL}[kind]
        if (shape < 64) {
            mpz_gcdext(OUTPUT(g, 0), OUTPUT(s, 1), OUTPUT(t, 2), x, y);
        } else if (s == 0) {
            note(mpz_gcd_ui(OUTPUT(g, 0), x, mpz_get_ui(y)));
        } else if (s == 1) {
            mpz_gcd(OUTPUT(g, 0), x, y);
        } else if (s == 2) {
            mpz_lcm(OUTPUT(g, 0), x, y);
        } else if (mpz_sgn(y) && !mpz_invert(OUTPUT(g, 0), x, y)) {
            mpz_set_si(OUTPUT(g, 0), -1);
        }
        note_number(x), note_number(y);
        for (int at = 0; at < 3; at++) note_number(fresh[at]), mpz_clear(fresh[at]);
        mpz_clears(x, y, NULL);
    }
    mpz_t same;
    mpz_init_set(same, a), mpz_gcd(same, same, same), mpz_lcm(same, same, same);
    note_number(same), mpz_clear(same);
}

static void on_read_only(mpz_srcptr a, mpz_srcptr b) {
    /* `mpz_roinit_n` wants one readable limb, even for zero. */
    struct fenced first = fence(mpz_size(a) + !mpz_sgn(a), a, PROT_READ);
    struct fenced second = fence(mpz_size(b) + !mpz_sgn(b), b, PROT_READ);
    mpz_t x, y, g, s, t;
    mpz_roinit_n(x, first.limbs, a->_mp_size), mpz_roinit_n(y, second.limbs, b->_mp_size);
    mpz_inits(g, s, t, NULL);
    mpz_gcd(g, x, y), note_number(g);
    mpz_lcm(g, x, y), note_number(g);
    mpz_gcdext(g, s, t, x, y), note_number(g), note_number(s), note_number(t);
    if (mpz_sgn(y) && mpz_invert(g, x, y)) note_number(g);
    note(mpz_kronecker(x, y));
    if (mpz_odd_p(y)) note(mpz_jacobi(x, y)), note(mpz_legendre(x, y)), note(__gmpz_legendre(x, y));
    if (mpz_sgn(x) && mpz_get_ui(y)) note(mpn_gcd_1(first.limbs, mpz_size(x), mpz_get_ui(y)));
    mpz_clears(g, s, t, NULL), unfence(first), unfence(second);
}

/* The first operand is padded with zeros to the length of the second. GMP fails on a zero one. */
static void on_limbs(mpz_srcptr a, mpz_srcptr b) {
    mp_size_t vn = mpz_size(b), un = (mp_size_t)mpz_size(a) > vn ? (mp_size_t)mpz_size(a) : vn, sn;
    for (int extended = 0; extended < 2 && vn > 0 && mpz_sgn(a); extended++) {
        struct fenced u = writable(un, a), v = writable(vn, b);
        struct fenced g = writable(vn, NULL), s = writable(vn + 1, NULL);
        if (extended) {
            note_limbs(g.limbs, mpn_gcdext(g.limbs, s.limbs, &sn, u.limbs, un, v.limbs, vn));
            note_limbs(s.limbs, sn);
        } else if (mpz_odd_p(a) || mpz_odd_p(b)) {
            note_limbs(g.limbs, mpn_gcd(g.limbs, u.limbs, un, v.limbs, vn));
        }
        unfence(u), unfence(v), unfence(g), unfence(s);
    }
}

/* The digest for a seed: of small pairs, which hold the exceptions for cofactors, and of drawn ones,
   each times a common factor. */
static void *survey(void *seed) {
    static const int bits[] = {0, 1, 63, 64, 65, 128, 129, 256, 320, 1000, 3000, 9000};
    gmp_randstate_t random;
    gmp_randinit_lc_2exp_size(random, 128), gmp_randseed_ui(random, (unsigned long)seed);
    mpz_t parts[3];
    mpz_inits(parts[0], parts[1], parts[2], NULL);
    digest = 0;
    for (int round = 0; round < 400; round++) {
        for (int at = 0; at < 3; at++) {
            int length = bits[gmp_urandomm_ui(random, sizeof bits / sizeof *bits)];
            (round % 2 ? mpz_rrandomb : mpz_urandomb)(parts[at], random, length);
            if (gmp_urandomb_ui(random, 1)) mpz_neg(parts[at], parts[at]);
        }
        if (round < 162) mpz_set_si(parts[0], round % 9 - 4), mpz_set_si(parts[1], round / 9 % 9 - 4);
        if (round == 399) mpz_urandomb(parts[0], random, 150000), mpz_urandomb(parts[1], random, 140000);
        if (round < 81 || round % 3 == 0 || !mpz_sgn(parts[2])) mpz_set_ui(parts[2], 1);
        mpz_mul(parts[0], parts[0], parts[2]), mpz_mul(parts[1], parts[1], parts[2]);
        if (round < 399) on_integers(parts[0], parts[1]);
        on_read_only(parts[0], parts[1]), on_limbs(parts[0], parts[1]);
    }
    mpz_clears(parts[0], parts[1], parts[2], NULL), gmp_randclear(random);
    return (void *)digest;
}

static int threads(void) {
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *task; (task = readdir(tasks));) count += task->d_name[0] != '.';
    closedir(tasks);
    return count;
}

int main(void) {
    mp_set_memory_functions(allocate, reallocate, release);
    setbuf(stdout, NULL);
    pthread_t workers[3];
    for (long at = 0; at < 3; at++) assert(!pthread_create(&workers[at], NULL, survey, (void *)at));
    for (long at = 3; at < 5; at++) {
        int status;
        pid_t child = fork();
        if (child == 0) {
            alarm(120);
            printf("child %p\n", survey((void *)at));
            _exit(threads() != 1);
        }
        assert(waitpid(child, &status, 0) == child && status == 0);
    }
    for (int at = 0; at < 3; at++) {
        void *found;
        assert(!pthread_join(workers[at], &found));
        printf("thread %p\n", found);
    }
    assert(live_blocks == 0);
}
