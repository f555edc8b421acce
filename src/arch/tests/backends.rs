//! The choice of a back end.

use std::vec::Vec;

use crate::arch::{Backend, Cpu};

#[test]
fn back_ends_are_in_order_of_speed() {
    let all = Backend::ALL;
    assert!(all.is_sorted());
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
    let want = [&[Portable][..], &[Portable, Neon], &[Portable, Avx2], &[Portable, Avx2, Ifma]];
    assert_eq!(Backend::ALL.map(included), want);
}
