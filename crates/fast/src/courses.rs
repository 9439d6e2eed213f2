//! The course of each car of a batch, in turn. Cars in a row with the same circuit and line share one.

use std::collections::VecDeque;

use hairpin_track::Circuit;

use crate::course::{Course, LINES, draw_lines};
use crate::heat::Heat;

pub(crate) struct Courses<'a> {
    /// A circuit, the line's share of its width, and how many cars have yet to be given it.
    wanted: VecDeque<(&'a Circuit, f64, usize)>,
    /// The courses that are made, for the first few of `wanted`.
    ready: VecDeque<Course>,
}

impl<'a> Courses<'a> {
    pub fn new(heats: impl Iterator<Item = &'a Heat<'a>>) -> Self {
        let mut wanted: VecDeque<(&Circuit, f64, usize)> = VecDeque::new();
        for heat in heats {
            for share in heat.drivers.iter().map(|model| model.style().line_share) {
                match wanted.back_mut() {
                    Some(last) if std::ptr::eq(last.0, heat.circuit) && last.1 == share => last.2 += 1,
                    _ => wanted.push_back((heat.circuit, share, 1)),
                }
            }
        }
        Self {
            wanted,
            ready: VecDeque::new(),
        }
    }

    #[inline(always)]
    pub fn next(&mut self) -> &Course {
        if self.wanted[0].2 == 0 {
            self.wanted.pop_front();
            self.ready.pop_front();
        }
        if self.ready.is_empty() {
            let mut courses: Vec<(Course, f64)> = Vec::with_capacity(LINES);
            let is_thorough = has_obstacles(self.wanted[0].0);
            let alike = self
                .wanted
                .iter()
                .take(LINES)
                .take_while(|wanted| has_obstacles(wanted.0) == is_thorough);
            for (index, &(circuit, share, _)) in alike.enumerate() {
                let course = match courses.last() {
                    Some((last, _)) if std::ptr::eq(self.wanted[index - 1].0, circuit) => last.clone(),
                    _ => Course::survey(circuit),
                };
                courses.push((course, share));
            }
            draw_lines(&mut courses, is_thorough);
            self.ready.extend(courses.into_iter().map(|(course, _)| course));
        }
        self.wanted[0].2 -= 1;
        &self.ready[0]
    }
}

/// A line's bounds jump at an obstacle, and it is left with kinks unless it is solved as thoroughly as in the game.
fn has_obstacles(circuit: &Circuit) -> bool {
    circuit.stretches().iter().any(|stretch| stretch.obstacle.is_some())
}
