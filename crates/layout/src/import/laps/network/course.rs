//! The circuits that a map offers, and how a user chooses among them.

use hairpin_store::excerpt;

use super::joints;
use crate::import::curve::length_m;
use crate::import::decode::Way;
use crate::import::drawing::Drawing;
use crate::import::options::ImportOptions;

const MAX_NOTED_CHOICES: usize = 6;

/// A loop or an open line that could be raced.
pub(super) struct Course {
    pub drawing: Drawing,
    /// The names of the ways that it follows.
    pub way_names: Vec<String>,
    pub length_m: f64,
    pub is_loop: bool,
    /// Whether the map itself lists these ways as a circuit.
    pub is_listed: bool,
    /// The length of it that follows ways with no name.
    pub unnamed_m: f64,
}

impl Course {
    pub fn new(mut drawing: Drawing, ways: &[&Way]) -> Self {
        let do_agree = ways.iter().all(|way| way.name == ways[0].name);
        let circuit = ways[0].circuit.clone();
        drawing.name = circuit
            .clone()
            .filter(|name| !name.is_empty())
            .or(ways[0].name.clone().filter(|_| do_agree));
        let is_loop = match drawing.nodes[..] {
            [first, _, _, .., last] => first.distance_m(&last) <= joints::REACH_M,
            _ => false,
        };
        Self {
            way_names: ways.iter().filter_map(|way| way.name.clone()).collect(),
            length_m: length_m(&drawing.nodes),
            is_loop,
            is_listed: circuit.is_some(),
            unnamed_m: 0.0,
            drawing,
        }
    }

    pub fn label(&self) -> String {
        let kind = if self.is_loop { "a loop" } else { "a line" };
        format!(
            "{}, {:.0} m",
            self.drawing.name.as_deref().map_or(kind.into(), excerpt),
            self.length_m
        )
    }
}

/// A name picks the course that has it, or else the best one whose name holds it, or that follows a way of that name.
pub(super) fn picked(courses: &[Course], options: &ImportOptions) -> Result<usize, String> {
    let Some(pick) = options.pick else { return Ok(0) };
    let wanted = pick.to_string().to_lowercase();
    let name = |course: &Course| course.drawing.name.as_deref().unwrap_or_default().to_lowercase();
    let follows = |course: &Course| course.way_names.iter().any(|name| name.to_lowercase() == wanted);
    pick.index_among(courses.len())
        .or_else(|| courses.iter().position(|course| name(course) == wanted))
        .or_else(|| courses.iter().position(|course| name(course).contains(&wanted)))
        .or_else(|| courses.iter().position(follows))
        .ok_or_else(|| format!("the file has no circuit `{}` to --pick", excerpt(&pick.to_string())))
}

pub(super) fn listed(choices: &[String]) -> String {
    let named = (1..).zip(choices).take(MAX_NOTED_CHOICES);
    let mut parts: Vec<String> = named.map(|(number, label)| format!("{number} ({label})")).collect();
    if choices.len() > MAX_NOTED_CHOICES {
        parts.push(format!("and others up to {}", choices.len()));
    }
    parts.join(", ")
}
