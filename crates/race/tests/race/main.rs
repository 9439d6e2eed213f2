//! The race in full physics, against closed forms and the figures of a light sports car.

mod adaptation;
mod circuits;
mod film;
mod ground;
mod handling;
mod impacts;
mod rain;
mod recording;
mod rescue;
mod rewind;
mod ribbons;
mod rival;
mod streaming;
mod walls;
