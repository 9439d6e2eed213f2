//! Which medals simulated drivers earn within five laps. The argument is the number of seeds on each road.

#[path = "../tests/laps/driving.rs"]
mod driving;

use hairpin_career::{Medal, Medals};
use hairpin_drive::Preset;
use hairpin_generate::Method;
use hairpin_headless::MedalLaps;
use hairpin_levels::{Day, Level, TEST_TRACKS, bundled_names};
use rayon::prelude::*;

const LAPS: u32 = 5;
const DRIVERS: [Preset; 6] = [
    Preset::Casual,
    Preset::Skilled,
    Preset::Expert,
    Preset::KeysExpert,
    Preset::FlatOut,
    Preset::WallRider,
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let seeds: u64 = std::env::args().find_map(|argument| argument.parse().ok()).unwrap_or(2);
    let names = bundled_names().filter(|name| !TEST_TRACKS.contains(name));
    let bundled: Vec<Level> = names.map(Level::built_in).collect::<Result<_, _>>()?;
    let fresh: Vec<Level> = (7000..7002)
        .flat_map(|seed| Method::ALL.map(|method| driving::fresh(method, seed)))
        .collect();
    let first: Day = "2027-01-01".parse()?;
    let daily: Vec<Level> = (0..7).map(|later| Level::daily(first.plus_days(later))).collect();

    println!("roads    driver        none bronze silver   gold author");
    for (kind, levels) in [("bundled", bundled), ("fresh", fresh), ("daily", daily)] {
        let medals = levels
            .par_iter()
            .map(|level| MedalLaps::drive(level).map(|laps| (level, laps.medals())));
        let medals: Vec<(&Level, Medals)> = medals.collect::<Result<_, _>>()?;
        for preset in DRIVERS {
            let races = medals
                .par_iter()
                .flat_map(|road| (0..seeds).into_par_iter().map(move |seed| (road, seed)));
            let earn = |((level, medals), seed): (&(&Level, Medals), u64)| {
                medals.earned_by(driving::best_lap(level, preset, LAPS, seed)?.lap_s)
            };
            let earned: Vec<Option<Medal>> = races.map(earn).collect();
            print!("{kind:<8} {preset:<11}");
            for medal in [None].into_iter().chain(Medal::ALL.map(Some)) {
                print!("{:>7}", earned.iter().filter(|won| **won == medal).count());
            }
            println!();
        }
    }
    Ok(())
}
