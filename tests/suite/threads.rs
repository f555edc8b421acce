//! The same results on any number of threads.

use std::sync::mpsc;
use std::time::Duration;

use limbgcd::internals::Setup;
use limbgcd::testing::{Generator, Shape};
use rayon::prelude::*;

use crate::support::property;

fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a thread pool")
}

#[test]
fn shared_transforms_give_the_same_cofactors() {
    let pools = [pool(2), pool(5)];
    property(25, 150_000, |generator, bits| {
        let (a, b) = generator.any_pair(bits);
        let want = limbgcd::xgcd(&a, &b);
        for (setup, pool) in Setup::tuned().zip(pools.iter().cycle()) {
            let setup = setup.with("matrix_transform", 8).with("half_gcd", 20).sharing();
            assert_eq!(pool.install(|| setup.run(|| limbgcd::xgcd(&a, &b))), want);
            // From outside any pool, the global one serves.
            assert_eq!(setup.run(|| limbgcd::gcd(&a, &b)), want.gcd);
        }
    });
}

#[test]
fn callers_may_fill_the_pool_with_gcds_of_their_own() {
    let pairs: Vec<_> =
        (0..12).map(|seed| Generator::new(seed).pair(Shape::CommonFactor, 80_000)).collect();
    let want: Vec<_> = pairs.iter().map(|(a, b)| limbgcd::gcd(a, b)).collect();
    let setup = Setup::tuned().last().expect("a back end").with("stein", 20).sharing();
    let found: Vec<_> = pool(3)
        .install(|| pairs.par_iter().map(|(a, b)| setup.run(|| limbgcd::gcd(a, b))).collect());
    assert_eq!(found, want);
}

#[test]
fn no_computation_waits_for_a_job_that_is_not_its_own() {
    let mut generator = Generator::new(1);
    let (a, b) = generator.pair(Shape::CommonFactor, 400_000);
    let moduli: Vec<_> = (0..300).map(|_| generator.natural(2048)).collect();
    let work = || (limbgcd::gcd(&a, &b), limbgcd::batch::shared_factors(&moduli));
    let (want, pool) = (work(), pool(4));
    let setup = Setup::tuned().last().expect("a back end").sharing();
    for blockers in [1, 2, 3, 8] {
        let (started, has_started) = mpsc::channel();
        let (ended, has_ended) = mpsc::channel();
        let found = pool.in_place_scope(|scope| {
            scope.spawn(|_| {
                started.send(()).expect("the test waits");
                _ = ended.send(setup.run(work));
            });
            has_started.recv().expect("the job starts");
            let block = |_| {
                let (release, released) = mpsc::channel::<()>();
                std::thread::sleep(Duration::from_millis(1));
                pool.spawn(move || _ = released.recv());
                release
            };
            // They are released only when this is dropped. The limit turns a hang into a failure.
            let _releases: Vec<_> = (0..blockers).map(block).collect();
            has_ended.recv_timeout(Duration::from_secs(60))
        });
        assert!(found.as_ref() == Ok(&want), "stuck or wrong beside {blockers} waiting jobs");
    }
}
