//! The music is in key, clean and never the same, and it follows the race.

use std::f64::consts::PI;

use hairpin_sound::{SAMPLE_RATE_HZ, Scene};

use crate::cleanliness::has_click;
use crate::measure::{peak, power_at, rms};
use crate::rig::{CRASH, Rig, changed, loudest, parked, render};

/// The semitones of D major above D.
const IN_KEY: [usize; 7] = [0, 2, 4, 5, 7, 9, 11];
const D3_HZ: f64 = 146.83;
const SEMITONES: usize = 48;
/// At full pace the tempo is 126, and this is one beat.
const BEAT_FRAMES: usize = 21_000;

fn playing(pace: f32, streak: f32) -> Scene {
    changed(parked(), |scene| {
        scene.music_volume = 1.0;
        scene.pace = pace;
        scene.streak = streak;
        scene.music_seed = 7;
    })
}

/// The power of each semitone from D3 up, under a Hann window.
fn semitone_powers(samples: &[f32]) -> [f64; SEMITONES] {
    const THINNING: usize = 4;
    let count = (samples.len() / THINNING) as f64;
    let window =
        |(index, run): (usize, &[f32])| f64::from(run.iter().sum::<f32>()) * (PI * index as f64 / count).sin().powi(2);
    let thinned: Vec<f64> = samples.chunks(THINNING).enumerate().map(window).collect();
    std::array::from_fn(|semitone| power_at(&thinned, THINNING as f64 * D3_HZ * (semitone as f64 / 12.0).exp2()))
}

fn likeness(one: &[[f64; SEMITONES]], other: &[[f64; SEMITONES]]) -> f64 {
    let dot = |one: &[[f64; SEMITONES]], other: &[[f64; SEMITONES]]| -> f64 {
        one.as_flattened()
            .iter()
            .zip(other.as_flattened())
            .map(|(a, b)| (a * b).sqrt())
            .sum()
    };
    dot(one, other) / (dot(one, one) * dot(other, other)).sqrt()
}

#[test]
fn five_minutes_are_in_key_with_no_clipping_or_click_and_no_twenty_seconds_come_twice() {
    let mut rig = Rig::settled(playing(1.0, 1.0));
    rig.left(20.0);
    let music = rig.left(320.0);
    assert!(
        peak(&music) < 0.6 && rms(&music) > 0.03,
        "{} {}",
        peak(&music),
        rms(&music)
    );
    assert!(!music.chunks(SAMPLE_RATE_HZ as usize).any(has_click));

    let beats: Vec<[f64; SEMITONES]> = music.chunks_exact(BEAT_FRAMES).map(semitone_powers).collect();
    let power_of = |is_counted: &dyn Fn(usize) -> bool| -> f64 {
        beats
            .iter()
            .flat_map(|beat| beat.iter().enumerate())
            .filter(|(semitone, _)| is_counted(*semitone))
            .map(|(_, power)| power)
            .sum()
    };
    let in_key_share = power_of(&|semitone| IN_KEY.contains(&(semitone % 12))) / power_of(&|_| true);
    assert!(in_key_share > 0.98, "{in_key_share}");

    // Beats fall at the same place in each window, so a passage that came twice would be all but equal.
    let passages: Vec<&[[f64; SEMITONES]]> = beats.windows(42).collect();
    let pairs = (0..passages.len())
        .step_by(4)
        .flat_map(|first| (first + 4..passages.len()).map(move |second| (first, second)));
    let most_alike = pairs
        .map(|(first, second)| likeness(passages[first], passages[second]))
        .fold(0.0, f64::max);
    assert!(most_alike < 0.9, "{most_alike}");
    assert!(likeness(passages[0], passages[0]) > 0.999);
}

/// The number of times that the level jumps up, which is the number of struck notes that stand out.
fn onsets(samples: &[f32]) -> usize {
    let levels: Vec<f32> = samples.chunks(1000).map(rms).collect();
    levels.windows(2).filter(|pair| pair[1] > 1.25 * pair[0]).count()
}

#[test]
fn pace_makes_it_busier_and_a_streak_fuller() {
    let heard = |pace: f32, streak: f32| {
        let mut rig = Rig::settled(playing(pace, streak));
        rig.left(15.0);
        rig.left(20.0)
    };
    let [slow, fast, streak] = [heard(0.0, 0.0), heard(1.0, 0.0), heard(1.0, 1.0)];
    assert!(
        onsets(&fast) > 3 * onsets(&slow) / 2,
        "{} against {}",
        onsets(&fast),
        onsets(&slow)
    );
    assert!(rms(&streak) > 1.1 * rms(&fast));
}

#[test]
fn it_has_a_volume_and_a_seed_of_its_own() {
    let music = render(playing(0.5, 0.5), [], 3.0);
    let without_effects = changed(playing(0.5, 0.5), |scene| {
        scene.effects_volume = 0.0;
        scene.engine_volume = 0.0;
    });
    assert_eq!(render(without_effects, [], 3.0), music);
    assert_eq!(
        peak(&render(
            changed(playing(0.5, 0.5), |scene| scene.music_volume = 0.0),
            [],
            1.0
        )),
        0.0
    );
    assert_ne!(
        render(changed(playing(0.5, 0.5), |scene| scene.music_seed = 8), [], 3.0),
        music
    );
}

#[test]
fn it_does_not_clip_the_loudest_mix_or_click_when_the_race_changes_at_once() {
    let everything = changed(loudest(), |scene| {
        scene.music_volume = 1.0;
        scene.streak = 1.0;
    });
    assert!(peak(&render(everything, [CRASH; 16], 3.0)) < 0.95);
    let mut rig = Rig::settled(playing(1.0, 1.0));
    let mut heard: Vec<f32> = Vec::new();
    for scene in [playing(0.0, 0.0), playing(1.0, 1.0), parked(), playing(1.0, 1.0)].repeat(3) {
        rig.remote.set(scene);
        heard.extend(rig.left(0.9));
    }
    assert!(!has_click(&heard));
}
