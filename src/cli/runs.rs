//! One run of a simulated driver on an endless road, as the commands report it.

use anyhow::{Result, ensure};
use hairpin_adapt::Estimate;
use hairpin_drive::Driver;
use hairpin_model::Persona;
use hairpin_race::{Event, Finished, Race, Recorder, Setup};
use hairpin_track::{Segment, SegmentKind, Side, curvature_entropy};
use indicatif::ProgressBar;
use serde::Serialize;

use super::progress;

/// A tuning can make a road that a driver never gets through.
const LONGEST_SEGMENT_S: f64 = 1800.0;

#[derive(Serialize)]
pub struct Run {
    pub seed: u64,
    pub simulated_s: f64,
    pub max_live_segments: usize,
    pub curvature_entropy: f64,
    pub segments: Vec<Row>,
}

#[derive(Serialize)]
pub struct Row {
    pub kind: SegmentKind,
    pub turn: Option<Side>,
    pub length_m: f64,
    pub radius_m: Option<f64>,
    pub angle_deg: f64,
    pub width_m: f64,
    pub gradient_deg: f64,
    pub camber_deg: f64,
    pub entry_speed_mps: f64,
    pub time_s: f64,
    pub wall_hits: usize,
    pub inside_hits: usize,
    pub outside_hits: usize,
    pub min_clearance_m: f64,
    pub resets: u32,
    pub skill: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub estimate: Option<Estimate>,
}

impl Row {
    pub fn is_clean(&self) -> bool {
        self.wall_hits == 0 && self.resets == 0
    }
}

impl From<&Finished> for Row {
    fn from(Finished { outcome, skill, estimate, .. }: &Finished) -> Self {
        let segment = &outcome.segment;
        Self {
            kind: segment.kind(),
            turn: segment.turn(),
            length_m: segment.length_m,
            radius_m: segment.radius_m(),
            angle_deg: segment.angle_deg(),
            width_m: segment.width_m,
            gradient_deg: segment.gradient_deg,
            camber_deg: segment.camber_deg,
            entry_speed_mps: outcome.entry_speed_mps,
            time_s: outcome.time_s,
            wall_hits: outcome.hits.len(),
            inside_hits: outcome.inside_hits(),
            outside_hits: outcome.outside_hits(),
            min_clearance_m: outcome.min_clearance_m,
            resets: outcome.resets,
            skill: *skill,
            estimate: *estimate,
        }
    }
}

/// `None` if it was interrupted.
pub fn drive(
    setup: &Setup,
    Persona { name, model, .. }: &Persona,
    count: usize,
    mut recorder: Option<&mut Recorder>,
    bar: &ProgressBar,
) -> Result<Option<Run>> {
    if progress::is_interrupted() {
        return Ok(None);
    }
    let mut race = Race::endless(setup);
    let mut driver = Driver::new(model.clone(), setup.car, setup.seed);
    let mut run =
        Run { seed: setup.seed, simulated_s: 0.0, max_live_segments: 0, curvature_entropy: 0.0, segments: Vec::new() };
    let mut road: Vec<Segment> = Vec::new();
    recorder.as_mut().map(|recorder| recorder.begin_run(setup, Some(name))).transpose()?;
    while run.segments.len() < count {
        if progress::is_interrupted() {
            return Ok(None);
        }
        race.step_driven_by(&mut driver);
        recorder.as_mut().map(|recorder| recorder.record_step(&race)).transpose()?;
        for event in race.events() {
            if let Event::Finished(finished) = event {
                run.segments.push(finished.as_ref().into());
                road.push(finished.outcome.segment);
                bar.inc(1);
            }
        }
        run.max_live_segments = run.max_live_segments.max(race.road().spans().len());
        let number = run.segments.len() + 1;
        ensure!(
            race.outcome().time_s < LONGEST_SEGMENT_S,
            "seed {}: {name} cannot get through segment {number}",
            setup.seed
        );
    }
    run.segments.truncate(count);
    run.curvature_entropy = curvature_entropy(&road[..count]);
    run.simulated_s = race.time_s();
    Ok(Some(run))
}
