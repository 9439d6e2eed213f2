//! Drawing, mutating and editing a set of cells.

use std::ops::RangeInclusive;

use glam::DVec2;
use spade::Triangulation;

use super::cells::{Cells, field_m};
use super::{Diagram, MIN_SITES, Voronoi, outline_m};
use crate::Construction;
use crate::error::Result;
use crate::plan::gene::{FIELD_M, nudged_m, reach_m};
use crate::plan::rounding::Rounding;
use crate::sampler::{Sampler, hundredths};

const CELLS: RangeInclusive<usize> = 4..=10;
/// The furthest that a mutation of intensity 1 moves a site, as a share of the spacing of sites.
const STEP_SPACINGS: f64 = 0.4;
/// The chance that a mutation of intensity 1 changes the cells. It falls with the square of the intensity, so that a
/// small step is nearly always small.
const NEW_CELL_CHANCE: f64 = 0.4;

impl Voronoi {
    pub fn random(sampler: &mut Sampler) -> Result<Self> {
        let outside_sites_m = (0..MIN_SITES)
            .map(|_| sampler.point_m(DVec2::splat(FIELD_M)).map(hundredths))
            .collect();
        let field = Self {
            inside_sites_m: Vec::new(),
            outside_sites_m,
            rounding: Rounding::draw_fine(sampler),
        };
        let mut cells = Cells::of(&field)?;
        if let Some(first) = cells.nearest(DVec2::ZERO) {
            cells.all[first].is_inside = true;
        }
        cells.repair(CELLS.start() + sampler.index(CELLS.count()), sampler);
        Ok(cells.into_plan(field.rounding))
    }

    /// Moves an inside site, and at times adds or drops a cell, without which no lap would leave its first shape.
    pub fn mutate(&mut self, intensity: f64, sampler: &mut Sampler) {
        let count = self.inside_sites_m.len();
        if count == 0 {
            return;
        }
        let index = sampler.index(count);
        self.inside_sites_m[index] = nudged_m(
            &self.sites_m(),
            index,
            intensity * STEP_SPACINGS * self.spacing_m(),
            sampler,
        );
        self.rounding = self.rounding.mutated(intensity, sampler);
        let Ok(mut cells) = Cells::of(self) else { return };
        cells.repair(count, sampler);
        if sampler.chance((NEW_CELL_CHANCE * intensity * intensity).min(1.0)) {
            // One cell fewer, as many, or one more. For as many, a cell is added and another dropped.
            let mut wanted = count + sampler.index(3) - 1;
            if !CELLS.contains(&wanted) {
                wanted = count;
            }
            if wanted >= count {
                cells.grow(sampler);
            }
            if cells.inside().len() > wanted {
                cells.shrink(sampler);
            }
        }
        *self = cells.into_plan(self.rounding.clone());
    }

    pub fn mirror(&mut self) {
        for site_m in self.inside_sites_m.iter_mut().chain(&mut self.outside_sites_m) {
            site_m.y = -site_m.y;
        }
    }

    pub fn construction(&self, width_m: f64) -> Construction {
        let diagram = self.diagram().unwrap_or_default();
        let handles_m = self.sites_m();
        let polygon_m = outline_m(&diagram).unwrap_or_default();
        Construction {
            is_active: (0..handles_m.len())
                .map(|index| index < self.inside_sites_m.len())
                .collect(),
            handles_m,
            guides_m: cell_edges_m(&diagram),
            centre_line_m: self.rounding.centre_line_m(polygon_m.clone(), width_m),
            polygon_m,
        }
    }

    pub fn move_handle(&mut self, index: usize, to_m: DVec2) {
        if let Some(site_m) = self
            .inside_sites_m
            .iter_mut()
            .chain(&mut self.outside_sites_m)
            .nth(index)
        {
            *site_m = to_m.map(hundredths);
        }
    }

    pub(super) fn sites_m(&self) -> Vec<DVec2> {
        [&self.inside_sites_m[..], &self.outside_sites_m].concat()
    }

    /// The side of a square as large as the mean cell.
    pub(super) fn spacing_m(&self) -> f64 {
        let sites_m = self.sites_m();
        2.0 * reach_m(sites_m.iter().copied()) / (sites_m.len().max(1) as f64).sqrt()
    }
}

/// The edges of all cells, cut off at the rim of the field.
fn cell_edges_m(diagram: &Diagram) -> Vec<[DVec2; 2]> {
    let [low_m, high_m] = field_m(diagram);
    let mut edges_m = Vec::new();
    for edge in diagram.undirected_edges() {
        let edge = edge.as_directed();
        let [from_m, to_m] = edge.vertices().map(|site| site.data().position_m);
        let middle_m = from_m.midpoint(to_m);
        let leftwards = (to_m - from_m).perp().normalize_or_zero();
        // How far to the left of the middle each end of the cell edge is. One on the rim has no end.
        let [left_m, right_m] = [(edge, f64::INFINITY), (edge.rev(), f64::NEG_INFINITY)].map(|(side, endless_m)| {
            let Some(face) = side.face().as_inner() else {
                return endless_m;
            };
            let corner = face.circumcenter();
            leftwards.dot(DVec2::new(corner.x, corner.y) - middle_m)
        });
        let [to_low_m, to_high_m] = [low_m, high_m].map(|rim_m| (rim_m - middle_m) / leftwards);
        let start_m = right_m.max(to_low_m.min(to_high_m).max_element());
        let end_m = left_m.min(to_low_m.max(to_high_m).min_element());
        if start_m < end_m {
            edges_m.push([middle_m + leftwards * start_m, middle_m + leftwards * end_m]);
        }
    }
    edges_m
}
