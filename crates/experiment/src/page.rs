//! The page that shows an experiment's merged results.

use hairpin_report::{Cell, Map, Page, Plot, PlotError};
use hairpin_stats::mean;

use crate::plan::Grid;
use crate::{Merged, Plan, Row, Table};

/// A grid with more settings than this gets a table, but no plots or maps.
const MAX_DRAWN: usize = 6 * Plot::MAX_LINES;
const MAX_POINTS: usize = 150;

/// One point of a curve that is averaged over the seeds.
struct Point {
    x: f64,
    mean: f64,
    /// The 95% interval of the mean.
    interval: [f64; 2],
}

pub(crate) fn html(plan: &Plan, merged: &Merged) -> Result<String, PlotError> {
    let mut page = Page::new(&plan.title);
    if let Some(first) = merged.missing.first() {
        page.warning(&format!(
            "Unfinished runs are left out: {}, such as {first}.",
            merged.missing.len()
        ));
    }
    if let Some(warning) = merged.physics_warning() {
        page.warning(&warning);
    }
    if let Some(note) = &plan.note {
        page.paragraph(note);
    }
    page.paragraph(
        "Each figure is a mean over the seeds, ± its 95% interval from Student's t; the plots shade the same. \
         All drivers are simulated, and prove nothing about fun. runs.csv has every run's numbers, and summary.csv the means.",
    );
    for (grid, table) in plan.grids.iter().zip(&merged.grids) {
        page.heading(&table.name);
        if let Some(note) = &grid.note {
            page.paragraph(note);
        }
        page.paragraph(&shared_command(grid));
        figures(&mut page, table);
        if table.settings.len() <= MAX_DRAWN {
            for rows in table.settings.chunks(lines_in_a_plot(grid)) {
                curves(&mut page, rows)?;
            }
            maps(&mut page, table);
        }
    }
    Ok(page.html())
}

fn shared_command(grid: &Grid) -> String {
    let mut shared = grid.settings[0].clone();
    shared.options.retain(|(name, _)| !grid.axes.contains(name));
    format!("Each run is: hairpin {shared}")
}

/// How many settings share a plot: all of them if there are colours enough, or else the values of the last axis.
fn lines_in_a_plot(grid: &Grid) -> usize {
    let but_last = |index: usize| {
        grid.settings[index]
            .options
            .iter()
            .filter(|(name, _)| Some(name) != grid.axes.last())
            .collect::<Vec<_>>()
    };
    let last_axis = (0..grid.settings.len())
        .take_while(|&index| but_last(index) == but_last(0))
        .count();
    if grid.settings.len() <= Plot::MAX_LINES {
        grid.settings.len()
    } else {
        last_axis.min(Plot::MAX_LINES)
    }
}

/// Turns a measure's name, such as `top_speed_mps`, into words and a unit.
fn readable_name(name: &str) -> String {
    let units = [("_mps", ", m/s"), ("_m", ", m"), ("_s", ", s")];
    let with_unit = units
        .iter()
        .find_map(|(suffix, unit)| Some(name.strip_suffix(suffix)?.to_owned() + unit));
    with_unit.unwrap_or(name.into()).replace('_', " ").replace("qd ", "QD ")
}

fn figures(page: &mut Page, table: &Table) {
    let names: Vec<String> = table.columns.iter().map(|name| readable_name(name)).collect();
    let columns: Vec<&str> = ["setting", "runs"]
        .into_iter()
        .chain(names.iter().map(String::as_str))
        .collect();
    let row = |row: &Row| {
        let figures = table.columns.iter().map(|name| Cell::new(row.figure(name)));
        (
            row.label.clone(),
            [Cell::new(row.runs.len())].into_iter().chain(figures).collect(),
        )
    };
    page.table(&columns, &table.settings.iter().map(row).collect::<Vec<_>>());
}

fn curves(page: &mut Page, rows: &[Row]) -> Result<(), PlotError> {
    let first = rows.iter().flat_map(|row| &row.runs).next();
    let Some([(x_name, _), y_columns @ ..]) = first.map(|(_, run)| run.curves.as_slice()) else {
        return Ok(());
    };
    let plot = |(column, (y_name, _)): (usize, &(String, Vec<f64>))| {
        let lines: Vec<Vec<Point>> = rows.iter().map(|row| mean_curve(row, column)).collect();
        let x = 0.0..lines.iter().flatten().map(|point| point.x).fold(1.0, f64::max);
        let y = Plot::range_of(lines.iter().flatten().flat_map(|point| point.interval));
        let mut plot = Plot::new(&readable_name(y_name), (x_name, x), ("", y));
        for (row, line) in rows.iter().zip(&lines) {
            plot.line(&row.label, line.iter().map(|point| (point.x, point.mean)));
            plot.interval(&line.iter().map(|point| (point.x, point.interval)).collect::<Vec<_>>());
        }
        plot
    };
    page.plots(&(1..).zip(y_columns).map(plot).collect::<Vec<Plot>>())
}

/// The mean over the seeds of one column of the curves, as far as every run has it.
fn mean_curve(row: &Row, column: usize) -> Vec<Point> {
    let at = |index: usize| {
        let of = |column: usize| -> Option<Vec<f64>> {
            row.runs
                .iter()
                .map(|(_, run)| run.curves.get(column)?.1.get(index).copied())
                .collect()
        };
        let values = of(column)?;
        let x = mean(&of(0)?).mean?;
        let summary = mean(&values);
        let y = summary.mean?;
        // Student's interval knows nothing of what a measure can be.
        let name = &row.runs.first()?.1.curves[column].0;
        let least = if values.iter().all(|value| *value >= 0.0) {
            0.0
        } else {
            f64::NEG_INFINITY
        };
        let most = if name.ends_with("share") || name == "coverage" {
            1.0
        } else {
            f64::INFINITY
        };
        let interval = summary.ci95.unwrap_or([y; 2]).map(|end| end.clamp(least, most));
        Some(Point { x, mean: y, interval })
    };
    let count = row
        .runs
        .first()
        .and_then(|(_, run)| run.curves.first())
        .map_or(0, |x| x.1.len());
    let step = count.div_ceil(MAX_POINTS).max(1);
    (0..count)
        .filter(|index| index % step == 0 || index + 1 == count)
        .map_while(at)
        .collect()
}

fn maps(page: &mut Page, table: &Table) {
    let map = |row: &Row| {
        let (seed, run) = row.runs.first().filter(|(_, run)| !run.outline_m.is_empty())?;
        Some(Map::new(&format!("{}, seed {seed}", row.label), run.outline_m.clone()))
    };
    page.maps(&table.settings.iter().filter_map(map).collect::<Vec<Map>>());
}
