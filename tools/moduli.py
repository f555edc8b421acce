"""moduli.py COUNT: prints so many moduli of about 2,048 bits, to time `limbgcd batch` on.

Each is a product of powers of two short primes, which is quick to make and as slow to search as a
real key. One in 500 shares a prime with the one before it.
"""

import sys

import gmpy2  # type: ignore[import-untyped]

first = second = gmpy2.mpz(2**32 - 2**27)
for index in range(int(sys.argv[1])):
    first = first if index % 500 == 499 else gmpy2.next_prime(second)
    second = gmpy2.next_prime(second if index % 500 == 499 else first)
    print(hex(first**32 * second**32))
