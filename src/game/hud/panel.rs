//! The panel that shows how the road has adapted, and why.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{self, Align2, Color32, RichText, Sense, Ui, vec2};
use hairpin_adapt::{Change, Rule};
use hairpin_race::Finished;

use super::card::MARGIN_PT;
use crate::game::input::{Actions, TouchControls};
use crate::game::race::{RaceLog, RacePlan};
use crate::game::schedule::Frame;
use crate::game::screen::Screen;
use crate::game::settings::Action;
use crate::game::ui::plot::{Plot, range_of};
use crate::game::ui::theme::{self, BLUE, MUTED, PANEL, PAPER, ROUNDING, SLATE, YELLOW};

const WIDTH_PT: f32 = 340.0;
const PLOTTED_SEGMENTS: usize = 100;

/// One quantity that is plotted segment by segment.
#[derive(Clone, Copy)]
struct Series {
    name: &'static str,
    unit: &'static str,
    decimals: usize,
    value: fn(&Finished) -> f64,
}

const SKILL: Series = Series {
    name: "Skill",
    unit: "",
    decimals: 2,
    value: |segment| segment.skill,
};
const WIDTH: Series = Series {
    name: "Width",
    unit: " m",
    decimals: 1,
    value: |segment| segment.parameters.width_m,
};

const BIRD_SERIES: [Series; 6] = [
    SKILL,
    WIDTH,
    Series {
        name: "Tightest radius",
        unit: " m",
        decimals: 0,
        value: |segment| segment.parameters.min_length_m,
    },
    Series {
        name: "Widest radius",
        unit: " m",
        decimals: 0,
        value: |segment| segment.parameters.max_length_m,
    },
    Series {
        name: "Gradient",
        unit: "°",
        decimals: 1,
        value: |segment| segment.parameters.gradient_deg,
    },
    Series {
        name: "Camber",
        unit: "°",
        decimals: 1,
        value: |segment| segment.parameters.camber_deg,
    },
];

const FLOW_SERIES: [Series; 6] = [
    SKILL,
    WIDTH,
    Series {
        name: "Precision",
        unit: "",
        decimals: 1,
        value: |segment| segment.estimate.map_or(0.0, |estimate| estimate.precision.mean),
    },
    Series {
        name: "Corner judgement",
        unit: "",
        decimals: 1,
        value: |segment| segment.estimate.map_or(0.0, |estimate| estimate.judgement.mean),
    },
    Series {
        name: "Pace",
        unit: "%",
        decimals: 0,
        value: |segment| {
            segment
                .estimate
                .map_or(0.0, |estimate| 100.0 * estimate.pace.mean.exp())
        },
    },
    Series {
        name: "Clean chance",
        unit: "%",
        decimals: 0,
        value: |segment| segment.estimate.map_or(0.0, |estimate| 100.0 * estimate.clean_chance),
    },
];

pub fn plugin(app: &mut App) {
    app.init_resource::<AdaptationPanel>()
        .add_systems(Update, toggle.in_set(Frame::Decide).run_if(in_state(Screen::Race)));
}

#[derive(Resource, Default)]
pub struct AdaptationPanel {
    is_open: bool,
}

fn toggle(actions: Res<Actions>, mut panel: ResMut<AdaptationPanel>) {
    if actions.began(Action::Panel) {
        panel.is_open = !panel.is_open;
    }
}

pub fn draw(
    mut contexts: EguiContexts,
    plan: Res<RacePlan>,
    log: Res<RaceLog>,
    panel: Res<AdaptationPanel>,
    touch: Res<TouchControls>,
) -> Result {
    if !panel.is_open {
        return Ok(());
    }
    let recent = &log.segments[log.segments.len().saturating_sub(PLOTTED_SEGMENTS)..];
    let context = contexts.ctx_mut()?;
    // Under the progress cards if there is room, and over them if it would reach the dial.
    let drop_pt = if context.content_rect().height() < 700.0 {
        0.0
    } else {
        118.0
    };
    let area = egui::Area::new("adaptation".into());
    let area = if touch.is_in_use() {
        // At the right it would hide the pedals.
        area.anchor(Align2::LEFT_TOP, [MARGIN_PT, MARGIN_PT + drop_pt])
    } else {
        area.anchor(Align2::RIGHT_TOP, [-MARGIN_PT, MARGIN_PT + drop_pt])
    };
    let frame = egui::Frame::new()
        .fill(SLATE)
        .corner_radius(ROUNDING)
        .inner_margin(14.0);
    area.interactable(false)
        .fade_in(false)
        .show(context, |ui| frame.show(ui, |ui| draw_contents(ui, &plan, recent)));
    Ok(())
}

