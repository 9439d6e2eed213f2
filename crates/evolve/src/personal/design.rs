//! The genomes of personal tracks.

use std::ops::RangeInclusive;

use hairpin_generate::Genome;
use hairpin_layout::{Limits, validate};
use hairpin_track::{Circuit, Obstacle, Stretch};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;
use serde::{Deserialize, Serialize};

use super::Shape;
use crate::polar::Encoding;
use crate::{Goal, Mutate};

const MUTATION_CHANCE: f64 = 0.1;
/// Two designs look alike if less than this share of their genes differ. A child differs from its parent in a tenth.
const ALIKE_SHARE: f64 = 0.25;
const SEGMENTS: usize = 30;
const SEGMENT_M: f64 = 35.0;
/// A clear straight for the grid, which is also what a car meets when it is carried there at speed.
const RUN_UP_M: f64 = 70.0;
const WIDTHS_M: [f64; 3] = [15.0, 11.0, 8.0];
/// The curvature and obstacle of each form of segment: straight, three radii to either side, and straight with each
/// obstacle.
const FORMS: [(f64, Option<Obstacle>); 10] = [
    (0.0, None),
    (1.0 / 110.0, None),
    (-1.0 / 110.0, None),
    (1.0 / 50.0, None),
    (-1.0 / 50.0, None),
    (1.0 / 25.0, None),
    (-1.0 / 25.0, None),
    (0.0, Some(Obstacle::Left)),
    (0.0, Some(Obstacle::Centre)),
    (0.0, Some(Obstacle::Right)),
];
const TYPES: u8 = (FORMS.len() * WIDTHS_M.len()) as u8;

const POINTS: usize = 8;
/// Each control point's genes on a round lap, which the search for a circuit starts from.
const ROUND: [f64; 6] = [0.55, 0.5, 0.5, 0.5, 0.5, 0.5];
const GENE_STEP: f64 = 0.15;
/// The least and greatest length of a lap. It is not much more than a trial covers, so that little of it goes untried.
const LAP_M: [f64; 2] = [600.0, 1600.0];
/// The most progress that a slow driver makes on an unscaled lap. A higher target needs a larger lap, as speed grows
/// with the square root of the radius.
const MAX_UNSCALED_TARGET: f64 = 0.55;
const SCALES: RangeInclusive<f64> = 1.0..=3.5;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Design {
    /// The type of each segment.
    Ribbon(Vec<u8>),
    Circuit {
        /// The factor on the bounds of the lap's length. It does not mutate.
        scale: f64,
        /// The width, and then polar genes; each from 0 to 1.
        genes: Vec<f64>,
    },
}

impl Design {
    pub fn straight() -> Self {
        Self::Ribbon(vec![0; SEGMENTS])
    }

    /// The design that a search for this target progress starts from.
    pub fn founder(shape: Shape, target: f64) -> Self {
        match shape {
            Shape::Ribbon => Self::straight(),
            Shape::Circuit => Self::Circuit {
                scale: (target / MAX_UNSCALED_TARGET)
                    .powi(2)
                    .clamp(*SCALES.start(), *SCALES.end()),
                genes: [vec![1.0], ROUND.repeat(POINTS)].concat(),
            },
        }
    }

    pub fn is_sound(&self) -> bool {
        match self {
            Self::Ribbon(types) => types.len() == SEGMENTS && types.iter().all(|kind| *kind < TYPES),
            Self::Circuit { scale, genes } => {
                SCALES.contains(scale)
                    && genes.len() == 1 + ROUND.len() * POINTS
                    && genes.iter().all(|gene| (0.0..=1.0).contains(gene))
            }
        }
    }

    /// Whether the two would look like copies of each other.
    pub fn is_like(&self, other: &Self) -> bool {
        fn nearly_equal<T: PartialEq>(own: &[T], other: &[T]) -> bool {
            (own.iter().zip(other).filter(|(a, b)| a != b).count() as f64) < ALIKE_SHARE * own.len() as f64
        }

        match (self, other) {
            (Self::Ribbon(own), Self::Ribbon(other)) => nearly_equal(own, other),
            (Self::Circuit { genes: own, .. }, Self::Circuit { genes: other, .. }) => nearly_equal(own, other),
            _ => false,
        }
    }

