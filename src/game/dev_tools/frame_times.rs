//! A plot of how long the latest frames took.

use std::collections::VecDeque;

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{Align2, Rect, vec2};

use crate::game::ui;
use crate::game::ui::plot::Plot;
use crate::game::ui::theme::{self, ROUNDING, SLATE, YELLOW};

const PLOTTED_FRAMES: usize = 240;
const SMOOTH_FRAME_MS: f64 = 1000.0 / 60.0;

pub fn draw(mut contexts: EguiContexts, time: Res<Time<Real>>, mut frames_ms: Local<VecDeque<f64>>) -> Result {
    let frame_ms = 1000.0 * time.delta_secs_f64();
    frames_ms.push_back(frame_ms);
    if frames_ms.len() > PLOTTED_FRAMES {
        frames_ms.pop_front();
    }
    let context = contexts.ctx_mut()?;
    let painter = ui::painter(context);
    let card = Rect::from_center_size(
        context.content_rect().center_bottom() - vec2(0.0, 130.0),
        vec2(420.0, 110.0),
    );
    painter.rect_filled(card, ROUNDING, SLATE);
    theme::caption(
        &painter,
        card.min + vec2(12.0, 8.0),
        Align2::LEFT_TOP,
        &format!("Frame {frame_ms:.1} ms"),
    );
    let slowest_ms = frames_ms.iter().copied().fold(2.0 * SMOOTH_FRAME_MS, f64::max);
    let rect = Rect::from_min_max(card.min + vec2(48.0, 30.0), card.max - vec2(12.0, 12.0));
    let plot = Plot {
        painter: &painter,
        rect,
        x: 0.0..=PLOTTED_FRAMES as f64,
        y: 0.0..=slowest_ms,
    };
    plot.level(SMOOTH_FRAME_MS);
    let points: Vec<[f64; 2]> = (0..)
        .zip(frames_ms.iter())
        .map(|(frame, ms)| [f64::from(frame), *ms])
        .collect();
    plot.line(&points, 1.5, YELLOW);
    Ok(())
}
