//! The Design tab: a generator's construction, with points to drag.

use bevy_egui::egui::{self, Button, CursorIcon, Key, Modifiers, Rect, Sense, Slider, Stroke, Ui};
use hairpin_generate::{Construction, Genome, Method, Options};

use super::drawing::{Lens, advice, choose_method, choose_seed, heading, road_colour};
use super::specimen::Specimen;
use super::{Desk, PANEL, Wish, saving};
use crate::game::ui;
use crate::game::ui::theme::{BLUE, INK, MUTED, PAPER, ROUNDING};

const GRIP_PT: f32 = 14.0;
const MOST_UNDOS: usize = 500;

pub(super) struct Drafting {
    method: Method,
    options: Options,
    seed: u64,
    intensity: f64,
    mutations: u64,
    name: String,
    /// Never empty; those after `now` can be redone.
    history: Vec<Specimen>,
    now: usize,
    construction: Option<Construction>,
    /// The handle that is held, and the view, which stays still meanwhile.
    drag: Option<(usize, Lens)>,
    /// A slider that is being dragged makes one step to undo, not one a frame.
    is_sliding: bool,
}

impl Drafting {
    pub fn new(seed: u64) -> Self {
        let (method, options) = (Method::Voronoi, Options::default());
        let first = Specimen::generated(method, &options, seed);
        let (name, construction) = (first.name.clone(), first.genome.as_ref().map(Genome::construction));
        Self {
            method,
            options,
            seed,
            intensity: 1.0,
            mutations: 0,
            name,
            history: vec![first],
            now: 0,
            construction,
            drag: None,
            is_sliding: false,
        }
    }

    pub fn current(&self) -> &Specimen {
        &self.history[self.now]
    }

    /// As a step that can be undone.
    pub fn replace(&mut self, next: Specimen) {
        self.history.truncate(self.now + 1);
        self.history.drain(..self.history.len().saturating_sub(MOST_UNDOS));
        self.name.clone_from(&next.name);
        self.history.push(next);
        self.go_to(self.history.len() - 1);
    }

    /// As part of the last step.
    fn amend(&mut self, next: Specimen) {
        self.history[self.now] = next;
        self.go_to(self.now);
    }

    fn go_to(&mut self, step: usize) {
        self.now = step;
        self.construction = self.current().genome.as_ref().map(Genome::construction);
    }

    pub fn draw(&mut self, desk: &mut Desk) {
        let ([left, middle, right], mut wishes) = (desk.columns(), Vec::<Wish>::new());
        desk.panel("generator", left, |ui| self.draw_controls(ui));
        self.draw_canvas(&desk.context, middle);
        desk.panel("result", right, |ui| {
            self.current().describe(ui);
            self.current().offer_drive(ui, &mut wishes);
            heading(ui, "Save and export");
            ui.add(egui::TextEdit::singleline(&mut self.name).char_limit(60));
            wishes.extend(saving::buttons(ui, self.current(), &self.name).map(Wish::Tell));
        });
        desk.wishes.extend(wishes);
    }

