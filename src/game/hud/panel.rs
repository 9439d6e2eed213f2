//! The panel that shows how the road has adapted, and why.

use bevy::prelude::*;
use bevy_egui::EguiContexts;
use bevy_egui::egui::{self, Align2, Color32, RichText};
use egui_plot::{Line, Plot};
use hairpin_adapt::{Change, Rule};
use hairpin_race::Finished;

use super::MARGIN_PT;
use crate::game::Draw;
use crate::game::input::{Action, Actions};
use crate::game::screens::Screen;
use crate::game::session::Session;
use crate::game::ui::theme::{self, BLUE, MUTED, PAPER, ROUNDING, SLATE, YELLOW};

const WIDTH_PT: f32 = 340.0;
const PLOTTED_SEGMENTS: usize = 100;

/// A name, a unit, decimal places, and where to find the value.
type Series = (&'static str, &'static str, usize, fn(&Finished) -> f64);

const BIRD_SERIES: [Series; 6] = [
    ("Skill", "", 2, |finished| finished.skill),
    ("Width", " m", 1, |finished| finished.parameters.width_m),
    ("Tightest radius", " m", 0, |finished| finished.parameters.min_length_m),
    ("Widest radius", " m", 0, |finished| finished.parameters.max_length_m),
    ("Gradient", "°", 1, |finished| finished.parameters.gradient_deg),
    ("Camber", "°", 1, |finished| finished.parameters.camber_deg),
];

const FLOW_SERIES: [Series; 6] = [
    BIRD_SERIES[0],
    BIRD_SERIES[1],
    ("Precision", "", 1, |finished| finished.estimate.map_or(0.0, |estimate| estimate.precision.mean)),
    ("Corner judgement", "", 1, |finished| finished.estimate.map_or(0.0, |estimate| estimate.judgement.mean)),
    ("Pace", "%", 0, |finished| finished.estimate.map_or(0.0, |estimate| 100.0 * estimate.pace.mean.exp())),
    ("Clean chance", "%", 0, |finished| finished.estimate.map_or(0.0, |estimate| 100.0 * estimate.clean_chance)),
];

pub fn plugin(app: &mut App) {
    app.init_resource::<IsOpen>()
        .add_systems(Update, toggle.in_set(Draw::Decide).run_if(resource_equals(Screen::Race)));
}

#[derive(Resource, Default)]
pub struct IsOpen(bool);

fn toggle(actions: Res<Actions>, mut open: ResMut<IsOpen>) {
    open.0 ^= actions.began(Action::Panel);
}

pub fn draw(mut contexts: EguiContexts, session: Res<Session>, open: Res<IsOpen>) -> Result {
    if !open.0 || session.lapping.is_some() || session.plan.is_blind() {
        return Ok(());
    }
    let recent = &session.log.finished[session.log.finished.len().saturating_sub(PLOTTED_SEGMENTS)..];
    let context = contexts.ctx_mut()?;
    // Under the progress cards if there is room, and over them if it would reach the dial.
    let drop_pt = if context.content_rect().height() < 700.0 { 0.0 } else { 118.0 };
    let area = egui::Area::new("adaptation".into()).anchor(Align2::RIGHT_TOP, [-MARGIN_PT, MARGIN_PT + drop_pt]);
    area.interactable(false).fade_in(false).show(context, |ui| {
        egui::Frame::new().fill(SLATE).corner_radius(ROUNDING).inner_margin(14.0).show(ui, |ui| {
            ui.set_width(WIDTH_PT);
            ui.label(RichText::new("How the road adapts").font(theme::bold(18.0)));
            let about = format!("Rule {} · seed {}", session.plan.setup.rule, session.plan.setup.seed);
            ui.label(RichText::new(about).font(theme::text(13.0)).color(MUTED));
            ui.add_space(6.0);
            let all = if session.plan.setup.rule == Rule::Flow { FLOW_SERIES } else { BIRD_SERIES };
            for (row, pair) in all.chunks(2).enumerate() {
                ui.columns(2, |columns| {
                    for (column, (ui, series)) in columns.iter_mut().zip(pair).enumerate() {
                        plot(ui, series, recent, if row + column == 0 { BLUE } else { YELLOW });
                    }
                });
            }
            ui.add_space(6.0);
            explain(ui, session.plan.setup.rule, recent.last());
        });
    });
    Ok(())
}

fn plot(ui: &mut egui::Ui, (name, unit, places, value): &Series, recent: &[Finished], colour: Color32) {
    let now = recent.last().map_or(String::new(), |last| format!("{:.places$}{unit}", value(last)));
    ui.label(RichText::new(format!("{name}  {now}")).font(theme::text(13.0)).color(PAPER));
    let points: Vec<[f64; 2]> =
        recent.iter().map(|finished| [finished.outcome.index as f64, value(finished)]).collect();
    // A plot at least this tall does not blow a small change up into a cliff.
    let (last, least_span) = (recent.last().map_or(0.0, value), 10f64.powi(1 - *places as i32));
    Plot::new(name)
        .height(46.0)
        .min_size(egui::Vec2::ZERO)
        .show_axes(false)
        .show_grid(false)
        .include_y(last - least_span)
        .include_y(last + least_span)
        .show(ui, |plot| plot.line(Line::new(*name, points).color(colour).width(2.0)));
}

fn explain(ui: &mut egui::Ui, rule: Rule, last: Option<&Finished>) {
    let heading = last
        .map_or("Finish a segment to see it adapt.".into(), |last| format!("After segment {}", last.outcome.index + 1));
    ui.label(RichText::new(heading).font(theme::bold(14.0)));
    let mut lines: Vec<String> = last.iter().flat_map(|last| &last.adjustment.changes).map(sentence).collect();
    if rule == Rule::Control {
        lines.push("This rule never changes the road.".into());
    }
    for line in lines {
        ui.label(RichText::new(line).font(theme::text(13.0)).color(MUTED));
    }
}

fn sentence(Change { parameter, from, to, reason, .. }: &Change) -> String {
    let unit = if parameter.unit() == "m" { " m" } else { parameter.unit() };
    if (from - to).abs() < 0.05 {
        format!("{parameter} stays at {to:.1}{unit}; {reason}.")
    } else {
        format!("{parameter} {from:.1} → {to:.1}{unit}, as {reason}.")
    }
}
