//! The Search tab: an archive or a front as it fills, and any circuit in it.

use std::path::{Path, PathBuf};

use anyhow::Result;
use bevy_egui::egui::epaint::TextShape;
use bevy_egui::egui::{self, Align2, Pos2, ProgressBar, Rect, Sense, Slider, Stroke, StrokeKind, Ui, Vec2, vec2};
use hairpin_evolve::{Goal, Settings, elites};
use hairpin_features::FEATURES;
use hairpin_generate::Method;
use hairpin_store::home_dir;

use super::drawing::{advice, choose, choose_method, choose_seed, figure, heading, map};
use super::job::{self, Dot, Job, Recipe, View};
use super::specimen::Specimen;
use super::{Desk, PANEL, Wish};
use crate::game::input::Nav;
use crate::game::ui;
use crate::game::ui::theme::{self, INK, MUTED, PAPER, ROUNDING};

const DOT_PT: f32 = 14.0;

pub(super) struct Searching {
    is_map: bool,
    method: Method,
    seed: u64,
    evaluations: u32,
    points: usize,
    /// The run that is shown.
    run: Option<(Recipe, PathBuf)>,
    job: Option<Job>,
    view: View,
    /// Where it is, and the circuit there.
    lit: Option<([f32; 2], Specimen)>,
}

impl Searching {
    pub fn new(seed: u64) -> Self {
        let (defaults, view) = (elites::Settings::new(seed), View::default());
        Self {
            is_map: true,
            method: defaults.genome,
            seed,
            evaluations: defaults.evaluations,
            points: 10,
            run: None,
            job: None,
            view,
            lit: None,
        }
    }

    pub fn open(&mut self, folder: &Path) -> Result<()> {
        let (recipe, view) = job::read(folder)?;
        (self.run, self.view) = (Some((recipe, folder.into())), view);
        Ok(())
    }

    fn lit_dot(&self) -> Option<&Dot> {
        let (at, specimen) = self.lit.as_ref()?;
        self.view.dots.iter().find(|dot| dot.at == *at && Some(&dot.genome) == specimen.genome.as_ref())
    }

    pub fn lit_name(&self) -> Option<&str> {
        self.lit.as_ref().map(|(_, specimen)| specimen.name.as_str())
    }

    /// The same choices name the same folder, and so resume.
    fn start(&mut self) -> Result<()> {
        let (recipe, name) = if self.is_map {
            let mut settings = elites::Settings::new(self.seed);
            (settings.genome, settings.evaluations) = (self.method, self.evaluations);
            (Recipe::Map(settings), format!("elites-{}-{}", self.method, self.evaluations))
        } else {
            (Recipe::Front(Settings::new(Goal::Pareto, self.points, self.seed)), format!("pareto-{}", self.points))
        };
        let folder = home_dir()?.join("runs").join(format!("{name}-{}", self.seed));
        self.job = Some(Job::start(recipe.clone(), folder.clone()));
        (self.run, self.view, self.lit) = (Some((recipe, folder)), View::default(), None);
        Ok(())
    }

    pub fn draw(&mut self, desk: &mut Desk) {
        let ([left, middle, right], mut wishes) = (desk.columns(), Vec::<Wish>::new());
        let ended = self.job.as_mut().and_then(Job::result);
        if let Some(view) = self.job.as_ref().and_then(Job::view) {
            self.view = view;
        }
        if let Some(ended) = ended {
            self.job = None;
            wishes.extend(ended.err().map(|error| Wish::Tell(error.to_string())));
        }
        desk.panel("search", left, |ui| {
            wishes.extend(self.draw_controls(ui).err().map(|error| Wish::Tell(error.to_string())))
        });
        wishes.extend(self.draw_plot(desk, middle));
        desk.panel("lit", right, |ui| self.draw_details(ui, &mut wishes));
        desk.wishes.extend(wishes);
    }

    fn draw_controls(&mut self, ui: &mut Ui) -> Result<()> {
        heading(ui, "A new search");
        choose(ui, &mut self.is_map, [(true, "MAP-Elites"), (false, "NSGA-II")]);
        if self.is_map {
            choose_method(ui, &mut self.method, &[Method::Voronoi, Method::Hull, Method::Polar]);
            ui.add(Slider::new(&mut self.evaluations, 1000..=50_000).step_by(1000.0).text("races"));
        } else {
            ui.add(Slider::new(&mut self.points, 5..=15).text("points"));
        }
        choose_seed(ui, &mut self.seed);
        if ui.add_enabled(self.job.is_none(), egui::Button::new("Start")).clicked() {
            self.start()?;
        }
        let Some((recipe, folder)) = &self.run else { return Ok(()) };
        heading(ui, "This run");
        ui.add(ProgressBar::new(self.view.share_done).desired_height(8.0));
        self.view.figures.iter().for_each(|(name, value)| figure(ui, name, value));
        advice(ui, &folder.display().to_string());
        match &self.job {
            Some(job) if ui.button("Stop").clicked() => job.stop(),
            None if self.view.share_done < 1.0 && ui.button("Resume").clicked() => {
                self.job = Some(Job::start(recipe.clone(), folder.clone()))
            }
            _ => {}
        }
        Ok(())
    }

