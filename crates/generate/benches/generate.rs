//! Times 10,000 circuits of each kind, and validates every one again.

use std::hint::black_box;
use std::time::Duration;

use cpu_time::ThreadTime;
use hairpin_generate::{Method, Options, generate};
use hairpin_layout::{Limits, validate};

const CIRCUITS: u32 = 10_000;

fn main() {
    let mut hilly = Options::default();
    hilly.elevation_m = 30.0;
    hilly.banking_deg = 10.0;
    let mut fifteen_points = Options::default();
    fifteen_points.points = Some(15);

    println!("{CIRCUITS} valid circuits a row; CPU milliseconds a circuit");
    println!(
        "{:<8} {:<17} {:>9} {:>17}",
        "method", "options", "generate", "map and validate"
    );
    for method in Method::ALL {
        measure(method, "default", &Options::default());
        measure(method, "hills and banking", &hilly);
    }
    measure(Method::Polar, "15 points", &fifteen_points);
}

fn measure(method: Method, label: &str, options: &Options) {
    let mut generating = Duration::ZERO;
    let mut mapping = Duration::ZERO;
    for seed in 0..u64::from(CIRCUITS) {
        let start = ThreadTime::now();
        let (genome, circuit) = generate(method, options, seed).unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        generating += start.elapsed();

        let start = ThreadTime::now();
        let mapped = black_box(&genome).circuit();
        mapping += start.elapsed();

        validate(&circuit, &Limits::GENERATED).unwrap_or_else(|fault| panic!("{method}, seed {seed}: {fault}"));
        assert_eq!(mapped.ok(), Some(circuit), "{method}, seed {seed}");
    }
    let mean_ms = |total: Duration| 1000.0 * total.as_secs_f64() / f64::from(CIRCUITS);
    println!(
        "{method:<8} {label:<17} {:>9.3} {:>17.3}",
        mean_ms(generating),
        mean_ms(mapping)
    );
}
