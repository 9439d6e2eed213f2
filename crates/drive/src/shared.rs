//! The constants and parts of the `road` car and its drivers that the fast simulator uses too.

pub use crate::car::gearbox::{
    DOWNSHIFT_RPM, IDLE_RPM, LAUNCH_RPM, LIMITER_BAND_RPM, PEAK_TORQUE_NM, PEAK_TORQUE_RPM, RATIOS, SHIFT_S,
    SHIFTING_TORQUE_SHARE, TORQUE_BAND_RPM, TORQUE_FALL_SHARE, UPSHIFT_RPM,
};
pub use crate::car::impact;
pub use crate::car::road::{
    BRAKE_FORCE_N, CASTOR_FROM_RAD, CASTOR_GAIN, DRAG_KG_PER_M, ENGINE_BRAKING_N, FRONT_BRAKE_SHARE,
    MAX_DRIFT_GROWTH_RAD_PER_S, MAX_WHEEL_ANGLE_RAD, ROLLING_FORCE_N, STABILITY_BAND_RAD, STABILITY_FROM_RAD,
    STABILITY_LEAD_S, STABILITY_THROTTLE_CUT, STABILITY_TORQUE_NM,
};
pub use crate::car::springs::{FRONT_ROLL_SHARE, static_load_n};
pub use crate::car::steering::{
    LIMIT_UNDERSTEER_RAD, LINEAR_UNDERSTEER_RAD, LOCK_GRIP_FACTOR, LOCK_SLIP_RAD, MAX_GRIP_USED, MAX_LOCK_RAD,
    TO_CENTRE_S, TO_LOCK_S,
};
pub use crate::car::tyre::{AIDED_GRIP_SHARE, FRONT, LOAD_SENSITIVITY, REAR, Tyre, cornering_share};
pub use crate::driver::Technique;
pub use crate::driver::feet::{CATCH_UP_S, FOOT_TRAVEL_S, FULL_THROTTLE_MPS2, MIN_TARGET_MPS, OFF_LINE_SLOWING};
pub use crate::driver::fingers::{Fingers, Intent};
pub use crate::driver::hands::{
    CAR_LAG_S, COURSE_WEIGHT, DAMPING, MIN_STEERING_MPS, STEEPEST_RETURN_RAD, URGENCY, WANDER_S,
};
pub use crate::driver::mistakes::{Misjudgement, corner_middles_m};
pub use crate::driver::traffic::Tactic;
pub use crate::line::bounds::bounds_m;
pub use crate::line::solve::{Strip, straighten};
pub use crate::pace::{HARMLESS_CREST_PER_M, TOP_SPEED_MPS};
