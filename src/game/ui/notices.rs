//! Messages about the player's files, shown on whatever screen is up and on standard error.

use std::collections::VecDeque;
use std::io::Write;

use bevy::prelude::*;
use bevy_egui::egui::{Rect, pos2, vec2};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};
use hairpin_store::StoreError;

use super::theme::{self, INK, ROUNDING, YELLOW};
use super::{Layer, painter};

const SHOWN_S: f32 = 12.0;
const WIDTH_PT: f32 = 480.0;

pub fn plugin(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw.in_set(Layer::Notices));
}

#[derive(Resource, Default)]
pub struct Notices {
    waiting: VecDeque<String>,
    shown_s: f32,
}

impl Notices {
    pub fn tell(&mut self, message: String) {
        if !self.waiting.contains(&message) {
            let _ = writeln!(std::io::stderr(), "warning: {message}");
            self.waiting.push_back(message);
        }
    }

    pub fn tell_error(&mut self, result: Result<(), StoreError>) {
        if let Err(error) = result {
            self.tell(error.to_string());
        }
    }
}

fn draw(mut contexts: EguiContexts, mut notices: ResMut<Notices>, time: Res<Time>) -> Result {
    let Some(message) = notices.waiting.front() else { return Ok(()) };
    let context = contexts.ctx_mut()?;
    let painter = painter(context);
    let words = painter.layout(message.clone(), theme::text(15.0), INK, WIDTH_PT);
    let corner =
        pos2(context.content_rect().right() - WIDTH_PT - 40.0, context.content_rect().bottom() - words.size().y - 38.0);
    painter.rect_filled(Rect::from_min_size(corner, vec2(WIDTH_PT, words.size().y)).expand(14.0), ROUNDING, YELLOW);
    painter.galley(corner, words, INK);
    notices.shown_s += time.delta_secs();
    if notices.shown_s > SHOWN_S {
        notices.waiting.pop_front();
        notices.shown_s = 0.0;
    }
    Ok(())
}
