//! Answers `hairpin.inspect()` in the page, through which tests and benchmarks see what a canvas hides.

use bevy::prelude::*;
use bevy_egui::{EguiContext, EguiFullOutput, EguiPostUpdateSet};
use serde_json::{Value, json};

use crate::game::platform::browser::page;
use crate::game::race::{CurrentRace, RacePhase, Score};
use crate::game::settings::Quality;
use crate::game::ui::painted::{PaintedText, painted_texts};

pub fn plugin(app: &mut App) {
    app.add_systems(
        PostUpdate,
        report
            .run_if(page::is_inspection_wanted)
            .after(EguiPostUpdateSet::EndPass)
            .before(EguiPostUpdateSet::ProcessOutput),
    );
}

fn report(
    egui: Single<(&mut EguiContext, &EguiFullOutput)>,
    race: Res<CurrentRace>,
    phase: Res<RacePhase>,
    score: Res<Score>,
    quality: Res<Quality>,
) {
    let (mut context, output) = egui.into_inner();
    let size_pt = context.get_mut().viewport_rect().size();
    let describe = |text: PaintedText| {
        json!({
            "words": text.words,
            "place": [text.centre.x / size_pt.x, text.centre.y / size_pt.y],
            "has_focus": text.has_focus(),
            "is_in_view": text.is_in_view,
        })
    };
    let texts: Vec<Value> = painted_texts(output).map(describe).collect();
    let car = race.car();
    let report = json!({
        "texts": texts,
        "quality": *quality,
        "time_s": score.tally.time_s,
        "race_time_s": race.time_s(),
        "is_over": phase.is_over(),
        "segments": score.tally.segments,
        "distance_m": race.distance_m(),
        "speed_mps": car.body.forward_speed_mps(),
        "position_m": car.body.position_m,
        "lateral_m": car.place.lateral_m,
        "road": race.road().spans().map(describe_span).collect::<Vec<Value>>(),
    });
    page::give_inspection(&report.to_string());
}

fn describe_span(span: &hairpin_track::Span) -> Value {
    json!({ "index": span.index(), "segment": span.segment() })
}
