//! The objective of MAP-Elites: a formula from a race's features to fitness.

use std::fmt;
use std::str::FromStr;

use hairpin_features::{FEATURES, Features};
use serde::{Deserialize, Serialize};

use crate::EvolveError;

const NAMED: [(&str, Formula); 3] = [
    ("variety", Formula::Variety),
    ("piaggi-4.3", Formula::Overtaking),
    ("piaggi-4.5", Formula::Combined),
];
/// The greatest weight of a term, which keeps every sum over an archive finite.
const MAX_WEIGHT: f64 = 1e9;

/// What is maximised. It is parsed from `variety`, `piaggi-4.3`, `piaggi-4.5`, or a sum such as
/// `overtakes+2*curvature_entropy-0.5*wall_hits`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Objective(Formula);

#[derive(Clone, Debug, Default, PartialEq)]
enum Formula {
    #[default]
    Variety,
    Overtaking,
    Combined,
    Sum(Vec<(f64, &'static str)>),
}

impl Objective {
    /// The fitness of one race with these features.
    pub fn fitness(&self, features: &Features) -> f64 {
        self.of(|name| features.get(name).unwrap_or(0.0))
    }

    fn of(&self, value: impl Fn(&str) -> f64) -> f64 {
        let length_km = value("length_m") / 1000.0;
        let overtaking = || value("overtakes") / (value("closure_x_m").abs() + value("closure_y_m").abs() + 1e-3);
        match &self.0 {
            // Overtakes are left out, since two races on one circuit hardly agree on them.
            Formula::Variety => value("curvature_entropy").exp2() / (1.0 + value("wall_hits") / length_km),
            Formula::Overtaking => overtaking(),
            Formula::Combined => value("length_m") + value("right_bends_per_km") * length_km + overtaking(),
            Formula::Sum(terms) => terms.iter().map(|(weight, name)| weight * value(name)).sum(),
        }
    }
}

impl FromStr for Objective {
    type Err = EvolveError;

    fn from_str(text: &str) -> Result<Self, EvolveError> {
        let text = text.replace(char::is_whitespace, "");
        if let Some((_, formula)) = NAMED.into_iter().find(|(name, _)| *name == text) {
            return Ok(Self(formula));
        }
        // A sign starts a term, unless it is that of an exponent.
        let is_exponent = |at: usize| {
            text[..at]
                .strip_suffix('e')
                .is_some_and(|rest| rest.ends_with(char::is_numeric))
        };
        let starts = text
            .match_indices(['+', '-'])
            .map(|(at, _)| at)
            .filter(|at| *at > 0 && !is_exponent(*at));
        let cuts: Vec<usize> = [0].into_iter().chain(starts).chain([text.len()]).collect();
        let terms: Option<_> = cuts.windows(2).map(|cut| term(&text[cut[0]..cut[1]])).collect();
        terms.map(|terms| Self(Formula::Sum(terms))).ok_or_else(|| {
            EvolveError::Settings(format!(
                "`{text}` is no objective; choose from {}, or add up features, as in overtakes-0.5*wall_hits, from {}",
                NAMED.map(|(name, _)| name).join(", "),
                feature_names().collect::<Vec<_>>().join(", "),
            ))
        })
    }
}

fn term(text: &str) -> Option<(f64, &'static str)> {
    let (weight, name) = match (text.split_once('*'), text.strip_prefix('-')) {
        (Some((weight, name)), _) => (weight.parse().ok()?, name),
        (None, Some(name)) => (-1.0, name),
        (None, None) => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    let name = feature_names().find(|known| *known == name)?;
    if f64::abs(weight) <= MAX_WEIGHT {
        Some((weight, name))
    } else {
        None
    }
}

pub(super) fn feature_names() -> impl Iterator<Item = &'static str> {
    FEATURES.iter().map(|feature| feature.name)
}

impl fmt::Display for Objective {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text: String = match &self.0 {
            Formula::Sum(terms) => terms
                .iter()
                .map(|(weight, name)| format!("{weight:+}*{name}"))
                .collect(),
            named => NAMED
                .iter()
                .filter(|(_, formula)| formula == named)
                .map(|(name, _)| *name)
                .collect(),
        };
        formatter.pad(text.trim_start_matches('+'))
    }
}

impl TryFrom<String> for Objective {
    type Error = EvolveError;

    fn try_from(text: String) -> Result<Self, EvolveError> {
        text.parse()
    }
}

impl From<Objective> for String {
    fn from(objective: Objective) -> Self {
        objective.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(name: &str) -> f64 {
        assert!(feature_names().any(|known| known == name), "{name}");
        match name {
            "overtakes" => 4.0,
            "length_m" => 2000.0,
            "right_bends_per_km" | "curvature_entropy" => 3.0,
            "closure_x_m" => -0.001,
            "wall_hits" => 1.0,
            _ => 0.0,
        }
    }

    #[test]
    fn names_and_sums_give_their_formulas_and_survive_a_file() {
        for (text, expected) in [
            ("variety", 8.0 / 1.5),
            ("piaggi-4.3", 2000.0),
            ("piaggi-4.5", 4006.0),
            ("overtakes", 4.0),
            ("-overtakes + 1e-3*length_m - 0.5 * wall_hits+curvature_entropy", 0.5),
        ] {
            let objective: Objective = text.parse().unwrap();
            assert!((objective.of(value) - expected).abs() < 1e-9, "{text}");
            assert_eq!(objective.to_string().parse::<Objective>().unwrap(), objective);
        }
    }

    #[test]
    fn nonsense_is_refused_with_the_choices() {
        for text in [
            "",
            "fun",
            "overtakes+",
            "nan*overtakes",
            "1e300*overtakes",
            "overtakes*2",
            "é-é",
        ] {
            let message = text.parse::<Objective>().unwrap_err().to_string();
            assert!(message.contains("piaggi-4.3") && message.contains("lap_s"), "{message}");
        }
    }
}
