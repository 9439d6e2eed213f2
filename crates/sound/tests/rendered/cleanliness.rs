//! The sound has no clipping, clicks, aliasing or offset.

use hairpin_sound::{Cue, Scene};

use crate::measure::{peak, rms, top_end};
use crate::rig::{CRASH, MUSIC, Rig, changed, every_cue, loudest, parked, render, revving};

/// The peak that a step of 0.5% of full scale leaves in the highest frequencies.
const CLICK: f32 = 0.0004;

pub fn has_click(samples: &[f32]) -> bool {
    peak(&top_end(samples)) > CLICK
}

/// Every lasting sound at once, turned down because the limiter's overtones would hide small clicks.
fn busiest() -> Scene {
    changed(loudest(), |scene| scene.master_volume = 0.7)
}

#[test]
fn the_loudest_mix_stays_under_full_scale() {
    let mix = render(loudest(), [CRASH; 16], 0.5);
    assert!((0.85..0.95).contains(&peak(&mix)), "{}", peak(&mix));
}

#[test]
fn there_is_no_offset() {
    let mix = render(loudest(), [], 2.0);
    assert!((mix.iter().sum::<f32>() / mix.len() as f32).abs() < 0.002);
}

#[test]
fn the_redline_leaves_nothing_to_alias() {
    let redline = render(revving(7600.0, 1.0), [], 0.3);
    assert!(rms(&top_end(&redline)) < 1e-4 * rms(&redline));
}

#[test]
fn jumping_parameters_do_not_click() {
    let drops: [fn(&mut Scene); 11] = [
        |scene| *scene = Scene::default(),
        |scene| scene.rpm = 0.0,
        |scene| scene.load = 0.0,
        |scene| scene.speed_mps = 0.0,
        |scene| scene.skid = 0.0,
        |scene| scene.scrape = 0.0,
        |scene| scene.kerb = 0.0,
        |scene| scene.presence = 0.0,
        |scene| scene.engine_volume = 0.0,
        |scene| scene.effects_volume = 0.0,
        |scene| scene.master_volume = 0.0,
    ];
    let mut rig = Rig::settled(busiest());
    for (index, drop) in drops.into_iter().enumerate() {
        let mut heard = rig.left(0.01);
        for scene in [changed(busiest(), drop), busiest()].repeat(2) {
            rig.remote.set(scene);
            heard.extend(rig.left(0.11));
        }
        assert!(!has_click(&heard), "jump {index}: {}", peak(&top_end(&heard)));
    }
}

#[test]
fn cues_start_and_end_without_a_click() {
    let mut rig = Rig::settled(parked());
    let mut heard = rig.left(0.01);
    for cue in every_cue() {
        rig.remote.play(cue);
        heard.extend(rig.left(0.3));
    }
    heard.extend(rig.left(4.0));
    assert!(!has_click(&heard));
}

#[test]
fn stolen_cues_do_not_click() {
    let mut rig = Rig::settled(changed(parked(), |scene| scene.master_volume = 0.7));
    let mut heard = Vec::new();
    for cue in MUSIC
        .into_iter()
        .chain([Cue::Impact { closing_mps: 9.0 }])
        .cycle()
        .take(100)
    {
        rig.remote.play(cue);
        heard.extend(rig.left(0.007));
    }
    assert!(!has_click(&heard));
}

#[test]
fn a_splice_counts_as_a_click() {
    let mut mix = render(busiest(), [], 0.2);
    assert!(!has_click(&mix));
    let rejoin = (4100..)
        .find(|&frame| (0.01..0.02).contains(&(mix[frame] - mix[4000]).abs()))
        .unwrap();
    mix.drain(4000..rejoin);
    assert!(has_click(&mix));
}
