//! A car's moving parts, which turn controls into forces.

mod cuboid;
pub(crate) mod gearbox;
pub mod impact;
mod kind;
mod mechanics;
pub(crate) mod road;
mod shown;
pub mod spec;
pub(crate) mod springs;
pub(crate) mod steering;
pub(crate) mod tyre;
mod wheel;

use hairpin_track::Road;

use crate::{Assists, Body, Controls, STEP_S, Wrench};
pub use kind::{CarKind, UnknownCar};
use mechanics::Mechanics;
pub use shown::ShownVehicle;
use steering::{TO_CENTRE_S, TO_LOCK_S};
pub use wheel::Wheel;

/// A car's moving parts. It turns controls into forces; a physics engine moves the [`Body`].
#[derive(Clone, Debug, PartialEq)]
pub struct Vehicle {
    kind: CarKind,
    mechanics: Mechanics,
    /// The steering input after its ramp.
    steer: f64,

    /// Throttle time for which a collision has cut the engine.
    cut_s: f32,
}

impl Vehicle {
    /// A car in first gear, with the wheels straight.
    pub fn new(kind: CarKind) -> Self {
        Self {
            kind,
            mechanics: Mechanics::default(),
            steer: 0.0,
            cut_s: 0.0,
        }
    }

    /// The forces of the next step, for a body that is about `near_m` along the road.
    pub fn step(&mut self, controls: Controls, assists: Assists, body: &Body, road: &Road, near_m: f64) -> Wrench {
        let controls = controls.within_limits();
        let speed_mps = body.forward_speed_mps();
        self.mechanics.grip_loss = 1.0 - road.grip_share();
        self.mechanics.pedals = self.mechanics.gearbox.step(controls, speed_mps);
        self.apply_cut(speed_mps);
        self.ramp_steering(f64::from(controls.steer));
        self.mechanics.steering_rad = self.steer * self.kind.lock_rad(body.speed_mps());
        let contacts = springs::press(body, road, near_m, &mut self.mechanics.wheels);
        let mut wrench = Wrench::default();
        for contact in contacts.iter().flatten() {
            wrench.push(contact.normal * contact.load_n, contact.arm_m);
        }
        match self.kind {
            CarKind::Road => road::add_forces(&mut self.mechanics, assists, body, &contacts, &mut wrench),
            CarKind::Cuboid => cuboid::add_forces(&mut self.mechanics, body, &contacts, &mut wrench),
        }
        wrench
    }

    fn apply_cut(&mut self, speed_mps: f64) {
        let throttle = (self.mechanics.pedals.drive - self.mechanics.pedals.brake).max(0.0);
        self.mechanics.pedals.drive *= f64::from(impact::power_share(self.cut_s, speed_mps as f32));
        self.cut_s = impact::cut_after_step_s(self.cut_s, throttle as f32, self.steer as f32, STEP_S as f32);
    }

    /// Cuts the engine for a wall that has pushed the car at `push_mps2` for a step, and taken `lost_mps` off it.
    pub fn charge_wall(&mut self, lost_mps: f64, push_mps2: f64) {
        self.cut_s = impact::cut_after_wall_s(self.kind, self.cut_s, lost_mps as f32, push_mps2 as f32);
    }

    /// Cuts the engine for speed that the car has lost by running into another.
    pub fn charge_rival(&mut self, lost_mps: f64) {
        self.cut_s = impact::cut_after_rival_s(self.cut_s, lost_mps as f32);
    }

    /// The same car, put down at rest. It still owes its engine cut, and more for the `speed_mps` that it had.
    pub fn after_reset(&self, speed_mps: f64) -> Self {
        Self {
            cut_s: impact::cut_after_loss_s(self.cut_s, speed_mps as f32),
            ..Self::new(self.kind)
        }
    }

    /// For how many more seconds of full throttle on a straight the engine is cut. Until then it only keeps the car crawling.
    pub fn engine_cut_s(&self) -> f64 {
        self.cut_s.into()
    }

    fn ramp_steering(&mut self, wanted: f64) {
        let centring = (wanted - self.steer) * self.steer < 0.0;
        let max_turn = STEP_S / if centring { TO_CENTRE_S } else { TO_LOCK_S };
        self.steer += (wanted - self.steer).clamp(-max_turn, max_turn);
    }

    /// Which car this is.
    pub fn kind(&self) -> CarKind {
        self.kind
    }

    /// The gear, from 1 to 6, or -1 in reverse.
    pub fn gear(&self) -> i8 {
        self.mechanics.gearbox.gear()
    }

    /// Engine speed.
    pub fn rpm(&self) -> f64 {
        self.mechanics.gearbox.rpm()
    }

    /// How hard the engine pulls, from 0 to 1; it drops during a gear change.
    pub fn engine_load(&self) -> f64 {
        self.mechanics.pedals.drive * self.mechanics.gearbox.engagement()
    }

    /// Whether the brake lights are on.
    pub fn is_braking(&self) -> bool {
        self.mechanics.pedals.brake > 0.05 || self.mechanics.pedals.handbrake
    }

    /// The angle of the front wheels.
    pub fn steering_rad(&self) -> f64 {
        self.mechanics.steering_rad
    }

    /// The four wheels, in the order of [`spec::CONTACTS_M`].
    pub fn wheels(&self) -> &[Wheel; 4] {
        &self.mechanics.wheels
    }
}
