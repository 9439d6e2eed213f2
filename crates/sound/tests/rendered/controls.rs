//! Sliders, pausing, bad input and repeatability.

use hairpin_sound::{Cue, Remote, Scene, Synth};

use crate::measure::{peak, rms};
use crate::rig::{CRASH, MUSIC, Rig, SHIFTS, changed, every_cue, loudest, parked, render, revving, rolling};

#[test]
fn zero_volume_is_silent() {
    let mutes: [fn(&mut Scene); 2] = [
        |scene| scene.master_volume = 0.0,
        |scene| {
            scene.engine_volume = 0.0;
            scene.effects_volume = 0.0;
        },
    ];
    for mute in mutes {
        let mut rig = Rig::settled(loudest());
        rig.remote.set(changed(loudest(), mute));
        rig.left(0.2);
        for cue in every_cue() {
            rig.remote.play(cue);
        }
        assert_eq!(peak(&rig.left(0.2)), 0.0);
    }
}

#[test]
fn each_slider_affects_only_its_group() {
    let engine = |change| render(changed(revving(5000.0, 1.0), change), SHIFTS, 0.2);
    let sliding = changed(rolling(30.0), |scene| {
        scene.skid = 0.5;
        scene.scrape = 0.5;
        scene.kerb = 0.5;
    });
    // Gear whine is the only part of the engine that speed drives, and it needs revs.
    let effects = |change| {
        render(
            changed(sliding, change),
            [Cue::Impact { closing_mps: 3.0 }, Cue::Bonus],
            0.2,
        )
    };
    let full: fn(&mut Scene) = |_| ();
    let half_engine: fn(&mut Scene) = |scene| scene.engine_volume = 0.5;
    let half_effects: fn(&mut Scene) = |scene| scene.effects_volume = 0.5;
    assert!(engine(half_effects) == engine(full));
    assert!(effects(half_engine) == effects(full));
    assert!((rms(&engine(half_engine)) / rms(&engine(full)) - 0.25).abs() < 0.01);
    assert!((rms(&effects(half_effects)) / rms(&effects(full)) - 0.25).abs() < 0.01);
}

#[test]
fn pausing_silences_the_car_but_not_the_menu() {
    let paused = changed(loudest(), |scene| scene.presence = 0.0);
    assert_eq!(peak(&render(paused, [CRASH, SHIFTS[0]], 0.2)), 0.0);
    assert!(render(paused, MUSIC, 0.2) == render(parked(), MUSIC, 0.2));
}

#[test]
fn bad_input_is_harmless() {
    for bad in [f32::NAN, f32::INFINITY, f32::NEG_INFINITY, f32::MAX, -3.0, 1e-42] {
        let mut rig = Rig::settled(changed(parked(), |scene| {
            scene.rpm = bad;
            scene.load = bad;
            scene.speed_mps = bad;
            scene.skid = bad;
            scene.scrape = bad;
            scene.kerb = bad;
            scene.presence = bad;
            scene.engine_volume = bad;
            scene.effects_volume = bad;
            scene.master_volume = bad;
        }));
        rig.remote.play(Cue::Impact { closing_mps: bad });
        assert!(peak(&rig.left(0.1)) < 1.0, "{bad}");
        rig.remote.set(revving(4000.0, 1.0));
        let recovered = rig.left(0.3);
        assert!(peak(&recovered) < 1.0 && rms(&recovered) > 0.03, "{bad}");
    }
}

#[test]
fn the_same_input_gives_the_same_samples_on_another_thread() {
    let cued_synth = || -> Synth {
        let remote = Remote::default();
        remote.set(loudest());
        for cue in every_cue() {
            remote.play(cue);
        }
        remote.synth()
    };
    let pull = |synth: Synth| synth.take(20_000).collect::<Vec<_>>();
    let sent = cued_synth();
    let elsewhere = std::thread::spawn(move || pull(sent)).join().unwrap();
    assert!(peak(&elsewhere) > 0.1 && elsewhere == pull(cued_synth()));
}
