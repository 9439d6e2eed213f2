//! A gamepad, through the raw events that a real one sends.

use bevy::input::InputPlugin;
use bevy::input::gamepad::*;
use hairpin_store::Kept;

use super::*;

struct Pad(App, Entity);

impl Pad {
    fn new() -> Self {
        let mut app = App::new();
        app.insert_resource(Preferences::new(Kept::in_memory()))
            .init_resource::<Time<Real>>()
            .add_plugins((InputPlugin, plugin));
        let pad = app.world_mut().spawn_empty().id();
        let connected = GamepadConnection::Connected { name: "pad".into(), vendor_id: None, product_id: None };
        app.world_mut().write_message(GamepadConnectionEvent::new(pad, connected));
        app.update();
        Self(app, pad)
    }

    fn button(&mut self, button: GamepadButton, value: f32) {
        self.0
            .world_mut()
            .write_message(RawGamepadEvent::Button(RawGamepadButtonChangedEvent::new(self.1, button, value)));
        self.0.update();
    }

    fn stick(&mut self, axis: GamepadAxis, value: f32) {
        self.0.world_mut().write_message(RawGamepadEvent::Axis(RawGamepadAxisChangedEvent::new(self.1, axis, value)));
        self.0.update();
    }

    fn controls(&mut self) -> Controls {
        self.0.world_mut().resource_mut::<Wheel>().take()
    }
}

#[test]
fn triggers_are_analogue_and_a_reset_waits_for_one_step() {
    let mut pad = Pad::new();
    pad.button(GamepadButton::North, 1.0);
    pad.button(GamepadButton::RightTrigger2, 0.55);
    let controls = pad.controls();
    assert!((controls.throttle - 0.5).abs() < 0.02 && controls.brake == 0.0, "{controls:?}");
    assert!(controls.reset && !pad.controls().reset);
}

#[test]
fn the_stick_obeys_the_dead_zone_and_the_response() {
    let mut pad = Pad::new();
    let mut preferences = pad.0.world_mut().resource_mut::<Preferences>();
    (preferences.dead_zone, preferences.steering_response) = (0.2, 2.0);
    for (stick, steer) in [(0.18, 0.0), (-0.6, 0.25), (1.0, -1.0)] {
        pad.stick(GamepadAxis::LeftStickX, stick);
        assert!((pad.controls().steer - steer).abs() < 0.03, "{stick}");
    }
}

#[test]
fn the_stick_and_buttons_work_the_menus_once_a_press() {
    let mut pad = Pad::new();
    pad.stick(GamepadAxis::LeftStickY, -0.9);
    pad.stick(GamepadAxis::LeftStickY, -1.0);
    for button in [GamepadButton::DPadRight, GamepadButton::South, GamepadButton::East, GamepadButton::Start] {
        pad.button(button, 1.0);
    }
    let mut presses = pad.0.world_mut().resource_mut::<Presses>();
    let navs: Vec<Nav> = std::iter::from_fn(|| presses.next()?.nav).collect();
    assert_eq!(navs, [Nav::Down, Nav::Right, Nav::Accept, Nav::Back, Nav::Pause]);
    assert!(presses.is_on_pad());
}
