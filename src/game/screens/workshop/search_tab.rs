//! The Search tab: an archive or a front as it fills, and any circuit in it.

use std::path::Path;

use anyhow::Result;
use bevy_egui::egui::{
    self, Align2, Button, Pos2, ProgressBar, Rect, Sense, Slider, Stroke, StrokeKind, Ui, Vec2, vec2,
};
use hairpin_evolve::{Goal, elites};
use hairpin_features::FEATURES;
use hairpin_generate::Method;

use super::circuit::WorkshopCircuit;
use super::search::{RunSearch, SearchPlan, SearchSettings};
use super::search_view::{Dot, SearchView};
use super::tab::{TabContext, WorkshopAction};
use super::widgets::{CROSSABLE_METHODS, advice, choose, choose_method, choose_seed, describe, figure, heading, map};
use crate::game::input::Nav;
use crate::game::notices::Notices;
use crate::game::platform::IS_BROWSER;
use crate::game::platform::jobs::{Job, JobRunner};
use crate::game::platform::storage::Storage;
use crate::game::ui::plot::{Plot, range_of, share_of};
use crate::game::ui::theme::{self, INK, MUTED, PANEL, PAPER, ROUNDING};
use crate::game::ui::{self, fingers};

const DOT_PT: f32 = 14.0;

pub(super) struct SearchTab {
    is_map_elites: bool,
    method: Method,
    seed: u64,
    evaluations: u32,
    points: usize,
    /// The search that is shown.
    plan: Option<SearchPlan>,
    job: Option<Job<RunSearch>>,
    view: SearchView,
    selected: Option<Selection>,
}

/// The circuit that was last pointed at. It stays when the search replaces its dot.
struct Selection {
    at: [f64; 2],
    circuit: WorkshopCircuit,
}

impl SearchTab {
    pub fn new(seed: u64) -> Self {
        let defaults = elites::Settings::new(seed);
        Self {
            is_map_elites: true,
            method: defaults.genome,
            seed,
            evaluations: defaults.evaluations,
            points: 10,
            plan: None,
            job: None,
            view: SearchView::default(),
            selected: None,
        }
    }

    pub fn open(&mut self, folder: &Path) -> Result<()> {
        let (plan, view) = SearchPlan::read(folder)?;
        self.plan = Some(plan);
        self.view = view;
        Ok(())
    }

    pub fn selected_name(&self) -> Option<&str> {
        self.selected.as_ref().map(|selection| selection.circuit.name.as_str())
    }

    /// Takes in what the search has found since the last frame.
    pub fn poll(&mut self, notices: &mut Notices) {
        let Some(job) = &mut self.job else { return };
        let result = job.poll();
        if let Some(view) = job.take_preview() {
            self.view = view;
        }
        if let Some(result) = result {
            self.job = None;
            notices.tell_error(result);
        }
    }

    /// Stops the search, and waits for its checkpoint.
    pub fn stop_and_wait(&mut self) -> Result<()> {
        self.job.take().map_or(Ok(()), Job::stop_and_wait)
    }

    pub fn draw(&mut self, tab: &mut TabContext) {
        let [left, middle, right] = tab.columns();
        tab.panel("search", left, |ui, tab| {
            let started = self.draw_new_search(ui, tab.storage, tab.runner);
            tab.notices.tell_error(started);
            self.draw_progress(ui, tab.runner);
        });
        self.draw_plot(tab, middle);
        tab.panel("selected", right, |ui, tab| self.draw_selection(ui, tab));
    }

    fn draw_new_search(&mut self, ui: &mut Ui, storage: &Storage, runner: JobRunner) -> Result<()> {
        heading(ui, "A new search");
        choose(ui, &mut self.is_map_elites, [(true, "MAP-Elites"), (false, "NSGA-II")]);
        if self.is_map_elites {
            choose_method(ui, &mut self.method, &CROSSABLE_METHODS);
            ui.add(
                Slider::new(&mut self.evaluations, 1000..=50_000)
                    .step_by(1000.0)
                    .text("races"),
            );
        } else {
            ui.add(Slider::new(&mut self.points, 5..=15).text("points"));
        }
        choose_seed(ui, &mut self.seed);
        if ui.add_enabled(self.job.is_none(), Button::new("Start")).clicked() {
            let plan = self.new_plan(storage)?;
            self.job = Some(runner.start_heavy(RunSearch::new(plan.clone())));
            self.plan = Some(plan);
            self.view = SearchView::default();
            self.selected = None;
        }
        Ok(())
    }

