//! The track model: straights and circular arcs, the links between them, and their geometry.
//!
//! A road is described in one of two ways, and both give a [`Road`], which answers every question of geometry:
//!
//! - An endless road is laid one [`Segment`] at a time, with [`Road::push`].
//! - A [`Circuit`] is a whole lap, given as a list of [`Stretch`]es. A ribbon is a circuit that need not close,
//!   because a [`Carry`] moves a car from its end to its start.
//!
//! A [`Span`] is a segment or a stretch in its place on a road. [`Road::frame`] gives the cross-section, a [`Frame`],
//! at a distance along the road, and [`Road::locate`] goes the other way, from a point to a [`Place`].
//!
//! Geometry is `f64`. The plan is the road seen from above. A plan point `(x, y)` at height `h` is the world point
//! `(x, h, -y)`, so the world's Y axis is up. Headings, curvature and lateral offsets are positive to the left.
//!
//! ```
//! use std::f64::consts::PI;
//!
//! use hairpin_track::{Circuit, Stretch};
//!
//! let straight = Stretch::flat(200.0, 0.0, 12.0);
//! let half_turn = Stretch::flat(50.0 * PI, 1.0 / 50.0, 12.0);
//! let oval = Circuit::new(vec![straight, half_turn, straight, half_turn])?;
//! assert!(oval.closure().position_m.length() < 1e-9);
//!
//! let road = oval.road();
//! let point_m = road.frame(250.0).point(3.0, 0.0);
//! let place = road.locate(point_m, 240.0);
//! assert!((place.lateral_m - 3.0).abs() < 1e-9);
//! # Ok::<(), String>(())
//! ```
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod arc;
mod block;
mod circuit;
mod conditions;
mod entropy;
mod frame;
mod placement;
mod ribbon;
mod road;
mod segment;
mod span;
mod stretch;

pub use block::Block;
pub use circuit::{Circuit, Closure};
pub use conditions::{Conditions, Sky, TimeOfDay, Weather};
pub use entropy::{CURVATURE_RANGE_PER_M, SPEED_BINS, SPEED_RANGE_MPS, curvature_entropy, entropy_bits, speed_bin};
pub use frame::{Frame, Pose, plan_of, world_of};
pub use placement::Placement;
pub use ribbon::Carry;
pub use road::{Place, Road, Surface, TurnRoom};
pub use segment::{Segment, SegmentKind, Side};
pub use span::{Span, WALL_HEIGHT_M};
pub use stretch::{Obstacle, Stretch};
