//! One race: what is asked for, how it is marshalled, and what comes of it.

use hairpin_drive::{Model, Neighbour, Overtakes};
use hairpin_track::{Circuit, SPEED_BINS, entropy_bits};

use crate::entrant::Entrant;
use crate::lanes::Lanes;
use crate::{TICK_S, traffic};

/// A race for laps is given up if it takes this long, and a second more for each metre.
const GRACE_S: f64 = 300.0;

/// What ends a race.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum End {
    /// Every car has done so many.
    Laps(u32),
    /// So much time has passed.
    Seconds(f64),
    /// Every car is so far past the start line.
    Metres(f64),
}

/// A race to run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Heat<'a> {
    /// It must close, or wrap.
    pub circuit: &'a Circuit,
    /// One for each car, up to [`LANES`](crate::LANES). The first starts last, as in the game.
    pub drivers: &'a [Model],
    /// With the same seed, drivers misjudge each corner as they do in the game.
    pub seed: u64,
    /// When it is over.
    pub end: End,
    /// Whether each car keeps a [`Standing::log`].
    pub is_logged: bool,
    /// Whether each car keeps a [`Standing::path`].
    pub is_traced: bool,
}

impl<'a> Heat<'a> {
    /// With no log.
    pub fn new(circuit: &'a Circuit, drivers: &'a [Model], seed: u64, end: End) -> Self {
        Self { circuit, drivers, seed, end, is_logged: false, is_traced: false }
    }
}

/// One moment of a car's race.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sample {
    /// Along the nose.
    pub speed_mps: f32,
    /// What the tyres give along it.
    pub acceleration_mps2: f32,
    /// From -1 (full brake) to 1 (full throttle).
    pub pedal: f32,
}

/// One car's result.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Standing {
    /// From one.
    pub position: usize,
    /// The first is from a standing start.
    pub laps_s: Vec<f64>,
    /// To its finish.
    pub total_s: f64,
    /// Past the start line, along the centre line.
    pub distance_m: f64,
    /// A scrape is one.
    pub wall_hits: u32,
    /// Times it was stuck or stopped by a block, and put back on the road.
    pub resets: u32,
    /// After the first lap, at even intervals; only in a heat that `is_logged`.
    pub log: Vec<Sample>,
    /// Distance, lateral offset and speed after each tick; only in a heat that `is_traced`.
    pub path: Vec<[f32; 3]>,
    /// The highest of any tick.
    pub top_speed_mps: f32,
    /// How often a reacting driver's command changed.
    pub command_changes: u32,
    pub(crate) speed_counts: [f64; SPEED_BINS],
}

impl Standing {
    /// In bits, over the second lap once it is finished.
    pub fn speed_entropy(&self) -> Option<f64> {
        (self.laps_s.len() >= 2).then(|| entropy_bits(&self.speed_counts))
    }
}

/// A race's result.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// In the order of the drivers.
    pub cars: Vec<Standing>,
    /// Passes that were held.
    pub overtakes: u32,
    /// The time for which pairs of cars were in contact.
    pub touching_s: f64,
    /// Until the last car finished.
    pub time_s: f64,
}

pub(crate) struct Running {
    /// Its place in the batch.
    pub index: usize,
    pub entrants: Vec<Entrant>,
    end: End,
    lap_m: f64,
    last_s: f64,
    ticks: u32,
    touches: u32,
    overtakes: Overtakes,
    seen: Vec<Neighbour>,
}

impl Running {
    pub fn new(index: usize, heat: &Heat, entrants: Vec<Entrant>) -> Self {
        let (lap_m, overtakes) = (heat.circuit.length_m(), Overtakes::default());
        let last_s = match heat.end {
            End::Laps(laps) => GRACE_S + lap_m * f64::from(laps),
            End::Seconds(end_s) => end_s,
            End::Metres(end_m) => GRACE_S + end_m,
        };
        Self { index, entrants, end: heat.end, lap_m, last_s, ticks: 0, touches: 0, overtakes, seen: Vec::new() }
    }

    /// After each tick. True once the race is over.
    #[inline(always)]
    pub fn marshal(&mut self, lanes: &mut Lanes) -> bool {
        self.ticks += 1;
        let late_s = f64::from(self.ticks) * TICK_S - self.last_s;
        let mut is_over = true;
        for entrant in &mut self.entrants {
            let before_m = entrant.distance_m;
            entrant.mark(lanes, self.ticks, self.end);
            if late_s > -1e-9 && !entrant.is_finished {
                entrant.finish(
                    lanes,
                    self.last_s,
                    entrant.distance_m - (entrant.distance_m - before_m) * late_s / TICK_S,
                );
            }
            is_over &= entrant.is_finished;
        }
        if self.entrants.len() > 1 {
            self.mingle(lanes);
        }
        is_over
    }

    fn mingle(&mut self, lanes: &mut Lanes) {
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
            Standing { position, ..entrant.standing.clone() }
        };
        Outcome {
            cars: self.entrants.iter().map(standing).collect(),
            overtakes: self.overtakes.count(),
            touching_s: f64::from(self.touches) * TICK_S,
            time_s: self.entrants.iter().map(|entrant| entrant.standing.total_s).fold(0.0, f64::max),
        }
    }
}
