//! The page that shows an evolution and its circuits.

use hairpin_report::{Cell, Map, Page, Plot, PlotError};
use hairpin_track::{CURVATURE_RANGE_PER_M, Circuit, SPEED_RANGE_MPS};

use crate::folder::physics::PhysicsVersions;
use crate::{Bounds, Evolution, Generation, Goal, Outcome, Settings, Track};

const MAP_POINTS: u32 = 400;

pub(crate) fn html(evolution: &Evolution, outcome: &Outcome, physics: PhysicsVersions) -> Result<String, PlotError> {
    let mut page = Page::new(match evolution.settings.goal {
        Goal::Curvature => "Circuits with varied corners",
        Goal::Speed => "Circuits with varied speeds",
        Goal::Pareto => "Circuits with varied corners and speeds",
    });
    page.paragraph(&summary(&evolution.settings, outcome));
    if let Some(warning) = physics.warning() {
        page.warning(&warning);
    }
    history(&mut page, evolution)?;
    if outcome.tracks.is_empty() {
        page.warning("No candidate was valid. Try wider bounds, fewer points or more generations.");
    } else {
        overview(&mut page, evolution, &outcome.tracks)?;
        profiles(&mut page, &outcome.tracks)?;
    }
    Ok(page.html())
}

fn summary(settings: &Settings, outcome: &Outcome) -> String {
    let Settings {
        seed,
        points,
        population,
        generations,
        ..
    } = settings;
    let Bounds {
        min_length_m,
        max_length_m,
        width_m,
        min_radius_m,
        min_straight_m,
        elevation_m,
        banking_deg,
    } = settings.bounds;
    let method = match settings.goal {
        _ if settings.is_random => "Random sampling",
        Goal::Pareto => "NSGA-II",
        Goal::Curvature | Goal::Speed => "A genetic algorithm",
    };
    let mut extras = String::new();
    if min_straight_m > 0.0 {
        extras += &format!(" The start straight is at least {min_straight_m} m long.");
    }
    if elevation_m > 0.0 {
        extras += &format!(" Hills are up to {elevation_m} m high.");
    }
    if banking_deg > 0.0 {
        extras += &format!(" Curves are banked by up to {banking_deg}°.");
    }
    format!(
        "{method} with seed {seed}, {points} control points, a population of {population} and {generations} \
         generations: {} candidates. Laps are {min_length_m} to {max_length_m} m long and {width_m} m wide, with no \
         radius under {min_radius_m} m.{extras}",
        outcome.evaluations
    )
}

fn history(page: &mut Page, evolution: &Evolution) -> Result<(), PlotError> {
    page.heading("The search");
    let measure = match evolution.settings.goal {
        Goal::Curvature => "curvature entropy",
        Goal::Speed => "speed entropy",
        Goal::Pareto => "the mean of curvature entropy and speed entropy",
    };
    page.paragraph(&format!(
        "Fitness is {measure}, at most 4 bits, less 0.5 for each crossing; it is zero out of bounds. \
         A feasible circuit is closed, within bounds and clear of itself."
    ));
    let line = |value: fn(&Generation) -> f64| (0..).map(f64::from).zip(evolution.history.iter().map(value));
    let generations = || ("generation", 0.0..f64::from(evolution.settings.generations.max(1)));
    let mut fitness = Plot::new("Fitness", generations(), ("bits", 0.0..4.0)).large();
    fitness.line("best feasible", line(|generation| generation.best_fitness));
    fitness.line("mean of the population", line(|generation| generation.mean_fitness));
    fitness.line("feasible share of new candidates", []);
    let mut feasible = Plot::new("Feasible share", generations(), ("%", 0.0..100.0)).large();
    // Empty lines take the first colours, since the plots share a key.
    feasible.line("", []);
    feasible.line("", []);
    feasible.line("", line(|generation| 100.0 * generation.feasible_share));
    page.plots(&[fitness, feasible])
}

