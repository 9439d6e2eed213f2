//! What a search or an editor does to a genome.

use glam::DVec2;

use super::Genome;
use crate::error::Result;
use crate::plan::PlanGenes;
use crate::sampler::Sampler;
use crate::{Construction, Crossover, Method, Options};

const SEARCH_WIDTH_M: f64 = 10.0;
/// The range of lengths of random laps, which is about what fits the field.
const SEARCH_LENGTHS_M: [f64; 2] = [1200.0, 1900.0];
const MAX_INTENSITY: f64 = 10.0;
// Callers may use one seed for a parent and for its child.
const LENGTH_STREAM: u64 = 1;
const MUTATION_STREAM: u64 = 2;
const CROSSOVER_STREAM: u64 = 3;

impl Genome {
    /// One draw of a flat lap in the settings of Piaggi (2025): a 10 m road on a field of 600 m. It may be invalid.
    pub fn random(method: Method, seed: u64) -> Result<Self> {
        let mut options = Options {
            width_m: SEARCH_WIDTH_M,
            ..Options::default()
        };
        let [shortest_m, longest_m] = SEARCH_LENGTHS_M;
        options.length_m = Sampler::new(&options, seed)
            .on_stream(LENGTH_STREAM)
            .between(shortest_m, longest_m);
        let mut sampler = Sampler::new(&options, seed);
        Ok(Self::with_plan(PlanGenes::random(method, &mut sampler)?, &mut sampler))
    }

    /// A near relative, which may be invalid. An intensity of 1 is a search's usual step and 0.1 a small one.
    /// More than 10 counts as 10, and one that is not above zero changes nothing.
    pub fn mutated(&self, intensity: f64, seed: u64) -> Self {
        let mut child = self.clone();
        if intensity > 0.0 {
            let options = Options::default();
            let mut sampler = Sampler::new(&options, seed).on_stream(MUTATION_STREAM);
            child.plan.mutate(intensity.min(MAX_INTENSITY), &mut sampler);
        }
        child
    }

    /// A child of two genomes of one method, which may be invalid. It has the width, hills, banking and way round of
    /// `self`. Only Voronoi genomes have more than one crossover; the others ignore `how`.
    pub fn crossed(&self, other: &Self, how: Crossover, seed: u64) -> Result<Self> {
        let mut mate = other.plan.clone();
        // Otherwise the child would resemble its second parent's mirror image.
        if self.is_mirrored != other.is_mirrored {
            mate.mirror();
        }
        let options = Options::default();
        let mut sampler = Sampler::new(&options, seed).on_stream(CROSSOVER_STREAM);
        let plan = self.plan.crossed(&mate, how, &mut sampler)?;
        Ok(Self {
            plan,
            hills: self.hills.clone(),
            ..*self
        })
    }

    /// How the genome becomes a lap, as far as that can be drawn. An invalid genome has a construction too.
    pub fn construction(&self) -> Construction {
        let mut construction = self.plan.construction(self.width_m);
        if self.is_mirrored {
            construction.mirror();
        }
        construction
    }

    /// Moves one of [`Construction::handles_m`], in its frame, and keeps their order. With no such handle, or a
    /// place that is not finite, nothing changes.
    pub fn with_handle_moved(&self, index: usize, to_m: DVec2) -> Self {
        let mut moved = self.clone();
        if to_m.is_finite() {
            let unmirrored_m = if self.is_mirrored { to_m.with_y(-to_m.y) } else { to_m };
            moved.plan.move_handle(index, unmirrored_m);
        }
        moved
    }
}
