//! Filters for sound and for the values that control it.

use std::f32::consts::PI;

use crate::frame::FRAME_S;

/// Zeroes what is far below hearing, because arithmetic on denormal numbers is slow.
pub(crate) fn flush(value: f32) -> f32 {
    if value.abs() < 1e-12 { 0.0 } else { value }
}

/// A state-variable filter, which stays stable while it is retuned.
#[derive(Clone, Copy, Default)]
pub(crate) struct Filter {
    rate: f32,
    damping: f32,
    scale: f32,
    band_state: f32,
    low_state: f32,
}

impl Filter {
    pub fn new(centre_hz: f32, q: f32) -> Self {
        let mut filter = Self {
            damping: q.recip(),
            ..Self::default()
        };
        filter.tune(centre_hz);
        filter
    }

    pub fn tune(&mut self, centre_hz: f32) {
        // A series for the tangent, cheap enough for every frame and within 1% up to 7 kHz.
        let angle = PI * centre_hz * FRAME_S;
        self.rate = angle * (1.0 + angle * angle / 3.0);
        self.scale = (1.0 + self.rate * (self.rate + self.damping)).recip();
    }

    pub fn low_pass(&mut self, input: f32) -> f32 {
        self.step(input).0
    }

    /// The band-pass output, which passes the centre frequency at its full level.
    pub fn band_pass(&mut self, input: f32) -> f32 {
        self.step(input).1
    }

    pub fn high_pass(&mut self, input: f32) -> f32 {
        let (low, band) = self.step(input);
        input - low - band
    }

    /// Returns the low-pass and the band-pass output.
    fn step(&mut self, input: f32) -> (f32, f32) {
        let band = self.scale * (self.band_state + self.rate * (input - self.low_state));
        let low = self.low_state + self.rate * band;
        self.band_state = flush(2.0 * band - self.band_state);
        self.low_state = flush(2.0 * low - self.low_state);
        (low, band * self.damping)
    }
}

/// Smooths a value that jumps. It uses two lags in a row, since one would leave an audible corner.
#[derive(Clone, Copy, Default)]
pub(crate) struct Glide([f32; 2]);

impl Glide {
    pub fn follow(&mut self, target: f32, lag_s: f32) -> f32 {
        let [first, second] = &mut self.0;
        let share = FRAME_S / lag_s;
        *first = flush(*first + share * (target - *first));
        *second = flush(*second + share * (*first - *second));
        *second
    }
}

/// Rises smoothly from 0 to 1 as `share` does, and is level at both ends and beyond them.
pub(crate) fn smoothstep(share: f32) -> f32 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}
