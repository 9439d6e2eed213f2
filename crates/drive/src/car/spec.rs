//! The size and mass that both cars share: those of Table 2 in Bird, Feltwell and Cielniak 2012.

use glam::DVec3;

/// The car's length, from bumper to bumper.
pub const LENGTH_M: f64 = 4.45;
/// The car's width, from door to door.
pub const WIDTH_M: f64 = 1.70;
/// The car's height, from road to roof.
pub const HEIGHT_M: f64 = 0.95;
/// The car's mass, with the driver.
pub const MASS_KG: f64 = 1182.0;
/// Roll, yaw and pitch inertia, about the car's X, Y and Z axes.
pub const INERTIA_KGM2: DVec3 = DVec3::new(480.0, 1850.0, 1700.0);
/// The centre of mass above the road, at rest.
pub const CENTRE_HEIGHT_M: f64 = 0.45;
/// How far the front axle is ahead of the centre of mass.
pub const FRONT_AXLE_M: f64 = 1.34;
/// How far the rear axle is behind the centre of mass.
pub const REAR_AXLE_M: f64 = 1.24;
/// The distance from axle to axle.
pub const WHEELBASE_M: f64 = FRONT_AXLE_M + REAR_AXLE_M;
/// The distance from the middle of the car to the middle of a tyre.
pub const HALF_TRACK_M: f64 = 0.74;
/// A wheel's rolling radius.
pub const WHEEL_RADIUS_M: f64 = 0.32;
/// The engine's highest speed.
pub const REDLINE_RPM: f64 = 7600.0;

/// Where the tyres meet the road at rest: front left, front right, rear left, rear right.
pub const CONTACTS_M: [DVec3; 4] = [
    DVec3::new(FRONT_AXLE_M, -CENTRE_HEIGHT_M, -HALF_TRACK_M),
    DVec3::new(FRONT_AXLE_M, -CENTRE_HEIGHT_M, HALF_TRACK_M),
    DVec3::new(-REAR_AXLE_M, -CENTRE_HEIGHT_M, -HALF_TRACK_M),
    DVec3::new(-REAR_AXLE_M, -CENTRE_HEIGHT_M, HALF_TRACK_M),
];
