/* host LIBRARY: a program with no GMP, which loads a library privately and runs its `main`. */
#include <dlfcn.h>

int main(int count, char **arguments) {
    void *library = count == 2 ? dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL) : 0;
    return library ? ((int (*)(void))dlsym(library, "main"))() : 2;
}
