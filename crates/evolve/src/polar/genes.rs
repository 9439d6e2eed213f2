//! From genes to a genome. The ranges follow the designer's bounds, and know nothing of the entropies' bins.

use hairpin_generate::{Genome, Options, PolarPoint};

use crate::Settings;
use crate::error::Result;

const GENES_PER_POINT: usize = 6;
/// The furthest point from the origin, as a share of a lap in the middle of the bounds.
const REACH_SHARE: f64 = 0.25;
const NEAREST_SHARE: f64 = 0.05;
/// How many sectors a point may stray from its own. Over a half lets neighbours swap, and so the lap fold back.
const STRAY_SECTORS: f64 = 1.0;
/// The widest turn at a point, over the tightest: by default, from a hairpin to nearly a straight.
const RADIUS_RATIO: f64 = 40.0;
const MAX_SWEEP_DEG: f64 = 150.0;

/// How genes from 0 to 1 map to a polar genome.
#[derive(Clone, Debug)]
pub(crate) struct Encoding {
    options: Options,
    points: usize,
    min_radius_m: f64,
    seed: u64,
}

impl Encoding {
    pub fn new(settings: &Settings) -> Result<Self> {
        let bounds = &settings.bounds;
        let mut options = Options::default();
        options.length_m = bounds.min_length_m.midpoint(bounds.max_length_m).round();
        options.width_m = bounds.width_m;
        options.elevation_m = bounds.elevation_m;
        options.banking_deg = bounds.banking_deg;
        // A wide road needs room for its inner wall.
        let min_radius_m = bounds.min_radius_m.max(0.5 * bounds.width_m + 2.0);
        let encoding = Self {
            options,
            points: settings.points,
            min_radius_m,
            seed: settings.seed,
        };
        // Making a genome checks the options.
        encoding.genome(&[])?;
        Ok(encoding)
    }

    pub fn gene_count(&self) -> usize {
        GENES_PER_POINT * self.points
    }

    pub fn min_radius_m(&self) -> f64 {
        self.min_radius_m
    }

    pub fn genome(&self, genes: &[f64]) -> Result<Genome> {
        Ok(Genome::polar(
            self.control_points(genes).collect(),
            &self.options,
            self.seed,
        )?)
    }

    /// Where the control points are.
    pub fn outline_m(&self, genes: &[f64]) -> Vec<[f64; 2]> {
        self.control_points(genes)
            .map(|point| point.position_m().into())
            .collect()
    }

    fn control_points(&self, genes: &[f64]) -> impl Iterator<Item = PolarPoint> {
        let either_way = |gene: f64| 2.0 * gene - 1.0;
        let radius_m = |gene: f64| (100.0 * self.min_radius_m * RADIUS_RATIO.powf(gene)).ceil() / 100.0;
        let reach_m = REACH_SHARE * self.options.length_m;
        let points = genes.as_chunks::<GENES_PER_POINT>().0.iter().enumerate();
        points.map(move |(index, &[distance, angle, slope, entry, exit, sweep])| {
            let sector = index as f64 + STRAY_SECTORS * either_way(angle);
            let mut point = PolarPoint::default();
            point.distance_m = hundredths(reach_m * (NEAREST_SHARE + (1.0 - NEAREST_SHARE) * distance));
            point.angle_deg = hundredths(360.0 * sector / self.points as f64);
            point.slope = hundredths(either_way(slope));
            point.entry_radius_m = radius_m(entry);
            point.exit_radius_m = radius_m(exit);
            // Squared, so that a good part of the gene's range gives nearly straight links.
            point.sweep_deg = hundredths(MAX_SWEEP_DEG * either_way(sweep) * either_way(sweep).abs());
            point
        })
    }
}

/// Rounds to two decimals, which keeps level files readable.
fn hundredths(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}
