//! The player's settings, as they are stored.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use bevy::prelude::*;
use hairpin_adapt::{Challenge, Rule};
use hairpin_drive::{Assists, CarKind};
use hairpin_store::Format;
use serde::{Deserialize, Serialize};

use super::bindings::Bindings;
use super::paint::CarPaint;
use super::quality::Quality;
use super::units::Units;

pub const VOLUME: RangeInclusive<f32> = 0.0..=1.0;
pub const INTERFACE_SCALE: RangeInclusive<f32> = 0.7..=1.25;
pub const DEAD_ZONE: RangeInclusive<f32> = 0.0..=0.4;
pub const STEERING_RESPONSE: RangeInclusive<f32> = 0.6..=2.6;
pub const KEY_STEERING_SPEED: RangeInclusive<f32> = 0.3..=1.0;
pub const WHEEL_ROTATION: RangeInclusive<f32> = 0.1..=1.0;
pub const FIELD_OF_VIEW_DEG: RangeInclusive<f32> = 35.0..=80.0;

/// Where the camera sits in a race.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum CameraView {
    Chase,
    Far,
    Bonnet,
}

impl CameraView {
    pub const NAMES: [(Self, &str); 3] = [(Self::Chase, "Chase"), (Self::Far, "Far"), (Self::Bonnet, "Bonnet")];

    /// The view that the camera key changes to.
    pub fn next(self) -> Self {
        match self {
            Self::Chase => Self::Far,
            Self::Far => Self::Bonnet,
            Self::Bonnet => Self::Chase,
        }
    }
}

/// The settings in force. Any system may change them, and they are then saved.
#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    version: u32,
    pub rule: Rule,
    pub challenge: Challenge,
    pub car: CarKind,
    pub paint: CarPaint,
    /// Whether a player whose skill is known gets a rival on the endless road.
    pub rival: bool,
    /// Whether the ghost of the next medal is shown.
    pub medal_ghost: bool,
    pub assists: Assists,
    pub auto_throttle: bool,
    pub racing_line: bool,
    pub view: CameraView,
    /// `None` until the player or the first run's frame times have chosen one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub quality: Option<Quality>,
    /// The camera's angle from top to bottom, at a standstill.
    pub field_of_view_deg: f32,
    pub full_screen: bool,
    pub units: Units,
    pub interface_scale: f32,
    pub camera_shake: bool,
    pub camera_roll: bool,
    pub master_volume: f32,
    pub engine_volume: f32,
    pub effects_volume: f32,
    pub music_volume: f32,
    pub dead_zone: f32,
    /// The power that the stick's travel is raised to: more is gentler near the centre.
    pub steering_response: f32,
    /// The share of a stick's or wheel's travel that gives full lock.
    pub wheel_rotation: f32,
    /// How fast a held key winds the steering on, as a share of the car's own rate.
    pub key_steering_speed: f32,
    pub rumble: bool,
    pub bindings: Bindings,
    /// What is printed on the keys that differ from the US layout.
    pub key_marks: BTreeMap<KeyCode, String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            rule: Rule::FOR_PLAYERS,
            challenge: Challenge::default(),
            car: CarKind::default(),
            paint: CarPaint::default(),
            rival: true,
            medal_ghost: true,
            assists: Assists::default(),
            auto_throttle: false,
            racing_line: false,
            view: CameraView::Chase,
            quality: None,
            field_of_view_deg: 50.0,
            full_screen: false,
            units: Units::Metric,
            interface_scale: 1.0,
            camera_shake: true,
            camera_roll: true,
            master_volume: 0.8,
            engine_volume: 0.8,
            effects_volume: 0.8,
            music_volume: 0.7,
            dead_zone: 0.1,
            steering_response: 1.4,
            wheel_rotation: 1.0,
            key_steering_speed: 1.0,
            rumble: true,
            bindings: Bindings::default(),
            key_marks: BTreeMap::new(),
        }
    }
}

impl Format for Settings {
    const NAME: &'static str = "settings";
    const VERSION: u32 = 3;

