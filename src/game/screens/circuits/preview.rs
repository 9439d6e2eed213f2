//! The card that shows the chosen circuit, and the background work that reads it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use bevy_egui::egui::{Align2, Color32, Painter, Rect, vec2};
use hairpin_career::Logbook;
use hairpin_layout::ImportOptions;
use hairpin_levels::{Level, Metrics};
use hairpin_track::Conditions;
use serde::{Deserialize, Serialize};

use crate::game::platform::jobs::{Progress, Work};
use crate::game::platform::portable::{Portable, PortableLevel};
use crate::game::race::MedalBook;
use crate::game::settings::Units;
use crate::game::ui::theme::{self, MUTED, PAPER, YELLOW};
use crate::game::ui::{format, map, medal};

/// Medals are looked for once a circuit has been shown for this long, and so not for each that the focus passes.
const MEDALS_AFTER_S: f32 = 0.7;

/// A circuit that has been read and measured.
pub struct Preview {
    pub level: Arc<Level>,
    pub logbook: Logbook,
    /// The reason that it cannot be raced, if there is one.
    pub fault: Option<String>,
    metrics: Metrics,
    conditions: Conditions,
    shown_s: f32,
}

/// Reads a circuit. Fitting a large file can take seconds, which no frame can wait for.
#[derive(Serialize, Deserialize)]
pub struct ReadCircuit {
    path: PathBuf,
    options: ImportOptions,
    level: Option<PortableLevel>,
    fault: Option<String>,
}

impl ReadCircuit {
    pub fn new(path: &Path, options: ImportOptions) -> Self {
        Self {
            path: path.into(),
            options,
            level: None,
            fault: None,
        }
    }

    /// The result, whose logbook is still empty.
    pub fn into_preview(self) -> Option<Preview> {
        let PortableLevel(level) = self.level?;
        Some(Preview::new(level, self.fault))
    }
}

impl Work for ReadCircuit {
    type Preview = ();

    fn step(&mut self) -> Result<Progress> {
        let level = Level::open(&self.path, &self.options)?;
        self.fault = level.fault().map(|fault| format!("It cannot be raced: {fault}"));
        self.level = Some(PortableLevel(level.into()));
        Ok(Progress::Done)
    }
}

impl Portable for ReadCircuit {
    fn place(&self) -> Option<&Path> {
        Some(&self.path)
    }
}

impl Preview {
    /// A preview whose logbook is still empty.
    pub fn new(level: Arc<Level>, fault: Option<String>) -> Self {
        Self {
            metrics: level.metrics(),
            conditions: level.conditions(),
            logbook: Logbook::default(),
            shown_s: 0.0,
            fault,
            level,
        }
    }

    /// Call it in each frame in which the preview is shown, with that frame's time.
    pub fn find_medals(&mut self, book: &mut MedalBook, frame_s: f32) {
        self.shown_s += frame_s;
        if self.logbook.medals_s.is_none() && self.fault.is_none() && self.shown_s > MEDALS_AFTER_S {
            self.logbook.medals_s = book.laps_of(&self.level).map(|laps| laps.medals());
        }
    }

    pub fn draw(&self, painter: &Painter, card: Rect, units: Units) {
        let painter = &painter.with_clip_rect(card.expand(10.0));
        let name = painter.text(
            card.min,
            Align2::LEFT_TOP,
            &self.level.name,
            theme::display(30.0),
            PAPER,
        );
        let mut rest = card.with_min_y(name.bottom());
        if !self.conditions.is_default() {
            theme::caption(
                painter,
                card.right_top() + vec2(0.0, 12.0),
                Align2::RIGHT_TOP,
                &self.conditions.to_string(),
            );
        }
        let mut remark = |words: &str, colour: Color32| {
            if !words.is_empty() {
                rest.min.y += theme::paragraph(painter, rest, words, colour);
            }
        };
        if let Some(fault) = &self.fault {
            remark(fault, YELLOW);
        }
        remark(&self.logbook.note, PAPER);
        if let Some(lap_s) = self.logbook.old_best_lap_s() {
            remark(
                &format!("Best lap under older physics: {}", format::lap_time(lap_s)),
                MUTED,
            );
        }
        if let Some(note) = self.level.notes.first() {
            remark(note, MUTED);
        }
        let map_area = rest.with_max_y(card.bottom() - 150.0).shrink(18.0);
        map::draw_circuit(painter, map_area, &self.level.circuit.road(), &|_| PAPER);
        if self.fault.is_none() {
            let row = card.with_min_y(card.bottom() - 142.0).with_max_y(card.bottom() - 104.0);
            medal::draw_row(painter, row, self.logbook.medals_s, self.logbook.best_lap_s);
        }
        self.draw_figures(painter, card, units);
    }

    fn draw_figures(&self, painter: &Painter, card: Rect, units: Units) {
        let figures: [(&str, String); _] = [
            ("Length", units.distance(self.metrics.length_m)),
            ("Tightest radius", format!("{:.0} m", self.metrics.min_radius_m)),
            ("Narrowest", format!("{:.0} m", self.metrics.min_width_m)),
            ("Variety", format!("{:.2} bits", self.metrics.curvature_entropy)),
            ("Best lap", format::lap_time_or_dash(self.logbook.best_lap_s)),
            (
                "Your rating",
                self.logbook.rating.map_or("–".into(), |stars| "★".repeat(stars.into())),
            ),
        ];
        for (index, (name, value)) in figures.into_iter().enumerate() {
            let column = (index % 3) as f32;
            let row = (index / 3) as f32;
            let at = card.left_bottom() + vec2(card.width() / 3.0 * column, -92.0 + 50.0 * row);
            theme::caption(painter, at, Align2::LEFT_TOP, name);
            painter.text(
                at + vec2(0.0, 15.0),
                Align2::LEFT_TOP,
                value,
                theme::display(21.0),
                PAPER,
            );
        }
    }
}
