//! The Breed tab: rate circuits by eye or by driving them, and the next generation follows the ratings.

use bevy_egui::egui::{Button, Rect, RichText, Ui, vec2};
use hairpin_evolve::taste;
use hairpin_generate::{Genome, Method};

use super::drawing::{advice, choose_method, heading, map};
use super::specimen::Specimen;
use super::{Desk, GAP_PT, Wish};
use crate::game::session::open_logbook;
use crate::game::ui::theme::{self, MUTED, YELLOW};

const COLUMNS: usize = 4;
const ROWS: usize = 2;

/// The rating is the one in the circuit's logbook, which a playtest sets too.
type Rated = (Specimen, Option<u8>);

pub(super) struct Breeding {
    method: Method,
    seed: u64,
    /// The last is shown.
    generations: Vec<Vec<Rated>>,
}

impl Breeding {
    pub fn new(seed: u64) -> Self {
        Self { method: Method::Voronoi, seed, generations: Vec::new() }
    }

    pub fn read_ratings(&mut self) {
        for (specimen, rating) in self.generations.last_mut().into_iter().flatten() {
            *rating = specimen.level.as_ref().ok().and_then(|level| open_logbook(level).0.value.rating);
        }
    }

    fn favourites(&self) -> Vec<(Genome, u8)> {
        let shown = self.generations.last().into_iter().flatten();
        shown.filter_map(|(specimen, rating)| specimen.genome.clone().zip(*rating)).collect()
    }

    fn breed(&mut self, favourites: &[(Genome, u8)]) {
        self.seed = self.seed.wrapping_add(1);
        let (number, genomes) =
            (self.generations.len() + 1, taste::next_generation(favourites, self.method, COLUMNS * ROWS, self.seed));
        let unrated =
            |(place, genome): (usize, Genome)| (Specimen::of_genome(&format!("bred-{number}-{place}"), genome), None);
        self.generations.push((1..).zip(genomes).map(unrated).collect());
        self.read_ratings();
    }

    pub fn draw(&mut self, desk: &mut Desk, design: &Specimen) {
        if self.generations.is_empty() {
            self.breed(&[]);
        }
        let ([left, middle, right], mut wishes) = (desk.columns(), Vec::<Wish>::new());
        desk.panel("breeding", left, |ui| self.draw_controls(ui, design));
        let area = middle.union(right);
        let pitch = (area.size() + vec2(GAP_PT, GAP_PT)) / vec2(COLUMNS as f32, ROWS as f32);
        for (index, rated) in self.generations.last_mut().into_iter().flatten().enumerate() {
            let corner = area.min + pitch * vec2((index % COLUMNS) as f32, (index / COLUMNS) as f32);
            desk.panel(&format!("card {index}"), Rect::from_min_size(corner, pitch - vec2(GAP_PT, GAP_PT)), |ui| {
                map(ui, &rated.0, pitch.y - 130.0);
                wishes.extend(ui.horizontal(|ui| stars(ui, rated)).inner.map(Wish::Tell));
                rated.0.offer_drive_and_edit(ui, &mut wishes);
            });
        }
        desk.wishes.extend(wishes);
    }

    fn draw_controls(&mut self, ui: &mut Ui, design: &Specimen) {
        heading(ui, &format!("Generation {}", self.generations.len()));
        advice(
            ui,
            "Give stars to the circuits that you like, here or after driving them. The more stars, the more children; the best one is kept.",
        );
        let favourites = self.favourites();
        if ui.add_enabled(!favourites.is_empty(), Button::new("Breed the next generation")).clicked() {
            self.breed(&favourites);
        }
        if ui.add_enabled(self.generations.len() > 1, Button::new("Back a generation")).clicked() {
            self.generations.pop();
            self.read_ratings();
        }
        if choose_method(ui, &mut self.method, &Method::ALL) | ui.button("Start from strangers").clicked() {
            self.breed(&[]);
        }
        let genome = design.genome.clone().filter(|_| design.level.is_ok());
        if let (true, Some(genome)) =
            (ui.add_enabled(genome.is_some(), Button::new("Start from the design")).clicked(), genome)
        {
            self.method = genome.method();
            self.breed(&[(genome, 5)]);
        }
    }
}

/// A click on the last lit star takes the rating away. Gives any trouble in saving it.
fn stars(ui: &mut Ui, (specimen, rating): &mut Rated) -> Option<String> {
    let mut clicked: Option<u8> = None;
    for star in 1..=5 {
        let colour = if Some(star) <= *rating { YELLOW } else { MUTED.gamma_multiply(0.4) };
        let face = RichText::new("★").font(theme::text(24.0)).color(colour);
        clicked = ui.add(Button::new(face).frame(false)).clicked().then_some(star).or(clicked);
    }
    *rating = Some(clicked?).filter(|star| Some(*star) != *rating);
    let (mut logbook, trouble) = open_logbook(specimen.level.as_ref().ok()?);
    logbook.value.rating = *rating;
    trouble.or(logbook.save().err().map(|error| error.to_string()))
}
