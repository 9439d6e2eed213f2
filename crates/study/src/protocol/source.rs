//! The protocol's text and the files that it names: places for errors, and a hash of it all.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use hairpin_adapt::Tuning;
use hairpin_layout::ImportOptions;
use hairpin_levels::Level;
use hairpin_store::{StoreError, decode_text, read_imported_bytes};
use toml::{Spanned, Table, Value};

use super::condition::Entrant;

pub(super) struct Source<'a> {
    path: &'a Path,
    text: &'a str,
    circuits: BTreeMap<String, Entrant>,
    /// The hash of each file that the protocol names.
    file_hashes: Table,
}

impl<'a> Source<'a> {
    pub fn new(path: &'a Path, text: &'a str) -> Self {
        Self {
            path,
            text,
            circuits: BTreeMap::new(),
            file_hashes: Table::new(),
        }
    }

    pub fn error<T>(&self, at: &Spanned<T>, cause: impl Display) -> StoreError {
        StoreError::invalid_at(self.path, self.text, at.span().start, cause)
    }

    pub fn ensure<T>(&self, holds: bool, at: &Spanned<T>, cause: impl Display) -> Result<(), StoreError> {
        if holds { Ok(()) } else { Err(self.error(at, cause)) }
    }

    fn beside(&self, name: &str) -> PathBuf {
        self.path.with_file_name("").join(name)
    }

    /// Adds a file to the protocol's hash, without its encoding and line ends, which an editor may change.
    fn hash_file(&mut self, name: &str) {
        let path = self.beside(name);
        if let Ok(bytes) = read_imported_bytes(&path) {
            // An XML file may declare an encoding that only its own reader knows.
            let bytes = decode_text(&path, bytes.clone()).map_or(bytes, String::into_bytes);
            self.file_hashes.insert(name.into(), hex_digest(&bytes).into());
        }
    }

    pub fn tuning(&mut self, name: &Spanned<String>) -> Result<Tuning, StoreError> {
        self.hash_file(name.get_ref());
        Tuning::load(&self.beside(name.get_ref())).map_err(|error| self.error(name, error))
    }

    /// Reads a circuit from a file or a bundled level, unless it has been read before, and gives back its name.
    pub fn circuit(&mut self, at: &Spanned<String>) -> Result<String, StoreError> {
        let name = at.get_ref();
        if !self.circuits.contains_key(name) {
            let path = if Path::new(name).extension().is_some() {
                self.beside(name)
            } else {
                name.into()
            };
            let level = Level::open(&path, &ImportOptions::default()).map_err(|error| self.error(at, error))?;
            if let Some(fault) = level.fault() {
                return Err(self.error(at, format!("{name} cannot be raced: {fault}")));
            }
            self.hash_file(name);
            self.circuits.insert(
                name.clone(),
                Entrant {
                    fitness: level.circuit.curvature_entropy(),
                    level,
                },
            );
        }
        Ok(name.clone())
    }

    pub fn set_fitness(&mut self, name: &str, fitness: &Spanned<f64>) -> Result<(), StoreError> {
        self.ensure(
            fitness.get_ref().is_finite(),
            fitness,
            "a fitness must be a finite number",
        )?;
        match self.circuits.get_mut(name) {
            Some(entrant) => entrant.fitness = *fitness.get_ref(),
            None => return Err(self.error(fitness, format!("no condition or question names the circuit `{name}`"))),
        }
        Ok(())
    }

    /// Gives the protocol's hash and its circuits.
    ///
    /// The hash is of what was written and not of what was made of it, so that a later release gives the same hash.
    pub fn finish(self, table: &Table) -> (String, BTreeMap<String, Entrant>) {
        let whole = Value::Array(vec![table.clone().into(), self.file_hashes.into()]);
        (hex_digest(canonical(&whole).as_bytes()), self.circuits)
    }
}

/// A text that is the same for equal values, in whatever order their keys were written.
fn canonical(value: &Value) -> String {
    match value {
        Value::Table(table) => {
            let mut entries: Vec<String> = table
                .iter()
                .map(|(key, value)| format!("{}:{key}={}", key.len(), canonical(value)))
                .collect();
            entries.sort();
            format!("{{{}}}", entries.join(","))
        }
        Value::Array(items) => format!("[{}]", items.iter().map(canonical).collect::<Vec<String>>().join(",")),
        Value::String(text) => format!("{}:{text}", text.len()),
        Value::Float(number) => format!("{:016x}", number.to_bits()),
        other => other.to_string(),
    }
}

fn hex_digest(bytes: &[u8]) -> String {
    blake3::hash(bytes).to_string()
}
