//! The Breed tab: rate circuits by eye or by driving them, and the next generation follows the ratings.

use bevy_egui::egui::{Button, Rect, RichText, Ui, vec2};
use hairpin_evolve::taste;
use hairpin_generate::{Genome, Method};

use super::circuit::WorkshopCircuit;
use super::tab::{GAP_PT, TabContext};
use super::widgets::{advice, choose_method, genome_button, heading, map};
use crate::game::ui::theme::{self, MUTED, YELLOW};

const COLUMNS: usize = 4;
const ROWS: usize = 2;
const BUTTON_PT: f32 = 33.0;
/// The height of a card that is neither its map nor its two rows of buttons.
const CARD_MARGINS_PT: f32 = 64.0;
const MAX_STARS: u8 = 5;

pub(super) struct BreedTab {
    method: Method,
    seed: u64,
    /// Every generation so far. The last is shown.
    generations: Vec<Vec<RatedCircuit>>,
    are_ratings_stale: bool,
}

struct RatedCircuit {
    circuit: WorkshopCircuit,
    /// The rating in the circuit's logbook, which a playtest sets too.
    stars: Option<u8>,
}

impl BreedTab {
    pub fn new(seed: u64) -> Self {
        Self {
            method: Method::Voronoi,
            seed,
            generations: Vec::new(),
            are_ratings_stale: true,
        }
    }

    /// Has the ratings read again before they are next drawn, since a race may have changed them.
    pub fn forget_ratings(&mut self) {
        self.are_ratings_stale = true;
    }

    pub fn draw(&mut self, tab: &mut TabContext, design: &WorkshopCircuit) {
        if self.generations.is_empty() {
            self.breed(&[]);
        }
        let [left, middle, right] = tab.columns();
        tab.panel("breeding", left, |ui, _| self.draw_controls(ui, design));
        let area = middle.union(right);
        let gap = vec2(GAP_PT, GAP_PT);
        let pitch = (area.size() + gap) / vec2(COLUMNS as f32, ROWS as f32);
        for (index, rated) in self.generations.last_mut().into_iter().flatten().enumerate() {
            if self.are_ratings_stale {
                rated.read_stars(tab);
            }
            let corner = area.min + pitch * vec2((index % COLUMNS) as f32, (index / COLUMNS) as f32);
            tab.panel(
                &format!("card {index}"),
                Rect::from_min_size(corner, pitch - gap),
                |ui, tab| {
                    let rows_pt = 2.0 * ui.spacing().interact_size.y.max(BUTTON_PT);
                    map(ui, &rated.circuit, pitch.y - CARD_MARGINS_PT - rows_pt);
                    ui.horizontal(|ui| rated.draw_stars(ui, tab));
                    tab.drive_and_edit_buttons(ui, &rated.circuit);
                },
            );
        }
        self.are_ratings_stale = false;
    }

    fn draw_controls(&mut self, ui: &mut Ui, design: &WorkshopCircuit) {
        heading(ui, &format!("Generation {}", self.generations.len()));
        advice(
            ui,
            "Give stars to the circuits that you like, here or after driving them. \
             The more stars, the more children; the best one is kept.",
        );
        let favourites = self.favourites();
        if ui
            .add_enabled(!favourites.is_empty(), Button::new("Breed the next generation"))
            .clicked()
        {
            self.breed(&favourites);
        }
        if ui
            .add_enabled(self.generations.len() > 1, Button::new("Back a generation"))
            .clicked()
        {
            self.generations.pop();
            self.forget_ratings();
        }
        let has_new_method = choose_method(ui, &mut self.method, &Method::ALL);
        let is_restart_clicked = ui.button("Start from random circuits").clicked();
        if has_new_method || is_restart_clicked {
            self.breed(&[]);
        }
        let valid_design = if design.level.is_ok() {
            design.genome.as_ref()
        } else {
            None
        };
        if let Some(genome) = genome_button(ui, "Start from the design", valid_design) {
            self.method = genome.method();
            self.breed(&[(genome, MAX_STARS)]);
        }
    }

    fn favourites(&self) -> Vec<(Genome, u8)> {
        let shown = self.generations.last().into_iter().flatten();
        shown
            .filter_map(|rated| rated.circuit.genome.clone().zip(rated.stars))
            .collect()
    }

    fn breed(&mut self, favourites: &[(Genome, u8)]) {
        self.seed = self.seed.wrapping_add(1);
        let generation = self.generations.len() + 1;
        let genomes = taste::next_generation(favourites, self.method, COLUMNS * ROWS, self.seed);
        let unrated = |(place, genome): (usize, Genome)| RatedCircuit {
            circuit: WorkshopCircuit::of_genome(&format!("bred-{generation}-{place}"), genome),
            stars: None,
        };
        self.generations.push((1..).zip(genomes).map(unrated).collect());
        self.forget_ratings();
    }
}

impl RatedCircuit {
    fn read_stars(&mut self, tab: &mut TabContext) {
        if let Ok(level) = &self.circuit.level {
            self.stars = tab.storage.open_logbook(level, tab.notices).value.rating;
        }
    }

    /// A click on the last bright star takes the rating away.
    fn draw_stars(&mut self, ui: &mut Ui, tab: &mut TabContext) {
        for star in 1..=MAX_STARS {
            let colour = if Some(star) <= self.stars {
                YELLOW
            } else {
                MUTED.gamma_multiply(0.4)
            };
            let face = RichText::new("★").font(theme::text(24.0)).color(colour);
            if ui.add(Button::new(face).frame(false)).clicked() {
                self.stars = if self.stars == Some(star) { None } else { Some(star) };
                self.save_stars(tab);
            }
        }
    }

    fn save_stars(&self, tab: &mut TabContext) {
        if let Ok(level) = &self.circuit.level {
            let mut logbook = tab.storage.open_logbook(level, tab.notices);
            logbook.value.rating = self.stars;
            tab.notices.tell_error(logbook.save());
        }
    }
}
