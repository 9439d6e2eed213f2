//! The thread that builds all scenery, so that no frame waits for it.

use std::collections::VecDeque;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender};

use bevy::camera::primitives::{Aabb, MeshAabb};
use bevy::math::DVec3;
use bevy::prelude::*;
use hairpin_career::Mode;
use hairpin_scenery::{Detail, Gate, Land, Placed, TileId, circuit_scenery, gantry, roadway, signs};
use hairpin_track::{Road, Span};

const START_GATE_M: f64 = 34.0;
/// Enough road to build the land round the car again when the quality changes.
const REMEMBERED_SPANS: usize = 32;

pub enum Order {
    Begin {
        seed: u64,
        mode: Mode,
        detail: Detail,
    },
    /// The road that is alive; the spans that are new get built.
    Road(Road),
    /// A closed road, built whole.
    Circuit(Road),
    Detail(Detail),
    View(DVec3),
}

pub struct Piece {
    /// `None` for the road and its furniture.
    pub tile: Option<TileId>,
    pub origin_m: DVec3,
    pub mesh: Mesh,
    pub bounds: Aabb,
}

/// All that must appear in the same frame.
#[derive(Default)]
pub struct Delivery {
    /// How many orders have been carried out, this delivery's included.
    pub orders_done: u64,
    pub replaces_road: bool,
    pub replaces_land: bool,
    /// Dropped, or built again.
    pub outdated: Vec<TileId>,
    pub pieces: Vec<Piece>,
}

#[derive(Resource)]
pub struct Worker {
    orders: Sender<Order>,
    deliveries: Mutex<Receiver<Delivery>>,
    pub orders_given: u64,
}

impl Default for Worker {
    fn default() -> Self {
        let ((orders, inbox), (outbox, deliveries)) = (mpsc::channel(), mpsc::channel());
        std::thread::spawn(move || work(&inbox, &outbox));
        Self { orders, deliveries: Mutex::new(deliveries), orders_given: 0 }
    }
}

impl Worker {
    pub fn order(&mut self, order: Order) {
        self.orders_given += 1;
        let _ = self.orders.send(order);
    }

    pub fn collect(&mut self) -> Option<Delivery> {
        self.deliveries.get_mut().ok()?.try_recv().ok()
    }
}

struct Site {
    seed: u64,
    mode: Mode,
    land: Land,
    spans: VecDeque<Span>,
    detail: Detail,
    circuit: Option<Road>,
}

fn work(inbox: &Receiver<Order>, outbox: &Sender<Delivery>) {
    let (mut site, mut viewer_m, mut orders_done): (Option<Site>, DVec3, u64) = (None, DVec3::ZERO, 0);
    while let Ok(first) = inbox.recv() {
        let mut delivery = Delivery::default();
        for order in std::iter::once(first).chain(inbox.try_iter()) {
            orders_done += 1;
            match (order, &mut site) {
                (Order::Begin { seed, mode, detail }, _) => {
                    site = Some(Site {
                        seed,
                        mode,
                        land: Land::new(seed, detail),
                        spans: VecDeque::new(),
                        detail,
                        circuit: None,
                    });
                    delivery = Delivery { replaces_road: true, replaces_land: true, ..default() };
                }
                (Order::Road(road), Some(site)) => site.lay(&road, &mut delivery),
                (Order::Circuit(road), Some(site)) => {
                    circuit_scenery(&road).into_iter().for_each(|placed| delivery.add(None, placed));
                    site.circuit = Some(road);
                    site.start_land();
                }
                (Order::Detail(detail), Some(site)) => {
                    site.detail = detail;
                    site.start_land();
                    delivery.replaces_land = true;
                }
                (Order::View(position_m), _) => viewer_m = position_m,
                (_, None) => {}
            }
        }
        // Land that was built before any road would be at the wrong height.
        if let Some(site) = site.as_mut().filter(|site| !site.spans.is_empty() || site.circuit.is_some()) {
            let changes = site.land.update(viewer_m);
            delivery.outdated = changes.dropped;
            for tile in changes.built {
                delivery.outdated.push(tile.id);
                delivery.add(Some(tile.id), tile.ground);
                delivery.add(Some(tile.id), tile.props);
            }
        }
        if outbox.send(Delivery { orders_done, ..delivery }).is_err() {
            return;
        }
    }
}

impl Site {
    fn start_land(&mut self) {
        let endless = || Land::new(self.seed, self.detail);
        self.land =
            self.circuit.as_ref().map_or_else(endless, |road| Land::around_circuit(self.seed, self.detail, road));
        self.spans.iter().for_each(|span| self.land.add_span(span));
    }

    fn lay(&mut self, road: &Road, delivery: &mut Delivery) {
        let laid = self.spans.back().map(Span::index);
        for span in road.spans().filter(|span| laid < Some(span.index())) {
            self.land.add_span(span);
            self.spans.push_back(span.clone());
            delivery.add(None, roadway(span));
            delivery.add(None, signs(road, span));
            for (distance_m, gate) in gates(self.mode, span) {
                delivery.add(None, gantry(&span.frame(distance_m), gate));
            }
        }
        self.spans.drain(..self.spans.len().saturating_sub(REMEMBERED_SPANS));
    }
}

fn gates(mode: Mode, span: &Span) -> Vec<(f64, Gate)> {
    let checkpoints = (1..).map_while(|number| mode.checkpoint_m(number)).take_while(|gate_m| *gate_m < span.end_m());
    let finish =
        matches!(mode, Mode::Sprint(count) if u64::from(count) == span.index()).then(|| (span.entry_m(), Gate::Finish));
    let all = checkpoints.map(|gate_m| (gate_m, Gate::Checkpoint)).chain(finish).chain([(START_GATE_M, Gate::Start)]);
    all.filter(|(gate_m, _)| (span.start_m()..span.end_m()).contains(gate_m)).collect()
}

impl Delivery {
    fn add(&mut self, tile: Option<TileId>, placed: Placed) {
        let mesh = super::upload(placed.mesh);
        if let Some(bounds) = mesh.compute_aabb() {
            self.pieces.push(Piece { tile, origin_m: placed.origin_m, mesh, bounds });
        }
    }
}
