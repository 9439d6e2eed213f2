//! The whole game with no window, renderer or thread, worked by what its screens say.

mod circuits;
mod harness;
mod medals;
mod menus;
mod order;
mod questionnaires;
mod second_chances;
mod study;
