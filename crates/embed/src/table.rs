//! Items as rows of one width, and exact searches for the nearest.

use glam::Vec4;

/// Hot loops keep this many independent sums, so that the compiler may use vector instructions without reordering any.
pub(crate) const LANES: usize = 16;
/// Numbers are clamped to this size, at which sums of their squares still fit an `f32`.
pub(crate) const MAX_MAGNITUDE: f32 = 1e15;

/// Items as rows of finite numbers, all of one width.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Table {
    count: usize,
    width: usize,
    values: Vec<f32>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbour {
    pub index: usize,
    pub distance_squared: f32,
}

impl Table {
    pub fn new(items: &[impl AsRef<[f32]>]) -> Self {
        let width = items.iter().map(|item| item.as_ref().len()).max().unwrap_or(0);
        let values = items
            .iter()
            .flat_map(|item| cleaned(item.as_ref()).take(width))
            .collect();
        Self {
            count: items.len(),
            width,
            values,
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn row(&self, index: usize) -> &[f32] {
        &self.values[index * self.width..][..self.width]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[f32]> {
        (0..self.count).map(|index| self.row(index))
    }

    /// The `count` rows nearest to an item, nearest first. Of two equally near rows, the earlier comes first.
    pub fn nearest(&self, item: &[f32], count: usize) -> Vec<Neighbour> {
        nearest_of(self.distances(item).collect(), count)
    }

    /// The `count` other rows nearest to the row at `index`, nearest first.
    pub fn neighbours(&self, index: usize, count: usize) -> Vec<Neighbour> {
        nearest_of(
            self.distances(self.row(index))
                .filter(|other| other.index != index)
                .collect(),
            count,
        )
    }

    fn distances(&self, item: &[f32]) -> impl Iterator<Item = Neighbour> {
        self.rows().enumerate().map(|(index, row)| Neighbour {
            index,
            distance_squared: distance_squared(item, row),
        })
    }
}

/// The item's numbers made finite, then zeros without end.
pub(crate) fn cleaned(item: &[f32]) -> impl Iterator<Item = f32> {
    let clean = |value: &f32| {
        if value.is_finite() {
            value.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE)
        } else {
            0.0
        }
    };
    item.iter().map(clean).chain(std::iter::repeat(0.0))
}

fn nearest_of(mut all: Vec<Neighbour>, count: usize) -> Vec<Neighbour> {
    let order = |a: &Neighbour, b: &Neighbour| {
        a.distance_squared
            .total_cmp(&b.distance_squared)
            .then(a.index.cmp(&b.index))
    };
    if count < all.len() {
        all.select_nth_unstable_by(count, order);
        all.truncate(count);
    }
    all.sort_unstable_by(order);
    all
}

fn distance_squared(a: &[f32], b: &[f32]) -> f32 {
    let (a, a_rest) = a.as_chunks::<LANES>();
    let (b, b_rest) = b.as_chunks::<LANES>();
    let mut sums = [Vec4::ZERO; LANES / 4];
    for (a, b) in a.iter().zip(b) {
        for (index, sum) in sums.iter_mut().enumerate() {
            let offset = Vec4::from_slice(&a[4 * index..]) - Vec4::from_slice(&b[4 * index..]);
            *sum += offset * offset;
        }
    }
    let rest: f32 = a_rest.iter().zip(b_rest).map(|(a, b)| (a - b) * (a - b)).sum();
    sums.iter().sum::<Vec4>().element_sum() + rest
}
