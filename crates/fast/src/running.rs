//! A race in progress: its clock, its traffic and its end.

use hairpin_drive::{Neighbour, Overtakes};

use crate::clock::TICK_S;
use crate::entrant::Entrant;
use crate::heat::{End, Heat, Outcome, Standing};
use crate::lanes::Lanes;
use crate::traffic;

/// A race for laps is given up if it takes this long, and a second more for each metre.
const GRACE_S: f64 = 300.0;

pub(crate) struct Running {
    /// The race's place in the batch.
    pub index: usize,
    pub entrants: Vec<Entrant>,
    end: End,
    lap_m: f64,
    time_limit_s: f64,
    ticks: u32,
    touches: u32,
    overtakes: Overtakes,
    seen: Vec<Neighbour>,
}

impl Running {
    pub fn new(index: usize, heat: &Heat, entrants: Vec<Entrant>) -> Self {
        let lap_m = heat.circuit.length_m();
        let overtakes = Overtakes::default();
        let time_limit_s = match heat.end {
            End::Laps(laps) => GRACE_S + lap_m * f64::from(laps),
            End::Seconds(end_s) => end_s,
            End::Metres(end_m) => GRACE_S + end_m,
        };
        Self {
            index,
            entrants,
            end: heat.end,
            lap_m,
            time_limit_s,
            ticks: 0,
            touches: 0,
            overtakes,
            seen: Vec::new(),
        }
    }

    /// Follows the race through the tick that has just been stepped. True once the race is over.
    #[inline(always)]
    pub fn after_tick(&mut self, lanes: &mut Lanes) -> bool {
        self.ticks += 1;
        let late_s = f64::from(self.ticks) * TICK_S - self.time_limit_s;
        let mut is_over = true;
        for entrant in &mut self.entrants {
            let before_m = entrant.distance_m;
            entrant.after_tick(lanes, self.ticks, self.end);
            if late_s > -1e-9 && !entrant.is_finished {
                let overrun_m = (entrant.distance_m - before_m) * late_s / TICK_S;
                entrant.finish(lanes, self.time_limit_s, entrant.distance_m - overrun_m);
            }
            is_over &= entrant.is_finished;
        }
        if self.entrants.len() > 1 {
            self.handle_traffic(lanes);
        }
        is_over
    }

    fn handle_traffic(&mut self, lanes: &mut Lanes) {
        let all = &self.entrants;
        let pairs = all
            .iter()
            .enumerate()
            .flat_map(|(index, first)| all[index + 1..].iter().map(move |second| (first, second)));
        let leads = pairs.map(|(first, second)| {
            self.touches += u32::from(traffic::touch(lanes, [first.lane, second.lane], self.lap_m as f32));
            first.is_ahead_of(second)
        });
        self.overtakes.step(leads, TICK_S);
        traffic::think(&mut self.entrants, lanes, self.lap_m, &mut self.seen);
    }

    pub fn outcome(&self) -> Outcome {
        let standing = |entrant: &Entrant| {
            let position = 1 + self.entrants.iter().filter(|other| other.is_ahead_of(entrant)).count();
            Standing {
                position,
                ..entrant.standing.clone()
            }
        };
        Outcome {
            cars: self.entrants.iter().map(standing).collect(),
            overtakes: self.overtakes.count(),
            touching_s: f64::from(self.touches) * TICK_S,
            time_s: self
                .entrants
                .iter()
                .map(|entrant| entrant.standing.total_s)
                .fold(0.0, f64::max),
        }
    }
}
