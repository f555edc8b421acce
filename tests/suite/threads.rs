//! The same results on any number of threads.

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
