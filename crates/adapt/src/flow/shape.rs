//! The ranges that a straight and the curve after it are drawn from.

/// The ranges of one straight and curve. Each pair is the two ends of a range.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    pub straight_m: [f64; 2],
    pub gradient_deg: [f64; 2],
    pub radius_m: [f64; 2],
    pub angle_deg: [f64; 2],
    pub camber_deg: [f64; 2],
}

impl Shape {
    /// The shape that lies `share` of the way to another. Lengths and angles of turn blend by ratio.
    pub fn towards(&self, other: &Shape, share: f64) -> Shape {
        let by_difference = |from: [f64; 2], to: [f64; 2]| [0, 1].map(|end| from[end] + share * (to[end] - from[end]));
        let by_ratio = |from: [f64; 2], to: [f64; 2]| [0, 1].map(|end| from[end] * (to[end] / from[end]).powf(share));
        Shape {
            straight_m: by_ratio(self.straight_m, other.straight_m),
            gradient_deg: by_difference(self.gradient_deg, other.gradient_deg),
            radius_m: by_ratio(self.radius_m, other.radius_m),
            angle_deg: by_ratio(self.angle_deg, other.angle_deg),
            camber_deg: by_difference(self.camber_deg, other.camber_deg),
        }
    }
}
