//! A driver on a keyboard: what they mean to do becomes separate presses of on/off keys.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use super::Style;
use crate::car::steering::{TO_CENTRE_S, TO_LOCK_S};
use crate::random::random_stream;
use crate::{Controls, Key, Keyboard};

/// People rarely press a key for less than 50 ms.
const MIN_HOLD_S: f64 = 0.06;
/// A finger needs this long to come down again.
const MIN_GAP_S: f64 = 0.09;
/// The time from one tap to the next in a steady bend, for a driver with no reaction time.
const RHYTHM_S: f64 = 0.1;
/// What each second of reaction time adds to [`RHYTHM_S`].
const RHYTHM_PER_REACTION: f64 = 0.85;
/// On a straight, a correction waits until this much steering is missing, in seconds of full lock.
const THRESHOLD_S: f64 = 0.02;
/// Taps come at uneven times. This is the standard deviation of the logarithm of the driver's patience.
const UNEVENNESS: f64 = 1.0;
/// The limit of the driver's patience. A longer wait would take the car off its line.
const MAX_PATIENCE: f64 = 2.0;
/// Missing steering is forgotten over this time, since by then its effect is seen on the road.
const MEMORY_S: f64 = 1.5;
/// The standard deviation of the logarithm of a tap's size, for each unit of [`Style::steering_noise`].
const TAP_ERROR_PER_NOISE: f64 = 2.0;

/// The throttle is held until the car is this much too fast.
const LIFT_OVER_MPS: f64 = 2.8;
/// The brake is pressed once it is this much too fast.
const BRAKE_OVER_MPS: f64 = 3.2;
/// The throttle or the brake stays down, or up, for at least this long.
const MIN_PEDAL_S: f64 = 0.15;

/// What a driver would do if the controls were not on/off.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Intent {
    /// The steering, from -1 (full right) to 1 (full left).
    pub steer: f64,
    /// How much faster the car goes than the driver wants; negative if it is slower.
    pub excess_mps: f64,
}

impl Intent {
    /// An intent, in which steering past full lock is cut to full lock.
    pub fn new(steer: f64, excess_mps: f64) -> Self {
        Self {
            steer: steer.clamp(-1.0, 1.0),
            excess_mps,
        }
    }
}

/// One finger that chooses between two keys.
#[derive(Clone, Copy, Debug, Default)]
struct Finger {
    key: Option<Key>,
    /// The time since it last pressed or released a key.
    still_s: f64,
}

impl Finger {
    fn move_to(&mut self, key: Option<Key>, keyboard: &mut Keyboard) {
        if key == self.key {
            return;
        }
        if let Some(old) = self.key {
            keyboard.set(old, false);
        }
        if let Some(new) = key {
            keyboard.set(new, true);
        }
        *self = Self { key, still_s: 0.0 };
    }
}

/// Works a [`Keyboard`] as a person does.
///
/// The steering that the driver wants but has not given adds up, and a key goes down when it passes a threshold. The
/// key comes up when the driver believes that it has made up for it. That belief is wrong by a random factor in each
/// press, and the driver learns of the error only by seeing where the car goes.
#[derive(Clone, Debug)]
pub struct Fingers {
    keyboard: Keyboard,
    steering: Finger,
    pedals: Finger,
    random: ChaCha8Rng,
    rhythm_s: f64,
    tap_error: f64,
    /// Steering to the left that was wanted and not given, in seconds of full lock.
    missing_s: f64,
    /// Where the car's steering is on its ramp, from -1 to 1.
    wheel: f64,
    /// The effect that the driver credits the present press with, as a share of its true effect.
    credit: f64,
    /// Scales the wait for the next tap, and so its size. It is drawn anew after each.
    patience: f64,
}

impl Fingers {
    /// Fingers with no key down. The errors of the taps are drawn from `seed`.
    pub fn new(style: &Style, seed: u64) -> Self {
        Self {
            keyboard: Keyboard::default(),
            steering: Finger::default(),
            pedals: Finger {
                key: None,
                still_s: MIN_PEDAL_S,
            },
            random: random_stream(seed, u64::MAX - 1),
            rhythm_s: RHYTHM_S + RHYTHM_PER_REACTION * style.reaction_s,
            tap_error: TAP_ERROR_PER_NOISE * style.steering_noise,
            missing_s: 0.0,
            wheel: 0.0,
            credit: 1.0,
            patience: 1.0,
        }
    }

