//! Turns Rapier's contacts and the car's speed into an outcome for each segment.

use bevy::prelude::*;
use bevy_rapier3d::prelude::*;
use glam::DVec3;
use hairpin_adapt::{Outcome, WallHit};
use hairpin_drive::{STEP_S, spec};
use hairpin_track::{Side, Span};

use crate::car::OwnCar;
use crate::colliders::{Part, Solid};
use crate::event::Events;
use crate::resources::{LiveRoad, Rules};
use crate::schedule::{RaceStep, Stage};
use crate::{Car, Event};

/// A scrape that lasts this long into a new segment is a hit there too, or riding the wall would be clean.
const CARRIED_SCRAPE_S: f64 = 1.0;

/// The least closing speed of a bump. Cars that lean on each other press more gently, in every step.
const MIN_BUMP_MPS: f64 = 1.0;

/// For this long after a push from another car, what happens may not be the driver's doing.
const BUMP_EXCUSE_S: f64 = 2.5;

pub(crate) fn plugin(app: &mut App) {
    app.add_systems(
        RaceStep,
        (count_hits, measure, finish_segments).chain().in_set(Stage::Judge),
    );
}

/// The furthest segment that a car has entered, and how it is going.
#[derive(Component, Clone, Debug)]
pub(crate) struct SegmentProgress {
    pub outcome: Outcome,
    /// The outcomes of the segments that were finished in this step, until `estimate_skill` takes them.
    pub finished: Vec<Outcome>,
    /// Time since each wall was last touched, left then right.
    apart_s: [f64; 2],
    /// Time since another car was last touched.
    since_bump_s: f64,
}

impl SegmentProgress {
    pub fn entering(span: &Span, speed_mps: f64) -> Self {
        Self {
            outcome: Outcome::new(span.index(), *span.segment(), speed_mps),
            finished: Vec::new(),
            apart_s: [f64::INFINITY; 2],
            since_bump_s: f64::INFINITY,
        }
    }
}

fn count_hits(
    rapier: ReadRapierContext,
    rules: Res<Rules>,
    solids: Query<&Solid>,
    mut cars: Query<(Entity, &mut Car, &mut SegmentProgress, Has<OwnCar>)>,
    mut events: ResMut<Events>,
) {
    let Ok(rapier) = rapier.single() else { return };
    for (entity, mut car, mut progress, is_own) in &mut cars {
        car.scrape_m = None;
        let bump_ns = rapier
            .contact_pairs_with(entity)
            .filter(|pair| {
                [pair.collider1(), pair.collider2()]
                    .iter()
                    .flatten()
                    .all(|body| !solids.contains(*body))
            })
            .map(|pair| pair.raw.total_impulse_magnitude())
            .sum::<f32>();
        let closing_mps = 2.0 * f64::from(bump_ns) / spec::MASS_KG;
        if is_own && closing_mps > MIN_BUMP_MPS {
            events.push(Event::Bumped { closing_mps });
        }
        progress.since_bump_s = if bump_ns > 0.0 {
            0.0
        } else {
            progress.since_bump_s + STEP_S
        };
        progress.outcome.was_bumped |= progress.since_bump_s < BUMP_EXCUSE_S;
        progress.apart_s = progress.apart_s.map(|apart_s| apart_s + STEP_S);
        let pressed = rapier
            .contact_pairs_with(entity)
            .filter(|pair| pair.raw.total_impulse_magnitude() > 0.0);
        let others = pressed.flat_map(|pair| [pair.collider1(), pair.collider2()]).flatten();
        for solid in others.filter_map(|other| solids.get(other).ok()) {
            let Some((side, point_m, outward)) = touch(&car, solid.part) else {
                continue;
            };
            car.scrape_m = Some(point_m);

            let apart_s = std::mem::take(&mut progress.apart_s[usize::from(side == Side::Right)]);
            let is_carried = progress.outcome.hits.is_empty() && progress.outcome.time_s > CARRIED_SCRAPE_S;
            if apart_s > rules.tuning.contact.scrape_gap_s + 1.5 * STEP_S || is_carried {
                // The wall has already slowed the car, so take the speed from before the step.
                let hit = WallHit::new(side, car.previous.speed_mps());
                progress.outcome.hits.push(hit);
                let closing_mps = car.previous.velocity_mps.dot(outward).max(0.0);
                if is_own {
                    events.push(Event::Hit {
                        hit,
                        point_m,
                        closing_mps,
                    });
                }
            }
        }
    }
}

/// The side on which a car has met a wall or a block, about where, and the direction into it.
fn touch(car: &Car, part: Part) -> Option<(Side, DVec3, DVec3)> {
    let frame = car.place.frame;
    let nose = car.body.forward();
    match part {
        Part::Surface => None,
        Part::Wall(side) => {
            let outward = frame.left * side.sign();
            let nearer_end_m = (4.0 * nose.dot(outward)).clamp(-0.5, 0.5) * spec::LENGTH_M;
            Some((
                side,
                frame.beside(side, 0.0, 0.4) + frame.forward * nearer_end_m * nose.dot(frame.forward),
                outward,
            ))
        }
        Part::Block(block) => {
            let [right_m, left_m] = block.sides_m;
            let lateral_m = car.place.lateral_m;
            let side = if lateral_m < right_m.midpoint(left_m) {
                Side::Left
            } else {
                Side::Right
            };
            let point_m = frame.point(lateral_m.clamp(right_m, left_m), 0.4) + nose * 0.5 * spec::LENGTH_M;
            Some((
                side,
                point_m,
                (car.previous.velocity_mps - car.body.velocity_mps).normalize_or_zero(),
            ))
        }
    }
}

fn measure(mut cars: Query<(&Car, &mut SegmentProgress)>) {
    for (car, mut progress) in &mut cars {
        let outcome = &mut progress.outcome;
        outcome.time_s += STEP_S;
        outcome.distance_m += car.body.position_m.distance(car.previous.position_m);
        let clearance_m = if car.scrape_m.is_some() { 0.0 } else { car.clearance_m() };
        outcome.min_clearance_m = outcome.min_clearance_m.min(clearance_m);
    }
}

/// Closes the outcome of each segment that a car has left. Progress only grows, so reversing over a joint gains and
/// loses nothing.
fn finish_segments(road: Res<LiveRoad>, mut cars: Query<(&Car, &mut SegmentProgress)>) {
    // A race on a circuit is one long outcome, which no rule sees.
    if road.lap_m().is_some() {
        return;
    }
    for (car, mut progress) in &mut cars {
        while let Some(next) = road.span(progress.outcome.index + 1)
            && car.place.frame.distance_m >= next.entry_m()
        {
            let entered = Outcome::new(next.index(), *next.segment(), car.body.speed_mps());
            let outcome = std::mem::replace(&mut progress.outcome, entered);
            progress.finished.push(outcome);
        }
    }
}
