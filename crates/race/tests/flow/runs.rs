//! Runs of simulated drivers on an endless road, and what is measured of them.

use std::ops::Range;

use hairpin_drive::{Driver, Model};
use hairpin_race::{Event, Finished, Race, Setup};
use hairpin_track::Segment;
use rayon::prelude::*;

use crate::pursuer::{Habits, Pursuer};

pub type Run = Vec<Finished>;

/// The segments of a sprint that count towards the target: from the 16th, once the road has had time to adapt.
pub const ADAPTED: Range<usize> = 15..50;

/// Steps a race until `run` holds `segments`.
fn drive_until(race: &mut Race, run: &mut Run, segments: usize, mut step: impl FnMut(&mut Race)) {
    while run.len() < segments {
        step(race);
        for event in race.events() {
            if let Event::Finished(finished) = event {
                run.push((**finished).clone());
            }
        }
    }
}

/// Each driver in turn takes the wheel for a number of segments.
pub fn relay(setup: &Setup, stints: &[(Model, usize)]) -> Run {
    let mut race = Race::endless(setup);
    let mut run = Run::new();
    for (model, segments) in stints {
        let mut driver = Driver::new(model.clone(), setup.car, setup.seed);
        let until = run.len() + segments;
        drive_until(&mut race, &mut run, until, |race| race.step_driven_by(&mut driver));
    }
    run
}

/// Drives fifty segments.
pub fn sprint(setup: &Setup, model: impl Into<Model>) -> Run {
    relay(setup, &[(model.into(), ADAPTED.end)])
}

/// Has a [`Pursuer`] drive fifty segments.
pub fn pursue(setup: &Setup, habits: Habits) -> Run {
    let mut pursuer = Pursuer::new(habits, setup.seed);
    let mut run = Run::new();
    drive_until(&mut Race::endless(setup), &mut run, ADAPTED.end, |race| {
        race.step(pursuer.drive(race))
    });
    run
}

/// One run for each seed, which replaces that of `setup`.
pub fn runs(setup: &Setup, seeds: Range<u64>, one: impl Fn(&Setup) -> Run + Sync + Send) -> Vec<Run> {
    let with_seed = |seed: u64| {
        let mut setup = setup.clone();
        setup.seed = seed;
        one(&setup)
    };
    seeds.into_par_iter().map(with_seed).collect()
}

/// The mean of a value over the segments of all runs that have these indices.
pub fn mean(runs: &[Run], indices: Range<usize>, value: impl Fn(&Finished) -> f64) -> f64 {
    runs.iter()
        .flat_map(|run| &run[indices.clone()])
        .map(value)
        .sum::<f64>()
        / (runs.len() * indices.len()) as f64
}

pub fn clean_share(runs: &[Run], indices: Range<usize>) -> f64 {
    mean(runs, indices, |finished| f64::from(finished.outcome.is_clean()))
}

pub fn mean_width_m(runs: &[Run]) -> f64 {
    mean(runs, ADAPTED, |finished| finished.outcome.segment.width_m)
}

/// The narrowest segment of any run.
pub fn min_width_m(runs: &[Run]) -> f64 {
    runs.iter()
        .flatten()
        .map(|finished| finished.outcome.segment.width_m)
        .fold(f64::INFINITY, f64::min)
}

pub fn last_skill(runs: &[Run]) -> f64 {
    mean(runs, ADAPTED.end - 1..ADAPTED.end, |last| last.skill)
}

/// What the adapted road is made of, apart from its width.
#[derive(Debug)]
pub struct Corners {
    pub median_radius_m: f64,
    pub mean_angle_deg: f64,
    /// The share of curves that lean outwards by more than a degree.
    pub off_camber_share: f64,
    /// The share of curves that are under 60 m in radius and end a straight of over 120 m.
    pub braking_zone_share: f64,
    /// The share of curves that follow one in the same direction within 15 m, at under half of its radius.
    pub tightening_share: f64,
    /// The share of curves before which the road tips downhill by more than 10°.
    pub crest_share: f64,
}

impl Corners {
    pub fn of(runs: &[Run]) -> Self {
        // Each is a curve, the straight after it, and the curve in question.
        let corners: Vec<[Segment; 3]> = runs
            .iter()
            .flat_map(|run| run[ADAPTED].windows(3))
            .map(|three| [0, 1, 2].map(|index| three[index].outcome.segment))
            .filter(|[_, _, curve]| curve.turn().is_some())
            .collect();
        let count = corners.len() as f64;
        let share =
            |holds: fn(&[Segment; 3]) -> bool| corners.iter().filter(|corner| holds(corner)).count() as f64 / count;
        let mut radii_m: Vec<f64> = corners.iter().filter_map(|[_, _, curve]| curve.radius_m()).collect();
        radii_m.sort_by(f64::total_cmp);
        Self {
            median_radius_m: radii_m[radii_m.len() / 2],
            mean_angle_deg: corners.iter().map(|[_, _, curve]| curve.angle_deg()).sum::<f64>() / count,
            off_camber_share: share(|[_, _, curve]| curve.camber_deg < -1.0),
            braking_zone_share: share(|[_, straight, curve]| {
                straight.length_m > 120.0 && curve.radius_m() < Some(60.0)
            }),
            tightening_share: share(|[before, straight, curve]| {
                straight.length_m < 15.0 && curve.curvature_per_m / before.curvature_per_m > 2.0
            }),
            crest_share: share(|[before, _, curve]| before.gradient_deg - curve.gradient_deg > 10.0),
        }
    }
}

pub fn entropy(runs: &[Run]) -> f64 {
    let each = runs
        .iter()
        .map(|run| hairpin_track::curvature_entropy(run.iter().map(|finished| &finished.outcome.segment)));
    each.sum::<f64>() / runs.len() as f64
}

/// Pearson's correlation of ranks, with ties given their mean rank.
pub fn spearman(pairs: &[[f64; 2]]) -> f64 {
    let rank = |pair: &[f64; 2], side: usize| {
        pairs
            .iter()
            .map(|other| pair[side].total_cmp(&other[side]) as i8 as f64)
            .sum::<f64>()
    };
    let ranks: Vec<[f64; 2]> = pairs.iter().map(|pair| [rank(pair, 0), rank(pair, 1)]).collect();
    let product = |one: usize, other: usize| ranks.iter().map(|pair| pair[one] * pair[other]).sum::<f64>();
    product(0, 1) / (product(0, 0) * product(1, 1)).sqrt()
}
