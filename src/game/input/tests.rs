//! Pads, wheels and keys, through the raw events that real ones send.

use std::time::Duration;

use bevy::input::gamepad::*;
use bevy::input::keyboard::{Key, KeyboardInput};
use bevy::input::{ButtonState, InputPlugin};
use hairpin_drive::Controls;

use super::*;
use crate::game::screen::Screen;
use crate::game::settings::{Action, PadInput, Settings};

struct Devices {
    app: App,
    pad: Entity,
}

impl Devices {
    fn new() -> Self {
        let mut app = App::new();
        app.insert_resource(Settings::default())
            .insert_resource(State::new(Screen::Race))
            .init_resource::<Time<Real>>()
            .init_resource::<crate::game::platform::display::Display>()
            .add_plugins((InputPlugin, plugin));
        let pad = app.world_mut().spawn_empty().id();
        Self { app, pad }
    }

    fn button(&mut self, button: GamepadButton, value: f32) -> &mut Self {
        let event = RawGamepadButtonChangedEvent::new(self.pad, button, value);
        self.app.world_mut().write_message(RawGamepadEvent::Button(event));
        self
    }

    fn axis(&mut self, axis: GamepadAxis, values: &[f32]) -> &mut Self {
        for value in values {
            let event = RawGamepadAxisChangedEvent::new(self.pad, axis, *value);
            self.app.world_mut().write_message(RawGamepadEvent::Axis(event));
        }
        self
    }

    fn key(&mut self, key_code: KeyCode, state: ButtonState) -> &mut Self {
        let window = Entity::PLACEHOLDER;
        let input = KeyboardInput {
            key_code,
            logical_key: Key::Dead(None),
            state,
            text: None,
            repeat: false,
            window,
        };
        self.app.world_mut().write_message(input);
        self
    }

    fn frame(&mut self) {
        self.app
            .world_mut()
            .resource_mut::<Time<Real>>()
            .advance_by(Duration::from_millis(50));
        self.app.update();
    }

    /// After one more frame.
    fn controls(&mut self) -> Controls {
        self.frame();
        self.app.world_mut().resource_mut::<PlayerControls>().step()
    }

    /// Over two seconds.
    fn presses(&mut self) -> Vec<Press> {
        (0..40).for_each(|_| self.frame());
        let mut presses = self.app.world_mut().resource_mut::<Presses>();
        std::iter::from_fn(|| presses.next()).collect()
    }

    fn navs(&mut self) -> Vec<Nav> {
        self.presses().iter().filter_map(|press| press.nav).collect()
    }

    fn settings(&mut self) -> Mut<'_, Settings> {
        self.app.world_mut().resource_mut::<Settings>()
    }

    fn unplug(&mut self) -> usize {
        let event = GamepadConnectionEvent::new(self.pad, GamepadConnection::Disconnected);
        self.app.world_mut().write_message(RawGamepadEvent::Connection(event));
        self.frame();
        self.app.world_mut().resource_mut::<Messages<PadLost>>().drain().count()
    }
}

#[test]
fn triggers_are_analogue_and_a_reset_waits_for_one_step() {
    let mut devices = Devices::new();
    devices.button(GamepadButton::North, 1.0).frame();
    let controls = devices.button(GamepadButton::RightTrigger2, 0.55).controls();
    assert!(
        (controls.throttle - 0.5).abs() < 0.02 && controls.brake == 0.0,
        "{controls:?}"
    );
    assert!(controls.reset && !devices.controls().reset);
}

#[test]
fn the_stick_obeys_the_dead_zone_the_response_and_the_rotation() {
    let mut devices = Devices::new();
    devices.settings().dead_zone = 0.2;
    devices.settings().steering_response = 2.0;
    for (stick, steer) in [(0.18, 0.0), (-0.6, 0.25), (1.0, -1.0)] {
        assert!(
            (devices.axis(GamepadAxis::LeftStickX, &[stick]).controls().steer - steer).abs() < 0.03,
            "{stick}"
        );
    }
    devices.settings().wheel_rotation = 0.3;
    assert_eq!(devices.axis(GamepadAxis::LeftStickX, &[-0.3]).controls().steer, 1.0);
}

#[test]
fn the_stick_and_buttons_work_the_menus_once_a_press() {
    let mut devices = Devices::new();
    devices.axis(GamepadAxis::LeftStickY, &[-0.3, -0.9, -0.55, -1.0]);
    for button in [
        GamepadButton::DPadRight,
        GamepadButton::South,
        GamepadButton::East,
        GamepadButton::Start,
    ] {
        devices.button(button, 1.0);
    }
    assert_eq!(
        devices.navs(),
        [Nav::Down, Nav::Right, Nav::Accept, Nav::Back, Nav::Pause]
    );
    assert!(devices.app.world().resource::<Presses>().is_on_pad());
}

#[test]
fn a_press_that_is_shorter_than_a_frame_is_not_lost() {
    let mut devices = Devices::new();
    for button in [GamepadButton::South, GamepadButton::Start, GamepadButton::Start] {
        devices.button(button, 1.0).button(button, 0.0);
    }
    // The frame of the press has no step.
    devices.frame();
    assert!(devices.controls().handbrake && !devices.controls().handbrake);
    assert_eq!(devices.navs(), [Nav::Accept, Nav::Pause, Nav::Pause]);
}

