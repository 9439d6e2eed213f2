//! Finds room for places round a circuit: away from the start, from each other and from the rest of the lap.

use glam::DVec2;
use hairpin_track::{Frame, Road, plan_of};

use super::{Area, PlaceKind, Places};

/// The lap is looked at in so many places, or more on a long one.
const MIN_SPOTS: f64 = 120.0;
const MAX_SPOT_STEP_M: f64 = 25.0;
const MAX_SPOTS: f64 = 800.0;
/// The paddock runs along the road from this far before the line to this far after it.
const PADDOCK_M: [f64; 2] = [-70.0, 60.0];
const PADDOCK_RADIUS_M: f64 = 48.0;
/// A place keeps this far from the areas that are already taken.
const GAP_M: f64 = 25.0;
const WATER_UNDER_ROAD_M: f64 = 2.6;
/// A lake's level is set by the road that is in it, or this near.
const LAKE_REACH_M: f64 = 70.0;
/// Room beyond this is no better, and the straighter spot wins.
const AMPLE_ROOM_M: f64 = 130.0;
const TUNNEL_RADIUS_M: f64 = 58.0;
const GORGE_RADIUS_M: f64 = 52.0;
const VILLAGE_RADIUS_M: f64 = 115.0;

/// A point of the lap.
struct Spot {
    frame: Frame,
    plan_m: DVec2,
    /// The unit vector across the road, away from the middle of the circuit.
    outward: DVec2,
    /// The distance to the nearest other pass.
    room_m: f64,
}

impl Places {
    /// A venue with those of these places that the lap has room for.
    pub fn round_lap(road: &Road, kinds: &[PlaceKind]) -> Self {
        let spots = spots(road);
        let ends_m = PADDOCK_M.map(|distance_m| plan_of(road.frame_from(distance_m, 0.0).centre_m));
        let mut areas = vec![Area {
            kind: PlaceKind::Paddock,
            ends_m,
            radius_m: PADDOCK_RADIUS_M,
        }];
        // A ribbon has a start line at each end.
        if road.wraps() {
            let end_m = plan_of(road.last().frame(road.last().end_m()).centre_m);
            areas.push(Area {
                kind: PlaceKind::Paddock,
                ends_m: [end_m; 2],
                radius_m: PADDOCK_RADIUS_M,
            });
        }
        for kind in kinds {
            areas.extend(best_area(*kind, &spots, &areas, road));
        }

        let is_lake = |area: &&Area| matches!(area.kind, PlaceKind::Lake | PlaceKind::Coast);
        let is_by_lake = |spot: &&Spot| {
            areas
                .iter()
                .filter(is_lake)
                .any(|lake| lake.depth_m(spot.plan_m) > -LAKE_REACH_M)
        };
        let lowest_m = spots
            .iter()
            .filter(is_by_lake)
            .map(|spot| spot.frame.centre_m.y)
            .reduce(f64::min);
        Self::Venue {
            areas: areas.into(),
            water_level_m: lowest_m.unwrap_or(0.0) - WATER_UNDER_ROAD_M,
        }
    }
}

fn spots(road: &Road) -> Vec<Spot> {
    let lap_m = road.last().end_m();
    let count = (lap_m / MAX_SPOT_STEP_M).clamp(MIN_SPOTS, MAX_SPOTS).ceil();
    let frames: Vec<Frame> = (0..count as u32)
        .map(|step| road.frame(lap_m * f64::from(step) / count))
        .collect();
    let middle_m = frames.iter().map(|frame| plan_of(frame.centre_m)).sum::<DVec2>() / count;
    let spot = |frame: &Frame| {
        let plan_m = plan_of(frame.centre_m);
        let left = DVec2::from_angle(frame.heading_rad).perp();
        let gap_to_other_pass_m = |other: &Frame| {
            let ahead_m = (other.distance_m - frame.distance_m).rem_euclid(lap_m);
            let gap_m = plan_of(other.centre_m).distance(plan_m);
            (ahead_m.min(lap_m - ahead_m) > 1.25 * gap_m + 1.0).then_some(gap_m)
        };
        Spot {
            frame: *frame,
            plan_m,
            outward: left * left.dot(plan_m - middle_m).signum(),
            room_m: frames
                .iter()
                .filter_map(gap_to_other_pass_m)
                .fold(AMPLE_ROOM_M, f64::min),
        }
    };
    frames.iter().map(spot).collect()
}

/// The best spot's area, among those that keep clear of the others.
fn best_area(kind: PlaceKind, spots: &[Spot], taken: &[Area], road: &Road) -> Option<Area> {
    let is_clear = |area: &Area| taken.iter().all(|other| area.gap_to_m(other) > GAP_M);
    let has_room =
        |spot: &&Spot| !matches!(kind, PlaceKind::Gorge | PlaceKind::Tunnel) || spot.room_m > 1.2 * TUNNEL_RADIUS_M;
    let areas = spots
        .iter()
        .filter(has_room)
        .map(|spot| (merit(kind, spot, road), area_at(kind, spot)));
    let best = areas
        .filter(|(_, area)| is_clear(area))
        .max_by(|(one, _), (other, _)| one.total_cmp(other));
    best.map(|(_, area)| area)
}

/// Water lies low and a ridge high, and a bridge or a tunnel is best where the road is straight and alone.
fn merit(kind: PlaceKind, spot: &Spot, road: &Road) -> f64 {
    let at_m = spot.frame.distance_m;
    let heading_rad = |ahead_m: f64| road.frame_from(at_m + ahead_m, at_m).heading_rad;
    let bend_rad = (heading_rad(60.0) - heading_rad(0.0)).abs() + (heading_rad(0.0) - heading_rad(-60.0)).abs();
    let height_m = spot.frame.centre_m.y;
    match kind {
        PlaceKind::Lake | PlaceKind::Coast => -height_m - 2.0 * bend_rad,
        PlaceKind::Tunnel => spot.room_m - 60.0 * bend_rad + height_m,
        _ => spot.room_m - 60.0 * bend_rad,
    }
}

fn area_at(kind: PlaceKind, spot: &Spot) -> Area {
    let (outward_m, radius_m) = match kind {
        PlaceKind::Lake => ([130.0, 130.0], 190.0),
        PlaceKind::Coast => ([380.0, 380.0], 440.0),
        PlaceKind::Gorge => ([0.0, 260.0], GORGE_RADIUS_M),
        PlaceKind::Tunnel => ([0.0, 0.0], TUNNEL_RADIUS_M),
        PlaceKind::Village | PlaceKind::Paddock => ([0.0, 0.0], VILLAGE_RADIUS_M),
    };
    Area {
        kind,
        ends_m: outward_m.map(|outward_m| spot.plan_m + spot.outward * outward_m),
        radius_m,
    }
}

impl Area {
    /// The gap between two areas, judged at a few points along this one.
    fn gap_to_m(&self, other: &Area) -> f64 {
        let [from_m, to_m] = self.ends_m;
        let gaps_m = (0..=8).map(|step| -other.depth_m(from_m.lerp(to_m, f64::from(step) / 8.0)) - self.radius_m);
        gaps_m.fold(f64::INFINITY, f64::min)
    }
}
