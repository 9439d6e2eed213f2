//! What a reacting driver takes in, and what it gives out.

/// An output that is nearer zero than this gives the neutral command.
const DEAD_ZONE: f32 = 0.3;

/// Speed, the angle to the next waypoint, and six wall sensors.
pub type Senses = [f32; 8];
/// A pedal (backward, neutral or forward) and a steering (right, centre or left); each is -1, 0 or 1.
pub type Command = [i8; 2];

/// The command that two values from -1 to 1 stand for.
#[inline(always)]
pub fn command_of(outputs: [f32; 2]) -> Command {
    outputs.map(|output| i8::from(output > DEAD_ZONE) - i8::from(output < -DEAD_ZONE))
}
