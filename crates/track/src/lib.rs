//! The track model: straights and circular arcs, the links between them, and their geometry.
//!
//! Geometry is `f64`. A plan point `(x, y)` at height `h` is the world point `(x, h, -y)`, so the
//! world's Y axis is up. Headings, curvature and lateral offsets are positive to the left.
//!
//! This crate is internal to the `hairpin` binary and is not published.

mod circuit;
mod entropy;
mod frame;
mod obstacle;
mod piece;
mod ribbon;
mod road;
mod segment;
mod span;

pub use circuit::{Circuit, Closure, Stretch};
pub use entropy::{CURVATURE_RANGE_PER_M, SPEED_BINS, SPEED_RANGE_MPS, curvature_entropy, entropy_bits, speed_bin};
pub use frame::{Frame, Pose, plan_of, world_of};
pub use obstacle::{Block, Obstacle};
pub use ribbon::Carry;
pub use road::{Place, Road, Surface, TurnRoom};
pub use segment::{Segment, SegmentKind, Side};
pub use span::{Span, WALL_HEIGHT_M};
