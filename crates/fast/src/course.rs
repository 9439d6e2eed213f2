//! A circuit and a driver's line, as a table of evenly spaced cells.

use std::cell::OnceCell;
use std::rc::Rc;

use hairpin_drive::Surround;
use hairpin_drive::shared::{Strip, bounds_m, straighten};
use hairpin_track::{Block, Circuit, Stretch};

/// The rough length of a cell. It is adjusted so that a whole number of cells make a lap.
pub(crate) const SPACING_M: f32 = 3.0;
/// The line is solved this many cells past each end of the lap, and blended with itself there.
const OVERLAP: usize = 50;
/// How many lines are solved side by side.
pub(crate) const LINES: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(32))]
pub(crate) struct Cell {
    /// The mean curvature over the cell, so that the road's heading stays exact.
    pub curvature_per_m: f32,
    pub half_width_m: f32,
    pub line_curvature_per_m: f32,
    pub bank_rad: f32,
    pub slope: f32,
    pub crest_per_m: f32,
    pub line_m: f32,
    pub line_rad: f32,
}

impl Cell {
    /// What steering needs, and one more number so that it is a single copy.
    /// With the spare one last, the loop that takes them apart would not be vectorised whole.
    #[inline(always)]
    pub fn bends(&self) -> [f32; 4] {
        [
            self.curvature_per_m,
            self.half_width_m,
            self.line_curvature_per_m,
            self.bank_rad,
        ]
    }
}

/// One lap, from the cell that is centred on the start line.
#[derive(Clone, Debug)]
pub(crate) struct Course {
    pub cells: Vec<Cell>,
    pub spacing_m: f64,
    pub blocks: Vec<Block>,
    /// What wall sensors see, made when a reacting driver first needs it.
    pub surround: OnceCell<Rc<Surround>>,
}

impl Course {
    pub fn survey(circuit: &Circuit) -> Self {
        let stretches = circuit.stretches();
        let lap_m = circuit.length_m();
        let count = ((lap_m / f64::from(SPACING_M)).round() as usize).max(4);
        let spacing_m = lap_m / count as f64;
        let mut cells = vec![Cell::default(); count];
        let profile = |stretch: &Stretch| {
            [
                0.5 * stretch.width_m,
                stretch.gradient_deg.to_radians().tan(),
                stretch.bank_deg.to_radians(),
            ]
            .map(|value| value as f32)
        };
        // `start` and `end` are counted in cells.
        let mut start = 0.0;
        let mut from = profile(&stretches[stretches.len() - 1]);
        for stretch in stretches {
            let end = start + stretch.length_m / spacing_m;
            let to = profile(stretch);
            let per_cell = (end - start).recip();
            for index in (start + 0.5) as usize..=(end + 0.5) as usize {
                let centre = index as f64;
                let cell = &mut cells[if index < count { index } else { 0 }];
                let covered = (end.min(centre + 0.5) - start.max(centre - 0.5)) as f32;
                cell.curvature_per_m += covered * stretch.curvature_per_m as f32;
                cell.crest_per_m += covered * (from[1] - to[1]) * (per_cell / spacing_m) as f32;
                if (start..end).contains(&centre) {
                    let share = ((centre - start) * per_cell) as f32;
                    [cell.half_width_m, cell.slope, cell.bank_rad] =
                        [0, 1, 2].map(|which| from[which] + (to[which] - from[which]) * share);
                }
            }
            start = end;
            from = to;
        }
        Self {
            cells,
            spacing_m,
            blocks: circuit.blocks(),
            surround: OnceCell::new(),
        }
    }

    /// The cells round and round the lap, starting `before` cells short of the start line.
    pub fn round(&self, before: usize) -> impl Iterator<Item = &Cell> {
        let first = (self.cells.len() - before % self.cells.len()) % self.cells.len();
        self.cells[first..].iter().chain(self.cells.iter().cycle())
    }

