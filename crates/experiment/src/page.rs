//! The merged page.

use hairpin_report::{Cell, Map, Page, Plot, PlotError};
use hairpin_stats::mean;

use crate::plan::Grid;
use crate::{Merged, Plan, Row, Table};

/// A larger grid is left to its table and the sheets.
const MOST_DRAWN: usize = 6 * Plot::MOST_LINES;
const MOST_POINTS: usize = 150;

/// At one x: the mean over the seeds, and its interval.
type Point = (f64, f64, [f64; 2]);

pub(crate) fn html(plan: &Plan, merged: &Merged) -> Result<String, PlotError> {
    let mut page = Page::new(&plan.title);
    if let Some(first) = merged.missing.first() {
        page.warning(&format!("Unfinished runs are left out: {}, such as {first}.", merged.missing.len()));
    }
    if let Some(warning) = merged.physics_warning() {
        page.warning(&warning);
    }
    plan.note.iter().for_each(|note| page.paragraph(note));
    page.paragraph(
        "Each figure is a mean over the seeds, ± its 95% interval from Student's t; the plots shade the same. \
         All drivers are simulated, and prove nothing about fun. runs.csv has every run's numbers, and summary.csv the means.",
    );
    for (grid, table) in plan.grids.iter().zip(&merged.grids) {
        page.heading(&table.name);
        grid.note.iter().for_each(|note| page.paragraph(note));
        page.paragraph(&shared_command(grid));
        figures(&mut page, table);
        if table.settings.len() <= MOST_DRAWN {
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

/// All the settings if there are colours enough, or else the values of the last axis.
fn lines_in_a_plot(grid: &Grid) -> usize {
    let but_last = |index: usize| {
        grid.settings[index].options.iter().filter(|(name, _)| Some(name) != grid.axes.last()).collect::<Vec<_>>()
    };
    let last_axis = (0..grid.settings.len()).take_while(|&index| but_last(index) == but_last(0)).count();
    [grid.settings.len(), last_axis].into_iter().find(|&count| count <= Plot::MOST_LINES).unwrap_or(Plot::MOST_LINES)
}

fn spaced(name: &str) -> String {
    let units = [("_mps", ", m/s"), ("_m", ", m"), ("_s", ", s")];
    let with_unit = units.iter().find_map(|(suffix, unit)| Some(name.strip_suffix(suffix)?.to_owned() + unit));
    with_unit.unwrap_or(name.into()).replace('_', " ").replace("qd ", "QD ")
}

fn figures(page: &mut Page, table: &Table) {
    let names: Vec<String> = table.columns.iter().map(|name| spaced(name)).collect();
    let columns: Vec<&str> = ["setting", "runs"].into_iter().chain(names.iter().map(String::as_str)).collect();
    let row = |row: &Row| {
        let figures = table.columns.iter().map(|name| Cell::new(row.figure(name)));
        (row.label.clone(), [Cell::new(row.runs.len())].into_iter().chain(figures).collect())
    };
    page.table(&columns, &table.settings.iter().map(row).collect::<Vec<_>>());
}

fn curves(page: &mut Page, rows: &[Row]) -> Result<(), PlotError> {
    let first = rows.iter().flat_map(|row| &row.runs).next();
    let Some([(x_name, _), y_columns @ ..]) = first.map(|(_, run)| run.curves.as_slice()) else { return Ok(()) };
    let plot = |(column, (y_name, _)): (usize, &(String, Vec<f64>))| {
        let lines: Vec<Vec<Point>> = rows.iter().map(|row| mean_curve(row, column)).collect();
        let x = 0.0..lines.iter().flatten().map(|point| point.0).fold(1.0, f64::max);
        let y = Plot::range_of(lines.iter().flatten().flat_map(|point| point.2));
        let mut plot = Plot::new(&spaced(y_name), (x_name, x), ("", y));
        for (row, line) in rows.iter().zip(&lines) {
            plot.line(&row.label, line.iter().map(|point| (point.0, point.1)));
            plot.interval(&line.iter().map(|point| (point.0, point.2)).collect::<Vec<_>>());
        }
        plot
    };
    page.plots(&(1..).zip(y_columns).map(plot).collect::<Vec<Plot>>())
}

/// As far as every run has it.
fn mean_curve(row: &Row, column: usize) -> Vec<Point> {
    let at = |index: usize| {
        let of = |column: usize| -> Option<Vec<f64>> {
            row.runs.iter().map(|(_, run)| run.curves.get(column)?.1.get(index).copied()).collect()
        };
        let values = of(column)?;
        let (x, y) = (mean(&of(0)?).mean?, mean(&values));
        // Student's interval knows nothing of what a measure can be.
        let name = &row.runs.first()?.1.curves[column].0;
        let least = if values.iter().all(|value| *value >= 0.0) { 0.0 } else { f64::NEG_INFINITY };
        let most = if name.ends_with("share") || name == "coverage" { 1.0 } else { f64::INFINITY };
        Some((x, y.mean?, y.ci95.unwrap_or([y.mean?; 2]).map(|end| end.clamp(least, most))))
    };
    let count = row.runs.first().and_then(|(_, run)| run.curves.first()).map_or(0, |x| x.1.len());
    let step = count.div_ceil(MOST_POINTS).max(1);
    (0..count).filter(|index| index % step == 0 || index + 1 == count).map_while(at).collect()
}

fn maps(page: &mut Page, table: &Table) {
    let map = |row: &Row| {
        let (seed, run) = row.runs.first().filter(|(_, run)| !run.outline_m.is_empty())?;
        Some(Map::new(&format!("{}, seed {seed}", row.label), run.outline_m.clone()))
    };
    page.maps(&table.settings.iter().filter_map(map).collect::<Vec<Map>>());
}
