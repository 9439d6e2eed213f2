//! Searches a graph, depth first, for its longest loops and its longest open route.

use super::graph::{Graph, Leg, Route};

/// The search of one file stops after this many steps, since the number of loops can double with each fork.
pub(super) const MAX_STEPS: usize = 3_000_000;
const KEPT_LOOPS: usize = 20;
/// A car takes no fork that turns by more than 110°.
const MIN_STRAIGHTNESS: f64 = -0.34;

struct Search<'a> {
    graph: &'a Graph,
    /// Whether a route must keep to one-way roads' directions, and take no fork backwards.
    is_strict: bool,
    is_removed: Vec<bool>,
    is_visited: Vec<bool>,
    steps_left: &'a mut usize,
}

/// The longest loops and the longest open route, each in the direction that it is driven in.
pub(super) fn routes(graph: &Graph, steps_left: &mut usize) -> Vec<Route> {
    let mut found = Search::new(graph, true, steps_left).loops();
    if found.is_empty() {
        found = Search::new(graph, false, steps_left).loops();
    }
    // The open route matters only on a map with few loops, so it gets a share of the steps.
    let mut open_steps = *steps_left / 10 + graph.edges.len().min(*steps_left);
    let allowed = open_steps;
    found.extend(Search::new(graph, false, &mut open_steps).longest_open_route());
    *steps_left -= (allowed - open_steps).min(*steps_left / 2);
    for route in &mut found {
        orient(graph, route);
    }
    found
}

/// Turns a route to go with its one-way roads, or else with its first way in the file. A loop starts with that way.
fn orient(graph: &Graph, route: &mut Route) {
    let earliest = |route: &Route| (0..route.len()).min_by_key(|&index| route[index].edge).unwrap_or(0);
    let with_traffic_m: f64 = route.iter().map(|leg| graph.with_traffic_m(*leg)).sum();
    if with_traffic_m < 0.0 || (with_traffic_m == 0.0 && route[earliest(route)].is_reversed) {
        *route = route.iter().rev().map(|leg| leg.reversed()).collect();
    }
    if graph.start_of(route[0]) == graph.end_of(route[route.len() - 1]) {
        let first = earliest(route);
        route.rotate_left(first);
    }
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph, is_strict: bool, steps_left: &'a mut usize) -> Self {
        Self {
            graph,
            is_strict,
            is_removed: vec![false; graph.edges.len()],
            is_visited: vec![false; graph.exits.len()],
            steps_left,
        }
    }

    /// Finds all loops through each edge in turn, and then removes that edge, so that no loop is found twice.
    fn loops(mut self) -> Vec<Route> {
        let graph = self.graph;
        self.remove_dead_ends((0..graph.exits.len()).collect());
        let mut longest: Vec<(f64, Route)> = Vec::new();
        for edge in 0..graph.edges.len() {
            for first in [false, true].map(|is_reversed| Leg { edge, is_reversed }) {
                let is_strict = self.is_strict;
                self.walk(first, |route, length_m| {
                    let last = route[route.len() - 1];
                    let is_loop =
                        graph.end_of(last) == graph.start_of(first) && (!is_strict || may_turn(graph, last, first));
                    // A loop of two-way roads is found in both directions.
                    if is_loop && longest.iter().all(|(other_m, _)| (other_m - length_m).abs() > 1e-6) {
                        let rank = longest.partition_point(|(other_m, _)| *other_m > length_m);
                        if rank < KEPT_LOOPS {
                            longest.insert(rank, (length_m, route.to_vec()));
                            longest.truncate(KEPT_LOOPS);
                        }
                    }
                });
            }
            self.is_removed[edge] = true;
            self.remove_dead_ends(graph.edges[edge].junctions.into());
        }
        longest.into_iter().map(|(_, route)| route).collect()
    }

    fn longest_open_route(mut self) -> Option<Route> {
        let graph = self.graph;
        let mut longest: Option<Route> = None;
        let mut longest_m = 0.0;
        for exits in graph.exits.iter().filter(|exits| exits.len() == 1) {
            self.walk(exits[0], |route, length_m| {
                let is_dead_end = graph.exits[graph.end_of(route[route.len() - 1])].len() == 1;
                if is_dead_end && length_m > longest_m {
                    longest_m = graph.length_m(route);
                    longest = Some(route.to_vec());
                }
            });
        }
        longest
    }

    /// Removes each edge that leads nowhere from these junctions, and any that then do.
    fn remove_dead_ends(&mut self, mut junctions: Vec<usize>) {
        while let Some(junction) = junctions.pop() {
            let mut open = self.graph.exits[junction]
                .iter()
                .filter(|leg| !self.is_removed[leg.edge]);
            if let (Some(&only), None) = (open.next(), open.next()) {
                self.is_removed[only.edge] = true;
                junctions.push(self.graph.end_of(only));
            }
        }
    }

    fn is_open(&self, leg: Leg) -> bool {
        !self.is_removed[leg.edge] && (!self.is_strict || self.graph.with_traffic_m(leg) >= 0.0)
    }

    /// Shows `visit` every route that begins with a leg and meets no junction twice, unless to end at its start.
    fn walk(&mut self, first: Leg, mut visit: impl FnMut(&[Leg], f64)) {
        if !self.is_open(first) {
            return;
        }
        let graph = self.graph;
        let home = graph.start_of(first);
        let mut route: Route = vec![first];
        // For each leg of the route: the length up to its end, and how many of the exits there have been tried.
        let mut progress: Vec<(f64, usize)> = vec![(graph.edges[first.edge].length_m, 0)];
        while let (Some(&last), Some((length_m, tried))) = (route.last(), progress.last_mut()) {
            let junction = graph.end_of(last);
            if *tried == 0 {
                self.is_visited[junction] = junction != home;
                visit(&route, *length_m);
            }
            let next = graph.exits[junction]
                .get(*tried)
                .filter(|_| junction != home && *self.steps_left > 0);
            let Some(&next) = next else {
                self.is_visited[junction] = false;
                route.pop();
                progress.pop();
                continue;
            };
            *tried += 1;
            *self.steps_left -= 1;
            let is_allowed =
                next.edge != last.edge && self.is_open(next) && (!self.is_strict || may_turn(graph, last, next));
            if is_allowed && !self.is_visited[graph.end_of(next)] {
                let length_m = *length_m + graph.edges[next.edge].length_m;
                route.push(next);
                progress.push((length_m, 0));
            }
        }
    }
}

/// Where only two edges meet there is no choice, so any turn is the road's own.
fn may_turn(graph: &Graph, from: Leg, to: Leg) -> bool {
    graph.exits[graph.start_of(to)].len() <= 2 || graph.straightness(from, to) >= MIN_STRAIGHTNESS
}
