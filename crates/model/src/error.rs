//! Why a fit can fail.

/// The shortest usable drive. A shorter one is mostly its standing start.
pub(crate) const MIN_DRIVE_S: f64 = 15.0;
pub(crate) const MIN_DRIVE_M: f64 = 200.0;

/// Why there is no model.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FitError {
    /// No drive shows enough.
    #[error(
        "too short to fit a driver to: a run needs {MIN_DRIVE_S} s of driving and {MIN_DRIVE_M} m of road, \
         and the longest has {time_s:.1} s and {distance_m:.0} m"
    )]
    TooShort {
        /// The time of the longest drive.
        time_s: f64,
        /// The distance of the longest drive.
        distance_m: f64,
    },
    /// The fit was asked to stop.
    #[error("stopped before the fit was done")]
    Stopped,
    /// A name that is not a method's.
    #[error("there is no method `{0}`")]
    UnknownMethod(String),
}
