//! Checks that a circuit can be raced, and says where it cannot.

use std::fmt;
use std::ops::ControlFlow;

use glam::DVec2;
use hairpin_track::Circuit;

use crate::overlap::{BRIDGE_HEIGHT_M, Overlaps};
use crate::placed::{PlacedStretch, Station};

const CLOSED_WITHIN_M: f64 = 1e-3;
/// The error in heading that still counts as closed. It moves the wall of a 20 m road by a millimetre.
const CLOSED_WITHIN_RAD: f64 = 1e-4;
/// The inner wall of a corner keeps at least this radius, so that it never folds over itself.
pub(crate) const INNER_WALL_RADIUS_M: f64 = 1.0;
/// A value that was made to meet a limit exactly must not fail by rounding.
const ROUNDING: f64 = 1e-6;
const OVERLAP_RESOLUTION_M: f64 = 0.5;
const NARROWEST_PASSAGE_M: f64 = 2.5;
/// The shortest stretch that may have an obstacle. It leaves a car room to get from one passage to the next.
const SHORTEST_BLOCKED_STRETCH_M: f64 = 20.0;

/// What a circuit must keep to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limits {
    /// The tightest radius of the centre line.
    pub min_radius_m: f64,
    /// The steepest gradient, up or down.
    pub max_gradient_deg: f64,
    /// The least width from wall to wall.
    pub min_width_m: f64,
    /// The least gap from wall to wall between two parts of the lap.
    pub gap_m: f64,
    /// Whether one part may pass over another, 5.5 m or more above it.
    pub allows_bridges: bool,
}

impl Limits {
    /// The limits for circuits that our generators make.
    pub const GENERATED: Self = Self {
        min_radius_m: 12.0,
        max_gradient_deg: 10.0,
        min_width_m: 6.0,
        gap_m: 4.0,
        allows_bridges: false,
    };
    /// The loosest limits that the game can race within, for imports. The gap holds the thickness of a wall.
    pub const DRIVABLE: Self = Self {
        min_radius_m: 6.0,
        max_gradient_deg: 35.0,
        min_width_m: 4.0,
        gap_m: 2.0,
        allows_bridges: true,
    };
}

/// Where a circuit breaks a limit, and which.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("{distance_m:.0} m into the lap, at ({:.0}, {:.0}), {kind}", position_m.x, position_m.y)]
#[non_exhaustive]
pub struct Fault {
    /// The distance of the fault from the start line.
    pub distance_m: f64,
    /// The position of the fault, seen from above.
    pub position_m: DVec2,
    /// What is wrong.
    pub kind: FaultKind,
}

/// What can be wrong with a circuit.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields' names say all")]
pub enum FaultKind {
    /// The lap does not end as it starts.
    Open {
        gap_m: f64,
        height_m: f64,
        heading_deg: f64,
    },
    /// A corner is too tight.
    TooTight { radius_m: f64, min_radius_m: f64 },
    /// A corner leaves no room for its inner wall.
    TooWideForCorner { radius_m: f64, width_m: f64 },
    /// The road is too narrow.
    TooNarrow { width_m: f64, min_width_m: f64 },
    /// The road is too steep.
    TooSteep { gradient_deg: f64, max_gradient_deg: f64 },
    /// An obstacle leaves no way past.
    Blocked { passage_m: f64 },
    /// The road crosses, overlaps or comes too near another part of the lap.
    Overlap { other_distance_m: f64, gap_m: f64 },
}

impl fmt::Display for FaultKind {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Open {
                gap_m,
                height_m,
                heading_deg,
            } => write!(
                out,
                "the road misses its start by {gap_m:.3} m, by {height_m:.3} m in height and by {heading_deg:.3}°"
            ),
            Self::TooTight { radius_m, min_radius_m } => {
                write!(
                    out,
                    "a corner has a radius of {radius_m:.1} m, but needs at least {min_radius_m} m"
                )
            }
            Self::TooWideForCorner { radius_m, width_m } => {
                write!(
                    out,
                    "the road is {width_m:.1} m wide, too wide for a corner of radius {radius_m:.1} m"
                )
            }
            Self::TooNarrow { width_m, min_width_m } => {
                write!(
                    out,
                    "the road is {width_m:.1} m wide, but needs at least {min_width_m} m"
                )
            }
            Self::TooSteep {
                gradient_deg,
                max_gradient_deg,
            } => {
                write!(
                    out,
                    "the gradient is {gradient_deg:.1}°, but may be at most {max_gradient_deg}° either way"
                )
            }
            Self::Blocked { passage_m } => write!(
                out,
                "an obstacle leaves {passage_m:.1} m to pass in, but needs {NARROWEST_PASSAGE_M} m, on a stretch of \
                 {SHORTEST_BLOCKED_STRETCH_M} m or more"
            ),
            Self::Overlap {
                other_distance_m,
                gap_m,
            } => {
                write!(
                    out,
                    "the road crosses or comes within {gap_m} m of the road at {other_distance_m:.0} m"
                )
            }
        }
    }
}

