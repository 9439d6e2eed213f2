//! The fast simulator on TORCS's g-track-1, and its cost for a search. `scripts/bench-torcs.py` puts TORCS beside it.

use std::error::Error;
use std::path::PathBuf;

use cpu_time::ThreadTime;
use hairpin_drive::{Model, Preset};
use hairpin_fast::{End, Heat, Outcome, race_all, race_all_portably, time_trials};
use hairpin_generate::{Method, Options, generate};
use hairpin_track::Circuit;

const TRACK: &str = "/usr/share/games/torcs/tracks/road/g-track-1/g-track-1.xml";

/// The least CPU time of several runs, which is the one least disturbed.
fn quickest_s(mut work: impl FnMut()) -> f64 {
    let timed = |_: u8| {
        let start = ThreadTime::now();
        work();
        start.elapsed().as_secs_f64()
    };
    (0..7).map(timed).fold(f64::INFINITY, f64::min)
}

fn rate(circuit: &Circuit, drivers: &[Model], laps: u32, run: fn(&[Heat]) -> Vec<Outcome>) -> f64 {
    // Copies, or the heats would share one racing line, which a search's never do.
    let circuits: Vec<Circuit> = vec![circuit.clone(); 128];
    let heat = |seed: u64| Heat::new(&circuits[seed as usize], drivers, seed, End::Laps(laps));
    let heats: Vec<Heat> = (0..128 / drivers.len() as u64).map(heat).collect();
    let mut car_s: f64 = 0.0;
    let cpu_s = quickest_s(|| {
        car_s = run(&heats)
            .iter()
            .flat_map(|outcome| &outcome.cars)
            .map(|car| car.total_s)
            .sum()
    });
    car_s / cpu_s
}

fn main() -> Result<(), Box<dyn Error>> {
    let circuit = hairpin_torcs::read(&PathBuf::from(TRACK))?.circuit;
    let expert = [Preset::Expert.into()];
    let field = &Preset::ALL.map(Model::from)[1..];
    println!("car-seconds a CPU second, on g-track-1");
    println!("  alone, 20 laps     {:.0}", rate(&circuit, &expert, 20, race_all));
    println!("  alone, 3 laps      {:.0}", rate(&circuit, &expert, 3, race_all));
    println!("  four cars, 5 laps  {:.0}", rate(&circuit, field, 5, race_all));
    println!(
        "  portable, 20 laps  {:.0}",
        rate(&circuit, &expert, 20, race_all_portably)
    );
    let made = (0..150).map(|seed| Ok(generate(Method::Polar, &Options::default(), seed)?.1));
    let circuits: Vec<Circuit> = made.collect::<Result<_, Box<dyn Error>>>()?;
    let cpu_s = quickest_s(|| _ = time_trials(&circuits.iter().collect::<Vec<&Circuit>>()));
    println!(
        "a time trial of a 2 km circuit, in a batch of 150: {:.0} µs",
        1e6 * cpu_s / 150.0
    );
    Ok(())
}
