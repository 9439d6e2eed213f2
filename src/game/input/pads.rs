//! Pads, wheels and pedals, followed event by event so that no short press is lost.
//!
//! No system says where an axis rests until it first moves, so that is inferred from its first report.

use std::collections::HashMap;

use bevy::input::gamepad::{GamepadConnection, GamepadInput, RawGamepadEvent};
use bevy::prelude::*;

use crate::game::settings::PadInput;

/// A stick is pressed past the first travel and released below the second, so that a wavering one presses once.
const PRESSED_TRAVEL: f32 = 0.6;
const RELEASED_TRAVEL: f32 = 0.4;
/// A smaller movement than this may be jitter, or a knock on the desk.
const PURPOSEFUL_MOVE: f32 = 0.15;
/// An axis whose first report is further than this from the centre has just left a rest at that end.
const END_REST_FROM: f32 = 0.6;
/// A pedal that has gone this far, on a range of 2, and come back has been pressed.
const MIN_PEDAL_STROKE: f32 = 0.5;
const PEDAL_BACK_WITHIN: f32 = 0.1;
/// A foot cannot hold a pedal this near its middle for this long, so such an axis is a stick that was flicked.
const CENTRED_WITHIN: f32 = 0.08;
const CENTRED_S: f32 = 1.0;

/// The pad that was driving has been unplugged.
#[derive(Message)]
pub struct PadLost;

/// One button or axis of one device.
#[derive(Debug, Default)]
struct Control {
    value: f32,
    /// The highest value of this frame. It matters for buttons only.
    peak: f32,
    /// The stroke of an axis that rests at one end. Other controls have none.
    pedal: Option<Pedal>,
    /// The direction in which it counts as pressed, if it does.
    pressed_sign: Option<f32>,
    /// The value when it last moved on purpose, and the number of that movement among all.
    moved_from: f32,
    last_move: u64,
}

#[derive(Clone, Copy, Debug)]
struct Pedal {
    rest: f32,
    /// The furthest that it has gone in this stroke.
    furthest: f32,
    centred_s: f32,
}

/// What every connected device is doing.
#[derive(Resource, Default)]
pub struct Pads {
    controls: HashMap<(Entity, GamepadInput), Control>,
    /// Purposeful movements so far, of pads and driving keys alike.
    moves: u64,
    last_key_move: u64,
    /// The inputs that were pressed in this frame, in order.
    pressed: Vec<PadInput>,
}

impl Control {
    fn first_reported(input: GamepadInput, value: f32) -> Self {
        // A stick that is only a set of switches jumps to its very end, where a pedal that has moved cannot be.
        let is_pedal = matches!(input, GamepadInput::Axis(_)) && (END_REST_FROM..1.0).contains(&value.abs());
        if !is_pedal {
            return Self::default();
        }
        let pedal = Pedal {
            rest: value,
            furthest: value,
            centred_s: 0.0,
        };
        Self {
            pedal: Some(pedal),
            moved_from: value,
            ..default()
        }
    }

    /// Takes a new value, and gives the press that it completes.
    fn take(&mut self, input: GamepadInput, value: f32) -> Option<PadInput> {
        self.value = value;
        self.peak = self.peak.max(value);
        if let (Some(pedal), GamepadInput::Axis(axis)) = (&mut self.pedal, input) {
            return pedal.take(axis, value);
        }
        if self.pressed_sign.is_some_and(|sign| sign * value < RELEASED_TRAVEL) {
            self.pressed_sign = None;
        }
        if self.pressed_sign.is_some() || value.abs() <= PRESSED_TRAVEL {
            return None;
        }
        self.pressed_sign = Some(value.signum());
        Some(match input {
            GamepadInput::Button(button) => PadInput::Button(button),
            GamepadInput::Axis(axis) if value > 0.0 => PadInput::Plus(axis),
            GamepadInput::Axis(axis) => PadInput::Minus(axis),
        })
    }

    /// How far a bound input is pressed, from 0 to 1.
    fn travel(&self, input: PadInput, is_steering: bool) -> f32 {
        let travel = match (input, self.pedal) {
            (PadInput::Button(_), _) => self.peak,
            (PadInput::Pedal { rest, full, .. }, _) => (self.value - rest) / (full - rest),
            // Half an axis of a pedal would be fully pressed with the foot off.
            (_, Some(pedal)) if !is_steering => (self.value - pedal.rest).abs() / (1.0 + pedal.rest.abs()),
            (PadInput::Plus(_), _) => self.value,
            (PadInput::Minus(_), _) => -self.value,
        };
        travel.clamp(0.0, 1.0)
    }
}

