//! The road's lean into its curves.

use hairpin_track::Stretch;

/// A curve this tight gets the full bank. A wider one gets less, in proportion to its curvature.
const FULL_BANK_RADIUS_M: f64 = 100.0;
const FASTEST_TWIST_DEG_PER_M: f64 = 0.3;

/// Gives each joint the bank that its curves want, then takes away what would twist the road too fast.
/// Taking away never changes a sign, so no curve leans outwards.
pub(crate) fn lean(stretches: &mut [Stretch], max_bank_deg: f64) {
    let count = stretches.len();
    for index in 0..count {
        let before_per_m = stretches[index].curvature_per_m;
        let after_per_m = stretches[(index + 1) % count].curvature_per_m;
        let tighter_per_m = if before_per_m.abs() > after_per_m.abs() {
            before_per_m
        } else {
            after_per_m
        };
        if before_per_m * after_per_m >= 0.0 {
            stretches[index].bank_deg = max_bank_deg * (tighter_per_m * FULL_BANK_RADIUS_M).clamp(-1.0, 1.0);
        }
    }
    // Twice round each way carries every limit past the start line.
    for end in (0..2 * count).chain((0..2 * count).rev()).map(|step| step % count) {
        let start = (end + count - 1) % count;
        let twist_deg = FASTEST_TWIST_DEG_PER_M * stretches[end].length_m;
        let start_deg = stretches[start].bank_deg;
        let end_deg = stretches[end].bank_deg;
        let max_deg = if start_deg * end_deg < 0.0 {
            0.5 * twist_deg
        } else {
            start_deg.abs().min(end_deg.abs()) + twist_deg
        };
        stretches[start].bank_deg = start_deg.clamp(-max_deg, max_deg);
        stretches[end].bank_deg = end_deg.clamp(-max_deg, max_deg);
    }
}
