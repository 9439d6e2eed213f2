//! Measurements that share no code with the synthesiser.

use std::f64::consts::TAU;

use hairpin_sound::SAMPLE_RATE_HZ;

pub fn rms(samples: &[f32]) -> f32 {
    (samples.iter().map(|s| s * s).sum::<f32>() / samples.len() as f32).sqrt()
}

pub fn peak(samples: &[f32]) -> f32 {
    assert!(samples.iter().all(|s| s.is_finite()));
    samples.iter().fold(0.0, |peak, s| s.abs().max(peak))
}

fn difference(samples: &[f32]) -> Vec<f32> {
    samples.windows(2).map(|pair| 0.5 * (pair[1] - pair[0])).collect()
}

/// A measure that grows with the share of high frequencies, whatever the level.
pub fn brightness(samples: &[f32]) -> f32 {
    rms(&difference(samples)) / rms(samples)
}

/// The part of the sound above about 17 kHz, where only a click or an aliasing wave has any energy.
pub fn top_end(samples: &[f32]) -> Vec<f32> {
    (0..24).fold(samples.to_vec(), |samples, _| difference(&samples))
}

/// The power at one frequency, by Goertzel's DFT.
pub fn power_at(samples: &[f64], hz: f64) -> f64 {
    let twice_cos = 2.0 * (TAU * hz / f64::from(SAMPLE_RATE_HZ)).cos();
    let mut last = 0.0;
    let mut before_last = 0.0;
    for sample in samples {
        let next = sample - before_last + twice_cos * last;
        before_last = last;
        last = next;
    }
    last * last + before_last * before_last - twice_cos * last * before_last
}

/// The loudest frequency from 15 Hz to 3 kHz, in steps of half a percent.
pub fn strongest_hz(samples: &[f32]) -> f32 {
    const THINNING: usize = 4;
    let thinned: Vec<f64> = samples
        .chunks(THINNING)
        .map(|run| f64::from(run.iter().sum::<f32>()))
        .collect();
    let power = |hz: f64| power_at(&thinned, hz * THINNING as f64);
    let candidates_hz = std::iter::successors(Some(15.0), |hz| Some(hz * 1.005)).take_while(|&hz| hz < 3000.0);
    candidates_hz
        .map(|hz| (hz, power(hz)))
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap()
        .0 as f32
}
