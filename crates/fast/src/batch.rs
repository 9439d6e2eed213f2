//! Many races on one thread: each takes lanes as they come free.

use hairpin_drive::Preset;
use hairpin_track::{Circuit, SPEED_BINS};
use multiversion::multiversion;

use crate::courses::Courses;
use crate::entrant::Entrant;
use crate::heat::{End, Heat, Outcome, Standing};
use crate::lanes::Lanes;
use crate::running::Running;
use crate::state::LANES;

/// The result of a time trial: the second of two laps.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trial {
    /// The entropy of the lap's speeds, in bits; zero if the lap was never finished.
    pub speed_entropy: f64,
    /// The lap time; infinite if the lap was never finished.
    pub lap_s: f64,
    /// The share of the lap's time that was spent at each speed.
    pub speed_shares: [f64; SPEED_BINS],
}

/// The expert drives each circuit alone, and makes no random errors: a search would otherwise breed for lucky crashes.
pub fn time_trials(circuits: &[&Circuit]) -> Vec<Trial> {
    let drivers = [Preset::Expert.style().without_errors().into()];
    let heats: Vec<Heat> = circuits
        .iter()
        .map(|circuit| Heat::new(circuit, &drivers, 0, End::Laps(2)))
        .collect();
    let trial = |car: &Standing| {
        let total = car.speed_counts.iter().sum::<f64>().max(1.0);
        Trial {
            speed_entropy: car.speed_entropy().unwrap_or(0.0),
            lap_s: car.laps_s.get(1).copied().unwrap_or(f64::INFINITY),
            speed_shares: car.speed_counts.map(|count| count / total),
        }
    };
    race_all(&heats)
        .iter()
        .flat_map(|outcome| &outcome.cars)
        .map(trial)
        .collect()
}

/// Runs races with the widest vectors that the processor has. No result depends on the others, or on the processor.
///
/// # Panics
/// If a heat has more than [`LANES`] cars.
#[multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
pub fn race_all(heats: &[Heat]) -> Vec<Outcome> {
    run(heats)
}

/// Like [`race_all`], with only the instructions that every processor has.
pub fn race_all_portably(heats: &[Heat]) -> Vec<Outcome> {
    run(heats)
}

#[inline(always)]
fn run(heats: &[Heat]) -> Vec<Outcome> {
    assert!(
        heats.iter().all(|heat| heat.drivers.len() <= LANES),
        "a heat has at most {LANES} cars"
    );
    let mut lanes: Box<Lanes> = Box::default();
    let mut free: Vec<usize> = (0..LANES).collect();
    for &lane in &free {
        lanes.vacate(lane);
    }
    // The longest go first, so that few lanes are left idle at the end.
    let mut order: Vec<(f64, usize)> = heats
        .iter()
        .enumerate()
        .map(|(index, heat)| (-heat.circuit.length_m(), index))
        .collect();
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut courses = Courses::new(order.iter().map(|&(_, index)| &heats[index]));
    let mut waiting = order.iter().map(|&(_, index)| (index, &heats[index])).peekable();
    let mut running: Vec<Running> = Vec::new();
    let mut outcomes: Vec<Outcome> = vec![Outcome::default(); heats.len()];
    loop {
        while let Some((index, heat)) = waiting.next_if(|(_, heat)| heat.drivers.len() <= free.len()) {
            // The lowest lanes are taken first, so that the upper ones can rest.
            free.sort_unstable_by(|a, b| b.cmp(a));
            let mut entrants: Vec<Entrant> = Vec::new();
            for lane in free.split_off(free.len() - heat.drivers.len()) {
                entrants.push(Entrant::start(heat, entrants.len(), courses.next(), lane, &mut lanes));
            }
            running.push(Running::new(index, heat, entrants));
        }
        if running.is_empty() {
            return outcomes;
        }
        let used = LANES - free.len();
        if free.iter().any(|lane| *lane < used) {
            compact_lanes(&mut running, &mut free, &mut lanes);
        }
        lanes.tick(used);
        for place in (0..running.len()).rev() {
            if running[place].after_tick(&mut lanes) {
                let race = running.swap_remove(place);
                outcomes[race.index] = race.outcome();
                for entrant in &race.entrants {
                    lanes.vacate(entrant.lane);
                    free.push(entrant.lane);
                }
            }
        }
    }
}

/// Moves the cars to the lowest lanes.
fn compact_lanes(running: &mut [Running], free: &mut [usize], lanes: &mut Lanes) {
    let used = LANES - free.len();
    let stragglers = running
        .iter_mut()
        .flat_map(|race| &mut race.entrants)
        .filter(|entrant| entrant.lane >= used);
    for (entrant, gap) in stragglers.zip(free.iter_mut().filter(|lane| **lane < used)) {
        lanes.shift(entrant.lane, *gap);
        std::mem::swap(&mut entrant.lane, gap);
    }
}
