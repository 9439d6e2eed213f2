//! Circuits from other people's files, in five stages. Each says in a note what it assumed.
//!
//! | stage | makes |
//! |---|---|
//! | `decode` | a `Sheet` of typed columns or a `Map` of ways, from one format |
//! | `meaning` | points in metres, by working out what the columns are, and their units and axes |
//! | `laps` | the points of one lap, from a logged session, a map's network or a single line |
//! | `centre` | a centre line with widths, from two borders or two rows of cones |
//! | `pipeline` | a raceable circuit: rounded, smoothed, fitted with arcs, repaired, and placed over its source |

mod alter;
mod centre;
mod curve;
mod decode;
mod drawing;
mod globe;
mod imported;
mod laps;
mod line_index;
mod meaning;
mod median;
mod options;
mod pipeline;
mod placing;
mod read;
mod refusal;
mod rounding;
mod scale;
mod sections;
mod smoothing;

pub use alter::{close_any_gap, turn};
pub use decode::Format;
pub(crate) use globe::degrees_of;
pub use imported::Imported;
pub use options::{Axes, ImportOptions, Pick, adjust};
pub use read::{parse, parse_geojson, read, read_csv, read_geojson};
