//! The reader that the build script uses.

#[path = "../../tuning/format.rs"]
mod format;

use format::{BACKENDS, Table, keys, overlay};
use limbgcd::internals::Setup;

#[test]
fn a_version_1_file_sets_its_keys_and_no_others() {
    let mut table = Table::default();
    let text = "\u{feff}# a comment\r\nformat = 1\r\n\r\navx2.stein=7 # why\r\n ifma.radix = 9\nneon.newton = 5";
    assert_eq!(overlay(&mut table, text), Ok(()));
    assert_eq!(
        table,
        [(("avx2", "stein"), 7), (("ifma", "radix"), 9), (("neon", "newton"), 5)].into()
    );
}

#[test]
fn a_retired_key_is_passed_over() {
    let mut table = Table::default();
    assert_eq!(overlay(&mut table, "format = 1\nifma.two_cofactors = 20\nifma.stein = 7"), Ok(()));
    assert_eq!(table, [(("ifma", "stein"), 7)].into());
    assert!(overlay(&mut table, "format = 1\nifna.two_cofactors = 20").is_err());
}

#[test]
fn faults_name_their_line_and_cause() {
    for (text, want) in [
        ("", "the line `format = 1` is missing"),
        ("format = 2", "line 1: format 2 is not known; 1 is"),
        ("ifma.stein = 9", "line 1: expected `format = 1` first"),
        ("format = 1\nifma.stien = 9", "line 2: `ifma.stien` is not a threshold"),
        ("format = 1\nifma.karatsuba = 1", "line 2: `ifma.karatsuba` must be 2 to 400, not `1`"),
        ("format = 1\navx2.carry_chains = 1", "line 2: `avx2.carry_chains` is not a threshold"),
        ("format = 1\n\nstein 4", "line 3: expected `BACKEND.KEY = LIMBS`"),
    ] {
        assert_eq!(overlay(&mut Table::default(), text), Err(want.to_owned()));
    }
}

#[test]
fn the_least_values_allowed_are_those_that_the_tests_run() {
    for setup in Setup::tuned() {
        assert_eq!(BACKENDS[setup.backend() as usize], setup.backend().to_string());
        let least = setup.tiny(0).thresholds().map(|(key, limbs)| (key, *limbs));
        let want = keys().into_iter().filter_map(|key| Some((key.name, *key.range?.start())));
        assert_eq!(Vec::from(least), Vec::from_iter(want));
    }
}

/// The file is that of release 649fdab, and is never edited.
#[test]
fn the_released_tuning_file_loads_whole() {
    let mut table = Table::default();
    assert_eq!(overlay(&mut table, include_str!("released_tuning.txt")), Ok(()));
    let keys = [
        "stein",
        "half_gcd",
        "half_gcd_leaf",
        "karatsuba",
        "transform",
        "matrix_transform",
        "newton",
        "radix",
    ];
    for (backend, values) in [
        ("portable", [139, 668, 87, 21, 668, 74, 273, 25]),
        ("avx2", [71, 342, 35, 43, 111, 59, 174, 11]),
        ("ifma", [342, 56, 28, 133, 342, 93, 45, 25]),
    ] {
        assert_eq!(keys.map(|key| table[&(backend, key)]), values, "{backend}");
    }
}

/// By family and model, where the crate asks for the width of the vector unit. Hygon's Zen is family 0x18.
#[cfg(target_arch = "x86_64")]
fn is_before_zen_2() -> bool {
    #[allow(unused_unsafe)]
    // SAFETY: every x86-64 CPU has this leaf.
    let signature = unsafe { std::arch::x86_64::__cpuid(1).eax };
    let family = (signature >> 8 & 15) + (signature >> 20 & 255);
    family == 0x17 && signature >> 16 & 15 < 3 || family == 0x18
}

#[test]
fn each_back_end_takes_the_defaults_for_this_cpu_and_then_the_users_file() {
    #[allow(unused_mut)]
    let mut generation = "avx2";
    #[cfg(target_arch = "x86_64")]
    if !is_x86_feature_detected!("sha") {
        generation = "old_intel";
    } else if is_before_zen_2() {
        generation = "old_amd";
    }
    let mut own = Table::default();
    if let Some(path) = option_env!("LIMBGCD_TUNING").filter(|path| !path.is_empty()) {
        assert_eq!(
            overlay(&mut own, &std::fs::read_to_string(path).expect("the build has read it")),
            Ok(())
        );
    }
    for mut setup in Setup::tuned() {
        let backend = BACKENDS[setup.backend() as usize];
        for (key, (name, limbs)) in keys().iter().zip(setup.thresholds()) {
            let default =
                key.default(backend, if backend == "avx2" { generation } else { backend });
            assert_eq!(
                Some(*limbs),
                own.get(&(backend, name)).copied().or(default.parse().ok()),
                "{backend}.{name}"
            );
        }
    }
}

#[test]
fn tiny_thresholds_vary_each_by_itself() {
    let setup = Setup::tuned().next().expect("a back end");
    let drawn = |seed: u64| {
        setup.tiny(seed.wrapping_mul(0x2545_f491_4f6c_dd1d)).thresholds().map(|it| *it.1)
    };
    let pairs =
        std::collections::BTreeSet::from_iter((0..9999).map(drawn).map(|all| (all[0], all[1])));
    assert_eq!(pairs.len(), 16 * 16);
}
