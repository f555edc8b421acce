//! Recovers a rational from its residues modulo several primes: here the harmonic number H(60),
//! summed modulo each prime with no large number in sight.

use limbgcd::theory::{crt, mod_inverse_all, rational_reconstruction};

const PRIMES: [u64; 3] = [(1 << 61) - 1, (1 << 62) - 57, (1 << 63) - 25];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let terms: Vec<u64> = (1..=60).collect();
    let mut system = Vec::new();
    for prime in PRIMES {
        let inverses = mod_inverse_all(&terms, &prime)?.into_iter().flatten();
        system.push((inverses.fold(0, |sum, inverse| (sum + inverse) % prime), prime));
    }
    let class = crt(system)?.ok_or("the residues contradict each other")?;
    let sum =
        rational_reconstruction(&class.residue, &class.modulus)?.ok_or("more primes are needed")?;
    println!("H(60) = {sum}");
    assert_eq!(sum.to_string(), "15117092380124150817026911/3230237388259077233637600");
    Ok(())
}
