//! The page that shows an archive.

use hairpin_report::{Cell, CellMap, Map, Page, Plot, PlotError};

use super::map_elites::{MapElites, Round};
use super::{Boundaries, Outcome, Settings, Track};
use crate::folder::physics::PhysicsVersions;
use crate::report::map;

const BEST_SHOWN: usize = 8;
/// As many maps as fit across the page.
const REGIONS_PER_SIDE: usize = 4;

pub(super) fn html(search: &MapElites, outcome: &Outcome, physics: PhysicsVersions) -> Result<String, PlotError> {
    let mut page = Page::new("A map of circuits");
    page.paragraph(&summary(&search.settings, outcome));
    if let Some(warning) = physics.warning() {
        page.warning(&warning);
    }
    if let Some(warning) = outcome.qd_warning(search.settings.qd_offset) {
        page.warning(&warning);
    }
    archive(&mut page, search, outcome);
    history(&mut page, search)?;
    best(&mut page, &outcome.tracks[..BEST_SHOWN.min(outcome.tracks.len())]);
    regions(&mut page, &search.settings, &outcome.tracks);
    Ok(page.html())
}

fn summary(settings: &Settings, outcome: &Outcome) -> String {
    let Settings {
        seed,
        genome,
        evaluations,
        objective,
        side,
        ..
    } = settings;
    let method = if settings.is_random {
        "Random sampling".into()
    } else {
        format!("MAP-Elites with {} crossover", settings.crossover.name())
    };
    format!(
        "{method}: {evaluations} candidates of the {genome} genome, seed {seed}, objective “{objective}”. Each valid \
         one was raced by four simulated drivers. {} elites fill {:.1}% of {side} × {side} cells, with a QD score of \
         {:.0} at an offset of {}.",
        outcome.tracks.len(),
        100.0 * outcome.coverage,
        outcome.qd_score,
        settings.qd_offset,
    )
}

fn archive(page: &mut Page, search: &MapElites, outcome: &Outcome) {
    let Some(atlas) = &search.atlas else { return };
    let settings = &search.settings;
    page.heading("The archive");
    page.paragraph(match settings.archive {
        Boundaries::Sliding => {
            "The edges follow the quantiles of recent candidates, so the scales are uneven and coverage comes easily. \
             Grey cells are empty. Point at a cell for its file."
        }
        Boundaries::Grid => "The grid is fixed. Grey cells are empty. Point at a cell for its file.",
    });
    let edges = atlas.archive.edges();
    let mut cells = CellMap::new(
        "fitness",
        [0, 1].map(|axis| (settings.descriptors[axis].clone(), edges[axis].clone())),
    );
    for track in &outcome.tracks {
        cells.fill(track.cell, track.fitness, caption(track));
    }
    page.cell_map(&cells);
    page.paragraph(&format!(
        "Races are noisy, and an archive keeps the lucky. In one more race of every elite, the QD score was {:.0}; \
         moved to the cells of that race, the elites would fill {:.1}%.",
        outcome.retested_qd_score,
        100.0 * outcome.retested_coverage,
    ));
}

fn history(page: &mut Page, search: &MapElites) -> Result<(), PlotError> {
    page.heading("The search");
    page.paragraph(&format!(
        "The first {} candidates are random and fix the axes. A score can fall when edges move or an elite races again.",
        search.settings.starters()
    ));
    // The axis is a little longer than the run, to leave room for its last label.
    let last = 1.04 * f64::from(search.evaluations());
    let rounds = || search.history.iter().filter(|round| round.coverage > 0.0);
    let plot = |title: &str, unit: &str, value: fn(&Round) -> f64| {
        let range = if unit == "%" {
            0.0..100.0
        } else {
            Plot::range_of(rounds().map(value).chain([0.0]))
        };
        let mut plot = Plot::new(title, ("evaluations", 0.0..last), (unit, range)).large();
        plot.line("", rounds().map(|round| (round.evaluations.into(), value(round))));
        plot
    };
    page.plots(&[
        plot("Coverage", "%", |round| 100.0 * round.coverage),
        plot("QD score", "", |round| round.qd_score),
        plot("Best fitness", "", |round| round.best_fitness),
        plot("Valid candidates", "%", |round| 100.0 * round.valid_share),
    ])
}

fn best(page: &mut Page, tracks: &[Track]) {
    page.heading("The fittest");
    page.paragraph("Fitness is the mean of an elite's races. The retest is one more, which chose nothing.");
    let row = |track: &Track| {
        let figures = [
            track.fitness,
            track.retested_fitness,
            track.curvature_entropy,
            track.speed_entropy,
        ];
        let counts = [track.races.to_string(), format!("{:.0} m", track.length_m)];
        (
            track.file.clone(),
            figures
                .map(|figure| format!("{figure:.2}"))
                .into_iter()
                .chain(counts)
                .map(Cell::new)
                .collect(),
        )
    };
    let columns = [
        "file",
        "fitness",
        "retest",
        "curvature entropy",
        "speed entropy",
        "races",
        "length",
    ];
    page.table(&columns, &tracks.iter().map(row).collect::<Vec<_>>());
    page.maps(&tracks.iter().map(track_map).collect::<Vec<Map>>());
}

fn regions(page: &mut Page, settings: &Settings, tracks: &[Track]) {
    let [across, up] = &settings.descriptors;
    page.heading("Across the archive");
    page.paragraph(&format!(
        "The fittest of each sixteenth that has an elite, each at its own scale: {across} grows to the right, and {up} \
         upwards."
    ));
    for row in (0..REGIONS_PER_SIDE).rev() {
        let region_of = |track: &Track| track.cell.map(|index| index * REGIONS_PER_SIDE / settings.side);
        let fittest = |column: usize| tracks.iter().find(|track| region_of(track) == [column, row]);
        page.maps(
            &(0..REGIONS_PER_SIDE)
                .filter_map(fittest)
                .map(track_map)
                .collect::<Vec<Map>>(),
        );
    }
}

fn track_map(track: &Track) -> Map {
    map(&caption(track), &track.level.circuit)
}

fn caption(track: &Track) -> String {
    format!("{}: {:.2}", track.file, track.fitness)
}
