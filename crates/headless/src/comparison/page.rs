//! The HTML report of a comparison.

use std::ops::Range;

use hairpin_adapt::Rule;
use hairpin_drive::Preset;
use hairpin_report::{Page, Plot, PlotError};
use hairpin_stats::mean_of;

use super::cell::{Cell, LAST_SEGMENTS, SETTLED_WITHIN, WARM_UP_SEGMENTS};
use super::results::{Comparison, ComparisonDesign};

/// A clean share this near to the flow rule's target is on target.
const TOLERANCE: f64 = 0.06;
const SMOOTHED_SEGMENTS: usize = 5;
const DRIVERS_PER_PLOT: usize = 5;

pub fn render(comparison: &Comparison) -> Result<String, PlotError> {
    let ComparisonDesign { runs, segments, setup } = &comparison.design;

    let mut page = Page::new("Five rules against simulated drivers");
    if let Some(warning) = comparison.physics_warning() {
        page.warning(&warning);
    }
    page.paragraph(&format!(
        "Each rule met each simulated driver for {runs} runs of {segments} segments in full physics, with the {} car and \
         seeds from {}. Simulated drivers show how a rule behaves; they prove nothing about what people enjoy.",
        setup.car, setup.seed
    ));

    clean_segments(&mut page, comparison)?;
    skill(&mut page, comparison)?;
    settling(&mut page, comparison)?;
    variety(&mut page, comparison);
    Ok(page.html())
}

fn clean_segments(page: &mut Page, comparison: &Comparison) -> Result<(), PlotError> {
    let setup = &comparison.design.setup;
    let target = setup.tuning.flow.target(setup.challenge);
    page.heading("Clean segments");
    page.paragraph(&format!(
        "The share with no hit and no reset, from segment {} on, with its standard error. Shares within {:.0} points of \
         flow's target of {:.0}% are marked. The plots are running means over {SMOOTHED_SEGMENTS} segments, with that range shaded.",
        WARM_UP_SEGMENTS + 1,
        100.0 * TOLERANCE,
        100.0 * target
    ));
    table(page, comparison, |cell| {
        let text = format!(
            "{:.1}% ± {:.1}",
            100.0 * cell.clean_share,
            100.0 * cell.clean_standard_error
        );
        (text, (cell.clean_share - target).abs() <= TOLERANCE)
    });
    for mut row in plot_rows(comparison, ("clean share", 0.0..1.0), |cell| {
        running_means(&cell.clean_by_segment)
    }) {
        for plot in &mut row {
            plot.band(target - TOLERANCE..(target + TOLERANCE).min(1.0));
        }
        page.plots(&row)?;
    }
    Ok(())
}

fn running_means(values: &[f64]) -> Vec<f64> {
    let mean_around = |index: usize| {
        let start = index.saturating_sub(SMOOTHED_SEGMENTS / 2);
        let end = (index + 1 + SMOOTHED_SEGMENTS / 2).min(values.len());
        mean_of(values[start..end].iter().copied())
    };
    (0..values.len()).map(mean_around).collect()
}

fn skill(page: &mut Page, comparison: &Comparison) -> Result<(), PlotError> {
    page.heading("Skill");
    page.paragraph(
        "Each rule's own estimate after each segment, as a mean over the runs. Flow's scale is not that of the others.",
    );
    for row in plot_rows(comparison, ("skill", 0.0..1.0), |cell| cell.skill_by_segment.clone()) {
        page.plots(&row)?;
    }

    Ok(())
}

fn settling(page: &mut Page, comparison: &Comparison) -> Result<(), PlotError> {
    page.heading("Segments needed to settle");
    page.paragraph(&format!(
        "Until the mean width stays within {:.0}% of its mean over the last {LAST_SEGMENTS} segments. A rule that hardly moves, \
         as control never does, settles at once; one that is still moving at the end needs more than this shows.",
        100.0 * SETTLED_WITHIN
    ));
    table(page, comparison, |cell| (cell.segments_to_settle.to_string(), false));
    let widest_m = comparison
        .cells
        .iter()
        .flat_map(|cell| cell.width_by_segment_m.iter().copied())
        .fold(0.0, f64::max);
    for row in plot_rows(comparison, ("width, m", 0.0..widest_m + 1.0), |cell| {
        cell.width_by_segment_m.clone()
    }) {
        page.plots(&row)?;
    }

    Ok(())
}

fn variety(page: &mut Page, comparison: &Comparison) {
    page.heading("Variety");
    page.paragraph("The curvature entropy of a run's road in bits, out of 4, as a mean over the runs. Each driver's highest is marked.");
    table(page, comparison, |cell| {
        let mut same_driver = comparison.cells.iter().filter(|other| other.driver == cell.driver);
        let is_highest = same_driver.all(|other| other.curvature_entropy <= cell.curvature_entropy);
        (format!("{:.2}", cell.curvature_entropy), is_highest)
    });
}

/// Adds a table of drivers against rules. `entry` gives a cell's text, and whether to mark it.
fn table(page: &mut Page, comparison: &Comparison, entry: impl Fn(&Cell) -> (String, bool)) {
    let row = |driver: Preset| {
        let entries = Rule::ALL.map(|rule| {
            let (text, is_marked) = comparison.cell(rule, driver).map_or(("-".into(), false), &entry);
            hairpin_report::Cell::new(text).marked_if(is_marked)
        });
        (driver.to_string(), entries.into())
    };
    let rows: Vec<_> = comparison.drivers().into_iter().map(row).collect();
    page.table(&[&["driver"], &Rule::ALL.map(Rule::name)[..]].concat(), &rows);
}

/// A row of plots, one for each rule, for each group of drivers. Ten lines in one plot could not be told apart.
fn plot_rows(comparison: &Comparison, y: (&str, Range<f64>), values: impl Fn(&Cell) -> Vec<f64>) -> Vec<[Plot; 5]> {
    let plot = |rule: Rule, drivers: &[Preset]| {
        let mut plot = Plot::new(
            rule.name(),
            ("segment", 0.0..f64::from(comparison.design.segments)),
            y.clone(),
        );
        for cell in drivers.iter().filter_map(|driver| comparison.cell(rule, *driver)) {
            plot.line(cell.driver.name(), (1..).map(f64::from).zip(values(cell)));
        }
        plot
    };
    let drivers = comparison.drivers();
    drivers
        .chunks(DRIVERS_PER_PLOT)
        .map(|group| Rule::ALL.map(|rule| plot(rule, group)))
        .collect()
}
