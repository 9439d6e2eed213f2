//! The road in a ghost code: the name of one that everyone has, or else its stretches.

use hairpin_layout::{check_bulk, close};
use hairpin_levels::Level;
use hairpin_track::{Circuit, Obstacle, Stretch};

use super::bytes::{Reader, Writer, differences, rounded, sums};
use super::{CodeError, plain};

const BUILT_IN: i64 = 0;
const CLOSED: i64 = 1;
const RIBBON: i64 = 2;
const OPEN_ROAD: i64 = 3;
const LENGTH_UNIT_M: f64 = 0.001;
const TURN_UNIT_RAD: f64 = 1e-5;
const WIDTH_UNIT_M: f64 = 0.01;
const SLOPE_UNIT_DEG: f64 = 0.01;
const OBSTACLES: [Option<Obstacle>; 4] = [
    None,
    Some(Obstacle::Left),
    Some(Obstacle::Centre),
    Some(Obstacle::Right),
];
const MAX_NAME_LETTERS: usize = 60;
/// Two roads are the same if so many points along them are this near.
const COMPARED_POINTS: u32 = 200;
const SAME_WITHIN_M: f64 = 0.25;

pub(super) fn write(writer: &mut Writer, level: &Level) {
    if let Some(name) = level.built_in_name() {
        writer.number(BUILT_IN);
        writer.text(&name);
        return;
    }
    writer.number(match level.circuit.wraps() {
        true if level.is_open_road => OPEN_ROAD,
        true => RIBBON,
        false => CLOSED,
    });
    writer.text(&plain(&level.name, MAX_NAME_LETTERS));
    let stretches = level.circuit.stretches();
    writer.number(stretches.len() as i64);

    // Running totals are rounded, so that the errors do not add up along the lap.
    let totals = |part: fn(&Stretch) -> f64| {
        stretches.iter().scan(0.0, move |total: &mut f64, stretch| {
            *total += part(stretch);
            Some(*total)
        })
    };
    let columns: [Vec<i64>; _] = [
        rounded(totals(|stretch| stretch.length_m), LENGTH_UNIT_M),
        rounded(
            totals(|stretch| stretch.length_m * stretch.curvature_per_m),
            TURN_UNIT_RAD,
        ),
        rounded(stretches.iter().map(|stretch| stretch.width_m), WIDTH_UNIT_M),
        rounded(stretches.iter().map(|stretch| stretch.gradient_deg), SLOPE_UNIT_DEG),
        rounded(stretches.iter().map(|stretch| stretch.bank_deg), SLOPE_UNIT_DEG),
    ];
    for column in columns {
        writer.column(&differences(&column));
    }
    for stretch in stretches {
        let obstacle = OBSTACLES.iter().position(|obstacle| *obstacle == stretch.obstacle);
        writer.number(obstacle.unwrap_or(0) as i64);
    }
}

pub(super) fn read(reader: &mut Reader) -> Result<Level, CodeError> {
    let form = reader.number()?;
    let name = plain(reader.text()?, MAX_NAME_LETTERS);
    if form == BUILT_IN {
        return Level::built_in(&name).map_err(|_| CodeError::Road(format!("this Hairpin has no road `{name}`")));
    }
    if ![CLOSED, RIBBON, OPEN_ROAD].contains(&form) {
        return Err(CodeError::Damaged);
    }
    let mut circuit = Circuit::new(read_stretches(reader)?)
        .map_err(CodeError::Road)?
        .wrapping(form != CLOSED);
    check_bulk(&circuit).map_err(CodeError::Road)?;
    if form == CLOSED {
        circuit = close(&circuit).map_err(CodeError::Road)?;
    }
    let mut level = Level::new(&name, circuit);
    level.is_open_road = form == OPEN_ROAD;
    match level.fault() {
        Some(fault) => Err(CodeError::Road(fault.to_string())),
        None => Ok(level),
    }
}

fn read_stretches(reader: &mut Reader) -> Result<Vec<Stretch>, CodeError> {
    let count = reader.count()?;
    let lengths = reader.column(count)?;
    let turns = reader.column(count)?;
    let widths = sums(&reader.column(count)?);
    let gradients = sums(&reader.column(count)?);
    let banks = sums(&reader.column(count)?);
    let obstacles = reader.column(count)?;
    let stretch = |index: usize| {
        let length_m = lengths[index] as f64 * LENGTH_UNIT_M;
        let curvature_per_m = turns[index] as f64 * TURN_UNIT_RAD / length_m;
        let mut stretch = Stretch::flat(length_m, curvature_per_m, widths[index] as f64 * WIDTH_UNIT_M);
        stretch.gradient_deg = gradients[index] as f64 * SLOPE_UNIT_DEG;
        stretch.bank_deg = banks[index] as f64 * SLOPE_UNIT_DEG;
        stretch.obstacle = *OBSTACLES.get(obstacles[index] as usize).ok_or(CodeError::Damaged)?;
        Ok(stretch)
    };
    // A stretch of under a millimetre may have been rounded to nothing.
    (0..count).filter(|index| lengths[*index] != 0).map(stretch).collect()
}

pub(super) fn is_same(one: &Circuit, other: &Circuit) -> bool {
    let roads = [one.road(), other.road()];
    let is_near = |point: u32| {
        let distance_m = one.length_m() * f64::from(point) / f64::from(COMPARED_POINTS);
        let [here, there] = roads.each_ref().map(|road| road.frame(distance_m));
        here.centre_m.distance(there.centre_m) < SAME_WITHIN_M && (here.width_m - there.width_m).abs() < SAME_WITHIN_M
    };
    (one.length_m() - other.length_m()).abs() < SAME_WITHIN_M
        && one.blocks().len() == other.blocks().len()
        && (0..COMPARED_POINTS).all(is_near)
}
