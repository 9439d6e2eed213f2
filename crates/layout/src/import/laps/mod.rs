//! Finds the points of one lap: in a map's network of ways, in a logged session, or in a single line.

mod network;
mod session;
mod single;

use super::drawing::Drawing;
use super::options::ImportOptions;
use super::refusal::Refusal;
pub(super) use network::drawing_of;
use session::Session;

/// Leaves a drawing with the corners of one closed lap, or with those of its open road if the options ask for that.
pub(super) fn reduce_to_one(drawing: &mut Drawing, options: &ImportOptions) -> Result<(), Refusal> {
    if drawing.is_log {
        session::drop_bad_fixes(drawing);
    }
    let session = if options.open {
        None
    } else {
        Session::find(&drawing.nodes)
    };
    if let Some(session) = session.as_ref().filter(|session| session.is_certain()) {
        return session.reduce(drawing, options);
    }
    single::check(drawing, options)?;
    match (single::reduce(drawing, options), session) {
        (Err(_), Some(session)) if session.has_main_lap() => session.reduce(drawing, options),
        (result, _) => result,
    }
}
