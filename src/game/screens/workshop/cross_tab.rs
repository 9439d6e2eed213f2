//! The Cross tab: two parents, and their child between them.

use bevy_egui::egui::{Rect, Ui, vec2};
use hairpin_evolve::taste;
use hairpin_generate::{Crossover, Genome, Method};

use super::circuit::WorkshopCircuit;
use super::tab::{GAP_PT, TabContext};
use super::widgets::{CROSSABLE_METHODS, choose, choose_method, describe, genome_button, heading, map};

pub(super) struct CrossTab {
    method: Method,
    crossover: Crossover,
    /// The seed of the last random draw. Each draw takes the next.
    seed: u64,
    parents: [WorkshopCircuit; 2],
    child: WorkshopCircuit,
}

impl CrossTab {
    pub fn new(seed: u64) -> Self {
        let blank = || WorkshopCircuit::failed("", "");
        let mut tab = Self {
            method: CROSSABLE_METHODS[0],
            crossover: Crossover::ALL[0],
            seed,
            parents: [blank(), blank()],
            child: blank(),
        };
        tab.parents = [tab.random_circuit(), tab.random_circuit()];
        tab.cross();
        tab
    }

    pub fn draw(&mut self, tab: &mut TabContext, design: &WorkshopCircuit) {
        let body = tab.body;
        let pitch_pt = (body.width() + GAP_PT) / 3.0;
        let column = |index: usize| {
            Rect::from_min_size(
                body.min + vec2(index as f32 * pitch_pt, 0.0),
                vec2(pitch_pt - GAP_PT, body.height()),
            )
        };
        let mut must_cross = false;
        for (side, title) in ["First parent", "Second parent"].into_iter().enumerate() {
            tab.panel(title, column(2 * side), |ui, tab| {
                draw_circuit(ui, tab, title, &self.parents[side]);
                heading(ui, "Replace it with");
                must_cross |= ui
                    .horizontal_wrapped(|ui| self.draw_replacements(ui, side, design))
                    .inner;
            });
        }
        tab.panel("child", column(1), |ui, tab| {
            draw_circuit(ui, tab, "Child", &self.child);
            if choose_method(ui, &mut self.method, &CROSSABLE_METHODS) {
                self.parents = [self.random_circuit(), self.random_circuit()];
                must_cross = true;
            }
            if self.method == Method::Voronoi {
                must_cross |= choose(ui, &mut self.crossover, Crossover::ALL.map(|kind| (kind, kind.name())));
            }
            must_cross |= ui.button("Cross again").clicked();
        });
        if must_cross {
            self.cross();
        }
    }

    /// Draws the buttons that replace a parent, and gives whether one did.
    fn draw_replacements(&mut self, ui: &mut Ui, side: usize, design: &WorkshopCircuit) -> bool {
        let to_mutate = genome_button(ui, "A mutant", self.parents[side].genome.as_ref());
        let child = genome_button(ui, "The child", self.child.genome.as_ref());
        let design = genome_button(ui, "The design", design.genome.as_ref());
        if ui.button("A random one").clicked() {
            self.parents[side] = self.random_circuit();
        } else if let Some(genome) = to_mutate {
            let mutant = taste::mutant(&genome, 1.0, self.next_seed());
            self.set_parent(side, mutant);
        } else if let Some(genome) = child.or(design) {
            self.set_parent(side, genome);
        } else {
            return false;
        }
        true
    }

    fn set_parent(&mut self, side: usize, genome: Genome) {
        // Only parents of one genome can be crossed.
        if self.method != genome.method() {
            self.method = genome.method();
            self.parents[1 - side] = self.random_circuit();
        }
        self.parents[side] = WorkshopCircuit::of_genome(&format!("parent-{}", self.seed), genome);
    }

    fn cross(&mut self) {
        let seed = self.next_seed();
        if let [Some(first), Some(second)] = self.parents.each_ref().map(|parent| parent.genome.as_ref()) {
            self.child = self.named("child", taste::child(first, second, self.crossover, seed));
        }
    }

    fn random_circuit(&mut self) -> WorkshopCircuit {
        let genome = taste::stranger(self.method, self.next_seed());
        self.named(self.method.name(), genome)
    }

    fn named(&self, kind: &str, genome: Result<Genome, impl ToString>) -> WorkshopCircuit {
        let name = format!("{kind}-{}", self.seed);
        match genome {
            Ok(genome) => WorkshopCircuit::of_genome(&name, genome),
            Err(error) => WorkshopCircuit::failed(&name, error),
        }
    }

    fn next_seed(&mut self) -> u64 {
        self.seed = self.seed.wrapping_add(1);
        self.seed
    }
}

fn draw_circuit(ui: &mut Ui, tab: &mut TabContext, title: &str, circuit: &WorkshopCircuit) {
    heading(ui, title);
    map(ui, circuit, 0.33 * tab.body.height());
    describe(ui, circuit);
    tab.drive_and_edit_buttons(ui, circuit);
}
