//! The path from driving keys to controls, which the player and the simulated keyboard drivers share.

use crate::car::steering::TO_LOCK_S;
use crate::{Controls, STEP_S};

const MIN_STEERING_SPEED: f32 = 0.3;

/// What a driving key does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// Opens the throttle fully.
    Throttle,
    /// Brakes fully, and reverses from a standstill.
    Brake,
    /// Steers to the left.
    Left,
    /// Steers to the right.
    Right,
    /// Locks the rear wheels.
    Handbrake,
}

const KEY_COUNT: usize = Key::Handbrake as usize + 1;

/// Turns key presses into [`Controls`].
#[derive(Clone, Debug)]
pub struct Keyboard {
    is_down: [bool; KEY_COUNT],
    /// Whether each key went down since the last step, so that no short press is lost.
    was_pressed: [bool; KEY_COUNT],
    /// The steering key that went down last.
    later_side: Key,
    steering_speed: f32,
    steer: f32,
}

impl Default for Keyboard {
    fn default() -> Self {
        Self {
            is_down: [false; KEY_COUNT],
            was_pressed: [false; KEY_COUNT],
            later_side: Key::Left,
            steering_speed: 1.0,
            steer: 0.0,
        }
    }
}

impl Keyboard {
    /// Sets how fast a held key winds the steering on, as a share of the car's own rate. It is kept from 0.3 to 1.
    ///
    /// At 1, the default, a key asks for full lock at once and the car takes 0.2 s to get there. At 0.5 it takes
    /// 0.4 s. Releasing a key always asks for the centre at once.
    pub fn set_steering_speed(&mut self, share: f32) {
        self.steering_speed = if share.is_nan() {
            1.0
        } else {
            share.clamp(MIN_STEERING_SPEED, 1.0)
        };
    }

    /// Presses or releases a key. Repeating a key's state changes nothing, so this may be called in every frame.
    pub fn set(&mut self, key: Key, is_down: bool) {
        if is_down && !self.is_down[key as usize] {
            self.was_pressed[key as usize] = true;
            if matches!(key, Key::Left | Key::Right) {
                self.later_side = key;
            }
        }
        self.is_down[key as usize] = is_down;
    }

    /// The controls for the next step of [`STEP_S`]. Call it once a step.
    ///
    /// Of left and right together, the later key steers. A press that began and ended since the last step counts
    /// for this one.
    pub fn step(&mut self) -> Controls {
        self.wind_steering();
        let throttle = f32::from(self.counts(Key::Throttle));
        let brake = f32::from(self.counts(Key::Brake));
        let controls = Controls::new(throttle, brake, self.steer).with_handbrake(self.counts(Key::Handbrake));
        self.was_pressed = [false; KEY_COUNT];
        controls
    }

    fn counts(&self, key: Key) -> bool {
        self.is_down[key as usize] || self.was_pressed[key as usize]
    }

    /// 1 for left, -1 for right and 0 for neither.
    fn side(&self) -> f32 {
        match (self.counts(Key::Left), self.counts(Key::Right)) {
            (true, true) if self.later_side == Key::Left => 1.0,
            (true, false) => 1.0,
            (_, true) => -1.0,
            (false, false) => 0.0,
        }
    }

    fn wind_steering(&mut self) {
        let side = self.side();
        if self.steering_speed == 1.0 || side == 0.0 {
            self.steer = side;
            return;
        }
        let wound = (self.steer * side).max(0.0);
        let gain = self.steering_speed * (STEP_S / TO_LOCK_S) as f32;
        self.steer = side * (wound + gain).min(1.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_later_steering_key_wins_until_it_is_released() {
        for (first, second, sign) in [(Key::Left, Key::Right, 1.0), (Key::Right, Key::Left, -1.0)] {
            let mut keyboard = Keyboard::default();
            keyboard.set(first, true);
            assert_eq!(keyboard.step().steer, sign);
            keyboard.set(second, true);
            // A key that is reported again has not been pressed again.
            keyboard.set(first, true);
            assert_eq!(keyboard.step().steer, -sign);
            keyboard.set(second, false);
            assert_eq!(keyboard.step().steer, sign);
        }
    }

    #[test]
    fn a_press_between_two_steps_counts_for_one() {
        let mut keyboard = Keyboard::default();
        for key in [Key::Throttle, Key::Brake, Key::Right, Key::Handbrake] {
            keyboard.set(key, true);
            keyboard.set(key, false);
        }
        assert_eq!(keyboard.step(), Controls::new(1.0, 1.0, -1.0).with_handbrake(true));
        assert_eq!(keyboard.step(), Controls::default());
    }

    #[test]
    fn slower_steering_winds_on_in_proportion_and_lets_go_at_once() {
        for (share, expected_s) in [(0.5, 0.4), (0.3, 0.667), (0.0, 0.667), (f32::NAN, STEP_S)] {
            let mut keyboard = Keyboard::default();
            keyboard.set_steering_speed(share);
            keyboard.set(Key::Left, true);
            let steps = 1 + (0..200).take_while(|_| keyboard.step().steer < 0.999).count();
            assert!((steps as f64 * STEP_S - expected_s).abs() < STEP_S, "{share}: {steps}");
            keyboard.set(Key::Right, true);
            assert!(keyboard.step().steer < 0.0);
            keyboard.set(Key::Left, false);
            keyboard.set(Key::Right, false);
            assert_eq!(keyboard.step().steer, 0.0);
        }
    }
}
