//! Makes a film of one race of a recording.

use glam::DVec3;
use hairpin_track::{Circuit, Road, Segment, Stretch};

use super::pose::CarPose;
use super::{Film, SHOWN_M, STEPS_PER_SHOT};
use crate::{Entry, Race};

/// A car that strays this far from its recorded path is not doing what it did.
const MAX_DEVIATION_M: f64 = 0.5;
/// So many entries take a few milliseconds.
const ENTRIES_PER_PART: usize = 120;

/// Drives a recorded race again, a part at a time, and films it.
///
/// Under other physics, or on another platform, the controls may give another path. The film is then made of the
/// recorded positions, and has no rivals.
pub struct FilmMaker {
    entries: Vec<Entry>,
    followed: usize,
    race: Race,
    film: Film,
}

impl FilmMaker {
    /// `entries` are those of one race, from the one that begins it. Gives `None` if the first begins none.
    pub fn new(entries: Vec<Entry>) -> Option<Self> {
        let race = entries.first()?.begin_race()?;
        Some(Self {
            entries,
            followed: 1,
            film: Film::new(&race),
            race,
        })
    }

    /// Does the next part, and gives the share that is done. At 1 the film is whole.
    pub fn advance(&mut self) -> f32 {
        for entry in self.entries[self.followed..].iter().take(ENTRIES_PER_PART) {
            self.followed += 1;
            entry.apply_to(&mut self.race);
            let Entry::Step(step) = entry else { continue };
            if self.race.car().body.position_m.distance(DVec3::from(step.position_m)) > MAX_DEVIATION_M {
                self.film_logged_positions();
                return 1.0;
            }
            self.film.note_step(&self.race);
        }
        if self.followed == self.entries.len() {
            return 1.0;
        }
        (self.followed as f32 / self.entries.len() as f32).min(0.999)
    }

    /// The film so far.
    pub fn into_film(self) -> Film {
        self.film
    }

    fn film_logged_positions(&mut self) {
        self.followed = self.entries.len();
        let (road, known_m) = match self.film.road.lap_m() {
            Some(_) => (self.film.road.clone(), f64::INFINITY),
            None => match logged_road(&self.entries) {
                Some(logged) => logged,
                // No segment was finished, so only the part that was driven again is known.
                None => return,
            },
        };
        let steps = self.entries.iter().filter_map(|entry| match entry {
            Entry::Step(step) => Some(step),
            _ => None,
        });
        let known = steps.take_while(|step| step.distance_m < known_m && step.speed_mps.abs() < 300.0);
        let poses: Vec<CarPose> = known
            .step_by(STEPS_PER_SHOT as usize)
            .map(|step| CarPose::logged(step, &road))
            .collect();
        if poses.is_empty() {
            return;
        }
        self.film = Film {
            road,
            first_step: 1,
            shots: Default::default(),
            events: Default::default(),
            most_cars: 1,
            ..self.film
        };
        for pose in poses {
            self.film.add_shot([pose].into());
        }
    }
}

/// The road of the finished segments with a straight to look along after them, and the distance at which they end.
fn logged_road(entries: &[Entry]) -> Option<(Road, f64)> {
    let finished = entries.iter().filter_map(|entry| match entry {
        Entry::Segment(finished) => Some(finished.outcome.segment),
        _ => None,
    });
    let is_sound = |segment: &Segment| Circuit::new(vec![Stretch::of(segment)]).is_ok();
    let mut segments = finished.take_while(is_sound);
    let mut road = Road::new(segments.next()?);
    for segment in segments {
        road.push(segment);
    }
    let known_m = road.last().end_m();
    road.push(Segment::straight(SHOWN_M, road.last().segment().width_m, 0.0));
    Some((road, known_m))
}
