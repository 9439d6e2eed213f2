//! A Voronoi diagram as a graph, on which the set of inside cells is repaired and resized.

use std::collections::VecDeque;

use glam::DVec2;
use spade::Triangulation;

use super::{Diagram, Voronoi};
use crate::error::Result;
use crate::plan::polygon::centre_m;
use crate::plan::rounding::Rounding;
use crate::sampler::Sampler;

/// Across a shorter edge between two inside cells, the two sides of the lap come too near to each other.
const NARROWEST_NECK_M: f64 = 16.0;

pub(super) struct Cell {
    pub site_m: DVec2,
    pub is_inside: bool,
    /// The indices of the neighbouring cells, anticlockwise, each with the length of the edge that it shares.
    pub neighbours: Vec<(usize, f64)>,
    /// Whether the cell lies wholly within the field. Cells on the rim are long slivers, or have no end.
    is_usable: bool,
}

pub(super) struct Cells {
    pub all: Vec<Cell>,
}

/// The corners of the least upright rectangle that holds the sites.
pub(super) fn field_m(diagram: &Diagram) -> [DVec2; 2] {
    let sites_m = || diagram.vertices().map(|site| site.data().position_m);
    [DVec2::min, DVec2::max].map(|pick| sites_m().reduce(pick).unwrap_or_default())
}

impl Cells {
    pub fn of(plan: &Voronoi) -> Result<Self> {
        let diagram = plan.diagram()?;
        let [low_m, high_m] = field_m(&diagram);
        // The corners of the cells are the circumcentres of the faces. The first, outer face has none.
        let mut corners_m = vec![DVec2::INFINITY; diagram.num_all_faces()];
        for face in diagram.inner_faces() {
            corners_m[face.index()] = <[f64; 2]>::from(face.circumcenter()).into();
        }
        let cells = diagram.vertices().map(|site| {
            let mut cell = Cell {
                site_m: site.data().position_m,
                is_inside: site.data().is_inside,
                neighbours: Vec::with_capacity(8),
                is_usable: true,
            };
            for edge in site.out_edges() {
                let [left_m, right_m] = [edge, edge.rev()].map(|side| corners_m[side.face().index()]);
                cell.neighbours.push((edge.to().index(), left_m.distance(right_m)));
                cell.is_usable &= left_m.cmpge(low_m).all() && left_m.cmple(high_m).all();
            }
            cell
        });
        Ok(Self { all: cells.collect() })
    }

    pub fn into_plan(self, rounding: Rounding) -> Voronoi {
        let sites_m = |is_inside| {
            self.all
                .iter()
                .filter(|cell| cell.is_inside == is_inside)
                .map(|cell| cell.site_m)
                .collect()
        };
        Voronoi {
            inside_sites_m: sites_m(true),
            outside_sites_m: sites_m(false),
            rounding,
        }
    }

    /// The indices of the cells that the road goes round.
    pub fn inside(&self) -> Vec<usize> {
        (0..self.all.len()).filter(|&index| self.all[index].is_inside).collect()
    }