    /// The same choices name the same folder, and so resume the search that is there.
    fn new_plan(&self, storage: &Storage) -> Result<SearchPlan> {
        if self.is_map_elites {
            let mut settings = elites::Settings::new(self.seed);
            settings.genome = self.method;
            settings.evaluations = self.evaluations;
            let folder =
                storage.search_folder(&format!("elites-{}-{}-{}", self.method, self.evaluations, self.seed))?;
            Ok(SearchPlan {
                settings: SearchSettings::MapElites(settings),
                folder,
            })
        } else {
            let settings = hairpin_evolve::Settings::new(Goal::Pareto, self.points, self.seed);
            let folder = storage.search_folder(&format!("pareto-{}-{}", self.points, self.seed))?;
            Ok(SearchPlan {
                settings: SearchSettings::Genetic(settings),
                folder,
            })
        }
    }

    fn draw_progress(&mut self, ui: &mut Ui, runner: JobRunner) {
        let Some(plan) = &self.plan else { return };
        heading(ui, "This run");
        ui.add(ProgressBar::new(self.view.share_done).desired_height(8.0));
        for (name, value) in &self.view.figures {
            figure(ui, name, value);
        }
        if !IS_BROWSER {
            advice(ui, &plan.folder.display().to_string());
        }
        if let Some(job) = &self.job {
            if ui.button("Stop").clicked() {
                job.stop();
            }
        } else if self.view.share_done < 1.0 && ui.button("Resume").clicked() {
            self.job = Some(runner.start_heavy(RunSearch::new(plan.clone())));
        }
    }

    fn draw_plot(&mut self, tab: &mut TabContext, card: Rect) {
        let painter = ui::painter(&tab.egui);
        painter.rect_filled(card, ROUNDING, PANEL);
        let rect = Rect::from_center_size(card.center(), Vec2::splat(card.size().min_elem() - 74.0));
        painter.rect_filled(rect, 0.0, INK);
        if self.view.dots.is_empty() {
            let words = match self.job {
                Some(_) => "Racing the first circuits…",
                None => "Start a search, and its circuits appear here.",
            };
            painter.text(rect.center(), Align2::CENTER_CENTER, words, theme::text(17.0), MUTED);
            return;
        }
        let plot = Plot {
            painter: &painter,
            rect,
            x: 0.0..=1.0,
            y: 0.0..=1.0,
        };
        let dot_pt = self
            .view
            .cells_per_side
            .map_or(DOT_PT, |cells| rect.width() / cells as f32);
        draw_dots(&plot, &self.view, dot_pt);
        self.select(tab, &plot, dot_pt);
        if let Some(selection) = &self.selected {
            let square = Rect::from_center_size(plot.place(selection.at), Vec2::splat(dot_pt));
            painter.rect_stroke(square, 2.0, Stroke::new(3.0, PAPER), StrokeKind::Outside);
        }
    }

    /// Lets the mouse or the arrow keys select a dot, and drive or edit its circuit.
    fn select(&mut self, tab: &mut TabContext, plot: &Plot, dot_pt: f32) {
        let response =
            ui::region(&tab.egui, "plot", plot.rect).interact(plot.rect, egui::Id::new("dots"), Sense::CLICK);
        let is_mouse_moving = tab.egui.input(|input| input.pointer.delta() != Vec2::ZERO);
        let is_mouse_active = response.clicked() || response.secondary_clicked() || is_mouse_moving;
        let finger_pt = fingers::size_pt(&tab.egui);
        let reach_pt = finger_pt.map_or(dot_pt, |finger_pt| finger_pt.max(dot_pt));
        let pointed = match response.interact_pointer_pos().or(response.hover_pos()) {
            Some(pointer) if is_mouse_active => dot_under(plot, &self.view.dots, pointer, reach_pt),
            _ => None,
        };
        let from = self.selected.as_ref().map(|selection| plot.place(selection.at));
        let stepped = direction(tab.nav).and_then(|direction| dot_towards(plot, &self.view.dots, from, direction));
        if let Some(dot) = pointed.or(stepped)
            && self.selected_dot().is_none_or(|selected| selected.at != dot.at)
        {
            self.selected = Some(Selection {
                at: dot.at,
                circuit: WorkshopCircuit::of_genome(&dot.name, dot.genome.clone()),
            });
        }

        let Some(Selection { circuit, .. }) = &self.selected else {
            return;
        };
        // A finger cannot point without pressing, so its tap only selects.
        if (pointed.is_some() && response.clicked() && finger_pt.is_none()) || tab.nav == Some(Nav::Accept) {
            tab.action = Some(WorkshopAction::Drive(circuit.clone()));
        } else if pointed.is_some() && response.secondary_clicked() {
            tab.action = Some(WorkshopAction::Edit(circuit.clone()));
        }
    }

