//! Records a lap as it is driven, so that it can become a circuit's ghost.

use hairpin_track::Circuit;

use crate::logbook::Moment;

const MOMENT_EVERY_S: f32 = 0.1;

/// Keeps ten moments a second of the lap in progress. [`Logbook::offer_lap`](crate::Logbook::offer_lap) takes the result.
#[derive(Clone, Debug)]
pub struct GhostRecorder {
    lap_m: f32,
    is_ribbon: bool,
    moments: Vec<Moment>,
}

impl GhostRecorder {
    /// A recorder for laps of this circuit.
    pub fn new(circuit: &Circuit) -> Self {
        Self {
            lap_m: circuit.length_m() as f32,
            is_ribbon: circuit.wraps(),
            moments: Vec::new(),
        }
    }

    /// Takes the car's moment in each step, and keeps it if one is due.
    pub fn note(&mut self, moment: Moment) {
        if self
            .moments
            .last()
            .is_none_or(|last| moment.time_s >= last.time_s + MOMENT_EVERY_S)
        {
            self.moments.push(moment);
        }
    }

    /// Gives the lap that has just ended at the moment `now`, and begins the next.
    pub fn finish_lap(&mut self, lap_s: f64, now: Moment) -> Vec<Moment> {
        let pose = match self.moments.last() {
            // On a ribbon the car has just been carried away from where its lap ended.
            Some(last) if self.is_ribbon => *last,
            _ => now,
        };
        self.moments.push(Moment {
            time_s: lap_s as f32,
            distance_m: self.lap_m,
            ..pose
        });
        std::mem::take(&mut self.moments)
    }
}
