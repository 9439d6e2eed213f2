//! Writing the CSV files.

use hairpin_store::StoreError;

use super::columns::{ANSWERS, BROWSERS, CODEBOOK, PARTICIPANTS, SCORES, SEGMENTS, TRACKS, Table, WIDE};
use super::files::Files;
use super::rows::{self, Person, Row, text};
use super::sheet::{Dialect, Sheet};
use super::{codebook, wide};
use crate::Study;
use crate::analysis::Cohort;

pub(super) fn write_all(study: &Study, cohort: &Cohort, files: &Files, dialect: Dialect) -> Result<(), StoreError> {
    let people: Vec<Person> = cohort.everyone().map(|one| Person::new(one, study, cohort)).collect();
    let create = |table: Table, more_names: &[&str]| {
        let mut sheet = Sheet::create(&files.path(table.file), dialect)?;
        let names = table.columns.iter().map(|(name, _)| name).chain(more_names);
        sheet.row(names.map(|name| text(name)))?;
        Ok::<Sheet, StoreError>(sheet)
    };

    let long_tables: [(Table, fn(&Person) -> Vec<Row>); _] = [
        (PARTICIPANTS, rows::participant),
        (ANSWERS, rows::answers),
        (SCORES, rows::scores),
        (TRACKS, rows::tracks),
        (SEGMENTS, rows::segments),
        (BROWSERS, rows::browser),
    ];
    for (table, rows_of) in long_tables {
        let mut sheet = create(table, &[])?;
        for person in &people {
            for row in rows_of(person) {
                sheet.row(person.framed(row))?;
            }
        }
        sheet.commit()?;
    }

    let variables = wide::variables(cohort);
    let names: Vec<&str> = variables.iter().map(|variable| variable.name.as_str()).collect();
    let mut sheet = create(WIDE, &names)?;
    for person in &people {
        sheet.row(rows::wide(person, &variables))?;
    }
    sheet.commit()?;

    let mut sheet = create(CODEBOOK, &[])?;
    for row in codebook::rows(cohort.protocol, &variables, files) {
        sheet.row(row.iter().map(|cell| text(cell)))?;
    }
    sheet.commit()
}
