//! The Design tab's canvas: a circuit's construction, with points to drag.

use bevy::math::DVec2;
use bevy_egui::egui::{self, CursorIcon, Painter, Pos2, Rect, Sense, Stroke};
use hairpin_generate::Construction;

use super::circuit::WorkshopCircuit;
use super::history::DesignHistory;
use super::widgets::road_colour;
use crate::game::ui;
use crate::game::ui::map::MapScale;
use crate::game::ui::theme::{BLUE, INK, MUTED, PANEL, PAPER, ROUNDING};

/// A point can be grabbed from this far away.
const GRAB_PT: f32 = 14.0;

#[derive(Default)]
pub(super) struct Canvas {
    drag: Option<Drag>,
}

struct Drag {
    handle: usize,
    /// The view stays still while a point is held.
    scale: MapScale,
    /// Where the pointer was when the circuit was last rebuilt, if it has been.
    rebuilt_at: Option<Pos2>,
}

impl Canvas {
    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    /// Draws the current design, and changes it as a point is dragged. The result is given this name.
    pub fn draw(&mut self, context: &egui::Context, rect: Rect, history: &mut DesignHistory, name: &str) {
        let painter = ui::painter(context).with_clip_rect(rect);
        painter.rect_filled(rect, ROUNDING, PANEL);
        let road = Stroke::new(5.0, road_colour(history.current()));
        let Some(construction) = history.construction() else {
            let outline_m = &history.current().outline_m;
            return MapScale::fitting(outline_m, 0.0, rect.shrink(40.0)).draw_ring(&painter, outline_m, road);
        };
        let scale = match &self.drag {
            Some(drag) => drag.scale,
            None => MapScale::fitting(&points_in_view_m(construction), 0.0, rect.shrink(70.0)),
        };
        for guide_m in &construction.guides_m {
            scale.draw_line(&painter, guide_m, Stroke::new(1.0, MUTED.gamma_multiply(0.3)));
        }
        scale.draw_ring(&painter, &construction.polygon_m, Stroke::new(1.5, BLUE));
        scale.draw_ring(&painter, &construction.centre_line_m, road);

        let response = ui::region(context, "canvas", rect).interact(rect, egui::Id::new("handles"), Sense::DRAG);
        let pointer = context
            .input(|input| input.pointer.press_origin())
            .or(response.hover_pos());
        let grab_pt = ui::fingers::size_pt(context).map_or(GRAB_PT, |finger_pt| 0.5 * finger_pt);
        let pointed = pointer.and_then(|at| handle_near(construction, scale, at, grab_pt));
        let highlighted = self.drag.as_ref().map(|drag| drag.handle).or(pointed);
        draw_handles(&painter, construction, scale, highlighted);
        if highlighted.is_some() {
            context.set_cursor_icon(CursorIcon::Grab);
        }

        if response.drag_started()
            && let Some(handle) = pointed
        {
            self.drag = Some(Drag {
                handle,
                scale,
                rebuilt_at: None,
            });
        }
        if let Some(drag) = &mut self.drag
            && let Some(at) = response.interact_pointer_pos()
        {
            drag.move_to(rect.clamp(at), history, name);
        }
        // The simulated lap is too slow for every frame, so it waits until the point is let go.
        if !response.dragged()
            && let Some(Drag {
                rebuilt_at: Some(_), ..
            }) = self.drag.take()
        {
            history.amend(history.current().clone().raced());
        }
    }
}

impl Drag {
    fn move_to(&mut self, at: Pos2, history: &mut DesignHistory, name: &str) {
        let Some(genome) = &history.current().genome else {
            return;
        };
        if self.rebuilt_at == Some(at) {
            return;
        }
        let moved = WorkshopCircuit::unraced(name, genome.with_handle_moved(self.handle, self.scale.to_ground_m(at)));
        // A whole drag is one step to undo.
        if self.rebuilt_at.is_none() {
            history.push(moved);
        } else {
            history.amend(moved);
        }
        self.rebuilt_at = Some(at);
    }
}

fn points_in_view_m(construction: &Construction) -> Vec<DVec2> {
    if construction.polygon_m.is_empty() {
        return construction.handles_m.clone();
    }
    let mut points_m = [construction.polygon_m.clone(), construction.centre_line_m.clone()].concat();
    for (handle_m, is_active) in construction.handles_m.iter().zip(&construction.is_active) {
        if *is_active {
            points_m.push(*handle_m);
        }
    }
    points_m
}

fn handle_near(construction: &Construction, scale: MapScale, at: Pos2, grab_pt: f32) -> Option<usize> {
    let distances_pt = construction
        .handles_m
        .iter()
        .map(|handle_m| at.distance(scale.to_screen(*handle_m)));
    let (nearest, distance_pt) = distances_pt
        .enumerate()
        .min_by(|(_, one), (_, other)| one.total_cmp(other))?;
    (distance_pt < grab_pt).then_some(nearest)
}

fn draw_handles(painter: &Painter, construction: &Construction, scale: MapScale, highlighted: Option<usize>) {
    for (index, (handle_m, is_active)) in construction.handles_m.iter().zip(&construction.is_active).enumerate() {
        let at = scale.to_screen(*handle_m);
        let outline = Stroke::new(1.5, INK);
        if highlighted == Some(index) {
            painter.circle(at, 9.0, PAPER, outline);
        } else if *is_active {
            painter.circle(at, 6.0, BLUE, outline);
        } else {
            painter.circle(at, 4.0, MUTED, outline);
        }
    }
}
