//! Drawing, mutating and editing a set of cells.

use std::ops::RangeInclusive;

use glam::DVec2;
use spade::Triangulation;

use super::cells::{Cells, field_m};
use super::{Diagram, FEWEST_SITES, Voronoi, outline_m};
use crate::Construction;
use crate::draw::{Draw, hundredths};
use crate::error::Result;
use crate::plan::operators::{FIELD_M, nudged_m, reach_m};
use crate::plan::rounding::Rounding;

const CELLS: RangeInclusive<usize> = 4..=10;
const STEP_SPACINGS: f64 = 0.4;
/// At an intensity of 1. It falls with the square of the intensity, so that a small step is nearly always small.
const NEW_CELL_CHANCE: f64 = 0.4;

impl Voronoi {
    pub fn random(draw: &mut Draw) -> Result<Self> {
        let outside_sites_m = (0..FEWEST_SITES).map(|_| draw.point_m(DVec2::splat(FIELD_M)).map(hundredths)).collect();
        let field = Self { inside_sites_m: Vec::new(), outside_sites_m, rounding: Rounding::draw_fine(draw) };
        let mut cells = Cells::of(&field)?;
        if let Some(first) = cells.nearest(DVec2::ZERO) {
            cells.all[first].is_inside = true;
        }
        cells.repair(CELLS.start() + draw.index(CELLS.count()), draw);
        Ok(cells.into_plan(field.rounding))
    }

    /// Moves an inside site, and at times adds or drops a cell, without which no lap would leave its first shape.
    pub fn mutate(&mut self, intensity: f64, draw: &mut Draw) {
        let count = self.inside_sites_m.len();
        if count == 0 {
            return;
        }
        let index = draw.index(count);
        self.inside_sites_m[index] =
            nudged_m(&self.sites_m(), index, intensity * STEP_SPACINGS * self.spacing_m(), draw);
        self.rounding = self.rounding.mutated(intensity, draw);
        let Ok(mut cells) = Cells::of(self) else { return };
        cells.repair(count, draw);
        if draw.chance((NEW_CELL_CHANCE * intensity * intensity).min(1.0)) {
            let wanted = Some(count + draw.index(3) - 1).filter(|wanted| CELLS.contains(wanted)).unwrap_or(count);
            if wanted >= count {
                cells.grow(draw);
            }
            if cells.inside().len() > wanted {
                cells.shrink(draw);
            }
        }
        *self = cells.into_plan(self.rounding.clone());
    }

    pub fn mirror(&mut self) {
        self.inside_sites_m.iter_mut().chain(&mut self.outside_sites_m).for_each(|site_m| site_m.y = -site_m.y);
    }

    pub fn construction(&self, width_m: f64) -> Construction {
        let diagram = self.diagram().unwrap_or_default();
        let handles_m = self.sites_m();
        let polygon_m = outline_m(&diagram).unwrap_or_default();
        Construction {
            is_active: (0..handles_m.len()).map(|index| index < self.inside_sites_m.len()).collect(),
            handles_m,
            guides_m: cell_edges_m(&diagram),
            centre_line_m: self.rounding.centre_line_m(polygon_m.clone(), width_m),
            polygon_m,
        }
    }

    pub fn move_handle(&mut self, index: usize, to_m: DVec2) {
        if let Some(site_m) = self.inside_sites_m.iter_mut().chain(&mut self.outside_sites_m).nth(index) {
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

/// Cut off at the rim of the field.
fn cell_edges_m(diagram: &Diagram) -> Vec<[DVec2; 2]> {
    let [low_m, high_m] = field_m(diagram);
    let edges_m = diagram.undirected_edges().filter_map(|edge| {
        let edge = edge.as_directed();
        let [from_m, to_m] = edge.vertices().map(|site| site.data().position_m);
        let (middle_m, leftwards) = (from_m.midpoint(to_m), (to_m - from_m).perp().normalize_or_zero());
        let [left_m, right_m] = [(edge, f64::INFINITY), (edge.rev(), f64::NEG_INFINITY)].map(|(side, endless_m)| {
            let corner_m = side.face().as_inner().map(|face| DVec2::from(<[f64; 2]>::from(face.circumcenter())));
            corner_m.map_or(endless_m, |corner_m| leftwards.dot(corner_m - middle_m))
        });
        let [to_low_m, to_high_m] = [low_m, high_m].map(|rim_m| (rim_m - middle_m) / leftwards);
        let start_m = right_m.max(to_low_m.min(to_high_m).max_element());
        let end_m = left_m.min(to_low_m.max(to_high_m).min_element());
        (start_m < end_m).then(|| [start_m, end_m].map(|along_m| middle_m + leftwards * along_m))
    });
    edges_m.collect()
}
