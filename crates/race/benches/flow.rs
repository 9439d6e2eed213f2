//! How well `flow` holds simulated drivers at its target, what roads it gives them, and what it costs.
//!
//! `-- PART [FIRST_SEED COUNT]` measures one part, or one preset by name, on other seeds if they are given.
//! `-- --fit FILE` writes the rows for `scripts/fit-flow.py`.

#[path = "../tests/flow/field.rs"]
mod field;
#[path = "../tests/flow/pursuer.rs"]
mod pursuer;
#[path = "../tests/flow/runs.rs"]
mod runs;

use std::error::Error;
use std::ops::Range;
use std::path::Path;
use std::time::{Duration, Instant};

use field::*;
use hairpin_adapt::{Challenge, Designer, Rule, Tuning};
use hairpin_drive::{CarKind, Model, Preset};
use hairpin_race::Setup;
use hairpin_track::TurnRoom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use runs::*;

/// The seeds for measuring. Fitting and tuning use lower ones.
const FRESH_SEEDS: Range<u64> = 5000..5030;
const FITTED_DRIVERS: u64 = 75;

type Measurement = fn(Range<u64>);
const PARTS: [(&str, Measurement); 7] = [
    ("presets", presets),
    ("others", others),
    ("cuboid", cuboid),
    ("challenges", challenges),
    ("swaps", swaps),
    ("linear", linear),
    ("cost", cost),
];

fn flow_setup() -> Setup {
    Setup::new(Rule::Flow, 0)
}

/// Drivers along and a little beyond the presets, with hands, judgement and daring each straying from the rest.
/// A third are on keys, one in ten keeps to a low speed, and one in twenty-five never brakes.
fn driver_to_fit(number: u64, random: &mut ChaCha8Rng) -> Model {
    if number % 25 == 24 {
        return Preset::FlatOut.into();
    }
    let is_on_keys = random.random_bool(1.0 / 3.0);
    let level: f64 = random.random_range(-0.1..1.1);
    let stray = [0.1, 0.35, 0.9][number as usize % 3];
    let [hands, eyes, daring, line] = [(); 4].map(|()| level + stray * random.random_range(-1.0..1.0));
    let [hands, eyes, line] = [hands, eyes, line].map(|place| place.clamp(-0.15, 1.15));
    let ends = if is_on_keys { ON_KEYS } else { ON_WHEEL };
    let mut style = blend(ends, [hands, hands, eyes, eyes, daring.clamp(-0.8, 1.5), line]);
    if number.is_multiple_of(10) {
        style.top_speed_mps = random.random_range(20.0..32.0);
        style.grip_share = random.random_range(0.35..0.6);
    }
    if is_on_keys {
        Model::Keys(style)
    } else {
        Model::Style(style)
    }
}

/// Each driver races at each challenge, or the effect of the road could not be told from that of the driver.
fn rows_of(number: u64) -> String {
    let mut random = ChaCha8Rng::seed_from_u64(number);
    let model = driver_to_fit(number, &mut random);
    let mut rows = String::new();
    for (race, challenge) in (0..).zip([Challenge::Normal, Challenge::Relaxed, Challenge::Intense]) {
        let mut setup = Setup::new(Rule::Flow, 3 * number + race);
        setup.challenge = challenge;
        // A width that is pinned leaves the rule only the corners, which parts their effect from the width's.
        if race > 0 && random.random_bool(0.5) {
            setup.tuning.flow.min_width_m = random.random_range(6.5..14.0);
            setup.tuning.flow.max_width_m = setup.tuning.flow.min_width_m;
        }
        for finished in relay(&setup, &[(model.clone(), 36)]) {
            rows += &format!("{}\n", serde_json::json!({ "driver": number, "segment": finished }));
        }
    }
    rows
}

fn write_rows(path: &Path) -> Result<(), Box<dyn Error>> {
    let rows: String = (0..FITTED_DRIVERS).into_par_iter().map(rows_of).collect();
    Ok(hairpin_store::write_atomically(path, rows.as_bytes())?)
}

fn print_row(name: &str, runs: &[Run]) {
    let corners = Corners::of(runs);
    println!(
        "{name:22} clean {:.3} (predicted {:.3}), width {:4.1} m (least {:4.1}), skill {:.2}, pace {:+.2}, entropy {:.2}; \
         radius {:3.0} m, angle {:3.0}°, off camber {:.2}, braking zones {:.2}, tightening {:.2}, crests {:.2}",
        clean_share(runs, ADAPTED),
        mean(runs, ADAPTED, |finished| finished
            .estimate
            .map_or(0.0, |estimate| estimate.clean_chance)),
        mean_width_m(runs),
        min_width_m(runs),
        last_skill(runs),
        mean(runs, ADAPTED, |finished| finished
            .estimate
            .map_or(0.0, |estimate| estimate.pace.mean)),
        entropy(runs),
        corners.median_radius_m,
        corners.mean_angle_deg,
        corners.off_camber_share,
        corners.braking_zone_share,
        corners.tightening_share,
        corners.crest_share,
    );
}

