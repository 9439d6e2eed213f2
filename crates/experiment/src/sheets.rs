//! The results as long-form CSV, for other tools.

use std::path::Path;

use hairpin_stats::Mean;
use hairpin_store::{AtomicFile, StoreError, csv_text};

use crate::{Merged, Row};

type Sheet = Vec<Vec<String>>;

pub(crate) fn runs(merged: &Merged) -> Sheet {
    let mut header = vec!["seed", "measure", "value"];
    if merged.has_old_physics() {
        header.push("physics_version");
    }
    sheet(merged, &header, |row| {
        let mut lines: Sheet = Vec::new();
        for (seed, run) in &row.runs {
            for (name, value) in &run.measures {
                let mut line = vec![seed.to_string(), csv_text(name).into(), value.to_string()];
                if merged.has_old_physics() {
                    line.push(run.physics_version.to_string());
                }
                lines.push(line);
            }
        }
        lines
    })
}

pub(crate) fn summary(merged: &Merged) -> Sheet {
    let line = |(name, Mean { n, mean, sd, ci95, .. }): (&String, &Mean)| {
        let numbers = [
            Some(*n as f64),
            *mean,
            *sd,
            ci95.map(|ends| ends[0]),
            ci95.map(|ends| ends[1]),
        ];
        let numbers = numbers.map(|number| number.map_or(String::new(), |number| number.to_string()));
        [csv_text(name).into()].into_iter().chain(numbers).collect()
    };
    sheet(
        merged,
        &["measure", "n", "mean", "sd", "ci95_low", "ci95_high"],
        |row| row.measures.iter().map(line).collect(),
    )
}

/// Builds a sheet from the `lines` of every setting. Each line starts with its grid and a column for every option.
fn sheet(merged: &Merged, header: &[&str], lines: impl Fn(&Row) -> Sheet) -> Sheet {
    let rows = || {
        merged
            .grids
            .iter()
            .flat_map(|table| table.settings.iter().map(move |row| (&table.name, row)))
    };
    let options: std::collections::BTreeSet<&str> = rows()
        .flat_map(|(_, row)| row.options.keys().map(String::as_str))
        .collect();
    let text = |cell: &str| {
        if cell.parse::<f64>().is_ok() {
            cell.into()
        } else {
            csv_text(cell).into_owned()
        }
    };
    let names = ["grid"].iter().chain(&options).chain(header);
    let mut sheet: Sheet = vec![names.map(|name| text(name)).collect()];
    for (grid, row) in rows() {
        let values = options
            .iter()
            .map(|name| row.options.get(*name).map_or("", String::as_str));
        let start: Vec<String> = [grid.as_str()].into_iter().chain(values).map(text).collect();
        sheet.extend(lines(row).into_iter().map(|line| [start.clone(), line].concat()));
    }
    sheet
}

pub(crate) fn write(path: &Path, sheet: &Sheet) -> Result<(), StoreError> {
    let mut writer = csv::Writer::from_writer(AtomicFile::create(path)?);
    for line in sheet {
        writer
            .write_record(line)
            .map_err(|error| StoreError::write(path, error.into()))?;
    }
    let file = writer
        .into_inner()
        .map_err(|error| StoreError::write(path, error.into_error()))?;
    file.commit()
}