    /// The controls for the next `step_s`.
    pub fn step(&mut self, intent: Intent, step_s: f64) -> Controls {
        self.missing_s += (intent.steer - self.credit * self.wheel - self.missing_s / MEMORY_S) * step_s;
        let steering = self.steering_key(intent.steer);
        if steering.is_some() && self.steering.key.is_none() {
            let error: f64 = self.random.sample(StandardNormal);
            self.credit = (self.tap_error * error).exp();
        }
        if steering.is_none() && self.steering.key.is_some() {
            let draw: f64 = self.random.sample(StandardNormal);
            self.patience = (UNEVENNESS * draw).exp().min(MAX_PATIENCE);
        }
        self.press(steering, self.pedal_key(intent.excess_mps), step_s)
    }

    /// Holds the keys that come nearest to some controls, as when backing away from a wall.
    pub(super) fn hold(&mut self, controls: Controls, step_s: f64) -> Controls {
        self.missing_s = 0.0;
        let steering = key_for(controls.steer, Key::Left, Key::Right);
        let pedal = key_for(controls.throttle - controls.brake, Key::Throttle, Key::Brake);
        self.press(steering, pedal, step_s).with_reset(controls.reset)
    }

    fn press(&mut self, steering: Option<Key>, pedal: Option<Key>, step_s: f64) -> Controls {
        self.steering.move_to(steering, &mut self.keyboard);
        self.pedals.move_to(pedal, &mut self.keyboard);
        self.steering.still_s += step_s;
        self.pedals.still_s += step_s;
        let controls = self.keyboard.step();
        let turn = f64::from(controls.steer) - self.wheel;
        let max_turn = step_s
            / if turn * self.wheel < 0.0 {
                TO_CENTRE_S
            } else {
                TO_LOCK_S
            };
        self.wheel += turn.clamp(-max_turn, max_turn);
        controls
    }

    fn steering_key(&self, wanted: f64) -> Option<Key> {
        // Taps that come at the driver's rhythm leave this much steering missing before each, and to spare after it.
        let swing_s = 0.5 * self.patience * self.rhythm_s * wanted.abs() * (1.0 - wanted.abs());
        let Some(key) = self.steering.key else {
            // A bend's own swing must not set off a tap the other way.
            let is_due = self.missing_s.abs() > self.patience * THRESHOLD_S + swing_s || wanted.abs() == 1.0;
            if !is_due || self.steering.still_s < MIN_GAP_S {
                return None;
            }
            let side = if wanted.abs() == 1.0 { wanted } else { self.missing_s };
            return Some(if side > 0.0 { Key::Left } else { Key::Right });
        };
        let side = if key == Key::Left { 1.0 } else { -1.0 };
        let unwinding_s = 0.5 * TO_CENTRE_S * self.wheel * self.wheel;
        let spare_s = unwinding_s - side * self.missing_s;
        let wanted_spare_s = if side * wanted > 0.0 { swing_s } else { 0.0 };
        let is_enough = side * wanted < 1.0 && spare_s > wanted_spare_s;
        if is_enough && self.steering.still_s >= MIN_HOLD_S {
            None
        } else {
            Some(key)
        }
    }

    fn pedal_key(&self, excess_mps: f64) -> Option<Key> {
        if self.pedals.still_s < MIN_PEDAL_S {
            return self.pedals.key;
        }
        match self.pedals.key {
            _ if excess_mps > BRAKE_OVER_MPS => Some(Key::Brake),
            _ if excess_mps < 0.0 => Some(Key::Throttle),
            Some(Key::Throttle) if excess_mps > LIFT_OVER_MPS => None,
            unchanged => unchanged,
        }
    }
}

fn key_for(value: f32, positive: Key, negative: Key) -> Option<Key> {
    match value {
        0.5.. => Some(positive),
        ..-0.5 => Some(negative),
        _ => None,
    }
}
