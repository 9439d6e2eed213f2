//! Lays a user's tuning file over the defaults, which also serve as its schema.

use std::collections::BTreeMap;
use std::path::Path;

use hairpin_store::{StoreError, check_version, excerpt, toml_document};
use serde::Deserialize;
use serde::de::IntoDeserializer;
use toml::de::{DeTable, DeValue};
use toml::{Spanned, Table, Value};

use super::tables::{Tuning, VERSION};

/// The default of `flow.min_width_m` in the first release.
const FIRST_FLOW_MIN_WIDTH_M: f64 = 4.5;

pub(super) fn parse(path: &Path, text: &str) -> Result<Tuning, StoreError> {
    let mut reader = Reader {
        path,
        text,
        offsets: BTreeMap::new(),
    };
    let given = toml_document(path, text)?.into_inner();
    // First, since a later version's keys would otherwise be reported as mistakes.
    if let Some(version) = given.get("version") {
        // Zero is left to validation, which can give its line.
        check_version(path, "tuning file", reader.count("version", version)?.max(1), VERSION)?;
    }
    let unplaced = |error: toml::de::Error| StoreError::invalid(path, None, error.message());
    let mut merged: Table = Tuning::DEFAULT_TOML.parse().map_err(unplaced)?;
    reader.overlay(&mut merged, &given, "")?;
    let mut tuning: Tuning = merged.try_into().map_err(unplaced)?;
    // The default was once lower, and a file that caps the width between the old value and the new must still load.
    if !reader.offsets.contains_key("flow.min_width_m") {
        tuning.flow.min_width_m = tuning
            .flow
            .min_width_m
            .min(tuning.flow.max_width_m.max(FIRST_FLOW_MIN_WIDTH_M));
    }
    tuning.validate().map_err(
        |error| match error.keys.iter().find_map(|key| reader.offsets.get(key)) {
            Some(&offset) => reader.error_at(offset, error.to_string()),
            None => StoreError::invalid(path, None, &error),
        },
    )?;
    Ok(tuning)
}

struct Reader<'a> {
    path: &'a Path,
    text: &'a str,
    /// Where in the text each dotted key's value is.
    offsets: BTreeMap<String, usize>,
}

impl Reader<'_> {
    fn overlay(&mut self, defaults: &mut Table, given: &DeTable<'_>, prefix: &str) -> Result<(), StoreError> {
        for (key, value) in given {
            let name = format!("{prefix}{}", key.get_ref());
            let Some(slot) = defaults.get_mut(&**key.get_ref()) else {
                let known: Vec<&str> = defaults.keys().map(String::as_str).collect();
                let cause = format!("unknown key `{}`; expected one of {}", excerpt(&name), known.join(", "));
                return Err(self.error_at(key.span().start, cause));
            };
            match (slot, value.get_ref()) {
                (Value::Table(defaults), DeValue::Table(given)) => {
                    self.overlay(defaults, given, &format!("{name}."))?
                }
                (Value::Table(_), _) => return Err(self.wrong_type(&name, value, "a table")),
                (Value::Integer(count), _) => *count = self.count(&name, value)?.into(),
                (number, _) => *number = Value::Float(self.typed(&name, value, "a number")?),
            }
            self.offsets.insert(name, value.span().start);
        }
        Ok(())
    }

    fn count(&self, name: &str, value: &Spanned<DeValue<'_>>) -> Result<u32, StoreError> {
        self.typed(name, value, "a positive whole number")
    }

    fn typed<'de, T: Deserialize<'de>>(
        &self,
        name: &str,
        value: &Spanned<DeValue<'de>>,
        expected: &str,
    ) -> Result<T, StoreError> {
        T::deserialize(value.clone().into_deserializer()).map_err(|_| self.wrong_type(name, value, expected))
    }

    fn wrong_type(&self, name: &str, value: &Spanned<DeValue<'_>>, expected: &str) -> StoreError {
        let found = excerpt(self.text.get(value.span()).unwrap_or_default());
        self.error_at(
            value.span().start,
            format!("`{name}` must be {expected}, not `{found}`"),
        )
    }

    fn error_at(&self, offset: usize, cause: String) -> StoreError {
        StoreError::invalid_at(self.path, self.text, offset, cause)
    }
}
