//! The whole game with no window, renderer or thread, worked by what its screens say.

mod circuits;
mod harness;
mod menus;
mod order;
mod questionnaires;
mod study;
