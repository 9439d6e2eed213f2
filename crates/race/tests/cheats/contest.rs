//! One race, scored as the window scores it.

use std::ops::Range;
use std::path::Path;

use hairpin_adapt::Rule;
use hairpin_career::{Mode, Tally};
use hairpin_drive::{CarKind, Controls, Driver, Preset};
use hairpin_levels::Level;
use hairpin_race::{Event, Heat, Race, Setup};
use hairpin_track::Circuit;
use rayon::prelude::*;

use super::cheater::Cheater;

/// A race that has gone on this long is given up.
const MAX_RACE_S: f64 = 900.0;

/// What a driver tries to be best at.
#[derive(Clone, Debug)]
pub enum Contest {
    /// A lap from the back of the grid, on a circuit that the seed chooses.
    Laps { circuits: Vec<Circuit>, rivals: usize },
    /// The score of a sprint.
    Sprint(Rule),
    /// The score of an endless race.
    Endless(Rule),
}

/// The totals of one race, or their means over several.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    pub time_s: f64,
    pub distance_m: f64,
    pub score: f64,
    pub drift_points: f64,
    pub hits: f64,
    pub bumps: f64,
    pub resets: f64,
}

impl Contest {
    pub fn laps(names: &[&str], rivals: usize) -> Self {
        let open = |name: &&str| {
            Level::open(Path::new(name), &Default::default())
                .expect("it is bundled")
                .circuit
        };
        Self::Laps {
            circuits: names.iter().map(open).collect(),
            rivals,
        }
    }

    pub fn mean_of_cheater(&self, cheater: &Cheater, seeds: Range<u64>) -> Totals {
        mean(seeds, |seed| self.drive(seed, cheater.at_the_wheel(seed)))
    }

    pub fn mean_of_preset(&self, preset: Preset, seeds: Range<u64>) -> Totals {
        mean(seeds, |seed| {
            let mut driver = Driver::new(preset, CarKind::Road, seed);
            self.drive(seed, |race| {
                driver.drive(race.road(), &race.car().body, &race.car().place)
            })
        })
    }

    fn start(&self, seed: u64) -> (Race, Mode) {
        match self {
            Self::Laps { circuits, rivals } => {
                let mut heat = Heat::new("contest", circuits[seed as usize % circuits.len()].clone(), seed);
                heat.laps = Some(1);
                heat.rivals = Heat::mixed_field(*rivals);
                (Race::on_circuit(&heat), Mode::Circuit)
            }
            Self::Sprint(rule) => (Race::endless(&Setup::new(*rule, seed)), Mode::SPRINT),
            Self::Endless(rule) => (Race::endless(&Setup::new(*rule, seed)), Mode::Endless),
        }
    }

    fn drive(&self, seed: u64, mut controls: impl FnMut(&Race) -> Controls) -> Totals {
        let (mut race, mode) = self.start(seed);
        let mut tally = Tally::new(mode, race.car().place.frame.distance_m);
        let mut totals = Totals::default();
        let mut awards = Vec::new();
        let has_finished = |race: &Race| race.timings().next().is_some_and(|timing| timing.is_finished());
        while !tally.is_over() && !has_finished(&race) && race.time_s() < MAX_RACE_S {
            race.step(controls(&race));
            let body = &race.car().body;
            let distance_m = race.car().place.frame.distance_m;
            awards.clear();
            tally.step_on(
                &race.outcome().segment,
                distance_m,
                body.forward_speed_mps(),
                body.drift_rad(),
                &mut awards,
            );
            for event in race.events() {
                match event {
                    Event::Finished(finished) => tally.finish_segment(&finished.outcome, &mut awards),
                    Event::Hit { .. } => {
                        totals.hits += 1.0;
                        tally.crash(&mut awards);
                    }
                    Event::Rescued(_) => {
                        totals.resets += 1.0;
                        tally.crash(&mut awards);
                    }
                    Event::Bumped { .. } => totals.bumps += 1.0,
                    _ => {}
                }
            }
        }
        Totals {
            time_s: tally.time_s,
            distance_m: tally.distance_m(),
            score: tally.score().into(),
            drift_points: tally.drift_points.into(),
            ..totals
        }
    }
}

fn mean(seeds: Range<u64>, drive: impl Fn(u64) -> Totals + Send + Sync) -> Totals {
    let races: Vec<Totals> = seeds.into_par_iter().map(drive).collect();
    let mean_of = |value: fn(&Totals) -> f64| races.iter().map(value).sum::<f64>() / races.len() as f64;
    Totals {
        time_s: mean_of(|race| race.time_s),
        distance_m: mean_of(|race| race.distance_m),
        score: mean_of(|race| race.score),
        drift_points: mean_of(|race| race.drift_points),
        hits: mean_of(|race| race.hits),
        bumps: mean_of(|race| race.bumps),
        resets: mean_of(|race| race.resets),
    }
}
