//! The page that shows a personal run.

use hairpin_report::{Cell, Map, Page, Plot, PlotError};
use hairpin_track::{Circuit, Side, plan_of};

use super::outcome::RETRIALS;
use super::{Outcome, PersonalSearch, Track};
use crate::TRIAL_S;
use crate::folder::physics::PhysicsVersions;

const MAP_STEP_M: f64 = 4.0;

pub(super) fn html(search: &PersonalSearch, outcome: &Outcome, physics: PhysicsVersions) -> Result<String, PlotError> {
    let settings = &search.settings;
    let Outcome {
        seed,
        evaluations,
        target,
        target_m,
        straight_m,
        ..
    } = outcome;
    let mut page = Page::new(&format!("Tracks made for {}", settings.driver));
    page.paragraph(&format!(
        "On a straight road this simulated driver covers {straight_m:.0} m in {TRIAL_S} s. The target is {target:.2} of \
         that: {target_m:.0} m. Cascading Elitism with seed {seed} judged {evaluations} tracks, in ten trials each."
    ));
    if let Some(warning) = physics.warning() {
        page.warning(&warning);
    }
    if !outcome.is_on_target {
        page.warning(
            "No track came within 0.03 of the target. This is the nearest; try more generations or another target.",
        );
    }

    page.heading("The tracks");
    page.paragraph(&format!(
        "Best first, each driven {RETRIALS} more times in the fast simulator. Blue marks the start, and orange an obstacle."
    ));
    page.maps(
        &outcome
            .tracks
            .iter()
            .map(|track| map(&track.file, &track.level.circuit))
            .collect::<Vec<Map>>(),
    );
    let row = |track: &Track| {
        let circuit = &track.level.circuit;
        let cells = [
            format!("{:.3}", track.progress),
            format!("{:.1} m/s", track.top_speed_mps),
            format!("{:.3}", track.progress_spread),
            format!("{:.1}", track.wall_hits),
            format!("{:.0} m", track.length_m),
            format!("{:.0} m", circuit.min_width_m()),
            circuit.blocks().len().to_string(),
        ];
        (track.file.clone(), cells.map(Cell::new).into())
    };
    let columns = [
        "file",
        "progress",
        "top speed",
        "spread of progress",
        "hits a trial",
        "length",
        "narrowest",
        "obstacles",
    ];
    page.table(&columns, &outcome.tracks.iter().map(row).collect::<Vec<_>>());

    page.heading("The search");
    page.paragraph(&format!(
        "The three fitnesses of each generation's best track, as in Figure 2 of Togelius, De Nardi and Lucas 2006. {}",
        if settings.is_progress_only {
            "Only the first selects."
        } else {
            "They keep 50, 30 and 15 of 100 tracks in turn."
        }
    ));
    let mut plot = Plot::new(
        "Fitness",
        ("generation", 0.0..settings.generations.into()),
        ("", 0.0..1.05),
    )
    .large();
    let names = [
        "1 − |progress − target|",
        "top speed, over that on a straight",
        "standard deviation of progress",
    ];
    for (stage, name) in names.into_iter().enumerate() {
        plot.line(
            name,
            (0..)
                .map(f64::from)
                .zip(search.history.iter().map(|best| search.fitnesses(best)[stage])),
        );
    }
    page.plots(&[plot])?;
    Ok(page.html())
}

fn map(caption: &str, circuit: &Circuit) -> Map {
    let road = circuit.road();
    let steps = (circuit.length_m() / MAP_STEP_M).ceil() as u32;
    let frames = (0..=steps).map(|step| road.frame_from(circuit.length_m() * f64::from(step) / f64::from(steps), 0.0));
    let edge = |side: Side| {
        frames
            .clone()
            .map(move |frame| plan_of(frame.beside(side, 0.0, 0.0)).as_vec2().into())
    };
    let blocks = road.blocks().iter().map(|block| {
        let offset_m = block.sides_m[0].midpoint(block.sides_m[1]);
        let centre = road.frame(block.distance_m).point(offset_m, 0.0);
        plan_of(centre).as_vec2().into()
    });
    Map::of_road(
        caption,
        edge(Side::Left).chain(edge(Side::Right).rev()).collect(),
        blocks.collect(),
    )
}