    fn draw_controls(&mut self, ui: &mut Ui) {
        let mut has_changed = choose_method(ui, &mut self.method, &Method::ALL) | choose_seed(ui, &mut self.seed);
        let (mut points, options) = (self.options.points.unwrap_or(0), &mut self.options);
        let sliders = [
            Slider::new(&mut options.length_m, 500.0..=8000.0).step_by(100.0).fixed_decimals(0).text("m long"),
            Slider::new(&mut options.width_m, 6.0..=24.0).step_by(1.0).fixed_decimals(0).text("m wide"),
            Slider::new(&mut options.elevation_m, 0.0..=80.0).step_by(1.0).fixed_decimals(0).text("m of hills"),
            Slider::new(&mut options.banking_deg, 0.0..=20.0).step_by(1.0).fixed_decimals(0).text("° banking"),
            Slider::new(&mut points, 0..=30)
                .custom_formatter(|count, _| if count == 0.0 { "auto".into() } else { count.to_string() })
                .text("points"),
        ];
        sliders.into_iter().for_each(|slider| has_changed |= ui.add(slider).changed());
        if self.method == Method::Hull {
            has_changed |=
                ui.add(Slider::new(&mut options.difficulty, 0.05..=20.0).logarithmic(true).text("easiness")).changed();
            has_changed |= ui.checkbox(&mut options.is_plain_hull, "Plain hull").changed();
        }
        options.points = (points > 0).then_some(points);
        if has_changed {
            let next = Specimen::generated(self.method, &self.options, self.seed);
            if self.is_sliding { self.amend(next) } else { self.replace(next) }
        }
        self.is_sliding = (self.is_sliding || has_changed) && ui.input(|input| input.pointer.primary_down());

        heading(ui, "Change");
        ui.add(Slider::new(&mut self.intensity, 0.1..=3.0).step_by(0.1).text("intensity"));
        let is_typing = ui.memory(|memory| memory.focused().is_some());
        let keyed =
            |ui: &mut Ui, key: Key| !is_typing && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key));
        ui.horizontal(|ui| {
            let genome = self.current().genome.clone();
            if let (true, Some(genome)) = (ui.add_enabled(genome.is_some(), Button::new("Mutate")).clicked(), genome) {
                self.mutations += 1;
                let child = hairpin_evolve::taste::mutant(
                    &genome,
                    self.intensity,
                    self.seed.wrapping_add(self.mutations << 32),
                );
                self.replace(Specimen::of_genome(&self.name, child));
            }
            let steps = [("Undo", Key::Z, self.now.checked_sub(1)), ("Redo", Key::Y, Some(self.now + 1))];
            for (name, key, step) in steps {
                let step = step.filter(|step| *step < self.history.len() && self.drag.is_none());
                if let (true, Some(step)) =
                    (ui.add_enabled(step.is_some(), Button::new(name)).clicked() || keyed(ui, key), step)
                {
                    self.go_to(step);
                }
            }
        });
        let has_handles = self.construction.as_ref().is_some_and(|construction| !construction.handles_m.is_empty());
        advice(
            ui,
            if has_handles {
                "Drag any point. Ctrl+Z undoes, and Ctrl+Y redoes."
            } else {
                "This road has no points to drag."
            },
        );
    }

    fn draw_canvas(&mut self, context: &egui::Context, rect: Rect) {
        let painter = ui::painter(context).with_clip_rect(rect);
        painter.rect_filled(rect, ROUNDING, PANEL);
        let road = Stroke::new(5.0, road_colour(self.current()));
        let Some(built) = &self.construction else {
            let outline_m = &self.current().outline_m;
            return Lens::fitting(outline_m, rect.shrink(40.0)).ring(&painter, outline_m, road);
        };
        let active_m =
            built.handles_m.iter().zip(&built.is_active).filter(|(_, is_active)| **is_active).map(|(at_m, _)| *at_m);
        let mut shown_m = [built.polygon_m.clone(), built.centre_line_m.clone(), active_m.collect()].concat();
        if built.polygon_m.is_empty() {
            shown_m.clone_from(&built.handles_m);
        }
        let lens = self.drag.map_or_else(|| Lens::fitting(&shown_m, rect.shrink(70.0)), |(_, lens)| lens);
        for guide_m in &built.guides_m {
            painter.line_segment(guide_m.map(|end_m| lens.place(end_m)), Stroke::new(1.0, MUTED.gamma_multiply(0.3)));
        }
        lens.ring(&painter, &built.polygon_m, Stroke::new(1.5, BLUE));
        lens.ring(&painter, &built.centre_line_m, road);

        let response = ui::region(context, "canvas", rect).interact(rect, egui::Id::new("handles"), Sense::DRAG);
        let pointer = context.input(|input| input.pointer.press_origin()).or(response.hover_pos());
        let away_pt = |index: &usize| pointer.map_or(f32::MAX, |at| at.distance(lens.place(built.handles_m[*index])));
        let nearest = (0..built.handles_m.len())
            .min_by(|a, b| away_pt(a).total_cmp(&away_pt(b)))
            .filter(|index| away_pt(index) < GRIP_PT);
        let lit = self.drag.map(|(index, _)| index).or(nearest);
        for (index, (at_m, is_active)) in built.handles_m.iter().zip(&built.is_active).enumerate() {
            let (radius_pt, colour) = if lit == Some(index) {
                (9.0, PAPER)
            } else if *is_active {
                (6.0, BLUE)
            } else {
                (4.0, MUTED)
            };
            painter.circle(lens.place(*at_m), radius_pt, colour, Stroke::new(1.5, INK));
        }
        if lit.is_some() {
            context.set_cursor_icon(CursorIcon::Grab);
        }
        if let Some(index) = nearest.filter(|_| response.drag_started()) {
            let mut held = self.current().clone();
            held.name.clone_from(&self.name);
            self.replace(held);
            self.drag = Some((index, lens));
        }
        if let (Some((index, _)), Some(at), Some(genome)) =
            (self.drag, response.interact_pointer_pos(), &self.current().genome)
        {
            self.amend(Specimen::of_genome(&self.name, genome.with_handle_moved(index, lens.plan_m(rect.clamp(at)))));
        }
        self.drag = self.drag.filter(|_| response.dragged());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_step_after_an_undo_drops_what_could_be_redone() {
        let mut drafting = Drafting::new(1);
        ["b", "c"].into_iter().for_each(|name| drafting.replace(Specimen::failed(name, "")));
        drafting.go_to(1);
        drafting.replace(Specimen::failed("d", ""));
        drafting.amend(Specimen::failed("e", ""));
        assert_eq!(drafting.history.iter().map(|step| step.name.as_str()).collect::<Vec<_>>(), ["voronoi-1", "b", "e"]);
        drafting.go_to(0);
        assert!(drafting.construction.is_some());
    }
}