fn draw_contents(ui: &mut Ui, plan: &RacePlan, recent: &[Finished]) {
    let rule = plan.setup.rule;
    ui.set_width(WIDTH_PT);
    ui.label(RichText::new("How the road adapts").font(theme::bold(18.0)));
    ui.label(
        RichText::new(format!("Rule {rule} · seed {}", plan.setup.seed))
            .font(theme::text(13.0))
            .color(MUTED),
    );
    ui.add_space(6.0);
    let all_series = if rule == Rule::Flow { FLOW_SERIES } else { BIRD_SERIES };
    for pair in all_series.chunks(2) {
        ui.columns(2, |columns| {
            for (ui, series) in columns.iter_mut().zip(pair) {
                draw_series(
                    ui,
                    series,
                    recent,
                    if series.name == SKILL.name { BLUE } else { YELLOW },
                );
            }
        });
    }
    ui.add_space(6.0);
    explain(ui, rule, recent.last());
}

fn draw_series(ui: &mut Ui, series: &Series, recent: &[Finished], colour: Color32) {
    let Series {
        name,
        unit,
        decimals,
        value,
    } = *series;
    let latest = recent.last().map(value);
    let latest_words = latest.map_or(String::new(), |latest| format!("{latest:.decimals$}{unit}"));
    ui.label(
        RichText::new(format!("{name}  {latest_words}"))
            .font(theme::text(13.0))
            .color(PAPER),
    );
    let (rect, _) = ui.allocate_exact_size(vec2(ui.available_width(), 46.0), Sense::hover());
    ui.painter().rect_filled(rect, 2.0, PANEL);
    let Some(latest) = latest else { return };
    let points: Vec<[f64; 2]> = recent
        .iter()
        .map(|segment| [segment.outcome.index as f64, value(segment)])
        .collect();
    // A plot with this much room each side of the latest value does not blow a small change up into a cliff.
    let room = 10f64.powi(1 - decimals as i32);
    let x = range_of(points.iter().map(|[x, _]| *x));
    let y = range_of(points.iter().map(|[_, y]| *y).chain([latest - room, latest + room]));
    Plot {
        painter: ui.painter(),
        rect: rect.shrink(4.0),
        x,
        y,
    }
    .line(&points, 2.0, colour);
}

fn explain(ui: &mut Ui, rule: Rule, last: Option<&Finished>) {
    let heading = match last {
        Some(last) => format!("After segment {}", last.outcome.index + 1),
        None => "Finish a segment to see it adapt.".into(),
    };
    ui.label(RichText::new(heading).font(theme::bold(14.0)));
    let mut lines: Vec<String> = last
        .iter()
        .flat_map(|last| &last.adjustment.changes)
        .map(sentence)
        .collect();
    if rule == Rule::Control {
        lines.push("This rule never changes the road.".into());
    }
    for line in lines {
        ui.label(RichText::new(line).font(theme::text(13.0)).color(MUTED));
    }
}

fn sentence(
    Change {
        parameter,
        from,
        to,
        reason,
        ..
    }: &Change,
) -> String {
    let unit = if parameter.unit() == "m" {
        " m"
    } else {
        parameter.unit()
    };
    if (from - to).abs() < 0.05 {
        format!("{parameter} stays at {to:.1}{unit}; {reason}.")
    } else {
        format!("{parameter} {from:.1} → {to:.1}{unit}, as {reason}.")
    }
}