    /// The middle of a line's bounds and its room, at each cell from [`OVERLAP`] before the lap on.
    #[inline(always)]
    fn bounds_m(&self, share: f64) -> impl Iterator<Item = (f64, f64)> {
        let lap_m = self.cells.len() as f64 * self.spacing_m;
        (-(OVERLAP as i32)..)
            .zip(self.round(OVERLAP))
            .map(move |(index, cell)| {
                let blocks = self
                    .blocks
                    .iter()
                    .map(|block| (block.ahead_m(f64::from(index) * self.spacing_m, lap_m), block));
                bounds_m(2.0 * f64::from(cell.half_width_m), share, blocks)
            })
    }

    /// Takes a solved line into the cells. `offsets_m` begins [`OVERLAP`] cells before the lap.
    fn take_line(&mut self, offsets_m: impl Fn(usize) -> f64) {
        let count = self.cells.len();
        let spacing_m = self.spacing_m as f32;
        let blend = (OVERLAP / 2).min(count / 2);
        for (index, cell) in self.cells.iter_mut().enumerate() {
            let own_m = offsets_m(OVERLAP + index);
            // The distance from the start line, and the same place as the other end of the solution has it.
            let (away, other_m) = match (index, count - index) {
                (past, _) if past < blend => (past, offsets_m(OVERLAP + index + count)),
                (_, short) if short < blend => (short, offsets_m(OVERLAP - short)),
                _ => (blend, own_m),
            };
            let across = 0.5 + 0.5 * away as f64 / blend as f64;
            cell.line_m = (other_m + (own_m - other_m) * across * across * (3.0 - 2.0 * across)) as f32;
        }
        let first_m = self.cells[0].line_m;
        let mut before_m = self.cells[count - 1].line_m;
        for index in 0..count {
            let after_m = self.cells.get(index + 1).map_or(first_m, |next| next.line_m);
            let cell = &mut self.cells[index];
            let bend_per_m = (before_m - 2.0 * cell.line_m + after_m) * (spacing_m * spacing_m).recip();
            let shrink = (1.0 - cell.curvature_per_m * cell.line_m).max(0.1).recip();
            cell.line_rad = (after_m - before_m) * (0.5 / spacing_m);
            cell.line_curvature_per_m = (cell.curvature_per_m + bend_per_m * shrink) * shrink;
            before_m = cell.line_m;
        }
    }
}

/// Gives each of up to [`LINES`] courses the line that uses its share of the width.
#[inline(always)]
pub(crate) fn draw_lines(courses: &mut [(Course, f64)], is_thorough: bool) {
    let longest = courses.iter().map(|(course, _)| course.cells.len()).max().unwrap_or(0);
    let blank = Strip {
        bend_m: [0.0; LINES],
        weight: [0.0; LINES],
        room_m: [1.0; LINES],
        offset_m: [0.0; LINES],
    };
    let mut strips: Vec<Strip<LINES>> = vec![blank; longest + 2 * OVERLAP];
    // Only obstacles move a line's bounds off the centre.
    let mut middles_m: [Vec<f64>; LINES] = Default::default();
    for (line, (course, share)) in courses.iter().enumerate() {
        let count = course.cells.len() + 2 * OVERLAP;
        let cells = course.round(OVERLAP).zip(course.bounds_m(*share));
        for (strip, (cell, (middle_m, room_m))) in strips[..count].iter_mut().zip(cells) {
            strip.bend_m[line] = f64::from(cell.curvature_per_m) * course.spacing_m * course.spacing_m;
            strip.weight[line] = 1.0;
            strip.room_m[line] = room_m;
            if !course.blocks.is_empty() {
                middles_m[line].push(middle_m);
            }
        }
        for (strip, near_m) in strips[1..].iter_mut().zip(middles_m[line].windows(3)) {
            strip.bend_m[line] += near_m[0] - 2.0 * near_m[1] + near_m[2];
        }
        strips[count - 1].weight[line] = 0.0;
    }
    // Between smooth walls, half the game's iterations move a lap time by far less than the two physics differ.
    let (iterations, ratio) = if is_thorough { (18, 0.5) } else { (9, 0.25) };
    straighten(&mut strips, iterations, ratio);
    for (line, (course, _)) in courses.iter_mut().enumerate() {
        course.take_line(|index| strips[index].offset_m[line] + middles_m[line].get(index).unwrap_or(&0.0));
    }
}