    /// The design's circuit, or `None` if it is not valid.
    pub fn circuit(&self) -> Option<Circuit> {
        let types = match self {
            Self::Ribbon(types) => types,
            Self::Circuit { scale, .. } => {
                let is_in_bounds = |circuit: &Circuit| (LAP_M[0]..=LAP_M[1]).contains(&(circuit.length_m() / scale));
                return self.genome()?.circuit().ok().filter(is_in_bounds);
            }
        };
        let segment = |kind: &u8| {
            let (curvature_per_m, obstacle) = FORMS[usize::from(*kind) % FORMS.len()];
            let mut stretch = Stretch::flat(SEGMENT_M, curvature_per_m, WIDTHS_M[usize::from(*kind) / FORMS.len()]);
            stretch.obstacle = obstacle;
            stretch
        };
        let stretches = [Stretch::flat(RUN_UP_M, 0.0, WIDTHS_M[0])]
            .into_iter()
            .chain(types.iter().map(segment));
        let ribbon = Circuit::new(stretches.collect()).ok()?.wrapping(true);
        validate(&ribbon, &Limits::GENERATED).ok()?;
        Some(ribbon)
    }

    pub fn genome(&self) -> Option<Genome> {
        let Self::Circuit { scale, genes } = self else {
            return None;
        };
        let mut settings = crate::Settings::new(Goal::Speed, POINTS, 0);
        settings.bounds.set_lengths(scale * LAP_M[0], Some(scale * LAP_M[1]));
        let [widest_m, _, narrowest_m] = WIDTHS_M;
        let width_m = narrowest_m + (widest_m - narrowest_m) * genes[0];
        settings.bounds.width_m = (2.0 * width_m).round() / 2.0;
        Encoding::new(&settings).ok()?.genome(&genes[1..]).ok()
    }
}

impl Mutate for Design {
    fn mutated(&self, rng: &mut ChaCha8Rng) -> Self {
        let mut child = self.clone();
        match &mut child {
            Self::Ribbon(types) => {
                for kind in types {
                    if rng.random_bool(MUTATION_CHANCE) {
                        *kind = (*kind + rng.random_range(1..TYPES)) % TYPES;
                    }
                }
            }
            Self::Circuit { genes, .. } => {
                for gene in genes {
                    if rng.random_bool(MUTATION_CHANCE) {
                        *gene = (*gene + GENE_STEP * rng.sample::<f64, _>(StandardNormal)).clamp(0.0, 1.0);
                    }
                }
            }
        }
        child
    }
}

/// A valid ribbon that is some mutations away from straight, for training a driver on.
pub fn random_ribbon(mutations: u32, rng: &mut ChaCha8Rng) -> Circuit {
    loop {
        let mut design = Design::straight();
        for _ in 0..mutations {
            design = design.mutated(rng);
        }
        if let Some(ribbon) = design.circuit() {
            return ribbon;
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn both_founders_are_valid_and_a_tenth_of_the_segments_mutate() {
        assert!(
            [0.2, 0.6, 1.0]
                .iter()
                .all(|&target| Design::founder(Shape::Circuit, target).circuit().is_some())
        );
        let founder = Design::straight();
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        assert_eq!(founder.circuit().unwrap().min_radius_m(), f64::INFINITY);
        let changed = |_| match founder.mutated(&mut rng) {
            Design::Ribbon(types) => types.iter().filter(|kind| **kind != 0).count(),
            Design::Circuit { .. } => 0,
        };
        let share = (0..1000).map(changed).sum::<usize>() as f64 / (1000 * SEGMENTS) as f64;
        assert!((share - 0.1).abs() < 0.006, "{share}");
    }

    #[test]
    fn ribbons_are_alike_until_a_quarter_of_their_segments_differ() {
        let with_bends = |count: usize| Design::Ribbon([vec![1; count], vec![0; SEGMENTS - count]].concat());
        assert_eq!(
            [0, 7, 8].map(|count| with_bends(count).is_like(&Design::straight())),
            [true, true, false]
        );
    }

    #[test]
    fn a_ribbon_that_curls_onto_itself_is_invalid() {
        assert!(
            Design::Ribbon([vec![5; 4], vec![0; SEGMENTS - 4]].concat())
                .circuit()
                .is_none()
        );
    }
}