#[test]
fn a_brushed_clutch_does_not_scroll_the_menus() {
    assert_eq!(Devices::new().axis(GamepadAxis::LeftStickY, &[-0.96, -1.0]).navs(), []);
}

#[test]
fn a_stick_of_switches_or_one_that_was_flicked_still_works_the_menus() {
    assert_eq!(
        Devices::new().axis(GamepadAxis::LeftStickY, &[-1.0, 0.0]).navs(),
        [Nav::Down]
    );
    let mut devices = Devices::new();
    devices.axis(GamepadAxis::LeftStickY, &[-0.9, 0.0]).navs();
    assert_eq!(devices.axis(GamepadAxis::LeftStickY, &[0.9, 0.0]).navs(), [Nav::Up]);
}

#[test]
fn a_pedal_is_bound_by_its_stroke_whichever_end_it_rests_at() {
    for rest in [1.0, -1.0] {
        let mut devices = Devices::new();
        let stroke = [0.9, 0.3, -0.6, 0.3, 1.0].map(|value| value * rest);
        let [Press { pad: Some(pedal), .. }] = devices.axis(GamepadAxis::LeftZ, &stroke).presses()[..] else {
            panic!()
        };
        assert_eq!(
            pedal,
            PadInput::Pedal {
                axis: GamepadAxis::LeftZ,
                rest,
                full: -0.6 * rest
            }
        );

        // In the next session nothing is known of the pedal until it moves.
        let mut devices = Devices::new();
        devices.settings().bindings.bind_pad(Action::Throttle, pedal);
        devices.settings().dead_zone = 0.0;
        assert_eq!(devices.controls().throttle, 0.0);
        for (value, throttle) in [(0.98, 0.0), (0.2, 0.5), (-0.6, 1.0), (1.0, 0.0)] {
            assert!((devices.axis(GamepadAxis::LeftZ, &[value * rest]).controls().throttle - throttle).abs() < 0.02);
        }
    }
}

#[test]
fn a_pedal_that_was_bound_as_half_a_stick_gives_no_throttle_with_the_foot_off() {
    let mut devices = Devices::new();
    devices
        .settings()
        .bindings
        .bind_pad(Action::Throttle, PadInput::Plus(GamepadAxis::LeftZ));
    assert_eq!(devices.axis(GamepadAxis::LeftZ, &[0.95, -1.0]).controls().throttle, 1.0);
    assert_eq!(devices.axis(GamepadAxis::LeftZ, &[1.0]).controls().throttle, 0.0);
}

#[test]
fn the_device_that_last_moved_on_purpose_drives() {
    let mut devices = Devices::new();
    assert!(devices.axis(GamepadAxis::LeftStickX, &[0.5]).controls().steer < 0.0);
    assert_eq!(
        devices.key(KeyCode::ArrowUp, ButtonState::Pressed).controls(),
        Controls::new(1.0, 0.0, 0.0)
    );
    assert_eq!(
        devices.axis(GamepadAxis::LeftStickX, &[0.53, 0.48]).controls().steer,
        0.0,
        "jitter is no purpose"
    );
    assert_eq!(devices.axis(GamepadAxis::LeftStickX, &[1.0]).controls().steer, -1.0);
    devices.pad = devices.app.world_mut().spawn_empty().id();
    assert_eq!(
        devices.axis(GamepadAxis::LeftStickX, &[-0.3, -1.0]).controls().steer,
        1.0
    );
}

#[test]
fn only_the_pad_that_is_driving_is_missed() {
    let mut devices = Devices::new();
    assert_eq!(devices.unplug(), 0);
    devices.button(GamepadButton::RightTrigger2, 1.0).frame();
    assert_eq!(devices.unplug(), 1);
    assert_eq!(devices.controls().throttle, 0.0);
    devices.button(GamepadButton::RightTrigger2, 1.0).frame();
    devices.key(KeyCode::ArrowUp, ButtonState::Pressed).frame();
    assert_eq!(devices.unplug(), 0);
}

#[test]
fn the_later_of_left_and_right_wins_even_within_a_frame() {
    for (first, second, steer) in [
        (KeyCode::ArrowLeft, KeyCode::ArrowRight, -1.0),
        (KeyCode::ArrowRight, KeyCode::ArrowLeft, 1.0),
    ] {
        let mut devices = Devices::new();
        devices
            .key(first, ButtonState::Pressed)
            .key(second, ButtonState::Pressed);
        assert_eq!([devices.controls().steer, devices.controls().steer], [steer; 2]);
        assert_eq!(devices.key(second, ButtonState::Released).controls().steer, -steer);
    }
}

#[test]
fn a_press_in_a_menu_never_reaches_the_car() {
    let mut devices = Devices::new();
    devices.app.insert_resource(State::new(Screen::Pause));
    devices
        .key(KeyCode::ArrowDown, ButtonState::Pressed)
        .key(KeyCode::ArrowDown, ButtonState::Released);
    devices
        .button(GamepadButton::North, 1.0)
        .button(GamepadButton::South, 1.0)
        .frame();
    devices.app.insert_resource(State::new(Screen::Race));
    assert_eq!(devices.controls(), Controls::default());
    devices.button(GamepadButton::South, 0.0).frame();
    assert!(devices.button(GamepadButton::South, 1.0).controls().handbrake);
}
