//! What can be seen and heard of a car's moving parts, in a form that is small enough to keep for a whole race.

use super::gearbox::{Gearbox, Pedals};
use super::{CarKind, Vehicle, spec};
use crate::Body;

/// The state of a [`Vehicle`] that a replay needs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ShownVehicle {
    gear: i8,
    is_braking: bool,
    rpm: f32,
    load: f32,
    steering_rad: f32,
    skids: [f32; 4],
}

impl ShownVehicle {
    /// What a vehicle shows now.
    pub fn of(vehicle: &Vehicle) -> Self {
        Self {
            gear: vehicle.gear(),
            is_braking: vehicle.is_braking(),
            rpm: vehicle.rpm() as f32,
            load: vehicle.engine_load() as f32,
            steering_rad: vehicle.steering_rad() as f32,
            skids: vehicle.wheels().map(|wheel| wheel.skid as f32),
        }
    }

    /// As much as a recording holds, which is nothing of the wheels. `pedal` is the throttle less the brake.
    pub fn logged(gear: i8, rpm: f64, pedal: f32) -> Self {
        Self {
            gear,
            is_braking: pedal < 0.0,
            rpm: rpm as f32,
            load: pedal.clamp(0.0, 1.0),
            ..Self::default()
        }
    }

    /// A vehicle to draw and to sound, on a body that has rolled this far. It is not meant to be stepped.
    pub fn vehicle(&self, kind: CarKind, body: &Body, rolled_m: f64) -> Vehicle {
        let mut vehicle = Vehicle::new(kind);
        let parts = &mut vehicle.mechanics;
        parts.gearbox = Gearbox::showing(self.gear, self.rpm.into());
        parts.pedals = Pedals {
            drive: self.load.into(),
            brake: self.is_braking.into(),
            handbrake: false,
        };
        parts.steering_rad = self.steering_rad.into();
        for (index, wheel) in parts.wheels.iter_mut().enumerate() {
            wheel.skid = self.skids[index].into();
            wheel.roll_rad = rolled_m / spec::WHEEL_RADIUS_M % std::f64::consts::TAU;
            wheel.contact_m = body.position_m + body.rotation * spec::CONTACTS_M[index];
        }
        vehicle
    }
}
