//! Criterion benchmarks of each algorithm and each arithmetic kernel, on each back end.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use limbgcd::internals::Setup;
use limbgcd::testing::Shape;
use limbgcd::{Algorithm, Int, theory};

#[path = "../tuning/support.rs"]
#[allow(dead_code, reason = "the peers benchmark uses the rest")]
mod support;

const NEVER: usize = 1_000_000;

/// Times `job` on a different pair at each call, under each back end with some thresholds changed.
fn bench<R>(
    criterion: &mut Criterion,
    name: &str,
    sizes: &[u64],
    changes: &[(&str, usize)],
    job: impl Fn(&Int, &Int) -> R,
) {
    let mut group = criterion.benchmark_group(name);
    group.sample_size(10).warm_up_time(Duration::from_millis(200));
    group.measurement_time(Duration::from_secs(1));
    for (setup, &bits) in
        Setup::tuned().flat_map(|setup| sizes.iter().map(move |bits| (setup, bits)))
    {
        let setup = changes.iter().fold(setup, |setup, &(key, limbs)| setup.with(key, limbs));
        let (pairs, mut at) = (support::pairs(Shape::Random, bits), 0);
        group.bench_function(BenchmarkId::new(setup.backend().to_string(), bits), |bencher| {
            setup.run(|| {
                bencher.iter(|| {
                    at = (at + 1) % pairs.len();
                    job(black_box(&pairs[at].0), black_box(&pairs[at].1))
                });
            });
        });
    }
}

fn algorithms(criterion: &mut Criterion) {
    for algorithm in [Algorithm::Auto, Algorithm::Stein, Algorithm::Lehmer, Algorithm::HalfGcd] {
        let sizes = [64, 256, 4096, 1 << 16, 1 << 18];
        bench(criterion, &format!("gcd/{algorithm:?}"), &sizes, &[], |a, b| {
            limbgcd::gcd_with(algorithm, a, b)
        });
    }
    let sizes = [256, 4096, 1 << 18];
    bench(criterion, "xgcd", &sizes, &[], limbgcd::xgcd);
    bench(criterion, "lcm", &sizes, &[], limbgcd::lcm);
    bench(criterion, "kronecker", &sizes, &[], limbgcd::kronecker);
    bench(criterion, "continued_fraction", &sizes, &[], theory::continued_fraction);
    bench(criterion, "rational_reconstruction", &sizes, &[], theory::rational_reconstruction);
    bench(criterion, "solve_congruence", &sizes, &[], |a, m| theory::solve_congruence(a, a, m));
    bench(criterion, "xgcd_all", &sizes, &[], |a, b| theory::xgcd_all([a, b]));
}

fn kernels(criterion: &mut Criterion) {
    let (short, long) = ([1024, 4096, 16_384], [16_384, 1 << 17, 1 << 20]);
    bench(criterion, "add", &short, &[], |a, b| a + b);
    bench(
        criterion,
        "product/basecase",
        &short,
        &[("karatsuba", 400), ("transform", NEVER)],
        |a, b| a * b,
    );
    bench(criterion, "product/karatsuba", &long, &[("transform", NEVER)], |a, b| a * b);
    bench(criterion, "product/transform", &long, &[("transform", 1)], |a, b| a * b);
    let product_then_quotient = |a: &Int, b: &Int| (a * a).div_rem_floor(b);
    bench(
        criterion,
        "square_and_divide/schoolbook",
        &short,
        &[("newton", NEVER)],
        product_then_quotient,
    );
    bench(criterion, "square_and_divide/newton", &long, &[], product_then_quotient);
    bench(criterion, "print_and_parse", &long, &[], |a, _| a.to_string().parse::<Int>());
}

fn many(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("many");
    group.sample_size(10).warm_up_time(Duration::from_millis(200));
    group.measurement_time(Duration::from_secs(1));
    for (setup, bits) in Setup::tuned().flat_map(|it| [64, 256, 1024].map(|bits| (it, bits))) {
        let (a, b): (Vec<Int>, Vec<Int>) = support::pairs(Shape::Random, bits).into_iter().unzip();
        let id = |name: &str| BenchmarkId::new(format!("{name}/{}", setup.backend()), bits);
        group.throughput(Throughput::Elements(a.len() as u64));
        group.bench_function(id("gcd"), |it| setup.run(|| it.iter(|| limbgcd::gcd_many(&a, &b))));
        group.bench_function(id("kronecker"), |it| {
            setup.run(|| it.iter(|| limbgcd::kronecker_many(&a, &b)))
        });
    }
}

criterion_group!(benches, algorithms, kernels, many);
criterion_main!(benches);
