use glam::DVec2;
use hairpin_track::{Circuit, Pose};

/// The centre line at one distance round the lap.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Station {
    pub distance_m: f64,
    pub pose: Pose,
    /// All the turning so far, left and right alike.
    pub winding_rad: f64,
    pub width_m: f64,
    pub height_m: f64,
    pub slope: f64,
}

/// A stretch, or a part of one, in its place. Much cheaper to make and to cut than a span of a road.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Placed {
    pub start: Station,
    pub end: Station,
    pub curvature_per_m: f64,
}

impl Station {
    fn advanced(&self, length_m: f64, curvature_per_m: f64, width_m: f64, slope: f64) -> Self {
        Self {
            distance_m: self.distance_m + length_m,
            pose: self.pose.advanced(length_m, curvature_per_m),
            winding_rad: self.winding_rad + length_m * curvature_per_m.abs(),
            width_m,
            height_m: self.height_m + 0.5 * (self.slope + slope) * length_m,
            slope,
        }
    }

    pub fn position_m(&self) -> DVec2 {
        self.pose.position_m
    }
}

impl Placed {
    /// One for each stretch.
    pub fn lap(circuit: &Circuit) -> Vec<Self> {
        let stretches = circuit.stretches();
        let last = stretches[stretches.len() - 1];
        let mut end = Station {
            distance_m: 0.0,
            pose: Pose::default(),
            winding_rad: 0.0,
            width_m: last.width_m,
            height_m: 0.0,
            slope: last.gradient_deg.to_radians().tan(),
        };
        stretches
            .iter()
            .map(|stretch| {
                let (start, slope) = (end, stretch.gradient_deg.to_radians().tan());
                end = start.advanced(stretch.length_m, stretch.curvature_per_m, stretch.width_m, slope);
                Self { start, end, curvature_per_m: stretch.curvature_per_m }
            })
            .collect()
    }

    pub fn length_m(&self) -> f64 {
        self.end.distance_m - self.start.distance_m
    }

    /// The station at a share of the length.
    pub fn at(&self, share: f64) -> Station {
        let Self { start, end, curvature_per_m } = self;
        let width_m = start.width_m + (end.width_m - start.width_m) * share;
        let slope = start.slope + (end.slope - start.slope) * share;
        start.advanced(share * self.length_m(), *curvature_per_m, width_m, slope)
    }

    pub fn halves(&self) -> [Self; 2] {
        let middle = self.at(0.5);
        [Self { end: middle, ..*self }, Self { start: middle, ..*self }]
    }

    pub fn chord_m(&self) -> [DVec2; 2] {
        [self.start.position_m(), self.end.position_m()]
    }

    /// No point is further than this from the chord.
    pub fn bulge_m(&self) -> f64 {
        (self.length_m().powi(2) * self.curvature_per_m.abs() / 8.0).min(0.5 * self.length_m())
    }

    pub fn widest_m(&self) -> f64 {
        self.start.width_m.max(self.end.width_m)
    }

    pub fn narrowest_m(&self) -> f64 {
        self.start.width_m.min(self.end.width_m)
    }

    /// No point is lower than the first or higher than the second.
    pub fn height_bounds_m(&self) -> (f64, f64) {
        let sag_m = (self.end.slope - self.start.slope).abs() * self.length_m() / 8.0;
        (self.start.height_m.min(self.end.height_m) - sag_m, self.start.height_m.max(self.end.height_m) + sag_m)
    }
}
