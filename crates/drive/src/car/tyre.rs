//! A slip-angle tyre (Pacejka's sine-arctangent curve) inside a friction circle.
//!
//! Wheel spin is not a state: at 120 Hz it would be too stiff to integrate. A tyre gives the
//! lengthwise force that is asked of it until the circle is full, and then locks or spins.

use glam::DVec2;

/// Pacejka's shape factor, C.
const SHAPE: f64 = 1.35;
/// Slower than this, slip angles are taken as at this speed, which keeps the step stable.
const MIN_SLIP_SPEED_MPS: f64 = 4.0;
/// The share of peak grip that a locked or spinning tyre keeps.
const SLIDING_SHARE: f64 = 0.82;
/// Friction falls by this share for each doubling of the static load.
pub const LOAD_SENSITIVITY: f64 = 0.06;
/// The share of a tyre's grip that ABS and traction control let the pedals use.
pub const AIDED_GRIP_SHARE: f64 = 0.95;

/// One axle's tyres.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Tyre {
    /// The coefficient of friction at the static load.
    pub friction: f64,
    /// Pacejka's stiffness factor, B.
    pub stiffness_per_rad: f64,
    /// The share of its cornering force that an aid saves before it allows drive or braking.
    pub reserve: f64,
}

/// The front tyres, which lose grip before the rear ones.
pub const FRONT: Tyre = Tyre {
    friction: 1.18,
    stiffness_per_rad: 18.0,
    reserve: 0.75,
};
/// The rear tyres, which are wider than the front ones.
pub const REAR: Tyre = Tyre {
    friction: 1.27,
    stiffness_per_rad: 23.0,
    reserve: 0.95,
};

/// What is asked of a tyre along its rolling direction.
#[derive(Clone, Copy, Debug)]
pub(super) enum Demand {
    /// ABS or traction control trims the force to what the tyre can give.
    Aided(f64),
    Braked(f64),
    Driven(f64),
    Locked,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Grip {
    /// Forward and to the left.
    pub force_n: DVec2,
    pub skid: f64,
    pub tread_mps: f64,
}

/// The share of peak grip that a tyre gives sideways. `stiff_slip` is its slip times its stiffness.
pub fn cornering_share(stiff_slip: f64) -> f64 {
    (SHAPE * stiff_slip.atan()).sin()
}

impl Tyre {
    /// `slide_mps` is the hub's velocity over the road, forward and to the left.
    pub(super) fn grip(&self, load_n: f64, static_load_n: f64, slide_mps: DVec2, demand: Demand) -> Grip {
        let limit_n = self.friction * load_n * (1.0 - LOAD_SENSITIVITY * (load_n / static_load_n - 1.0).min(3.0));
        let slip = slide_mps.y / slide_mps.x.abs().max(MIN_SLIP_SPEED_MPS);
        let cornering = -cornering_share(self.stiffness_per_rad * slip);
        let rolling = |along_n: f64| Grip {
            force_n: DVec2::new(
                along_n,
                cornering * (limit_n * limit_n - along_n * along_n).max(0.0).sqrt(),
            ),
            skid: ((slip.abs() * self.stiffness_per_rad - 1.5) / 3.0).clamp(0.0, 1.0),
            tread_mps: slide_mps.x,
        };
        match demand {
            Demand::Aided(wanted_n) => {
                let max_n = AIDED_GRIP_SHARE * limit_n * (1.0 - (self.reserve * cornering).powi(2)).sqrt();
                rolling(wanted_n.clamp(-max_n, max_n))
            }
            Demand::Braked(wanted_n) | Demand::Driven(wanted_n) if wanted_n.abs() < 0.9 * limit_n => rolling(wanted_n),
            Demand::Driven(wanted_n) => {
                let along_n = SLIDING_SHARE * limit_n.copysign(wanted_n);
                let force_n = DVec2::new(along_n, 0.5 * cornering * limit_n);
                Grip {
                    force_n,
                    skid: 1.0,
                    tread_mps: slide_mps.x + 8f64.copysign(wanted_n),
                }
            }
            Demand::Braked(wanted_n) if slide_mps.length() < MIN_SLIP_SPEED_MPS => {
                rolling(SLIDING_SHARE * limit_n.copysign(wanted_n))
            }
            Demand::Braked(_) | Demand::Locked => Grip {
                force_n: -slide_mps.normalize_or_zero() * SLIDING_SHARE * limit_n,
                skid: 1.0,
                tread_mps: 0.0,
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_demand_takes_a_tyre_outside_its_friction_circle() {
        for tyre in [FRONT, REAR] {
            for step in -40..=40 {
                for wanted_n in [-9000.0, -3000.0, -500.0, 0.0, 2000.0, 9000.0] {
                    for demand in [
                        Demand::Aided(wanted_n),
                        Demand::Braked(wanted_n),
                        Demand::Driven(wanted_n),
                        Demand::Locked,
                    ] {
                        let slide = DVec2::new(20.0, 0.5 * f64::from(step));
                        let force = tyre.grip(3000.0, 3000.0, slide, demand).force_n;
                        assert!(force.length() <= tyre.friction * 3000.0 + 1e-6, "{demand:?} at {slide}");
                        assert!(force.y * slide.y <= 0.0, "side force must oppose the slide");
                    }
                }
            }
        }
    }
}
