//! Shakes the pad that is driving when its car hits or scrapes something.

use std::time::Duration;

use bevy::input::gamepad::{GamepadRumbleIntensity, GamepadRumbleRequest};
use bevy::prelude::*;
use hairpin_drive::STEP_S;
use hairpin_race::{Event, Race};

use super::input::Pads;
use super::race::{CurrentRace, RacePhase};
use super::schedule::Step;
use super::settings::Settings;

/// A hit at this closing speed shakes the pad as hard as it can.
const HARDEST_HIT_MPS: f64 = 15.0;
/// A scrape is a row of pulses of this length, so that the motor stops by itself in a pause.
const SCRAPE_PULSE_S: f64 = 0.1;

pub fn plugin(app: &mut App) {
    app.add_systems(FixedUpdate, rumble.in_set(Step::Follow));
}

fn rumble(
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    pads: Res<Pads>,
    settings: Res<Settings>,
    mut pulse_left_s: Local<f64>,
    mut requests: MessageWriter<GamepadRumbleRequest>,
) {
    if !settings.rumble || !phase.is_played() {
        return;
    }
    let Some(gamepad) = pads.driving() else { return };
    for (intensity, duration_s) in pulses(&race, &mut pulse_left_s) {
        requests.write(GamepadRumbleRequest::Add {
            gamepad,
            intensity,
            duration: Duration::from_secs_f64(duration_s),
        });
    }
}

/// The pulses that the last step begins, each with its length in seconds.
fn pulses(race: &Race, pulse_left_s: &mut f64) -> Vec<(GamepadRumbleIntensity, f64)> {
    let mut pulses: Vec<(GamepadRumbleIntensity, f64)> = Vec::new();
    for event in race.events() {
        if let Event::Hit { closing_mps, .. } | Event::Bumped { closing_mps } = event {
            let force = (closing_mps / HARDEST_HIT_MPS).clamp(0.15, 1.0);
            pulses.push((GamepadRumbleIntensity::strong_motor(force as f32), 0.1 + 0.25 * force));
        }
    }
    *pulse_left_s -= STEP_S;
    if race.car().scrape_m.is_some() && *pulse_left_s <= 0.0 {
        *pulse_left_s = SCRAPE_PULSE_S;
        let force = (race.car().body.speed_mps() / 30.0).min(1.0);
        pulses.push((GamepadRumbleIntensity::weak_motor(force as f32), SCRAPE_PULSE_S));
    }
    pulses
}

#[cfg(test)]
mod tests {
    use hairpin_drive::{CarKind, Controls};
    use hairpin_track::{Road, Segment};

    use super::*;

    #[test]
    fn a_hit_works_the_strong_motor_once_and_a_scrape_the_weak_one() {
        let mut race = Race::on_road(Road::new(Segment::straight(900.0, 8.0, 0.0)), CarKind::Road);
        let mut pulse_left_s = 0.0;
        let mut drive = |steer| {
            let steps = (0..360).flat_map(|_| {
                race.step(Controls::new(1.0, 0.0, steer));
                pulses(&race, &mut pulse_left_s)
            });
            steps.map(|(intensity, _)| intensity).collect::<Vec<_>>()
        };
        assert_eq!(drive(0.0), []);
        let felt = drive(0.4);
        assert_eq!(felt.iter().filter(|pulse| pulse.strong_motor > 0.0).count(), 1);
        assert!(felt.iter().filter(|pulse| pulse.weak_motor > 0.0).count() > 5);
    }
}
