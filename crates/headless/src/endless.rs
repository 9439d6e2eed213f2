//! One run of a simulated driver on an endless road.

use hairpin_adapt::Estimate;
use hairpin_drive::Driver;
use hairpin_model::Persona;
use hairpin_race::{Event, Finished, Race, Recorder, Setup};
use hairpin_track::{Segment, SegmentKind, Side, curvature_entropy};
use serde::Serialize;

use crate::error::{HeadlessError, Result};

/// A driver who spends this long on one segment is stuck. A tuning can make a road that nobody gets through.
const MAX_SEGMENT_S: f64 = 1800.0;

/// The result of a run on an endless road.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct EndlessRun {
    /// The seed of the road and of the driver.
    pub seed: u64,
    /// The race time of the whole run.
    pub simulated_s: f64,
    max_live_segments: usize,
    pub(crate) curvature_entropy: f64,
    /// The segments in the order of driving.
    pub segments: Vec<SegmentResult>,
}

/// The shape of one segment, and how it was driven.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SegmentResult {
    kind: SegmentKind,
    turn: Option<Side>,
    length_m: f64,
    radius_m: Option<f64>,
    angle_deg: f64,
    /// The road's width from wall to wall.
    pub width_m: f64,
    gradient_deg: f64,
    camber_deg: f64,
    entry_speed_mps: f64,
    time_s: f64,
    /// How often the car hit a wall.
    pub wall_hits: usize,
    inside_hits: usize,
    outside_hits: usize,
    min_clearance_m: f64,
    /// How often the car was put back on the road.
    pub resets: u32,
    /// The rule's estimate of skill after this segment, from 0 to 1.
    pub skill: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    estimate: Option<Estimate>,
}

impl SegmentResult {
    /// Whether the segment was driven with no wall hit and no reset.
    pub fn is_clean(&self) -> bool {
        self.wall_hits == 0 && self.resets == 0
    }

    fn new(
        Finished {
            outcome,
            skill,
            estimate,
            ..
        }: &Finished,
    ) -> Self {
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

/// Lets a simulated driver race this many segments in full physics. Gives `None` if it is stopped.
///
/// `on_segment` is called after each segment.
pub fn drive_endless(
    setup: &Setup,
    persona: &Persona,
    segment_count: usize,
    mut recorder: Option<&mut Recorder>,
    on_segment: impl Fn(),
    should_stop: impl Fn() -> bool,
) -> Result<Option<EndlessRun>> {
    if should_stop() {
        return Ok(None);
    }
    let mut race = Race::endless(setup);
    let mut driver = Driver::new(persona.model.clone(), setup.car, setup.seed);
    let mut segments: Vec<SegmentResult> = Vec::new();
    let mut road: Vec<Segment> = Vec::new();
    let mut max_live_segments = 0;
    if let Some(recorder) = &mut recorder {
        recorder.begin_run(setup, Some(&persona.name))?;
    }
    while segments.len() < segment_count {
        if should_stop() {
            return Ok(None);
        }
        race.step_driven_by(&mut driver);
        if let Some(recorder) = &mut recorder {
            recorder.record_step(&race)?;
        }
        for event in race.events() {
            if let Event::Finished(finished) = event {
                segments.push(SegmentResult::new(finished));
                road.push(finished.outcome.segment);
                on_segment();
            }
        }
        max_live_segments = race.road().spans().len().max(max_live_segments);
        if race.outcome().time_s >= MAX_SEGMENT_S {
            let number = segments.len() + 1;
            let cause = format!(
                "seed {}: {} cannot get through segment {number}",
                setup.seed, persona.name
            );
            return Err(HeadlessError::Failed(cause));
        }
    }
    segments.truncate(segment_count);
    Ok(Some(EndlessRun {
        seed: setup.seed,
        simulated_s: race.time_s(),
        max_live_segments,
        curvature_entropy: curvature_entropy(&road[..segment_count]),
        segments,
    }))
}
