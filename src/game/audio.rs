//! Tells the synthesiser what the car is doing, and hands its samples to the sound device.

use bevy::prelude::*;
use hairpin_career::Award;
use hairpin_drive::spec::REDLINE_RPM;
use hairpin_race::Event;
use hairpin_sound::{Cue, Remote, Scene};

use super::capture::Readiness;
use super::input::{Action, Actions};
use super::platform::speaker;
use super::screens::Screen;
use super::session::Session;
use super::settings::Preferences;
use super::{Draw, Tick};

/// A wheel this near the wall in a curve is on the kerb.
const KERB_M: f64 = 0.7;
const KERBED_PER_M: f64 = 1.0 / 250.0;
pub const LOW_CLOCK_S: f64 = 8.0;

pub fn plugin(app: &mut App) {
    app.init_resource::<Sound>()
        .add_systems(Startup, |sound: Res<Sound>| speaker::play(sound.0.clone()))
        .add_systems(
            FixedUpdate,
            play_cues.in_set(Tick::Follow).run_if(|session: Res<Session>| !session.plan.is_backdrop),
        )
        .add_systems(Update, (set_scene, play_countdown).in_set(Draw::Place));
}

#[derive(Resource, Default, Deref)]
pub struct Sound(Remote);

fn set_scene(
    sound: Res<Sound>,
    session: Res<Session>,
    screen: Res<Screen>,
    actions: Res<Actions>,
    preferences: Res<Preferences>,
) {
    let car = session.race.car();
    let mut scene = Scene::default();
    (scene.rpm, scene.load) = (car.vehicle.rpm() as f32, car.vehicle.engine_load() as f32);
    if session.countdown_s > 0.0 {
        scene.load = actions.value(Action::Throttle);
        scene.rpm += 0.6 * REDLINE_RPM as f32 * scene.load;
    }
    scene.speed_mps = car.body.speed_mps() as f32;
    scene.skid = car.vehicle.wheels().iter().map(|wheel| wheel.skid as f32 / 3.0).sum::<f32>().min(1.0);
    scene.scrape = f32::from(car.scrape_m.is_some() && session.resume_s == 0.0);
    scene.kerb = f32::from(car.place.frame.curvature_per_m.abs() > KERBED_PER_M && car.clearance_m() < KERB_M);
    scene.presence = match *screen {
        Screen::Race => 1.0,
        Screen::Pause | Screen::Study | Screen::Workshop => 0.0,
        _ => 0.35,
    };
    scene.master_volume = preferences.master_volume;
    (scene.engine_volume, scene.effects_volume) = (preferences.engine_volume, preferences.effects_volume);
    sound.set(scene);
}

fn play_countdown(
    sound: Res<Sound>,
    session: Res<Session>,
    screen: Res<Screen>,
    readiness: Res<Readiness>,
    mut heard: Local<Option<u8>>,
) {
    if *screen != Screen::Race || !readiness.has_drawn() {
        *heard = None;
    } else if *heard != session.count() {
        *heard = session.count();
        sound.play(if heard.is_some() { Cue::Count } else { Cue::Go });
    }
}

/// What was last sounded, so that each change sounds once.
#[derive(Default, PartialEq)]
struct Heard {
    gear: i8,
    low_clock_s: Option<u8>,
    is_over: bool,
}

fn play_cues(sound: Res<Sound>, session: Res<Session>, mut heard: Local<Heard>) {
    let now = Heard {
        gear: session.race.car().vehicle.gear(),
        low_clock_s: session.tally.clock_s.filter(|clock_s| *clock_s < LOW_CLOCK_S).map(|clock_s| clock_s as u8),
        is_over: session.over_s.is_some(),
    };
    let changes = [
        (
            now.gear != heard.gear && session.countdown_s == 0.0 && !now.is_over,
            Cue::Shift { is_up: now.gear > heard.gear },
        ),
        (now.low_clock_s.is_some() && now.low_clock_s != heard.low_clock_s, Cue::TimeLow),
        (now.is_over && !heard.is_over, Cue::Finish),
    ];
    let events = session.race.events().iter().filter_map(|event| match event {
        Event::Hit { closing_mps, .. } | Event::Bumped { closing_mps } => {
            Some(Cue::Impact { closing_mps: *closing_mps as f32 })
        }
        Event::Rescued(_) => Some(Cue::Rescue),
        _ => None,
    });
    let awards = session.awards.iter().filter_map(|award| match award {
        Award::Checkpoint(_) => Some(Cue::Checkpoint),
        Award::Multiplier(_) | Award::Drift(_) => Some(Cue::Bonus),
        _ => None,
    });
    let changes = changes.into_iter().filter_map(|(happened, cue)| happened.then_some(cue));
    changes.chain(events).chain(awards).for_each(|cue| sound.play(cue));
    *heard = now;
}
