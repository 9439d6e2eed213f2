use std::ops::Range;

use hairpin_adapt::Rule;
use hairpin_drive::Preset;
use hairpin_report::{Page, Plot, PlotError};

use super::cell::{Cell, LAST_SEGMENTS, SETTLED_WITHIN, WARM_UP_SEGMENTS, mean};
use super::{Comparison, Design};

const TOLERANCE: f64 = 0.06;
const SMOOTHED_SEGMENTS: usize = 5;

pub fn render(comparison: &Comparison, design: &Design) -> Result<String, PlotError> {
    let Design { runs, segments, setup } = design;
    let target = setup.tuning.flow.target(setup.challenge);
    let mut page = Page::new("Five rules, five simulated drivers");
    page.paragraph(&format!(
        "Each rule met each simulated driver for {runs} runs of {segments} segments in full physics, with the {} car and \
         seeds from {}. Simulated drivers show how a rule behaves; they prove nothing about what people enjoy.",
        setup.car, setup.seed
    ));

    page.heading("Clean segments");
    page.paragraph(&format!(
        "The share with no hit and no reset, from segment {} on, with its standard error. Shares within {:.0} points of \
         flow's target of {:.0}% are marked. The plots are running means over {SMOOTHED_SEGMENTS} segments, with that range shaded.",
        WARM_UP_SEGMENTS + 1,
        100.0 * TOLERANCE,
        100.0 * target
    ));
    table(&mut page, comparison, |cell| {
        let text = format!("{:.1}% ± {:.1}", 100.0 * cell.clean_share, 100.0 * cell.clean_standard_error);
        (text, (cell.clean_share - target).abs() <= TOLERANCE)
    });
    let mut clean = plots(comparison, design, ("clean share", 0.3..1.0), |cell| {
        let shares = &cell.clean_by_segment;
        let window = |index: usize| {
            index.saturating_sub(SMOOTHED_SEGMENTS / 2)..(index + 1 + SMOOTHED_SEGMENTS / 2).min(shares.len())
        };
        (0..shares.len()).map(|index| mean(&shares[window(index)])).collect()
    });
    clean.iter_mut().for_each(|plot| plot.band(target - TOLERANCE..(target + TOLERANCE).min(1.0)));
    page.plots(&clean)?;

    page.heading("Skill");
    page.paragraph(
        "Each rule's own estimate after each segment, as a mean over the runs. Flow's scale is not that of the others.",
    );
    page.plots(&plots(comparison, design, ("skill", 0.0..1.0), |cell| cell.skill_by_segment.clone()))?;

    page.heading("Segments needed to settle");
    page.paragraph(&format!(
        "Until the mean width stays within {:.0}% of its mean over the last {LAST_SEGMENTS} segments. A rule that hardly moves, \
         as control never does, settles at once; one that is still moving at the end needs more than this shows.",
        100.0 * SETTLED_WITHIN
    ));
    table(&mut page, comparison, |cell| (cell.segments_to_settle.to_string(), false));
    let widest_m = comparison.cells.iter().flat_map(|cell| cell.width_by_segment_m.iter().copied()).fold(0.0, f64::max);
    page.plots(&plots(comparison, design, ("width, m", 0.0..widest_m + 1.0), |cell| cell.width_by_segment_m.clone()))?;

    page.heading("Variety");
    page.paragraph("The curvature entropy of a run's road in bits, out of 4, as a mean over the runs. Each driver's highest is marked.");
    table(&mut page, comparison, |cell| {
        let mut rivals = comparison.cells.iter().filter(|other| other.driver == cell.driver);
        (
            format!("{:.2}", cell.curvature_entropy),
            rivals.all(|other| other.curvature_entropy <= cell.curvature_entropy),
        )
    });
    Ok(page.html())
}

/// `entry` gives a cell's text, and whether to mark it.
fn table(page: &mut Page, comparison: &Comparison, entry: impl Fn(&Cell) -> (String, bool)) {
    let rows = Rule::ALL.map(|rule| {
        let entries = Preset::ALL.into_iter().filter_map(|driver| comparison.cell(rule, driver)).map(&entry);
        (
            rule.to_string(),
            entries.map(|(text, is_marked)| hairpin_report::Cell::new(text).marked_if(is_marked)).collect(),
        )
    });
    page.table(&[&["rule"], &Preset::ALL.map(Preset::name)[..]].concat(), &rows);
}

/// One for each rule, with a line for each driver.
fn plots(
    comparison: &Comparison,
    design: &Design,
    y: (&str, Range<f64>),
    values: impl Fn(&Cell) -> Vec<f64>,
) -> [Plot; 5] {
    Rule::ALL.map(|rule| {
        let mut plot = Plot::new(rule.name(), ("segment", 0.0..f64::from(design.segments)), y.clone());
        for cell in Preset::ALL.into_iter().filter_map(|driver| comparison.cell(rule, driver)) {
            plot.line(cell.driver.name(), (1..).map(f64::from).zip(values(cell)));
        }
        plot
    })
}
