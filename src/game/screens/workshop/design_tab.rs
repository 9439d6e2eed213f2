//! The Design tab: generate a circuit, change it by hand, and save it.

use bevy_egui::egui::{Button, Key, Modifiers, Slider, TextEdit, Ui};
use hairpin_evolve::taste;
use hairpin_generate::{Method, Options};
use hairpin_levels::Level;

use super::canvas::Canvas;
use super::circuit::WorkshopCircuit;
use super::history::DesignHistory;
use super::tab::TabContext;
use super::widgets::{advice, choose_method, choose_seed, describe, genome_button, heading};

/// The label and file extension of each way to save.
const FORMATS: [(&str, &str); 5] = [
    ("Save", "json"),
    ("TORCS", "xml"),
    ("CSV", "csv"),
    ("SVG", "svg"),
    ("glTF", "glb"),
];

pub(super) struct DesignTab {
    method: Method,
    options: Options,
    seed: u64,
    mutation_intensity: f64,
    mutations: u64,
    name: String,
    history: DesignHistory,
    canvas: Canvas,
    /// Whether a slider is being dragged, which makes one step to undo and not one a frame.
    is_sliding: bool,
}

impl DesignTab {
    pub fn new(seed: u64) -> Self {
        let method = Method::Voronoi;
        let options = Options::default();
        let first = WorkshopCircuit::generated(method, &options, seed);
        Self {
            method,
            options,
            seed,
            mutation_intensity: 1.0,
            mutations: 0,
            name: first.name.clone(),
            history: DesignHistory::new(first),
            canvas: Canvas::default(),
            is_sliding: false,
        }
    }

    pub fn current(&self) -> &WorkshopCircuit {
        self.history.current()
    }

    /// Replaces the design, as a step that can be undone.
    pub fn replace(&mut self, circuit: WorkshopCircuit) {
        self.name.clone_from(&circuit.name);
        self.history.push(circuit);
    }

    pub fn draw(&mut self, tab: &mut TabContext) {
        let [left, middle, right] = tab.columns();
        tab.panel("generator", left, |ui, _| {
            self.draw_generator(ui);
            self.draw_changes(ui);
        });
        self.canvas.draw(&tab.egui, middle, &mut self.history, &self.name);
        tab.panel("result", right, |ui, tab| {
            describe(ui, self.current());
            tab.drive_button(ui, self.current());
            self.draw_saving(ui, tab);
        });
    }

    fn draw_generator(&mut self, ui: &mut Ui) {
        let mut has_changed = choose_method(ui, &mut self.method, &Method::ALL);
        has_changed |= choose_seed(ui, &mut self.seed);
        has_changed |= draw_options(ui, self.method, &mut self.options);
        if has_changed {
            let circuit = WorkshopCircuit::generated(self.method, &self.options, self.seed);
            if self.is_sliding {
                self.history.amend(circuit)
            } else {
                self.replace(circuit)
            }
        }
        let is_button_down = ui.input(|input| input.pointer.primary_down());
        self.is_sliding = (self.is_sliding || has_changed) && is_button_down;
    }

    fn draw_changes(&mut self, ui: &mut Ui) {
        heading(ui, "Change");
        ui.add(
            Slider::new(&mut self.mutation_intensity, 0.1..=3.0)
                .step_by(0.1)
                .text("intensity"),
        );
        ui.horizontal(|ui| {
            if let Some(genome) = genome_button(ui, "Mutate", self.current().genome.as_ref()) {
                self.mutations += 1;
                let seed = self.seed.wrapping_add(self.mutations << 32);
                let mutant = taste::mutant(&genome, self.mutation_intensity, seed);
                self.replace(WorkshopCircuit::of_genome(&self.name, mutant));
            }
            let is_idle = !self.canvas.is_dragging();
            if button_with_shortcut(ui, "Undo", Key::Z, is_idle && self.history.can_undo()) {
                self.history.undo();
            }
            if button_with_shortcut(ui, "Redo", Key::Y, is_idle && self.history.can_redo()) {
                self.history.redo();
            }
        });
        if self
            .history
            .construction()
            .is_some_and(|construction| !construction.handles_m.is_empty())
        {
            advice(ui, "Drag any point. Ctrl+Z undoes, and Ctrl+Y redoes.");
        } else {
            advice(ui, "This road has no points to drag.");
        }
    }

    fn draw_saving(&mut self, ui: &mut Ui, tab: &mut TabContext) {
        heading(ui, "Save and export");
        ui.add(TextEdit::singleline(&mut self.name).char_limit(60));
        ui.horizontal_wrapped(|ui| {
            let level = &self.current().level;
            for (label, extension) in FORMATS {
                if ui.add_enabled(level.is_ok(), Button::new(label)).clicked()
                    && let Ok(level) = level
                {
                    save(level, &self.name, extension, tab);
                }
            }
        });
        advice(ui, "A saved circuit is in the Circuits menu. No file is ever replaced.");
    }
}

/// Draws the generator's options, and gives whether any changed.
fn draw_options(ui: &mut Ui, method: Method, options: &mut Options) -> bool {
    let mut points = options.points.unwrap_or(0);
    let count_or_auto = |count: f64, _| if count == 0.0 { "auto".into() } else { count.to_string() };
    let sliders = [
        Slider::new(&mut options.length_m, 500.0..=8000.0)
            .step_by(100.0)
            .fixed_decimals(0)
            .text("m long"),
        Slider::new(&mut options.width_m, 6.0..=24.0)
            .step_by(1.0)
            .fixed_decimals(0)
            .text("m wide"),
        Slider::new(&mut options.elevation_m, 0.0..=80.0)
            .step_by(1.0)
            .fixed_decimals(0)
            .text("m of hills"),
        Slider::new(&mut options.banking_deg, 0.0..=20.0)
            .step_by(1.0)
            .fixed_decimals(0)
            .text("° banking"),
        Slider::new(&mut points, 0..=30)
            .custom_formatter(count_or_auto)
            .text("points"),
    ];
    let mut has_changed = false;
    for slider in sliders {
        has_changed |= ui.add(slider).changed();
    }
    options.points = (points > 0).then_some(points);
    if method == Method::Hull {
        let easiness = Slider::new(&mut options.difficulty, 0.05..=20.0)
            .logarithmic(true)
            .text("easiness");
        has_changed |= ui.add(easiness).changed();
        has_changed |= ui.checkbox(&mut options.is_plain_hull, "Plain hull").changed();
    }
    has_changed
}

/// Adds a button that Ctrl and a key press too, and gives whether it was pressed.
fn button_with_shortcut(ui: &mut Ui, label: &str, key: Key, is_enabled: bool) -> bool {
    let is_clicked = ui.add_enabled(is_enabled, Button::new(label)).clicked();
    let is_typing = ui.memory(|memory| memory.focused().is_some());
    let is_keyed = !is_typing && ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key));
    is_enabled && (is_clicked || is_keyed)
}

fn save(level: &Level, name: &str, extension: &str, tab: &mut TabContext) {
    let mut named = level.clone();
    named.name = if name.trim().is_empty() {
        "circuit".into()
    } else {
        name.trim().into()
    };
    let result = if extension == "json" {
        tab.storage.save_circuit(&named)
    } else {
        tab.storage.export_circuit(&named, extension)
    };
    tab.notices.tell_outcome(result);
}