    fn migrate(&mut self) {
        if self.version < 2 {
            self.bindings.add_second_handbrake_key();
        }
        if self.version < 3 {
            self.bindings.add_rewind();
        }
        self.version = Self::VERSION;
    }

    fn check(&self) -> Result<(), String> {
        let ranged: [(&str, f32, RangeInclusive<f32>); _] = [
            ("interface_scale", self.interface_scale, INTERFACE_SCALE),
            ("master_volume", self.master_volume, VOLUME),
            ("engine_volume", self.engine_volume, VOLUME),
            ("effects_volume", self.effects_volume, VOLUME),
            ("music_volume", self.music_volume, VOLUME),
            ("dead_zone", self.dead_zone, DEAD_ZONE),
            ("steering_response", self.steering_response, STEERING_RESPONSE),
            ("wheel_rotation", self.wheel_rotation, WHEEL_ROTATION),
            ("key_steering_speed", self.key_steering_speed, KEY_STEERING_SPEED),
            ("field_of_view_deg", self.field_of_view_deg, FIELD_OF_VIEW_DEG),
        ];
        match ranged.into_iter().find(|(_, value, range)| !range.contains(value)) {
            Some((name, value, range)) => Err(format!(
                "`{name}` is {value}, but must be from {} to {}",
                range.start(),
                range.end()
            )),
            None => self.bindings.check(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::settings::{Action, PadInput};

    const SAMPLE: &str = include_str!("../../../tests/samples/settings-v1.json");

    #[test]
    fn version_1_opens_whole() {
        let settings: Settings = serde_json::from_str(SAMPLE).unwrap();
        assert_eq!(settings.check(), Ok(()));
        assert_eq!(settings.units, Units::Imperial);
        assert_eq!(settings.key_marks[&KeyCode::KeyW], "Z");
        let as_json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
        let again = as_json(&serde_json::to_string(&settings).unwrap());
        for (name, value) in as_json(SAMPLE).as_object().unwrap() {
            assert_eq!(&again[name], value, "{name}");
        }
    }

    #[test]
    fn version_1_gains_only_the_second_handbrake_key_and_the_rewind() {
        let mut expected: Settings = serde_json::from_str(SAMPLE).unwrap();
        let mut migrated = expected.clone();
        migrated.migrate();
        expected.version = 3;
        expected
            .bindings
            .keys
            .get_mut(&Action::Handbrake)
            .unwrap()
            .push(KeyCode::ShiftLeft);
        expected.bindings.keys.insert(Action::Rewind, vec![KeyCode::KeyE]);
        expected
            .bindings
            .pad
            .insert(Action::Rewind, PadInput::Button(GamepadButton::West));
        assert_eq!(migrated, expected);
    }

    #[test]
    fn a_key_that_the_player_uses_is_not_taken_for_the_rewind() {
        let mut settings: Settings = serde_json::from_str(SAMPLE).unwrap();
        settings.bindings.bind_key(Action::Camera, KeyCode::KeyE);
        settings.migrate();
        assert_eq!(settings.bindings.action_of(KeyCode::KeyE), Some(Action::Camera));
        assert_eq!(settings.bindings.keys_of(Action::Rewind).count(), 0);
    }

    #[test]
    fn versions_2_and_3_open_whole() {
        for sample in [
            include_str!("../../../tests/samples/settings-v2.json"),
            include_str!("../../../tests/samples/settings-v3.json"),
        ] {
            let settings: Settings = serde_json::from_str(sample).unwrap();
            assert_eq!(settings.check(), Ok(()));
            let as_json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
            let again = as_json(&serde_json::to_string(&settings).unwrap());
            for (name, value) in as_json(sample).as_object().unwrap() {
                assert_eq!(&again[name], value, "{name}");
            }
        }
    }

    #[test]
    fn a_value_out_of_range_is_named() {
        let settings = Settings {
            dead_zone: 1.0,
            ..Settings::default()
        };
        assert_eq!(
            settings.check().unwrap_err(),
            "`dead_zone` is 1, but must be from 0 to 0.4"
        );
    }
}
