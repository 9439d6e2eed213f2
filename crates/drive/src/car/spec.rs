//! The size and mass that both cars share: those of Table 2 in Bird, Feltwell and Cielniak 2012.

use glam::DVec3;

/// Bumper to bumper.
pub const LENGTH_M: f64 = 4.45;
/// Door to door.
pub const WIDTH_M: f64 = 1.70;
/// Road to roof.
pub const HEIGHT_M: f64 = 0.95;
/// With the driver.
pub const MASS_KG: f64 = 1182.0;
/// Roll, yaw and pitch inertia, about the car's X, Y and Z axes.
pub const INERTIA_KGM2: DVec3 = DVec3::new(480.0, 1850.0, 1700.0);
/// The centre of mass above the road, at rest.
pub const CENTRE_HEIGHT_M: f64 = 0.45;
/// The front axle ahead of the centre of mass.
pub const FRONT_AXLE_M: f64 = 1.34;
/// The rear axle behind it.
pub const REAR_AXLE_M: f64 = 1.24;
/// Axle to axle.
pub const WHEELBASE_M: f64 = FRONT_AXLE_M + REAR_AXLE_M;
/// From the middle of the car to the middle of a tyre.
pub const HALF_TRACK_M: f64 = 0.74;
/// Rolling radius.
pub const WHEEL_RADIUS_M: f64 = 0.32;
/// The engine's limit.
pub const REDLINE_RPM: f64 = 7600.0;

/// Where the tyres meet the road at rest: front left, front right, rear left, rear right.
pub const CONTACTS_M: [DVec3; 4] = [
    DVec3::new(FRONT_AXLE_M, -CENTRE_HEIGHT_M, -HALF_TRACK_M),
    DVec3::new(FRONT_AXLE_M, -CENTRE_HEIGHT_M, HALF_TRACK_M),
    DVec3::new(-REAR_AXLE_M, -CENTRE_HEIGHT_M, -HALF_TRACK_M),
    DVec3::new(-REAR_AXLE_M, -CENTRE_HEIGHT_M, HALF_TRACK_M),
];
