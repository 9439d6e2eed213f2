mod cuboid;
pub(crate) mod gearbox;
pub mod impact;
mod kind;
pub(crate) mod road;
pub mod spec;
pub(crate) mod springs;
pub(crate) mod tyre;

use glam::DVec3;
use hairpin_track::Road;

use crate::{Assists, Body, Controls, STEP_S, Wrench};
use gearbox::Gearbox;
pub use kind::{CarKind, UnknownCar};

/// Time from centre to full lock. It makes a key usable as a wheel, and binds pads and bots alike.
pub const TO_LOCK_S: f64 = 0.2;
/// And back.
pub const TO_CENTRE_S: f64 = 0.1;

/// What one wheel is doing, for drawing and for sound.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Wheel {
    /// How far the spring has risen from rest.
    pub travel_m: f64,
    /// The angle rolled through, wrapped.
    pub roll_rad: f64,
    /// The force of the road on it; zero in the air.
    pub load_n: f64,
    /// From 0 (gripping) to 1 (sliding, locked or spinning).
    pub skid: f64,
    /// Where it touches the road, in the world.
    pub contact_m: DVec3,
}

/// The pedals once the gearbox has said which of them drives.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Pedals {
    drive: f64,
    brake: f64,
    handbrake: bool,
}

/// A car's moving parts. It turns controls into forces; a physics engine moves the [`Body`].
#[derive(Clone, Debug, PartialEq)]
pub struct Vehicle {
    kind: CarKind,
    gearbox: Gearbox,
    pedals: Pedals,
    /// The steering input after its ramp.
    steer: f64,
    steering_rad: f64,
    /// A slide that was asked for with the handbrake, which the aids leave alone.
    drifting: bool,
    /// In the step before.
    drift_rad: f64,
    wheels: [Wheel; 4],
    /// Throttle time for which a collision has cut the engine.
    cut_s: f32,
}

impl Vehicle {
    /// In first gear, with the wheels straight.
    pub fn new(kind: CarKind) -> Self {
        Self {
            kind,
            gearbox: Gearbox::default(),
            pedals: Pedals::default(),
            steer: 0.0,
            steering_rad: 0.0,
            drifting: false,
            drift_rad: 0.0,
            wheels: [Wheel::default(); 4],
            cut_s: 0.0,
        }
    }

    /// The forces of the next step, for a body that is about `near_m` along the road.
    pub fn step(&mut self, controls: Controls, assists: Assists, body: &Body, road: &Road, near_m: f64) -> Wrench {
        let controls = controls.within_limits();
        let speed_mps = body.forward_speed_mps();
        self.pedals = self.gearbox.step(controls, speed_mps);
        self.apply_cut(speed_mps);
        self.ramp_steering(f64::from(controls.steer));
        self.steering_rad = self.steer * self.kind.lock_rad(body.speed_mps());
        let contacts = springs::press(body, road, near_m, &mut self.wheels);
        let mut wrench = Wrench::default();
        for contact in contacts.iter().flatten() {
            wrench.push(contact.normal * contact.load_n, contact.arm_m);
        }
        match self.kind {
            CarKind::Road => road::push(self, assists, body, &contacts, &mut wrench),
            CarKind::Cuboid => cuboid::push(self, body, &contacts, &mut wrench),
        }
        wrench
    }

    fn apply_cut(&mut self, speed_mps: f64) {
        let throttle = (self.pedals.drive - self.pedals.brake).max(0.0);
        self.pedals.drive *= f64::from(impact::power_share(self.cut_s, speed_mps as f32));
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
        Self { cut_s: impact::cut_after_loss_s(self.cut_s, speed_mps as f32), ..Self::new(self.kind) }
    }

    /// For how many more seconds of full throttle on a straight the engine is cut. Until then it only keeps the car crawling.
    pub fn engine_cut_s(&self) -> f64 {
        self.cut_s.into()
    }

    fn ramp_steering(&mut self, wanted: f64) {
        let centring = (wanted - self.steer) * self.steer < 0.0;
        let most = STEP_S / if centring { TO_CENTRE_S } else { TO_LOCK_S };
        self.steer += (wanted - self.steer).clamp(-most, most);
    }

    /// Which car this is.
    pub fn kind(&self) -> CarKind {
        self.kind
    }

    /// From 1 to 6, or -1 in reverse.
    pub fn gear(&self) -> i8 {
        self.gearbox.gear()
    }

    /// Engine speed.
    pub fn rpm(&self) -> f64 {
        self.gearbox.rpm()
    }

    /// How hard the engine pulls, from 0 to 1; it drops during a gear change.
    pub fn engine_load(&self) -> f64 {
        self.pedals.drive * self.gearbox.engagement()
    }

    /// Whether the brake lights are on.
    pub fn is_braking(&self) -> bool {
        self.pedals.brake > 0.05 || self.pedals.handbrake
    }

    /// The angle of the front wheels.
    pub fn steering_rad(&self) -> f64 {
        self.steering_rad
    }

    /// In the order of [`spec::CONTACTS_M`].
    pub fn wheels(&self) -> &[Wheel; 4] {
        &self.wheels
    }
}

impl Wheel {
    fn roll(&mut self, tread_mps: f64) {
        self.roll_rad = (self.roll_rad + tread_mps / spec::WHEEL_RADIUS_M * STEP_S) % std::f64::consts::TAU;
    }
}

/// The part of a resisting force that stops a mass and holds it against `push_n`, but never sends it back.
fn resist_n(most_n: f64, speed_mps: f64, mass_kg: f64, push_n: f64) -> f64 {
    (-speed_mps * mass_kg / STEP_S - push_n).clamp(-most_n, most_n)
}