fn presets(seeds: Range<u64>) {
    let mut ranked: Vec<[f64; 2]> = Vec::new();
    for &preset in Preset::EVERY.iter().filter(|preset| **preset != Preset::WallRider) {
        let all = runs(&flow_setup(), seeds.clone(), |setup| sprint(setup, preset));
        print_row(preset.name(), &all);
        if Preset::ALL.contains(&preset) {
            ranked.extend(
                all.iter()
                    .map(|run| [f64::from(preset as u8), run[ADAPTED.end - 1].skill]),
            );
        }
    }
    println!(
        "Spearman of the five presets' last skill, over single runs: {:.3}",
        spearman(&ranked)
    );
}

fn others(seeds: Range<u64>) {
    let measure = |name: &str, one: &(dyn Fn(&Setup) -> Run + Sync)| {
        print_row(name, &runs(&flow_setup(), seeds.clone(), one));
    };
    measure("at random, on a wheel", &|setup| {
        sprint(setup, at_random(ON_WHEEL, setup.seed))
    });
    measure("at random, on keys", &|setup| {
        sprint(setup, Model::Keys(at_random(ON_KEYS, setup.seed)))
    });
    measure("precise but reckless", &|setup| sprint(setup, precise_but_reckless()));
    measure("sloppy but slow", &|setup| sprint(setup, sloppy_but_slow()));
    measure("slow and careful", &|setup| sprint(setup, slow_and_careful()));
    measure("good pursuer", &|setup| pursue(setup, GOOD_PURSUER));
    measure("shaky pursuer", &|setup| pursue(setup, SHAKY_PURSUER));
    measure("careful pursuer", &|setup| pursue(setup, CAREFUL_PURSUER));
    measure("unbraked pursuer", &|setup| pursue(setup, UNBRAKED_PURSUER));
}

fn cuboid(seeds: Range<u64>) {
    let mut setup = flow_setup();
    setup.car = CarKind::Cuboid;
    for preset in [
        Preset::Novice,
        Preset::Expert,
        Preset::KeysIntermediate,
        Preset::FlatOut,
    ] {
        print_row(
            &format!("{preset}, cuboid"),
            &runs(&setup, seeds.clone(), |setup| sprint(setup, preset)),
        );
    }
}

fn challenges(seeds: Range<u64>) {
    for challenge in [Challenge::Relaxed, Challenge::Intense] {
        let mut setup = flow_setup();
        setup.challenge = challenge;
        for preset in ON_WHEEL {
            print_row(
                &format!("{preset}, {challenge:?}"),
                &runs(&setup, seeds.clone(), |setup| sprint(setup, preset)),
            );
        }
    }
}

fn swaps(seeds: Range<u64>) {
    for [before, after] in [[Preset::Expert, Preset::Novice], [Preset::Novice, Preset::Expert]] {
        let stints = [(before.into(), 30), (after.into(), 30)];
        let all = runs(&flow_setup(), seeds.clone(), |setup| relay(setup, &stints));
        let shares: Vec<f64> = (30..60)
            .step_by(5)
            .map(|first| clean_share(&all, first..first + 5))
            .collect();
        println!("{before} then {after}, in fives after the swap: {shares:.2?}");
    }
}

fn linear(seeds: Range<u64>) {
    for preset in Preset::ALL {
        let all = runs(&Setup::new(Rule::Linear, 0), seeds.clone(), |setup| {
            sprint(setup, preset)
        });
        println!(
            "{preset:12} under linear: clean {:.3}, last skill {:.2}",
            clean_share(&all, ADAPTED),
            last_skill(&all)
        );
    }
}

fn cost(seeds: Range<u64>) {
    let run = sprint(&flow_setup(), Preset::Intermediate);
    let mut costs: Vec<Duration> = Vec::new();
    for seed in seeds {
        let mut designer = Designer::new(Rule::Flow, &Tuning::default(), CarKind::Road.grip_mps2(), seed);
        for finished in &run {
            let began = Instant::now();
            std::hint::black_box(designer.next_segment(TurnRoom::at_heading(0.0)));
            std::hint::black_box(designer.observe(&finished.outcome));
            costs.push(began.elapsed());
        }
    }
    costs.sort();
    println!(
        "an update and a choice: median {:.1?}, 99th percentile {:.1?}",
        costs[costs.len() / 2],
        costs[costs.len() * 99 / 100]
    );
}

fn measure_part(name: &str, seeds: Range<u64>) -> Result<(), Box<dyn Error>> {
    if let Ok(preset) = name.parse::<Preset>() {
        print_row(name, &runs(&flow_setup(), seeds, |setup| sprint(setup, preset)));
        return Ok(());
    }
    let Some((_, measure)) = PARTS.iter().find(|(known, _)| *known == name) else {
        let names = PARTS.map(|(known, _)| known).join(", ");
        return Err(format!("there is no part `{name}`; give a preset or one of {names}").into());
    };
    measure(seeds);
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .collect();
    match &arguments[..] {
        [] => PARTS.iter().try_for_each(|(name, _)| measure_part(name, FRESH_SEEDS)),
        [flag, path] if flag == "--fit" => write_rows(Path::new(path)),
        [part] => measure_part(part, FRESH_SEEDS),
        [part, first, count] => {
            let first: u64 = first.parse()?;
            measure_part(part, first..first + count.parse::<u64>()?)
        }
        _ => Err("give `PART [FIRST_SEED COUNT]` or `--fit FILE`".into()),
    }
}
