//! Square archives that keep the fittest entry of each cell. Both kinds agree with pyribs (Tjanaka et al. 2023).

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

/// Puts a measure that rounding left just under an edge into the cell above.
const NUDGE: f64 = 1e-6;

/// The least and the greatest measure along each axis.
pub type Ranges = [[f64; 2]; 2];

/// Something that competes for a cell.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry<T> {
    /// The entry's fitness. The greater wins a cell; of equals, the earlier.
    pub fitness: f64,
    /// Where the entry lies along each axis.
    pub measures: [f64; 2],
    /// What was measured.
    pub item: T,
}

/// The elites of MAP-Elites (Mouret and Clune 2015). The outermost cells take whatever lies beyond them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Archive<T> {
    side: usize,
    ranges: Ranges,
    sliding: Option<Sliding<T>>,
    /// The elites, in the order in which their cells were filled, which decides ties in a remap.
    elites: Vec<([usize; 2], Entry<T>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Sliding<T> {
    remap_every: usize,
    capacity: usize,
    since_remap: usize,
    edges: [Vec<f64>; 2],
    recent: VecDeque<Entry<T>>,
}

impl<T: Clone> Archive<T> {
    /// An archive of equal cells that never move.
    pub fn grid(side: usize, ranges: Ranges) -> Self {
        Self {
            side: side.max(1),
            ranges,
            sliding: None,
            elites: Vec::new(),
        }
    }

    /// An archive that starts as a grid. After every `remap_every` entries, it moves its edges to the quantiles of the
    /// last `capacity` entries, elites or not (Fontaine et al. 2019).
    pub fn sliding(side: usize, ranges: Ranges, remap_every: usize, capacity: usize) -> Self {
        let grid = Self::grid(side, ranges);
        let sliding = Sliding {
            remap_every,
            capacity,
            since_remap: 0,
            edges: grid.edges(),
            recent: VecDeque::new(),
        };
        Self {
            sliding: Some(sliding),
            ..grid
        }
    }

    /// Keeps the entry if its cell is empty or holds a less fit one. One with a number that is not finite is ignored.
    pub fn add(&mut self, entry: Entry<T>) {
        if !(entry.fitness.is_finite() && entry.measures.iter().all(|measure| measure.is_finite())) {
            return;
        }
        let Some(sliding) = &mut self.sliding else {
            return self.offer(&entry);
        };
        if sliding.recent.len() >= sliding.capacity {
            sliding.recent.pop_front();
        }
        sliding.recent.push_back(entry.clone());
        sliding.since_remap += 1;
        if sliding.since_remap >= sliding.remap_every {
            self.remap()
        } else {
            self.offer(&entry)
        }
    }

    /// Changes entries where they lie. It reaches those that a remap could bring back, too.
    pub fn revise(&mut self, mut change: impl FnMut(&mut f64, &mut T)) {
        let recent = self.sliding.iter_mut().flat_map(|sliding| &mut sliding.recent);
        for entry in self.elites.iter_mut().map(|(_, entry)| entry).chain(recent) {
            change(&mut entry.fitness, &mut entry.item);
        }
    }

    /// The elites, and the entries that a remap could bring back. One entry may be both.
    pub(super) fn entries(&self) -> impl Iterator<Item = &Entry<T>> {
        self.elites
            .iter()
            .map(|(_, entry)| entry)
            .chain(self.sliding.iter().flat_map(|sliding| &sliding.recent))
    }

    /// Replaces every entry, or drops it, and lets them compete for the same cells anew.
    pub(super) fn refill(&mut self, replace: impl Fn(&Entry<T>) -> Option<Entry<T>>) {
        let entries: Vec<Entry<T>> = self.entries().filter_map(&replace).collect();
        if let Some(sliding) = &mut self.sliding {
            sliding.recent = sliding.recent.iter().filter_map(&replace).collect();
        }
        self.elites.clear();
        for entry in &entries {
            self.offer(entry);
        }
    }

    /// The elites, each with its cell.
    pub fn elites(&self) -> &[([usize; 2], Entry<T>)] {
        &self.elites
    }

    /// The share of the cells that are filled.
    pub fn coverage(&self) -> f64 {
        self.elites.len() as f64 / self.side.pow(2) as f64
    }

    /// The sum, over the elites, of fitness less `offset`.
    pub fn qd_score(&self, offset: f64) -> f64 {
        self.elites
            .iter()
            .fold(0.0, |sum, (_, elite)| sum + elite.fitness - offset)
    }

    /// The edges of the cells along each axis. There is one more than there are cells.
    pub fn edges(&self) -> [Vec<f64>; 2] {
        let even = |[least, most]: [f64; 2]| {
            (0..=self.side)
                .map(|edge| least + (most - least) * edge as f64 / self.side as f64)
                .collect()
        };
        match &self.sliding {
            Some(sliding) => sliding.edges.clone(),
            None => self.ranges.map(even),
        }
    }

    /// The cell that these measures belong in at present.
    pub fn cell_of(&self, measures: [f64; 2]) -> [usize; 2] {
        [0, 1].map(|axis| {
            let [least, most] = self.ranges[axis];
            let measure = measures[axis];
            let Some(sliding) = &self.sliding else {
                let cell = (self.side as f64 * (measure - least) + NUDGE) / (most - least);
                return (cell as usize).min(self.side - 1);
            };
            let within = (measure + NUDGE).max(least).min(most - NUDGE);
            sliding.edges[axis][..self.side]
                .partition_point(|edge| *edge < within)
                .saturating_sub(1)
        })
    }

    /// Whether an archive that was read from a file is safe to use: it has this side, and all its items are sound.
    pub(super) fn is_sound(&self, side: usize, is_sound: impl Fn(&T) -> bool) -> bool {
        let slides_soundly = |sliding: &Sliding<T>| {
            sliding.edges.iter().all(|edges| edges.len() == side + 1)
                && sliding.since_remap <= sliding.remap_every
                && sliding.recent.iter().all(|entry| is_sound(&entry.item))
        };
        self.side == side
            && self.sliding.iter().all(slides_soundly)
            && self
                .elites
                .iter()
                .all(|(cell, elite)| cell[0].max(cell[1]) < side && is_sound(&elite.item))
    }

    fn offer(&mut self, entry: &Entry<T>) {
        let cell = self.cell_of(entry.measures);
        match self.elites.iter_mut().find(|(taken, _)| *taken == cell) {
            Some((_, elite)) if entry.fitness > elite.fitness => *elite = entry.clone(),
            Some(_) => {}
            None => self.elites.push((cell, entry.clone())),
        }
    }

    fn remap(&mut self) {
        let Some(sliding) = &mut self.sliding else { return };
        let recent = std::mem::take(&mut sliding.recent);
        let edges = [0, 1].map(|axis| quantiles(recent.iter().map(|entry| entry.measures[axis]).collect(), self.side));
        let ranges = edges.each_ref().map(|edges| [edges[0], edges[self.side]]);
        sliding.edges = edges;
        sliding.since_remap = 0;
        for entry in std::mem::take(&mut self.elites)
            .iter()
            .map(|(_, elite)| elite)
            .chain(&recent)
        {
            self.offer(entry);
        }
        // The ranges change last, because pyribs clips to the former ranges while it refills.
        self.ranges = ranges;
        if let Some(sliding) = &mut self.sliding {
            sliding.recent = recent;
        }
    }
}

fn quantiles(mut values: Vec<f64>, parts: usize) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    (0..=parts)
        .map(|part| values[(part * values.len() / parts).min(values.len() - 1)])
        .collect()
}