impl Pedal {
    /// A pedal's press is its whole stroke, down and up again, which gives its range and direction.
    fn take(&mut self, axis: GamepadAxis, value: f32) -> Option<PadInput> {
        let inwards = -self.rest.signum();
        if value * inwards < self.rest * inwards {
            self.rest = value;
        }
        if value * inwards > self.furthest * inwards {
            self.furthest = value;
        }
        let is_back = (value - self.rest).abs() < PEDAL_BACK_WITHIN;
        if !is_back || (self.furthest - self.rest).abs() < MIN_PEDAL_STROKE {
            return None;
        }
        let full = std::mem::replace(&mut self.furthest, value);
        Some(PadInput::Pedal {
            axis,
            rest: self.rest,
            full,
        })
    }
}

impl Pads {
    /// How far an input is pressed, from 0 to 1, on the device that last moved it on purpose.
    /// It is zero if a driving key has been pressed since, so a stuck axis never overrides the keyboard.
    pub fn travel(&self, input: PadInput, is_steering: bool) -> f32 {
        let candidates = self
            .controls
            .iter()
            .filter(|((_, source), _)| *source == input.source());
        let latest = candidates
            .map(|(_, control)| control)
            .max_by_key(|control| control.last_move);
        match latest {
            Some(control) if control.last_move > self.last_key_move => control.travel(input, is_steering),
            _ => 0.0,
        }
    }

    /// The device that last moved on purpose, unless that was the keyboard.
    pub fn driving(&self) -> Option<Entity> {
        let ((pad, _), control) = self.controls.iter().max_by_key(|(_, control)| control.last_move)?;
        (control.last_move > self.last_key_move).then_some(*pad)
    }

    /// The inputs that were pressed in this frame, in order.
    pub(super) fn pressed(&self) -> &[PadInput] {
        &self.pressed
    }

    /// Whether a button or stick that was pressed is still held.
    pub(super) fn is_held(&self, input: PadInput) -> bool {
        let sign = if matches!(input, PadInput::Minus(_)) { -1.0 } else { 1.0 };
        self.controls
            .iter()
            .any(|((_, source), control)| *source == input.source() && control.pressed_sign == Some(sign))
    }

    /// Hands the car to the keyboard, until a pad's control is moved again.
    pub(super) fn note_driving_key(&mut self) {
        self.last_key_move = self.moves;
    }

    fn report(&mut self, pad: Entity, input: GamepadInput, value: f32) {
        let control = self
            .controls
            .entry((pad, input))
            .or_insert_with(|| Control::first_reported(input, value));
        self.pressed.extend(control.take(input, value));
        if (value - control.moved_from).abs() > PURPOSEFUL_MOVE {
            self.moves += 1;
            control.moved_from = value;
            control.last_move = self.moves;
        }
    }

    fn begin_frame(&mut self, delta_s: f32) {
        self.pressed.clear();
        for control in self.controls.values_mut() {
            control.peak = control.value;
            let Some(pedal) = &mut control.pedal else { continue };
            let is_centred = control.value.abs() < CENTRED_WITHIN;
            // One slow frame proves nothing about how long the axis lay still.
            pedal.centred_s = if is_centred {
                pedal.centred_s + delta_s.min(0.1)
            } else {
                0.0
            };
            if pedal.centred_s > CENTRED_S {
                control.pedal = None;
            }
        }
    }
}

pub(super) fn follow_pads(
    mut events: MessageReader<RawGamepadEvent>,
    time: Res<Time<Real>>,
    mut pads: ResMut<Pads>,
    mut lost: MessageWriter<PadLost>,
) {
    pads.begin_frame(time.delta_secs());
    for event in events.read() {
        match event {
            RawGamepadEvent::Button(event) => pads.report(event.gamepad, event.button.into(), event.value),
            RawGamepadEvent::Axis(event) => pads.report(event.gamepad, event.axis.into(), event.value),
            RawGamepadEvent::Connection(event) if event.connection == GamepadConnection::Disconnected => {
                let last_key_move = pads.last_key_move;
                let gone: Vec<_> = pads.controls.extract_if(|(pad, _), _| *pad == event.gamepad).collect();
                if gone.iter().any(|(_, control)| control.last_move > last_key_move) {
                    lost.write(PadLost);
                }
            }
            RawGamepadEvent::Connection(_) => {}
        }
    }
}
