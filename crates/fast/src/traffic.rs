//! What the cars of one heat do about each other, and to each other.

use hairpin_drive::shared::{Tactic, impact};
use hairpin_drive::{Neighbour, spec};

use crate::clock::TICK_S;
use crate::entrant::Entrant;
use crate::lanes::Lanes;

/// Revises each driver's tactic, by the game's own rules.
pub(crate) fn think(entrants: &mut [Entrant], lanes: &mut Lanes, lap_m: f64, seen: &mut Vec<Neighbour>) {
    for index in 0..entrants.len() {
        let cars = &lanes.cars;
        let lane = entrants[index].lane;
        let neighbour = |other: usize| {
            let ahead_m = cars.distance_m[other] - cars.distance_m[lane];
            Neighbour::on_lap(
                lap_m,
                ahead_m.into(),
                cars.lateral_m[other].into(),
                cars.forward_mps[other].into(),
            )
        };
        seen.clear();
        for other in entrants.iter().filter(|other| other.lane != lane) {
            seen.extend(neighbour(other.lane));
        }
        let Some(own) = neighbour(lane) else { continue };
        let params = lanes.lane_params.get(lane);
        let cell = |ahead_m: f64| {
            let place = params.start_cell + (cars.distance_m[lane] + ahead_m as f32) * params.cells_per_m + 0.5;
            &lanes.tables[lane].cells[place.min(params.last_cell) as usize]
        };
        let ahead = cell(Tactic::LOOK_AHEAD_S * own.speed_mps);
        let width_m = 2.0 * cell(0.0).half_width_m;
        let Entrant {
            tactic,
            blocks,
            distance_m,
            ..
        } = &mut entrants[index];
        tactic.mind_blocks(
            blocks.iter().map(|block| block.ahead_m(*distance_m, lap_m)),
            own.speed_mps,
        );
        tactic.revise(
            own,
            [ahead.line_m.into(), ahead.curvature_per_m.into()],
            width_m.into(),
            seen,
            TICK_S,
        );
        lanes.lane_params.lane_m[lane] = tactic.lane_m as f32;
        lanes.lane_params.commitment[lane] = tactic.commitment as f32;
        lanes.lane_params.top_speed_mps[lane] = tactic.top_speed_mps as f32;
    }
}

/// Two cars, as boxes along the road, part by the shorter way and share their closing speed. True if they touched.
pub(crate) fn touch(lanes: &mut Lanes, [a, b]: [usize; 2], lap_m: f32) -> bool {
    let cars = &mut lanes.cars;
    let apart_m = cars.distance_m[b] - cars.distance_m[a];
    let left_m = cars.lateral_m[b] - cars.lateral_m[a];
    let ahead_m = if 2.0 * apart_m.abs() > lap_m {
        apart_m - lap_m.copysign(apart_m)
    } else {
        apart_m
    };
    let lengthwise_m = spec::LENGTH_M as f32 - ahead_m.abs();
    let sideways_m = spec::WIDTH_M as f32 - left_m.abs();
    if lengthwise_m <= 0.0 || sideways_m <= 0.0 {
        return false;
    }
    let across_mps = |lane: usize| cars.forward_mps[lane] * cars.heading_rad[lane] + cars.leftward_mps[lane];
    let gaining_mps = cars.forward_mps[a] - cars.forward_mps[b];
    let nearing_mps = across_mps(a) - across_mps(b);
    // Whichever overlap is the younger is the side that they met on.
    let is_shunt = lengthwise_m * (nearing_mps.abs() + 1.0) < sideways_m * (gaining_mps.abs() + 1.0);
    if is_shunt {
        let behind = if ahead_m.is_sign_positive() { a } else { b };
        cars.cut_s[behind] = impact::cut_after_rival_s(cars.cut_s[behind], 0.5 * ahead_m.signum() * gaining_mps);
    }
    let (places_m, speeds_mps, depth_m, sign, closing_mps) = match is_shunt {
        true => (
            &mut cars.distance_m,
            &mut cars.forward_mps,
            lengthwise_m,
            ahead_m.signum(),
            gaining_mps,
        ),
        false => (
            &mut cars.lateral_m,
            &mut cars.leftward_mps,
            sideways_m,
            left_m.signum(),
            nearing_mps,
        ),
    };
    for (lane, away) in [(a, -sign), (b, sign)] {
        places_m[lane] += 0.5 * away * depth_m;
        speeds_mps[lane] += 0.5 * away * (sign * closing_mps).max(0.0);
    }
    true
}
