//! The ranges of genes, and the small changes that mutation makes to them.

use std::ops::RangeInclusive;

use glam::DVec2;

use crate::error::{Result, check};
use crate::sampler::{Sampler, hundredths};

/// The range of every distance in a genome, which also bounds the work of mapping it.
pub(super) const DISTANCES_M: RangeInclusive<f64> = 0.0..=50_000.0;

/// The side of the square that random genomes are drawn on.
pub(super) const FIELD_M: f64 = 600.0;

/// Refuses a position that is further from the origin than any distance in a genome.
pub(super) fn check_position(name: &'static str, position_m: DVec2) -> Result<()> {
    let farthest_m = *DISTANCES_M.end();
    position_m
        .to_array()
        .into_iter()
        .try_for_each(|value_m| check(name, value_m, -farthest_m..=farthest_m))
}

/// Changes a gene by up to `max`. It stays in the `usual` range, or no further outside than it was.
pub(super) fn shifted(gene: f64, max: f64, usual: RangeInclusive<f64>, sampler: &mut Sampler) -> f64 {
    hundredths(
        (gene + sampler.either_way(max))
            .max(usual.start().min(gene))
            .min(usual.end().max(gene)),
    )
}

/// Changes a gene by up to a share of itself, within the same bounds as [`shifted`].
pub(super) fn scaled(gene: f64, share: f64, usual: RangeInclusive<f64>, sampler: &mut Sampler) -> f64 {
    shifted(gene, share * gene, usual, sampler)
}

/// Moves one of `all_m` without leaving the field, or the square that they fill if that is larger. A search for
/// long laps would otherwise spread them without end.
pub(super) fn nudged_m(all_m: &[DVec2], index: usize, max_m: f64, sampler: &mut Sampler) -> DVec2 {
    let reach_m = reach_m(all_m.iter().copied()).max(0.5 * FIELD_M);
    all_m[index]
        .to_array()
        .map(|gene_m| shifted(gene_m, max_m, -reach_m..=reach_m, sampler))
        .into()
}

/// Half the side of the least square about the origin that holds the points.
pub(super) fn reach_m(points_m: impl Iterator<Item = DVec2>) -> f64 {
    points_m.map(|point_m| point_m.abs().max_element()).fold(0.0, f64::max)
}
