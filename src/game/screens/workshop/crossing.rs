//! The Cross tab: two parents, and their child between them.

use bevy_egui::egui::{Button, Rect, Ui, vec2};
use hairpin_evolve::taste;
use hairpin_generate::{Crossover, Genome, Method};

use super::drawing::{choose, choose_method, heading, map};
use super::specimen::Specimen;
use super::{Desk, GAP_PT, Wish};

const METHODS: [Method; 3] = [Method::Voronoi, Method::Hull, Method::Polar];

pub(super) struct Crossing {
    method: Method,
    how: Crossover,
    /// It moves on with each draw.
    seed: u64,
    parents: [Specimen; 2],
    child: Specimen,
}

impl Crossing {
    pub fn new(seed: u64) -> Self {
        let blank = || Specimen::failed("", "");
        let mut crossing =
            Self { method: METHODS[0], how: Crossover::ALL[0], seed, parents: [blank(), blank()], child: blank() };
        crossing.parents = [crossing.stranger(), crossing.stranger()];
        crossing.cross();
        crossing
    }

    fn next_seed(&mut self) -> u64 {
        self.seed = self.seed.wrapping_add(1);
        self.seed
    }

    fn named(&self, kind: &str, made: Result<Genome, impl ToString>) -> Specimen {
        let name = format!("{kind}-{}", self.seed);
        made.map_or_else(|error| Specimen::failed(&name, error), |genome| Specimen::of_genome(&name, genome))
    }

    fn stranger(&mut self) -> Specimen {
        let made = taste::stranger(self.method, self.next_seed());
        self.named(self.method.name(), made)
    }

    fn cross(&mut self) {
        let seed = self.next_seed();
        if let [Some(first), Some(second)] = self.parents.each_ref().map(|parent| parent.genome.as_ref()) {
            self.child = self.named("child", taste::child(first, second, self.how, seed));
        }
    }

    pub fn draw(&mut self, desk: &mut Desk, design: &Specimen) {
        let (body, mut wishes, mut is_stale) = (desk.body, Vec::<Wish>::new(), false);
        let pitch_pt = (body.width() + GAP_PT) / 3.0;
        let column = |place: f32| {
            Rect::from_min_size(body.min + vec2(place * pitch_pt, 0.0), vec2(pitch_pt - GAP_PT, body.height()))
        };
        let show = |ui: &mut Ui, title: &str, specimen: &Specimen, wishes: &mut Vec<Wish>| {
            heading(ui, title);
            map(ui, specimen, 0.33 * body.height());
            specimen.describe(ui);
            specimen.offer_drive_and_edit(ui, wishes);
        };
        for (side, title) in ["First parent", "Second parent"].into_iter().enumerate() {
            desk.panel(title, column(2.0 * side as f32), |ui| {
                show(ui, title, &self.parents[side], &mut wishes);
                heading(ui, "Replace it with");
                is_stale |= ui.horizontal(|ui| self.replace_parent(ui, side, design)).inner;
            });
        }
        desk.panel("child", column(1.0), |ui| {
            show(ui, "Child", &self.child, &mut wishes);
            if choose_method(ui, &mut self.method, &METHODS) {
                (self.parents, is_stale) = ([self.stranger(), self.stranger()], true);
            }
            if self.method == Method::Voronoi {
                is_stale |= choose(ui, &mut self.how, Crossover::ALL.map(|how| (how, how.name())));
            }
            is_stale |= ui.button("Cross again").clicked();
        });
        if is_stale {
            self.cross();
        }
        desk.wishes.extend(wishes);
    }

    /// True if it did.
    fn replace_parent(&mut self, ui: &mut Ui, side: usize, design: &Specimen) -> bool {
        let mut offer = |label: &str, genome: &Option<Genome>| {
            ui.add_enabled(genome.is_some(), Button::new(label)).clicked().then(|| genome.clone()).flatten()
        };
        let (original, taken) = (
            offer("A mutant", &self.parents[side].genome),
            [offer("The child", &self.child.genome), offer("The design", &design.genome)],
        );
        let mutant = original.map(|genome| taste::mutant(&genome, 1.0, self.next_seed()));
        if ui.button("A stranger").clicked() {
            self.parents[side] = self.stranger();
            return true;
        }
        let Some(genome) = taken.into_iter().flatten().next().or(mutant) else { return false };
        // Only parents of one genome can be crossed.
        if std::mem::replace(&mut self.method, genome.method()) != genome.method() {
            self.parents[1 - side] = self.stranger();
        }
        self.parents[side] = self.named("parent", Ok::<Genome, String>(genome));
        true
    }
}
