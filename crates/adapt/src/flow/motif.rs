//! The kinds of stretch that a road is composed of, from their gentlest form to their most severe.

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;

use super::shape::Shape;

/// A straight and the curve that it leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motif {
    Corner,
    Sweeper,
    /// One of a chain of curves that alternate.
    Ess,
    /// Swings the road aside, to make room for a hairpin.
    WindUp,
    /// Ends a braking zone.
    Hairpin,
    Climb,
    /// Follows a climb: the road tips over, and the curve beyond comes into view late.
    Crest,
    /// The fast first part of a corner that tightens.
    TurnIn,
    /// Follows a turn-in at once, in the same direction.
    Tightening,
    Breather,
}

impl Motif {
    /// Roughly the mix of motifs that a programme holds.
    pub const TYPICAL: [Motif; 13] = [
        Motif::Corner,
        Motif::Sweeper,
        Motif::Ess,
        Motif::Ess,
        Motif::Ess,
        Motif::WindUp,
        Motif::Hairpin,
        Motif::Climb,
        Motif::Crest,
        Motif::Corner,
        Motif::TurnIn,
        Motif::Tightening,
        Motif::Breather,
    ];

    /// The motif's shape at a severity from 0 to 1.
    pub fn shape(self, severity: f64) -> Shape {
        self.gentle().towards(&self.severe(), severity)
    }

    /// The gentlest shape: short approaches, and short curves that lean inwards.
    fn gentle(self) -> Shape {
        let [straight_m, gradient_deg, radius_m, angle_deg, camber_deg] = match self {
            Motif::Corner => [[25.0, 80.0], [-2.0, 4.0], [26.0, 60.0], [40.0, 90.0], [0.0, 6.0]],
            Motif::Sweeper => [[25.0, 70.0], [-2.0, 4.0], [55.0, 130.0], [35.0, 85.0], [1.0, 7.0]],
            Motif::Ess => [[14.0, 32.0], [-2.0, 3.0], [28.0, 80.0], [28.0, 65.0], [0.0, 2.0]],
            Motif::WindUp => [[20.0, 60.0], [-2.0, 3.0], [30.0, 90.0], [25.0, 80.0], [0.0, 5.0]],
            Motif::Hairpin => [[40.0, 90.0], [-1.0, 5.0], [18.0, 30.0], [115.0, 150.0], [1.0, 7.0]],
            Motif::Climb => [[50.0, 90.0], [3.5, 6.0], [35.0, 100.0], [30.0, 70.0], [0.0, 5.0]],
            Motif::Crest => [[70.0, 110.0], [-4.0, -2.0], [35.0, 100.0], [30.0, 70.0], [0.0, 6.0]],
            Motif::TurnIn => [[25.0, 60.0], [-2.0, 3.0], [60.0, 90.0], [22.0, 40.0], [0.0, 1.0]],
            Motif::Tightening => [[12.0, 24.0], [-2.0, 3.0], [38.0, 58.0], [30.0, 55.0], [0.0, 3.0]],
            Motif::Breather => [[80.0, 160.0], [-1.0, 2.0], [110.0, 220.0], [15.0, 32.0], [0.0, 4.0]],
        };
        Shape {
            straight_m,
            gradient_deg,
            radius_m,
            angle_deg,
            camber_deg,
        }
    }

    /// The most severe shape: long downhill braking zones, and long curves that lean outwards.
    fn severe(self) -> Shape {
        let [straight_m, gradient_deg, radius_m, angle_deg, camber_deg] = match self {
            Motif::Corner => [[140.0, 260.0], [-6.0, 1.0], [32.0, 75.0], [90.0, 150.0], [-7.0, -1.0]],
            Motif::Sweeper => [[120.0, 240.0], [-5.0, 3.0], [70.0, 130.0], [95.0, 165.0], [-5.0, 0.0]],
            Motif::Ess => [[18.0, 32.0], [-5.0, 2.0], [48.0, 100.0], [85.0, 145.0], [-3.0, 0.0]],
            Motif::WindUp => [[110.0, 220.0], [-3.0, 4.0], [55.0, 115.0], [70.0, 130.0], [-4.0, 0.0]],
            Motif::Hairpin => [[150.0, 280.0], [-7.0, -1.0], [14.0, 26.0], [140.0, 178.0], [-6.0, 0.0]],
            Motif::Climb => [[120.0, 200.0], [5.5, 8.0], [60.0, 120.0], [80.0, 140.0], [-3.0, 1.0]],
            Motif::Crest => [[140.0, 220.0], [-8.0, -5.0], [40.0, 90.0], [75.0, 140.0], [-6.0, -1.0]],
            Motif::TurnIn => [[120.0, 230.0], [-5.0, 1.0], [85.0, 140.0], [40.0, 70.0], [-0.5, 0.0]],
            Motif::Tightening => [[5.0, 10.0], [-5.0, 0.0], [26.0, 45.0], [70.0, 115.0], [-2.0, 0.0]],
            Motif::Breather => [[110.0, 220.0], [-2.0, 3.0], [110.0, 220.0], [25.0, 70.0], [-1.0, 3.0]],
        };
        Shape {
            straight_m,
            gradient_deg,
            radius_m,
            angle_deg,
            camber_deg,
        }
    }
}

/// The next two or three kilometres: every kind of stretch, in a new order and number each time.
pub(super) fn programme(random: &mut ChaCha8Rng) -> Vec<Motif> {
    let mut stretches: Vec<Vec<Motif>> = vec![
        vec![Motif::Corner],
        vec![Motif::Sweeper],
        vec![Motif::Ess; random.random_range(2..=4)],
        vec![Motif::WindUp, Motif::Hairpin],
        vec![Motif::Climb, Motif::Crest],
        vec![Motif::TurnIn, Motif::Tightening],
        vec![Motif::Breather],
    ];
    for extra in [Motif::Corner, Motif::Sweeper, Motif::Corner] {
        if random.random_bool(0.5) {
            stretches.push(vec![extra]);
        }
    }
    stretches.shuffle(random);
    stretches.concat()
}
