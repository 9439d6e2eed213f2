//! A named circuit, and what can be measured of it without driving.

use hairpin_generate::{GenerateError, Genome, Method, Options};
use hairpin_layout::{Fault, Limits, crossings, validate};
use hairpin_track::{Circuit, Placement};
use serde::Serialize;

const CLOSED_WITHIN_M: f64 = 0.001;

/// A circuit, and where it came from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Level {
    /// The name that players see, which may be any text.
    pub name: String,
    /// The seed that the generator was given, if one made the circuit.
    pub seed: Option<u64>,
    /// The genome that describes the circuit, if it has one.
    pub genome: Option<Genome>,
    /// The lap that is driven.
    pub circuit: Circuit,
    /// What was assumed or repaired when the level was read, as sentences. They are not stored.
    pub notes: Vec<String>,
    /// Where the circuit lies in the file that it was imported from. Exports lie there too.
    pub placement: Option<Placement>,
    /// Whether it is a ribbon that is raced once, from its start to its end.
    pub is_open_road: bool,
    /// The circuits or laps of the file that it was read from, if that has several. They are not stored.
    pub choices: Vec<String>,
}

/// What can be measured without driving.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Metrics {
    /// Whether the lap ends within a millimetre of its start.
    pub closed: bool,
    /// Whether the lap is a ribbon, which carries a car from its end to its start.
    pub wraps: bool,
    /// The number of blocks on the road.
    pub obstacles: usize,
    /// The length of the centre line, seen from above.
    pub length_m: f64,
    /// The radius of the tightest corner, or infinity if nothing turns.
    pub min_radius_m: f64,
    /// The width from wall to wall where the road is narrowest.
    pub min_width_m: f64,
    /// How often the centre line crosses itself, seen from above.
    pub crossings: usize,
    /// The distance from the end of the lap to its start, height included.
    pub closure_error_m: f64,
    /// The diversity of the lap's curvature, in bits.
    pub curvature_entropy: f64,
}

impl Level {
    /// A level with no seed or genome, for a circuit that no generator made.
    pub fn new(name: &str, circuit: Circuit) -> Self {
        Self {
            name: name.into(),
            seed: None,
            genome: None,
            circuit,
            notes: Vec::new(),
            placement: None,
            is_open_road: false,
            choices: Vec::new(),
        }
    }

    /// A new circuit, named for its method and seed.
    pub fn generate(method: Method, options: &Options, seed: u64) -> Result<Self, GenerateError> {
        let (genome, circuit) = hairpin_generate::generate(method, options, seed)?;
        Ok(Self {
            seed: Some(seed),
            genome: Some(genome),
            ..Self::new(&format!("{method}-{seed}"), circuit)
        })
    }

    /// The valid circuit that a genome describes.
    pub fn from_genome(name: &str, genome: Genome, seed: Option<u64>) -> Result<Self, GenerateError> {
        let circuit = genome.circuit()?;
        Ok(Self {
            seed,
            genome: Some(genome),
            ..Self::new(name, circuit)
        })
    }

    /// Whether a race on it is one run from a standing start, as on an open road or a daily one.
    pub fn is_one_run(&self) -> bool {
        self.is_open_road || self.day().is_some()
    }

    /// Measures the level's circuit.
    pub fn metrics(&self) -> Metrics {
        let circuit = &self.circuit;
        let closure = self.circuit.closure();
        let closure_error_m = closure.position_m.length().hypot(closure.height_m);
        Metrics {
            closed: closure_error_m <= CLOSED_WITHIN_M && closure.heading_rad.abs() < 1e-3,
            wraps: circuit.wraps(),
            obstacles: circuit.blocks().len(),
            length_m: circuit.length_m(),
            min_radius_m: circuit.min_radius_m(),
            min_width_m: circuit.min_width_m(),
            crossings: crossings(circuit),
            closure_error_m,
            curvature_entropy: circuit.curvature_entropy(),
        }
    }

    /// What stops the level from being raced, and where. `None` if it can be raced.
    pub fn fault(&self) -> Option<Fault> {
        validate(&self.circuit, &Limits::DRIVABLE).err()
    }
}
