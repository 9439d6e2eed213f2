//! Each sound follows what the car does.

use hairpin_sound::Cue;

use crate::measure::{brightness, peak, rms, strongest_hz};
use crate::rig::{Rig, changed, every_cue, parked, render, revving, rolling};

#[test]
fn pitch_follows_revs() {
    for rpm in [950.0, 2000.0, 3000.0, 4000.0, 5000.0, 6000.0, 7000.0, 7600.0] {
        for load in [0.0, 0.5, 1.0] {
            let heard_hz = strongest_hz(&render(revving(rpm, load), [], 0.3));
            // At low revs the body's resonances can make the octave above louder.
            let harmonics: &[f32] = if rpm < 3500.0 { &[1.0, 2.0] } else { &[1.0] };
            let is_in_tune = |harmonic: &f32| (heard_hz / (harmonic * rpm / 60.0 * 3.0) - 1.0).abs() < 0.015;
            assert!(
                harmonics.iter().any(is_in_tune),
                "{heard_hz} Hz at {rpm} rpm and load {load}"
            );
        }
    }
}

#[test]
fn load_makes_the_engine_louder_and_brighter() {
    for rpm in [1500.0, 4000.0, 7200.0] {
        let [coasting, pulling] = [0.0, 1.0].map(|load| render(revving(rpm, load), [], 0.3));
        assert!(rms(&pulling) > 1.8 * rms(&coasting), "{rpm} rpm");
        assert!(brightness(&pulling) > 1.2 * brightness(&coasting), "{rpm} rpm");
    }
}

#[test]
fn lifting_off_burbles() {
    let mut rig = Rig::settled(revving(6000.0, 1.0));
    rig.left(1.5);
    rig.remote.set(revving(6000.0, 0.0));
    rig.left(0.15);
    let overrun = rig.left(1.5);
    assert!(
        peak(&overrun) > 4.0 * rms(&overrun),
        "{} against {}",
        peak(&overrun),
        rms(&overrun)
    );
}

#[test]
fn wind_grows_with_speed_and_differs_between_the_ears() {
    let (left, right) = Rig::settled(rolling(60.0)).stereo(1.0);
    assert!(rms(&left) > 2.5 * rms(&render(rolling(20.0), [], 0.5)));
    let shared = left.iter().zip(&right).map(|(l, r)| l * r).sum::<f32>() / left.len() as f32;
    assert!(shared.abs() < 0.2 * rms(&left) * rms(&right));
}

#[test]
fn tyres_squeal_and_walls_scrape() {
    let squeal = render(changed(rolling(20.0), |scene| scene.skid = 1.0), [], 0.3);
    let scrape = render(changed(rolling(20.0), |scene| scene.scrape = 1.0), [], 0.3);
    assert!((750.0..1250.0).contains(&strongest_hz(&squeal)));
    assert!(rms(&squeal).min(rms(&scrape)) > 3.0 * rms(&render(rolling(20.0), [], 0.3)));
}

#[test]
fn kerbs_rumble_faster_with_speed() {
    let rumble_hz = |speed_mps| {
        let rumble = render(changed(rolling(speed_mps), |scene| scene.kerb = 1.0), [], 1.0);
        let mean_energy = rms(&rumble).powi(2);
        let energy_swings: Vec<f32> = rumble.iter().map(|sample| sample * sample - mean_energy).collect();
        strongest_hz(&energy_swings)
    };
    let slow_hz = rumble_hz(18.0);
    let fast_hz = rumble_hz(27.0);
    assert!((fast_hz / slow_hz - 1.5).abs() < 0.05, "{slow_hz} Hz and {fast_hz} Hz");
}

#[test]
fn harder_impacts_are_louder() {
    let levels = [1.0, 6.0, 25.0].map(|closing_mps| rms(&render(parked(), [Cue::Impact { closing_mps }], 0.3)));
    assert!(levels.windows(2).all(|pair| pair[1] > 1.5 * pair[0]), "{levels:?}");
}

#[test]
fn every_cue_is_heard_and_ends() {
    let mut rig = Rig::settled(parked());
    for cue in every_cue() {
        assert!(peak(&render(parked(), [cue], 0.1)) > 0.04, "{cue:?}");
        rig.remote.play(cue);
    }
    rig.remote.play(Cue::Finish);
    rig.left(5.1);
    assert_eq!(peak(&rig.left(0.1)), 0.0);
}

#[test]
fn a_cue_is_heard_when_every_voice_is_busy() {
    let mut rig = Rig::settled(parked());
    for _ in 0..16 {
        rig.remote.play(Cue::MenuMove);
    }
    rig.left(0.02);
    rig.remote.play(Cue::Count);
    assert!((strongest_hz(&rig.left(0.3)) - 440.0).abs() < 5.0);
}
