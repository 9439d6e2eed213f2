//! The race in full physics, against closed forms and the figures of a light sports car.

mod adaptation;
mod circuits;
mod ground;
mod handling;
mod impacts;
mod recording;
mod rescue;
mod ribbons;
mod streaming;
mod walls;
