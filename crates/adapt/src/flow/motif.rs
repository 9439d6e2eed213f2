//! The kinds of stretch that a road is composed of, and the ranges that their shapes are drawn from.

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

/// A straight and the curve that it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motif {
    Corner,
    Sweeper,
    /// One of a chain of curves that alternate.
    Ess,
    /// Swings the road aside, to make room for a hairpin.
    WindUp,
    Hairpin,
    Climb,
    /// Follows a climb: the road tips over, and the curve beyond comes into view late.
    Crest,
    Breather,
}

/// Each pair is the ends of a range.
pub(super) struct Shape {
    pub straight_m: [f64; 2],
    pub gradient_deg: [f64; 2],
    pub radius_m: [f64; 2],
    pub angle_deg: [f64; 2],
    pub camber_deg: [f64; 2],
}

impl Motif {
    pub const ALL: [Motif; 8] = [
        Motif::Corner,
        Motif::Sweeper,
        Motif::Ess,
        Motif::WindUp,
        Motif::Hairpin,
        Motif::Climb,
        Motif::Crest,
        Motif::Breather,
    ];

    pub fn shape(self) -> Shape {
        let [straight_m, gradient_deg, radius_m, angle_deg, camber_deg] = match self {
            Motif::Corner => [[25.0, 110.0], [-4.0, 4.0], [22.0, 60.0], [50.0, 115.0], [-3.0, 6.0]],
            Motif::Sweeper => [[25.0, 80.0], [-4.0, 4.0], [55.0, 140.0], [50.0, 115.0], [0.0, 9.0]],
            Motif::Ess => [[12.0, 32.0], [-3.0, 3.0], [26.0, 80.0], [35.0, 85.0], [-1.0, 2.0]],
            Motif::WindUp => [[20.0, 70.0], [-3.0, 3.0], [30.0, 100.0], [25.0, 90.0], [-1.0, 5.0]],
            Motif::Hairpin => [[60.0, 170.0], [-5.0, 5.0], [14.0, 30.0], [120.0, 175.0], [-2.0, 7.0]],
            Motif::Climb => [[60.0, 110.0], [4.0, 7.0], [35.0, 110.0], [35.0, 90.0], [-1.0, 5.0]],
            Motif::Crest => [[85.0, 150.0], [-7.0, -3.0], [35.0, 110.0], [35.0, 90.0], [-2.0, 6.0]],
            Motif::Breather => [[90.0, 190.0], [-2.0, 2.0], [110.0, 220.0], [15.0, 35.0], [0.0, 4.0]],
        };
        Shape { straight_m, gradient_deg, radius_m, angle_deg, camber_deg }
    }
}

/// The next kilometre or two: every kind of stretch, in a new order and number each time.
pub(super) fn programme(random: &mut ChaCha8Rng) -> Vec<Motif> {
    let mut stretches: Vec<Vec<Motif>> = vec![
        vec![Motif::Corner],
        vec![Motif::Sweeper],
        vec![Motif::Ess; random.random_range(2..=4)],
        vec![Motif::WindUp, Motif::Hairpin],
        vec![Motif::Climb, Motif::Crest],
        vec![Motif::Breather],
    ];
    let extras: [Motif; 3] = [Motif::Corner, Motif::Sweeper, Motif::Corner];
    stretches.extend(extras.into_iter().filter(|_| random.random_bool(0.5)).map(|motif| vec![motif]));
    stretches.shuffle(random);
    stretches.concat()
}
