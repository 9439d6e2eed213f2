//! The outline of a connected set of Voronoi cells (Piaggi 2025, section 3.2.3).

mod cells;
mod crossover;
mod operators;

use glam::DVec2;
use hairpin_track::Stretch;
use serde::{Deserialize, Serialize};
use spade::handles::DirectedEdgeHandle;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::gene::check_position;
use super::polygon::perimeter_m;
use super::rounding::Rounding;
use super::scale::scale_for;
use crate::error::{GenerateError, Result, check};
use crate::sampler::{Sampler, hundredths};

const MIN_SITES: usize = 100;
const SITES_PER_CELL: usize = 8;
/// The share of the field in which cells are chosen. Those nearer to its rim are long slivers, or have no end.
const USABLE_FIELD_SHARE: f64 = 0.7;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Voronoi {
    /// The sites of the cells that the road goes round.
    inside_sites_m: Vec<DVec2>,
    outside_sites_m: Vec<DVec2>,
    rounding: Rounding,
}

struct Site {
    position_m: DVec2,
    is_inside: bool,
}

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        Point2::new(self.position_m.x, self.position_m.y)
    }
}

type Diagram = DelaunayTriangulation<Site>;

impl Voronoi {
    pub(super) fn draw(sampler: &mut Sampler) -> Result<Self> {
        let cells = sampler.points(5.0, 10.0, 2);
        let field_m = DVec2::ONE;
        let site = |_| Site {
            position_m: sampler.point_m(field_m),
            is_inside: false,
        };
        let mut diagram = diagram((0..MIN_SITES.max(SITES_PER_CELL * cells)).map(site).collect())?;
        for _ in 0..cells {
            choose_cell(&mut diagram, sampler)?;
        }
        let outline = outline_m(&diagram)?;
        let rounding = Rounding::draw(sampler);
        let rough_m = sampler.options.length_m / perimeter_m(&outline);
        let lap_at = |scale: f64| {
            rounding.stretches(
                outline.iter().map(|&corner| corner * rough_m * scale).collect(),
                sampler.options.width_m,
            )
        };
        let size_m = rough_m * scale_for(sampler.options.length_m, lap_at)?;
        let sites_m = |is_inside: bool| {
            let sites = diagram.vertices().filter(|site| site.data().is_inside == is_inside);
            sites
                .map(|site| (site.data().position_m * size_m).map(hundredths))
                .collect()
        };
        Ok(Self {
            inside_sites_m: sites_m(true),
            outside_sites_m: sites_m(false),
            rounding,
        })
    }

    pub(super) fn stretches(&self, width_m: f64) -> Result<Vec<Stretch>> {
        check(
            "the number of `inside_sites_m`",
            self.inside_sites_m.len() as f64,
            1.0..=500.0,
        )?;
        check(
            "the number of `outside_sites_m`",
            self.outside_sites_m.len() as f64,
            3.0..=5000.0,
        )?;
        self.rounding.stretches(outline_m(&self.diagram()?)?, width_m)
    }

    fn diagram(&self) -> Result<Diagram> {
        let inside = self.inside_sites_m.iter().map(|&position_m| Site {
            position_m,
            is_inside: true,
        });
        let outside = self.outside_sites_m.iter().map(|&position_m| Site {
            position_m,
            is_inside: false,
        });
        let sites: Vec<Site> = inside.chain(outside).collect();
        sites
            .iter()
            .try_for_each(|site| check_position("a site's coordinate", site.position_m))?;
        diagram(sites)
    }
}

fn diagram(sites: Vec<Site>) -> Result<Diagram> {
    Diagram::bulk_load(sites).map_err(|error| GenerateError::Infeasible(format!("a site cannot be placed: {error}")))
}

/// Adds a cell that touches as few chosen ones as it can, but at least one, which makes arms and bays and not a disc.
fn choose_cell(diagram: &mut Diagram, sampler: &mut Sampler) -> Result<()> {
    let inside: Vec<_> = diagram.vertices().filter(|site| site.data().is_inside).collect();
    let mut candidates = Vec::new();
    if inside.is_empty() {
        let from_centre = |site: &Site| site.position_m.length_squared();
        if let Some(central) = diagram
            .vertices()
            .min_by(|a, b| from_centre(a.data()).total_cmp(&from_centre(b.data())))
        {
            candidates.push(central);
        }
    }
    for site in &inside {
        candidates.extend(site.out_edges().map(|edge| edge.to()));
    }
    let is_usable = |site: &Site| !site.is_inside && site.position_m.abs().max_element() < 0.5 * USABLE_FIELD_SHARE;
    let costs = candidates
        .into_iter()
        .filter(|site| is_usable(site.data()))
        .map(|site| {
            let touching = site.out_edges().filter(|edge| edge.to().data().is_inside).count();
            let cost = touching as f64 * (2.0 * sampler.boldness - 1.0) + sampler.between(0.0, 1.5);
            (site.fix(), cost)
        });
    let (chosen, _) = costs
        .min_by(|(_, a), (_, b)| a.total_cmp(b))
        .ok_or_else(|| GenerateError::infeasible("no cell is left to choose"))?;
    diagram.vertex_data_mut(chosen).is_inside = true;
    Ok(())
}

/// Walks the Delaunay edges that lead from an inside site to an outside one; the triangles between them have the
/// outline's corners as their circumcentres.
fn outline_m(diagram: &Diagram) -> Result<Vec<DVec2>> {
    let leads_out =
        |edge: &DirectedEdgeHandle<Site, (), (), ()>| edge.from().data().is_inside && !edge.to().data().is_inside;
    let crossings: Vec<_> = diagram.directed_edges().filter(leads_out).collect();
    let &first = crossings
        .first()
        .ok_or_else(|| GenerateError::infeasible("the inside cells have no outline"))?;
    let mut corners_m = Vec::with_capacity(crossings.len());
    let mut edge = first;
    while corners_m.is_empty() || edge != first {
        let triangle = edge
            .face()
            .as_inner()
            .ok_or_else(|| GenerateError::infeasible("an inside cell has no end"))?;
        let centre = triangle.circumcenter();
        corners_m.push(DVec2::new(centre.x, centre.y));
        edge = if edge.next().to().data().is_inside {
            edge.next().rev()
        } else {
            edge.prev().rev()
        };
    }
    if corners_m.len() < crossings.len() {
        return Err(GenerateError::infeasible(
            "the inside cells are not connected, or surround a hole",
        ));
    }
    Ok(corners_m)
}