fn overview(page: &mut Page, evolution: &Evolution, tracks: &[Track]) -> Result<(), PlotError> {
    if evolution.settings.goal == Goal::Pareto {
        page.heading("The Pareto front");
        page.paragraph("The best trade-offs found. The maps follow the rings from left to right, with both entropies.");
        let front: Vec<(f64, f64)> = evolution
            .finds
            .iter()
            .map(|find| (find.score.objectives[0], find.score.objectives[1]))
            .collect();
        let mut plot = Plot::new(
            "Entropy in bits",
            ("curvature", Plot::range_of(front.iter().map(|bits| bits.0))),
            ("speed", Plot::range_of(front.iter().map(|bits| bits.1))),
        );
        plot.dots("on the front", front);
        plot.rings(
            "delivered",
            tracks
                .iter()
                .map(|track| (track.curvature_entropy, track.speed_entropy)),
        );
        page.plots(&[plot.large()])?;
        let mut along: Vec<&Track> = tracks.iter().collect();
        along.sort_by(|a, b| a.curvature_entropy.total_cmp(&b.curvature_entropy));
        let caption = |track: &Track| {
            format!(
                "{}: {:.2}, {:.2}",
                track.file, track.curvature_entropy, track.speed_entropy
            )
        };
        page.maps(
            &along
                .into_iter()
                .map(|track| map(&caption(track), &track.level.circuit))
                .collect::<Vec<Map>>(),
        );
    }
    page.heading("The circuits");
    page.paragraph("Best first. Speeds and times are from the simulated expert's second lap, in the fast simulator.");
    let row = |track: &Track| {
        let bits = [track.fitness, track.curvature_entropy, track.speed_entropy].map(|bits| format!("{bits:.2}"));
        let tightest_m = track.level.circuit.min_radius_m();
        let sizes = [
            format!("{:.0} m", track.length_m),
            format!("{tightest_m:.0} m"),
            format!("{:.1} s", track.lap_s),
        ];
        (
            track.file.clone(),
            bits.into_iter().chain(sizes).map(Cell::new).collect(),
        )
    };
    let columns = [
        "file",
        "fitness",
        "curvature entropy",
        "speed entropy",
        "length",
        "tightest radius",
        "lap",
    ];
    page.table(&columns, &tracks.iter().map(row).collect::<Vec<_>>());
    Ok(())
}

fn profiles(page: &mut Page, tracks: &[Track]) -> Result<(), PlotError> {
    let percents = |track: &Track| {
        let by_curvature = track
            .level
            .circuit
            .curvature_profile_m()
            .map(|length_m| length_m / track.length_m);
        [by_curvature, track.speed_shares].map(|shares| shares.map(|share| 100.0 * share))
    };
    // One scale for all, so that the circuits can be compared.
    let highest = |profile: usize| {
        1.05 * tracks
            .iter()
            .flat_map(|track| percents(track)[profile])
            .fold(1.0, f64::max)
    };
    let reach_per_km = 1000.0 * CURVATURE_RANGE_PER_M;
    let [slowest_mps, fastest_mps] = SPEED_RANGE_MPS;
    for track in tracks {
        let mut plots = [
            Plot::new(
                &format!("Curvature: {:.2} bits", track.curvature_entropy),
                ("per km, right to left", -reach_per_km..reach_per_km),
                ("% of length", 0.0..highest(0)),
            ),
            Plot::new(
                &format!("Speed: {:.2} bits", track.speed_entropy),
                ("m/s", slowest_mps..fastest_mps),
                ("% of time", 0.0..highest(1)),
            ),
        ];
        for (plot, heights) in plots.iter_mut().zip(percents(track)) {
            plot.histogram(heights);
        }
        page.subheading(&track.file);
        page.maps_and_plots(
            &[map(&format!("{:.0} m", track.length_m), &track.level.circuit)],
            &plots,
        )?;
    }
    Ok(())
}

pub(crate) fn map(caption: &str, circuit: &Circuit) -> Map {
    Map::new(
        caption,
        circuit
            .outline_m(MAP_POINTS)
            .iter()
            .map(|point_m| point_m.as_vec2().into())
            .collect(),
    )
}