    pub fn nearest(&self, to_m: DVec2) -> Option<usize> {
        let distance = |index: usize| self.all[index].site_m.distance_squared(to_m);
        (0..self.all.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
    }

    /// Makes the inside one piece with no hole, and then of `count` cells.
    pub fn repair(&mut self, count: usize, sampler: &mut Sampler) {
        for cell in &mut self.all {
            cell.is_inside &= cell.is_usable;
        }
        self.reconnect();
        self.fill_holes();
        while self.inside().len() > count && self.drop_farthest() {}
        while self.inside().len() < count && self.grow(sampler) {}
    }

    /// Adds a cell at the rim of the inside, if there is room for one, and says whether it did.
    pub fn grow(&mut self, sampler: &mut Sampler) -> bool {
        let fits = |index: usize, neck_m: f64| {
            let cell = &self.all[index];
            let joints = cell.neighbours.iter().filter(|(other, _)| self.all[*other].is_inside);
            let joint_m: f64 = joints.map(|(_, edge_m)| edge_m).sum();
            !cell.is_inside && cell.is_usable && joint_m >= neck_m && self.can_flip(index)
        };
        let fitting = |neck_m| {
            (0..self.all.len())
                .filter(|&index| fits(index, neck_m))
                .collect::<Vec<usize>>()
        };
        let mut candidates = fitting(NARROWEST_NECK_M);
        if candidates.is_empty() {
            candidates = fitting(0.0);
        }
        // Touching few cells makes arms and bays, and not a disc.
        let touching = |index: &usize| {
            self.all[*index]
                .neighbours
                .iter()
                .filter(|(other, _)| self.all[*other].is_inside)
                .count()
        };
        let chosen = [(); 3]
            .map(|()| sampler.pick(&candidates))
            .into_iter()
            .flatten()
            .min_by_key(touching);
        self.flip(chosen)
    }

    /// Takes away a random cell that the rest can do without, and says whether there was one.
    pub fn shrink(&mut self, sampler: &mut Sampler) -> bool {
        self.flip(sampler.pick(&self.removable()))
    }

    fn drop_farthest(&mut self) -> bool {
        let centre_m = centre_m(self.inside().into_iter().map(|index| self.all[index].site_m));
        let distance = |index: usize| self.all[index].site_m.distance_squared(centre_m);
        self.flip(
            self.removable()
                .into_iter()
                .max_by(|&a, &b| distance(a).total_cmp(&distance(b))),
        )
    }

    fn removable(&self) -> Vec<usize> {
        self.inside()
            .into_iter()
            .filter(|&index| self.can_flip(index))
            .collect()
    }

    /// Moves a cell, if one is given, in or out, and says whether it did.
    fn flip(&mut self, index: Option<usize>) -> bool {
        let Some(index) = index else { return false };
        self.all[index].is_inside = !self.all[index].is_inside;
        true
    }

    /// Whether a cell can change sides without making a hole or an island. It can if its inside neighbours are in one
    /// run.
    fn can_flip(&self, index: usize) -> bool {
        let sides = self.all[index]
            .neighbours
            .iter()
            .map(|(other, _)| self.all[*other].is_inside);
        sides
            .clone()
            .zip(sides.cycle().skip(1))
            .filter(|(side, next)| side != next)
            .count()
            == 2
    }

    /// Joins each island to the first by the fewest cells, and drops one that cannot be reached.
    fn reconnect(&mut self) {
        while let Some(&first) = self.inside().first() {
            let joined = self.search(vec![first], |cell, edge_m| cell.is_inside && edge_m >= NARROWEST_NECK_M);
            let mut is_joined = vec![false; self.all.len()];
            for &(index, _) in &joined {
                is_joined[index] = true;
            }
            if self.inside().len() == joined.len() {
                return;
            }
            let starts = joined.iter().map(|&(index, _)| index).collect();
            let reached = self.search(starts, |cell, edge_m| cell.is_usable && edge_m >= NARROWEST_NECK_M);
            let Some(mut step) = reached
                .iter()
                .position(|&(index, _)| self.all[index].is_inside && !is_joined[index])
            else {
                for (cell, is_joined) in self.all.iter_mut().zip(is_joined) {
                    cell.is_inside = is_joined;
                }
                return;
            };
            while let (index, Some(before)) = reached[step] {
                self.all[index].is_inside = true;
                step = before;
            }
        }
    }

    fn fill_holes(&mut self) {
        let rim = (0..self.all.len())
            .filter(|&index| !self.all[index].is_usable)
            .collect();
        let outside = self.search(rim, |cell, _| !cell.is_inside);
        for cell in &mut self.all {
            cell.is_inside = true;
        }
        for (index, _) in outside {
            self.all[index].is_inside = false;
        }
    }

    /// Searches breadth first. Gives the cells in the order reached, each with the place in that order of the one
    /// before it.
    fn search(&self, starts: Vec<usize>, may_enter: impl Fn(&Cell, f64) -> bool) -> Vec<(usize, Option<usize>)> {
        let mut is_seen = vec![false; self.all.len()];
        for &index in &starts {
            is_seen[index] = true;
        }
        let mut waiting: VecDeque<_> = starts.into_iter().map(|index| (index, None)).collect();
        let mut reached = Vec::new();
        while let Some((index, before)) = waiting.pop_front() {
            for &(next, edge_m) in &self.all[index].neighbours {
                if !is_seen[next] && may_enter(&self.all[next], edge_m) {
                    is_seen[next] = true;
                    waiting.push_back((next, Some(reached.len())));
                }
            }
            reached.push((index, before));
        }
        reached
    }
}
