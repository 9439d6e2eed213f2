//! The three crossovers of Piaggi (2025, section 3.2.5).

use glam::DVec2;

use super::Voronoi;
use super::cells::Cells;
use crate::Crossover;
use crate::error::Result;
use crate::plan::gene::reach_m;
use crate::plan::polygon::centre_m;
use crate::sampler::{Sampler, hundredths};

/// A site this far from every inside one hardly ever shapes the outline.
const REMOTE_SPACINGS: f64 = 2.5;

/// The inside sites, then the outside sites.
type Sites = [Vec<DVec2>; 2];

impl Voronoi {
    /// Crosses two sets of cells. The child has the mean of its parents' numbers of cells, and as many sites as `self`.
    pub fn crossed(&self, other: &Self, how: Crossover, sampler: &mut Sampler) -> Result<Self> {
        let [inside_sites_m, outside_sites_m] = match how {
            Crossover::Line => self.cut(other, sampler),
            Crossover::Relative => self.overlaid(other, sampler)?,
            Crossover::Midpoint => self.averaged(other),
        };
        let rounding_giver = if sampler.chance(0.5) { self } else { other };
        let rounding = rounding_giver.rounding.clone();
        let mut child = Self {
            inside_sites_m,
            outside_sites_m,
            rounding,
        };
        child.restock(self, sampler);
        let mut cells = Cells::of(&child)?;
        // An odd sum rounds either way, or laps would shrink over the generations.
        let count = (self.inside_sites_m.len() + other.inside_sites_m.len() + sampler.index(2)) / 2;
        cells.repair(count, sampler);
        Ok(cells.into_plan(child.rounding))
    }

    /// The line crossover. Of the two ways to share out the sides of the line, it takes that in which the poorer parent
    /// gives more cells.
    fn cut(&self, other: &Self, sampler: &mut Sampler) -> Sites {
        let centre_m = centre_m(self.inside_sites_m.iter().chain(&other.inside_sites_m).copied());
        let side = |sites_m: &[DVec2], across: DVec2| -> Vec<DVec2> {
            sites_m
                .iter()
                .copied()
                .filter(|&site_m| across.dot(site_m - centre_m) > 0.0)
                .collect()
        };
        let balance = |across: DVec2| {
            side(&self.inside_sites_m, across)
                .len()
                .min(side(&other.inside_sites_m, -across).len())
        };
        let drawn = sampler.direction();
        let across = if balance(drawn) >= balance(-drawn) {
            drawn
        } else {
            -drawn
        };
        let halves = |own_m: &[DVec2], others_m: &[DVec2]| [side(own_m, across), side(others_m, -across)].concat();
        [
            halves(&self.inside_sites_m, &other.inside_sites_m),
            halves(&self.outside_sites_m, &other.outside_sites_m),
        ]
    }

    /// The relative crossover. Half of the other's cells bring their neighbours along, which keeps their shapes, and
    /// displace the sites under them. All of them would leave nothing of `self`.
    fn overlaid(&self, other: &Self, sampler: &mut Sampler) -> Result<Sites> {
        let own = Cells::of(self)?;
        let others = Cells::of(other)?;
        let [own_centre_m, other_centre_m] =
            [self, other].map(|parent| centre_m(parent.inside_sites_m.iter().copied()));
        let shift_m = own_centre_m - other_centre_m;
        let across = sampler.direction();
        let mut given = others.inside();
        given.sort_by(|&a, &b| {
            across
                .dot(others.all[a].site_m)
                .total_cmp(&across.dot(others.all[b].site_m))
        });
        given.truncate(given.len().div_ceil(2));
        let placed_m = |index: usize| (others.all[index].site_m + shift_m).map(hundredths);
        let mut border: Vec<usize> = given
            .iter()
            .flat_map(|&index| &others.all[index].neighbours)
            .map(|&(neighbour, _)| neighbour)
            .collect();
        border.sort_unstable();
        border.dedup();
        border.retain(|&index| {
            !others.all[index].is_inside
                && own
                    .nearest(placed_m(index))
                    .is_some_and(|under| !own.all[under].is_inside)
        });
        let merged = |own_m: &[DVec2], added: &[usize]| {
            let is_free = |site_m: &DVec2| {
                others
                    .nearest(site_m - shift_m)
                    .is_none_or(|over| !given.contains(&over) && !border.contains(&over))
            };
            own_m
                .iter()
                .copied()
                .filter(is_free)
                .chain(added.iter().map(|&index| placed_m(index)))
                .collect()
        };
        Ok([
            merged(&self.inside_sites_m, &given),
            merged(&self.outside_sites_m, &border),
        ])
    }

    /// The midpoint crossover.
    fn averaged(&self, other: &Self) -> Sites {
        let spacing_m = self.spacing_m();
        [
            midpoints_m(&self.inside_sites_m, &other.inside_sites_m, f64::INFINITY),
            // Pairs from far apart would pull the field towards its middle.
            midpoints_m(&self.outside_sites_m, &other.outside_sites_m, 2.0 * spacing_m),
        ]
    }

    /// Adds or drops remote sites until there are as many as `model` has.
    fn restock(&mut self, model: &Self, sampler: &mut Sampler) {
        let model_m = model.sites_m();
        let wanted = model_m.len().saturating_sub(self.inside_sites_m.len());
        let field_m = DVec2::splat(2.0 * reach_m(model_m.into_iter()));
        let remote_m = REMOTE_SPACINGS * model.spacing_m();
        let is_remote = |site_m: DVec2| {
            self.inside_sites_m
                .iter()
                .all(|inside_m| inside_m.distance(site_m) > remote_m)
        };
        for _ in 0..4 * wanted {
            let count = self.outside_sites_m.len();
            if count < wanted {
                let site_m = sampler.point_m(field_m).map(hundredths);
                if is_remote(site_m) {
                    self.outside_sites_m.push(site_m);
                }
            } else if count > wanted {
                let index = sampler.index(count);
                if is_remote(self.outside_sites_m[index]) {
                    self.outside_sites_m.swap_remove(index);
                }
            }
        }
    }
}

/// Moves each of `own_m` halfway to the nearest of `others_m` that is still free, if that is `within_m`.
fn midpoints_m(own_m: &[DVec2], others_m: &[DVec2], within_m: f64) -> Vec<DVec2> {
    let mut free_m = others_m.to_vec();
    let midpoint_m = |&site_m: &DVec2| {
        let distances = free_m
            .iter()
            .map(|other_m| other_m.distance_squared(site_m))
            .enumerate();
        match distances.min_by(|(_, a), (_, b)| a.total_cmp(b)) {
            Some((index, squared)) if squared < within_m * within_m => {
                site_m.midpoint(free_m.swap_remove(index)).map(hundredths)
            }
            _ => site_m,
        }
    };
    own_m.iter().map(midpoint_m).collect()
}
