/* A way out of a job, for heap.rs. Rust can neither call `setjmp` nor unwind from its allocator. */
#include <setjmp.h>

#ifdef _WIN32
typedef jmp_buf place;
#define MARK(exit) setjmp(exit)
/* With no frame, Windows jumps as other systems do, and runs no destructors. */
#ifdef _WIN64
#define JUMP(exit) (((_JUMP_BUFFER *)(exit))->Frame = 0, longjmp(exit, 1))
#else
#define JUMP(exit) longjmp(exit, 1)
#endif
#else
typedef sigjmp_buf place;
#define MARK(exit) sigsetjmp(exit, 0)
#define JUMP(exit) siglongjmp(exit, 1)
#endif

/* Calls `job`. Until that returns, `*exit` may be passed to `limbgcd_leave`, and then this returns at once. */
void limbgcd_enter(void (*job)(void *), void *data, void **exit) {
    place here;
    *exit = &here;
    if (!MARK(here)) job(data);
}

void limbgcd_leave(void *exit) { JUMP(*(place *)exit); }
