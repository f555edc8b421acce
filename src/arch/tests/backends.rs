//! The choice of a back end.

use std::vec::Vec;

use crate::arch::{Backend, Cpu};

#[test]
fn older_back_ends_keep_their_numbers_and_their_order() {
    let mut all = Backend::ALL;
    assert_eq!(all.map(|backend| backend as u8), [0, 1, 2, 3]);
    assert_eq!(all[..3], [Backend::Portable, Backend::Avx2, Backend::Ifma]);
    all.sort();
    assert_eq!(all, [Backend::Portable, Backend::Neon, Backend::Avx2, Backend::Ifma]);
    assert_eq!(all.map(|backend| std::format!("{backend}")), ["portable", "neon", "avx2", "ifma"]);
}

#[test]
fn a_cap_never_enables_what_the_cpu_lacks() {
    let all = Vec::from_iter(Cpu::all().map(Cpu::backend));
    let is_arm = cfg!(all(target_arch = "aarch64", target_endian = "little", not(miri)));
    assert!(all.is_sorted() && all.contains(&Backend::Neon) == is_arm);
    for cap in Backend::ALL {
        let best = all.iter().copied().filter(|&backend| backend <= cap).max();
        assert_eq!(Some(Cpu::capped(cap).backend()), best);
    }
}

#[test]
fn no_back_end_includes_one_of_another_architecture() {
    use Backend::{Avx2, Ifma, Neon, Portable};
    let included =
        |by: Backend| Vec::from_iter(Backend::ALL.into_iter().filter(|&it| by.includes(it)));
    let want = [&[Portable][..], &[Portable, Avx2], &[Portable, Avx2, Ifma], &[Portable, Neon]];
    assert_eq!(Backend::ALL.map(included), want);
}