    /// The selected circuit's dot, unless the search has replaced it.
    fn selected_dot(&self) -> Option<&Dot> {
        let Selection { at, circuit } = self.selected.as_ref()?;
        self.view
            .dots
            .iter()
            .find(|dot| dot.at == *at && Some(&dot.genome) == circuit.genome.as_ref())
    }

    fn draw_selection(&self, ui: &mut Ui, tab: &mut TabContext) {
        let how = match fingers::size_pt(ui.ctx()) {
            Some(_) => "Tap a circuit to see it.",
            None => "Point at a circuit, or use the arrow keys. A click drives it, and a right click edits it.",
        };
        advice(ui, how);
        let Some(Selection { circuit, .. }) = &self.selected else {
            return;
        };
        let dot = self.selected_dot();
        match dot {
            Some(dot) => heading(ui, &format!("{} · fitness {:.2}", circuit.name, dot.fitness)),
            None => heading(ui, &circuit.name),
        }
        map(ui, circuit, 150.0);
        tab.drive_and_edit_buttons(ui, circuit);
        let Some(features) = dot.and_then(|dot| dot.features.as_ref()) else {
            return describe(ui, circuit);
        };
        ui.spacing_mut().item_spacing.y = 1.0;
        for (feature, value) in FEATURES.iter().zip(features.values()) {
            // Every elite closes exactly.
            if !feature.name.starts_with("closure") {
                let decimals = if *value >= 100.0 { 0 } else { 2 };
                figure(ui, &feature_in_words(feature.name), &format!("{value:.decimals$}"));
            }
        }
    }
}

/// `straights_per_km` becomes `Straights per km`, and `length_m` becomes `Length, m`.
fn feature_in_words(name: &str) -> String {
    const UNITS: [(&str, &str); 5] = [
        ("_per_m", " per m"),
        ("_mps", ", m/s"),
        ("_deg", ", °"),
        ("_m", ", m"),
        ("_s", ", s"),
    ];
    let with_unit = UNITS
        .iter()
        .find_map(|(suffix, unit)| Some(format!("{}{unit}", name.strip_suffix(suffix)?)));
    let mut words = with_unit.unwrap_or(name.into()).replace('_', " ");
    words[..1].make_ascii_uppercase();
    words
}

fn draw_dots(plot: &Plot, view: &SearchView, dot_pt: f32) {
    let fitnesses = range_of(view.dots.iter().map(|dot| dot.fitness));
    let rounding = if view.cells_per_side.is_some() { 1.0 } else { DOT_PT };
    for dot in &view.dots {
        let square = Rect::from_center_size(plot.place(dot.at), Vec2::splat(dot_pt - 1.0));
        plot.painter
            .rect_filled(square, rounding, theme::heat(share_of(dot.fitness, &fitnesses)));
    }
    plot.name_axes(&view.axis_names);
    let ends = [
        format!("fitness {:.2}", fitnesses.start()),
        format!("{:.2}", fitnesses.end()),
    ];
    theme::heat_scale(plot.painter, plot.rect.center_top() - vec2(0.0, 18.0), ends);
}

/// The dot whose place has the lowest cost, among those that have one.
fn cheapest_dot<'a>(plot: &Plot, dots: &'a [Dot], cost: impl Fn(Pos2) -> Option<f32>) -> Option<&'a Dot> {
    let costed = dots.iter().filter_map(|dot| Some((cost(plot.place(dot.at))?, dot)));
    costed
        .min_by(|(one, _), (other, _)| one.total_cmp(other))
        .map(|(_, dot)| dot)
}

fn dot_under<'a>(plot: &Plot, dots: &'a [Dot], pointer: Pos2, dot_pt: f32) -> Option<&'a Dot> {
    cheapest_dot(plot, dots, |centre| {
        let away_pt = (centre - pointer).abs().max_elem();
        (away_pt <= 0.5 * dot_pt + 1.0).then_some(away_pt)
    })
}

/// The next dot in a direction, with straight on preferred to aside. From nowhere, it is the most central.
fn dot_towards<'a>(plot: &Plot, dots: &'a [Dot], from: Option<Pos2>, direction: Vec2) -> Option<&'a Dot> {
    cheapest_dot(plot, dots, |centre| {
        let Some(from) = from else {
            return Some(centre.distance(plot.rect.center()));
        };
        let ahead_pt = (centre - from).dot(direction);
        (ahead_pt > 0.0).then(|| 3.0 * centre.distance(from) - 2.0 * ahead_pt)
    })
}

fn direction(nav: Option<Nav>) -> Option<Vec2> {
    match nav? {
        Nav::Left => Some(Vec2::LEFT),
        Nav::Right => Some(Vec2::RIGHT),
        Nav::Up => Some(Vec2::UP),
        Nav::Down => Some(Vec2::DOWN),
        _ => None,
    }
}
