//! Speed and memory of the race with no window, and the cost of making one segment.

use std::hint::black_box;
use std::time::{Duration, Instant};

use hairpin_adapt::Rule;
use hairpin_drive::{Driver, Preset};
use hairpin_race::{Race, Setup};

const SEGMENTS: u64 = 2000;

fn start(preset: Preset) -> (Race, Driver) {
    let setup = Setup::new(Rule::Linear, 1);
    (
        Race::endless(&setup),
        Driver::new(preset.style(), setup.car, setup.seed),
    )
}

fn speed_and_memory(preset: Preset) {
    let (mut race, mut driver) = start(preset);
    let began = Instant::now();
    let memory_mb: [f64; 3] = [SEGMENTS / 10, SEGMENTS / 2, SEGMENTS].map(|until| {
        while race.outcome().index < until {
            race.step_driven_by(&mut driver);
        }
        hairpin_store::resident_mb().unwrap_or(f64::NAN)
    });
    let speed = race.time_s() / began.elapsed().as_secs_f64();
    println!("{preset}: {speed:.0} times real time; MB after a tenth, half and all of the run: {memory_mb:.1?}");
}

/// Times the step that lays a segment, the next step, in which Rapier takes it in, and the building of its mesh.
fn making_a_segment() {
    let (mut race, mut driver) = start(Preset::Intermediate);
    let mut costs: Vec<Duration> = Vec::new();
    while race.outcome().index < SEGMENTS {
        let controls = driver.drive(race.road(), &race.car().body, &race.car().place);
        let newest = race.road().last().index();
        let began = Instant::now();
        race.step(controls);
        let laid = race.road().last().index() - newest;
        if laid > 0 {
            race.step(controls);
            for span in race.road().spans().filter(|span| span.index() > newest) {
                black_box(hairpin_scenery::roadway(span));
            }
            costs.push(began.elapsed() / laid as u32);
        }
    }
    costs.sort();
    println!(
        "making a segment: median {:.2?}, 99th percentile {:.2?}",
        costs[costs.len() / 2],
        costs[costs.len() * 99 / 100]
    );
}

fn main() {
    speed_and_memory(Preset::Novice);
    speed_and_memory(Preset::Expert);
    making_a_segment();
}
