//! The figures that a daily road is made of. Each has a shape that a driver can name, and so remember.

/// A part of a figure. Each pair of numbers is a range to draw from.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Straight {
        length_m: [i32; 2],
    },
    Corner {
        /// 1 for a turn to the same side as the figure's first, and -1 for the other.
        side: i32,
        radius_m: [i32; 2],
        angle_deg: [i32; 2],
    },
}

const fn straight(length_m: [i32; 2]) -> Part {
    Part::Straight { length_m }
}

const fn corner(side: i32, radius_m: [i32; 2], angle_deg: [i32; 2]) -> Part {
    Part::Corner {
        side,
        radius_m,
        angle_deg,
    }
}

const SWEEPER: &[Part] = &[straight([40, 90]), corner(1, [110, 180], [50, 85])];
const ESSES: &[Part] = &[
    straight([40, 80]),
    corner(1, [60, 85], [40, 55]),
    corner(-1, [55, 75], [55, 75]),
    corner(1, [50, 70], [45, 65]),
];
const CHICANE: &[Part] = &[
    straight([150, 220]),
    corner(1, [26, 36], [45, 60]),
    corner(-1, [26, 36], [45, 60]),
];
const RIGHT_ANGLE: &[Part] = &[straight([170, 260]), corner(1, [28, 40], [80, 100])];
const TIGHTENING: &[Part] = &[
    straight([70, 120]),
    corner(1, [100, 130], [25, 35]),
    corner(1, [38, 50], [50, 70]),
];
const HAIRPIN: &[Part] = &[
    straight([50, 90]),
    corner(1, [70, 100], [140, 140]),
    straight([70, 110]),
    corner(-1, [20, 26], [150, 168]),
    straight([40, 70]),
    corner(1, [60, 90], [50, 80]),
];
const FLAT_OUT_KINK: &[Part] = &[
    straight([120, 180]),
    corner(1, [190, 260], [18, 28]),
    straight([60, 110]),
];

pub(super) const FIGURES: [&[Part]; 7] = [SWEEPER, ESSES, CHICANE, RIGHT_ANGLE, TIGHTENING, HAIRPIN, FLAT_OUT_KINK];