    fn draw_plot(&mut self, desk: &Desk, card: Rect) -> Option<Wish> {
        let painter = ui::painter(&desk.context);
        painter.rect_filled(card, ROUNDING, PANEL);
        let plot = Rect::from_center_size(card.center(), Vec2::splat(card.size().min_elem() - 74.0));
        painter.rect_filled(plot, 0.0, INK);
        let View { axes, side, dots, .. } = &self.view;
        let Some((least, most)) =
            dots.iter().map(|dot| (dot.fitness, dot.fitness)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        else {
            let words = if self.job.is_some() {
                "Racing the first circuits…"
            } else {
                "Start a search, and its circuits appear here."
            };
            painter.text(plot.center(), Align2::CENTER_CENTER, words, theme::text(17.0), MUTED);
            return None;
        };
        let size_pt = side.map_or(DOT_PT, |side| plot.width() / side as f32);
        let square = |[x, y]: [f32; 2]| Rect::from_center_size(plot.lerp_inside([x, 1.0 - y]), Vec2::splat(size_pt));
        for dot in dots {
            let colour = theme::heat(((dot.fitness - least) / (most - least).max(1e-9)) as f32);
            painter.rect_filled(square(dot.at).shrink(0.5), if side.is_some() { 1.0 } else { DOT_PT }, colour);
        }
        painter.text(
            plot.center_bottom() + vec2(0.0, 18.0),
            Align2::CENTER_CENTER,
            format!("{} →", axes[0]),
            theme::text(14.0),
            MUTED,
        );
        let upright = painter.layout_no_wrap(format!("{} →", axes[1]), theme::text(14.0), MUTED);
        let foot = plot.left_center() + vec2(-27.0, 0.5 * upright.size().x);
        painter.add(TextShape::new(foot, upright, MUTED).with_angle(-std::f32::consts::FRAC_PI_2));
        theme::heat_scale(
            &painter,
            plot.center_top() - vec2(0.0, 18.0),
            [format!("fitness {least:.2}"), format!("{most:.2}")],
        );

        let response = ui::region(&desk.context, "plot", plot).interact(plot, egui::Id::new("dots"), Sense::CLICK);
        let nearest = |cost: &dyn Fn(Pos2) -> Option<f32>| {
            let costed = dots.iter().filter_map(|dot| Some((cost(square(dot.at).center())?, dot)));
            costed.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, dot)| dot)
        };
        let is_pointing = response.clicked()
            || response.secondary_clicked()
            || desk.context.input(|input| input.pointer.delta() != Vec2::ZERO);
        let pointer = response.hover_pos().filter(|_| is_pointing);
        let hovered = pointer.and_then(|at| {
            nearest(&|centre| Some((centre - at).abs().max_elem()).filter(|away_pt| *away_pt <= 0.5 * size_pt + 1.0))
        });
        let from = self.lit.as_ref().map(|(at, _)| square(*at).center());
        let stepped = direction(desk.nav).and_then(|way| match from {
            // Straight on is preferred to aside.
            Some(from) => nearest(&|centre| {
                ((centre - from).dot(way) > 0.0).then(|| 3.0 * centre.distance(from) - 2.0 * (centre - from).dot(way))
            }),
            None => nearest(&|centre| Some(centre.distance(plot.center()))),
        });
        let is_on_dot = hovered.is_some();
        if let Some(dot) = hovered.or(stepped).filter(|dot| self.lit_dot().is_none_or(|lit| lit.at != dot.at)) {
            self.lit = Some((dot.at, Specimen::of_genome(&dot.name, dot.genome.clone())));
        }
        let (at, specimen) = self.lit.as_ref()?;
        painter.rect_stroke(square(*at), 2.0, Stroke::new(3.0, PAPER), StrokeKind::Outside);
        let is_chosen = (is_on_dot && response.clicked()) || desk.nav == Some(Nav::Accept);
        let edit = (is_on_dot && response.secondary_clicked()).then(|| Wish::Edit(specimen.clone()));
        is_chosen.then(|| Wish::Drive(specimen.clone())).or(edit)
    }

    fn draw_details(&self, ui: &mut Ui, wishes: &mut Vec<Wish>) {
        advice(ui, "Point at a circuit, or use the arrow keys. A click drives it, and a right click edits it.");
        let Some((_, specimen)) = &self.lit else { return };
        let dot = self.lit_dot();
        heading(
            ui,
            &format!("{}{}", specimen.name, dot.map_or(String::new(), |dot| format!(" · fitness {:.2}", dot.fitness))),
        );
        map(ui, specimen, 150.0);
        specimen.offer_drive_and_edit(ui, wishes);
        let Some(features) = dot.and_then(|dot| dot.features.as_ref()) else { return specimen.describe(ui) };
        (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (1.0, 16.0);
        // Every elite closes exactly.
        for (feature, value) in
            FEATURES.iter().zip(features.values()).filter(|(feature, _)| !feature.name.starts_with("closure"))
        {
            figure(ui, feature.name, &format!("{value:.*}", if *value >= 100.0 { 0 } else { 2 }));
        }
    }
}

fn direction(nav: Option<Nav>) -> Option<Vec2> {
    [(Nav::Left, Vec2::LEFT), (Nav::Right, Vec2::RIGHT), (Nav::Up, Vec2::UP), (Nav::Down, Vec2::DOWN)]
        .into_iter()
        .find_map(|(own, way)| (Some(own) == nav).then_some(way))
}
