//! Builds the road and the land as background work, one span or tile a step, so that no frame waits for it.

use std::collections::VecDeque;

use anyhow::Result;
use bevy::camera::primitives::{Aabb, MeshAabb};
use bevy::math::DVec3;
use bevy::prelude::Mesh;
use hairpin_career::Mode;
use hairpin_scenery::{Detail, Gate, Land, Placed, Setting, TileId, gantry};
use hairpin_track::{Road, Span};

use super::material::to_bevy_mesh;
use crate::game::platform::jobs::{Progress, Work};

const START_GATE_M: f64 = 34.0;
/// Enough road is remembered to build the land round the car again when the quality changes.
const REMEMBERED_SPANS: usize = 32;

/// A change that the scenery must follow.
pub enum Order {
    /// Build the spans of this endless road that are new.
    ExtendRoad(Road),
    /// Build this whole circuit.
    BuildCircuit(Road),
    SetDetail(Detail),
    MoveViewer(DVec3),
}

/// One mesh of the scenery.
pub struct SceneryMesh {
    /// The tile of land that it belongs to, or `None` for the road and its furniture.
    pub tile: Option<TileId>,
    pub origin_m: DVec3,
    pub mesh: Mesh,
    pub bounds: Aabb,
}

/// All that must appear in the same frame.
#[derive(Default)]
pub struct Delivery {
    pub replaces_road: bool,
    pub replaces_land: bool,
    /// The tiles that have been dropped or built again.
    pub outdated: Vec<TileId>,
    pub meshes: Vec<SceneryMesh>,
}

/// The scenery of one race. It is given orders, run as a job until they are done, and then gives its delivery.
pub struct SceneryBuilder {
    setting: Setting,
    mode: Mode,
    detail: Detail,
    viewer_m: DVec3,
    land: Land,
    spans: VecDeque<Span>,
    circuit: Option<Road>,
    /// The parts of the circuit that are still to be built.
    circuit_parts: Option<Box<dyn Iterator<Item = Placed> + Send>>,
    orders: VecDeque<Order>,
    delivery: Delivery,
}

impl SceneryBuilder {
    /// Its first delivery replaces all the scenery of the race before.
    pub fn new(setting: Setting, mode: Mode, detail: Detail) -> Self {
        Self {
            land: setting.land(detail),
            setting,
            mode,
            detail,
            viewer_m: DVec3::ZERO,

            spans: VecDeque::new(),
            circuit: None,
            circuit_parts: None,
            orders: VecDeque::new(),
            delivery: Delivery {
                replaces_road: true,
                replaces_land: true,
                ..Delivery::default()
            },
        }
    }

    pub fn add_orders(&mut self, orders: impl IntoIterator<Item = Order>) {
        self.orders.extend(orders);
    }

    pub fn take_delivery(&mut self) -> Delivery {
        std::mem::take(&mut self.delivery)
    }

    fn obey(&mut self, order: Order) {
        match order {
            Order::ExtendRoad(road) => {
                if self.build_next_span(&road) {
                    self.orders.push_front(Order::ExtendRoad(road));
                }
            }
            Order::BuildCircuit(road) => {
                self.circuit_parts = Some(Box::new(self.setting.circuit_parts(road.clone())));
                self.circuit = Some(road);
                self.restart_land();
            }
            Order::SetDetail(detail) => {
                self.detail = detail;
                self.restart_land();
                self.delivery.replaces_land = true;
            }
            Order::MoveViewer(position_m) => self.viewer_m = position_m,
        }
    }

    fn restart_land(&mut self) {
        self.land = match &self.circuit {
            Some(road) => self.setting.land_round(road, self.detail),
            None => self.setting.land(self.detail),
        };
        for span in &self.spans {
            self.land.add_span(span);
        }
    }

    /// Gives whether the road had a span that was not built yet.
    fn build_next_span(&mut self, road: &Road) -> bool {
        let last_built = self.spans.back().map(Span::index);
        let Some(span) = road.spans().find(|span| last_built < Some(span.index())) else {
            return false;
        };
        self.land.add_span(span);
        self.spans.push_back(span.clone());
        if self.spans.len() > REMEMBERED_SPANS {
            self.spans.pop_front();
        }
        for part in self.setting.span_scenery(road, span) {
            self.delivery.add(None, part);
        }
        for (distance_m, gate) in gates(self.mode, span) {
            self.delivery.add(None, gantry(&span.frame(distance_m), gate));
        }
        true
    }
}

impl Work for SceneryBuilder {
    type Preview = ();

    /// The land comes last, because its height follows the road.
    fn step(&mut self) -> Result<Progress> {
        if let Some(order) = self.orders.pop_front() {
            self.obey(order);
        } else if let Some(parts) = &mut self.circuit_parts {
            match parts.next() {
                Some(part) => self.delivery.add(None, part),
                None => self.circuit_parts = None,
            }
        } else if let Some(changes) = self.land.build_next(self.viewer_m) {
            self.delivery.outdated.extend(changes.dropped);
            for tile in changes.built {
                self.delivery.outdated.push(tile.id);
                self.delivery.add(Some(tile.id), tile.ground);
                self.delivery.add(Some(tile.id), tile.props);
            }
        } else {
            return Ok(Progress::Done);
        }
        Ok(Progress::Working(0.0))
    }
}

/// The gates that stand on a span, each with its distance along the road.
fn gates(mode: Mode, span: &Span) -> Vec<(f64, Gate)> {
    let checkpoints_m = (1..)
        .map_while(|number| mode.checkpoint_m(number))
        .take_while(|gate_m| *gate_m < span.end_m());
    let mut gates: Vec<(f64, Gate)> = checkpoints_m.map(|gate_m| (gate_m, Gate::Checkpoint)).collect();
    if matches!(mode, Mode::Sprint(segments) if u64::from(segments) == span.index()) {
        gates.push((span.entry_m(), Gate::Finish));
    }
    gates.push((START_GATE_M, Gate::Start));
    gates.retain(|(gate_m, _)| (span.start_m()..span.end_m()).contains(gate_m));
    gates
}

impl Delivery {
    fn add(&mut self, tile: Option<TileId>, placed: Placed) {
        let mesh = to_bevy_mesh(placed.mesh);
        // An empty mesh has no bounds, and nothing to show.
        if let Some(bounds) = mesh.compute_aabb() {
            self.meshes.push(SceneryMesh {
                tile,
                origin_m: placed.origin_m,
                mesh,
                bounds,
            });
        }
    }
}