/// Finds a circuit's first fault. It checks that the lap closes, unless it is a ribbon, then each stretch and obstacle,
/// and then that no two parts of the lap meet.
pub fn validate(circuit: &Circuit, limits: &Limits) -> Result<(), Fault> {
    let lap = PlacedStretch::lap(circuit);
    if !circuit.wraps() {
        check_closure(&lap[lap.len() - 1].end)?;
    }
    lap.iter().try_for_each(|placed| check_stretch(placed, limits))?;
    check_blocks(circuit, &lap)?;
    let headroom_m = if limits.allows_bridges {
        BRIDGE_HEIGHT_M
    } else {
        f64::INFINITY
    };
    let overlaps = Overlaps {
        lap: &lap,
        wraps: circuit.wraps(),
        gap_m: limits.gap_m,
        headroom_m,
        resolution_m: OVERLAP_RESOLUTION_M,
    };
    match overlaps.visit(|first, second| ControlFlow::Break((*first, second.distance_m))) {
        ControlFlow::Continue(()) => Ok(()),
        ControlFlow::Break((at, other_distance_m)) => fault(
            &at,
            FaultKind::Overlap {
                other_distance_m,
                gap_m: limits.gap_m,
            },
        ),
    }
}

fn fault(at: &Station, kind: FaultKind) -> Result<(), Fault> {
    Err(Fault {
        distance_m: at.distance_m,
        position_m: at.position_m(),
        kind,
    })
}

fn check_closure(finish: &Station) -> Result<(), Fault> {
    let gap_m = finish.position_m().length();
    let height_m = finish.height_m;
    let heading_rad = DVec2::from_angle(finish.pose.heading_rad).to_angle();
    if gap_m.max(height_m.abs()) > CLOSED_WITHIN_M || heading_rad.abs() > CLOSED_WITHIN_RAD {
        return fault(
            finish,
            FaultKind::Open {
                gap_m,
                height_m,
                heading_deg: heading_rad.to_degrees(),
            },
        );
    }
    Ok(())
}

fn check_blocks(circuit: &Circuit, lap: &[PlacedStretch]) -> Result<(), Fault> {
    let blocked = lap
        .iter()
        .zip(circuit.stretches())
        .filter(|(_, stretch)| stretch.obstacle.is_some());
    for ((placed, stretch), block) in blocked.zip(circuit.blocks()) {
        let passage_m = block.passage_m[1] - block.passage_m[0];
        let has_room = passage_m + ROUNDING >= NARROWEST_PASSAGE_M && stretch.length_m >= SHORTEST_BLOCKED_STRETCH_M;
        if !has_room {
            return fault(&placed.at(0.5), FaultKind::Blocked { passage_m });
        }
    }
    Ok(())
}

fn check_stretch(placed: &PlacedStretch, limits: &Limits) -> Result<(), Fault> {
    let Limits {
        min_radius_m,
        max_gradient_deg,
        min_width_m,
        ..
    } = *limits;
    let radius_m = placed.curvature_per_m.abs().recip();
    let gradient_deg = placed.end.slope.atan().to_degrees();
    if radius_m + ROUNDING < min_radius_m {
        fault(&placed.at(0.5), FaultKind::TooTight { radius_m, min_radius_m })
    } else if radius_m + ROUNDING < 0.5 * placed.widest_m() + INNER_WALL_RADIUS_M {
        fault(
            &placed.at(0.5),
            FaultKind::TooWideForCorner {
                radius_m,
                width_m: placed.widest_m(),
            },
        )
    } else if placed.end.width_m + ROUNDING < min_width_m {
        fault(
            &placed.end,
            FaultKind::TooNarrow {
                width_m: placed.end.width_m,
                min_width_m,
            },
        )
    } else if gradient_deg.abs() - ROUNDING > max_gradient_deg {
        fault(
            &placed.end,
            FaultKind::TooSteep {
                gradient_deg,
                max_gradient_deg,
            },
        )
    } else {
        Ok(())
    }
}
