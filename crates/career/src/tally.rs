//! The score and the clock of a race in progress.

use hairpin_adapt::Outcome;
use hairpin_drive::STEP_S;
use hairpin_track::Segment;

use crate::rate::RecentCorners;
use crate::{Mode, mode, points};

/// A drift may pause this long, to swing the other way, and still be one drift.
const DRIFT_PAUSE_S: f64 = 0.5;
const MIN_DRIFT_POINTS: f64 = 5.0;

/// Something to tell the player.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Award {
    /// A segment's points, multiplied.
    Segment(u32),
    /// The multiplier rose to this.
    Multiplier(u32),
    /// A hit or a reset took the multiplier away.
    StreakLost,
    /// A drift's points, multiplied.
    Drift(u32),
    /// Seconds that a checkpoint added.
    Checkpoint(f64),
}

/// The score and clock of one race.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tally {
    /// What ends the race.
    pub mode: Mode,
    /// The time since the start.
    pub time_s: f64,
    /// Time left, in the mode that has a clock.
    pub clock_s: Option<f64>,
    /// Checkpoints passed.
    pub checkpoints: u32,
    /// Segments finished.
    pub segments: u32,
    /// The segments finished with no hit and no reset.
    pub clean_segments: u32,
    /// Clean segments in a row, now.
    pub streak: u32,
    /// The most clean segments in a row so far.
    pub best_streak: u32,
    /// The points earned by pace and difficulty, before the multiplier.
    pub road_points: u32,
    /// The points earned by drifts, before the multiplier.
    pub drift_points: u32,
    /// The points that the multiplier has added.
    pub streak_points: u32,
    start_m: f64,
    furthest_m: f64,
    segment_start_m: f64,
    open_drift: f64,
    since_drift_s: f64,
    corners: RecentCorners,
}

impl Tally {
    /// An empty tally, for a car that starts `start_m` along the road.
    pub fn new(mode: Mode, start_m: f64) -> Self {
        Self {
            mode,
            time_s: 0.0,
            clock_s: if mode == Mode::Endless {
                Some(mode::STARTING_CLOCK_S)
            } else {
                None
            },
            checkpoints: 0,
            segments: 0,
            clean_segments: 0,
            streak: 0,
            best_streak: 0,
            road_points: 0,
            drift_points: 0,
            streak_points: 0,
            start_m,
            furthest_m: start_m,
            segment_start_m: start_m,
            open_drift: 0.0,
            since_drift_s: 0.0,
            corners: RecentCorners::default(),
        }
    }

    /// One step on a segment. Only road not driven before counts, so circling or reversing gains nothing.
    pub fn step_on(
        &mut self,
        segment: &Segment,
        distance_m: f64,
        speed_mps: f64,
        drift_rad: f64,
        awards: &mut Vec<Award>,
    ) {
        let drift_share = points::drift_share(segment, drift_rad);
        let drift_per_m = points::for_drift_per_m(speed_mps, drift_rad).map(|per_m| per_m * drift_share);
        self.advance(distance_m, drift_per_m, awards);
    }

    /// One step on a road of unknown shape, where any drift earns in full. A race uses [`Tally::step_on`].
    pub fn step(&mut self, distance_m: f64, speed_mps: f64, drift_rad: f64, awards: &mut Vec<Award>) {
        self.advance(distance_m, points::for_drift_per_m(speed_mps, drift_rad), awards);
    }

    fn advance(&mut self, distance_m: f64, drift_per_m: Option<f64>, awards: &mut Vec<Award>) {
        let gained_m = (distance_m - self.furthest_m).max(0.0);
        self.furthest_m += gained_m;
        self.time_s += STEP_S;
        self.since_drift_s += STEP_S;
        if let Some(per_m) = drift_per_m {
            self.open_drift += per_m * gained_m;
            self.since_drift_s = 0.0;
        }
        self.run_clock(distance_m, awards);
        if self.since_drift_s > DRIFT_PAUSE_S || self.is_over() {
            self.bank_drift(awards);
        }
    }

    fn run_clock(&mut self, distance_m: f64, awards: &mut Vec<Award>) {
        let Some(clock_s) = &mut self.clock_s else { return };
        *clock_s = (*clock_s - STEP_S).max(0.0);
        if self
            .mode
            .checkpoint_m(self.checkpoints + 1)
            .is_some_and(|gate_m| distance_m >= gate_m)
        {
            self.checkpoints += 1;
            let earned_s = (self.corners.rate() * mode::checkpoint_bonus_s(self.checkpoints)).round();
            let bonus_s = earned_s.min(mode::FULL_CLOCK_S - *clock_s);
            *clock_s += bonus_s;
            awards.push(Award::Checkpoint(bonus_s));
        }
    }

    /// A hit or a reset: the streak and the drift in hand are lost.
    pub fn crash(&mut self, awards: &mut Vec<Award>) {
        if self.multiplier() > 1 {
            awards.push(Award::StreakLost);
        }
        self.streak = 0;
        self.open_drift = 0.0;
    }

    /// Scores a segment that the last step finished.
    pub fn finish_segment(&mut self, outcome: &Outcome, awards: &mut Vec<Award>) {
        let road_m = self.furthest_m - self.segment_start_m;
        self.segment_start_m = self.furthest_m;
        self.corners.add(outcome);
        let points = (points::for_segment(outcome, road_m) * self.corners.rate()).round() as u32;
        let multiplier = self.multiplier();
        self.road_points += points;
        self.streak_points += points * (multiplier - 1);
        self.segments += 1;
        awards.push(Award::Segment(points * multiplier));
        if outcome.is_clean() {
            self.clean_segments += 1;
            self.streak += 1;
            self.best_streak = self.best_streak.max(self.streak);
        }
        if self.multiplier() > multiplier {
            awards.push(Award::Multiplier(self.multiplier()));
        }
        if self.is_over() {
            self.bank_drift(awards);
        }
    }

    fn bank_drift(&mut self, awards: &mut Vec<Award>) {
        if let Some(multiplied) = self.open_drift_points() {
            self.drift_points += self.open_drift as u32;
            self.streak_points += multiplied - self.open_drift as u32;
            awards.push(Award::Drift(multiplied));
        }
        self.open_drift = 0.0;
    }

    /// What the drift in hand will be worth if it ends well.
    pub fn open_drift_points(&self) -> Option<u32> {
        if self.open_drift >= MIN_DRIFT_POINTS {
            Some(self.open_drift as u32 * self.multiplier())
        } else {
            None
        }
    }

    /// All points.
    pub fn score(&self) -> u32 {
        self.road_points + self.drift_points + self.streak_points
    }

    /// The multiplier of points, from 1 to 4, which grows with the clean streak.
    pub fn multiplier(&self) -> u32 {
        points::multiplier(self.streak)
    }

    /// Road covered.
    pub fn distance_m(&self) -> f64 {
        self.furthest_m - self.start_m
    }

    /// Whether the race has ended.
    pub fn is_over(&self) -> bool {
        matches!(self.mode, Mode::Sprint(segments) if self.segments >= segments) || self.clock_s == Some(0.0)
    }
}
