//! Cuts the stretches of a circuit into shorter ones, and edits them.

use hairpin_track::{Circuit, Stretch};

use crate::placed::PlacedStretch;

/// A cut this near a joint is not made.
const SHORTEST_PART_M: f64 = 0.01;

/// The stretches with a joint at a distance, and how many of them come before it.
pub(crate) fn split_at(circuit: &Circuit, cut_m: f64) -> Result<(Vec<Stretch>, usize), String> {
    let mut count_before = 0;
    // A cut just short of a joint is not made, and that joint then stands for it.
    let last_end_m = cut_m + 2.0 * SHORTEST_PART_M;
    let split = split_and_edit(circuit, vec![cut_m], |_, end_m| {
        count_before += usize::from(end_m < last_end_m)
    })?;
    Ok((split.into(), count_before))
}

/// The same road with more joints, so that width or gradient can change course there; then `edit` changes each
/// stretch, given the distance of its end.
pub(crate) fn split_and_edit(
    circuit: &Circuit,
    mut cuts_m: Vec<f64>,
    mut edit: impl FnMut(&mut Stretch, f64),
) -> Result<Circuit, String> {
    cuts_m.sort_by(f64::total_cmp);
    let mut cuts_m = cuts_m.into_iter().peekable();
    let mut parts = Vec::new();
    let mut bank_before_deg = circuit.stretches()[circuit.stretches().len() - 1].bank_deg;
    for (whole, placed) in circuit.stretches().iter().zip(PlacedStretch::lap(circuit)) {
        let mut done_m = 0.0;
        while let Some(cut_m) = cuts_m.next_if(|&cut_m| cut_m < placed.end.distance_m - SHORTEST_PART_M) {
            let along_m = cut_m - placed.start.distance_m;
            if along_m - done_m >= SHORTEST_PART_M {
                let share = along_m / whole.length_m;
                let end = placed.at(share);
                let mut part = Stretch::flat(along_m - done_m, whole.curvature_per_m, end.width_m);
                part.gradient_deg = end.slope.atan().to_degrees();
                part.bank_deg = bank_before_deg + (whole.bank_deg - bank_before_deg) * share;
                edit(&mut part, cut_m);
                parts.push(part);
                done_m = along_m;
            }
        }
        let mut rest = *whole;
        rest.length_m -= done_m;
        edit(&mut rest, placed.end.distance_m);
        parts.push(rest);
        bank_before_deg = whole.bank_deg;
    }
    Ok(Circuit::new(parts)?.wrapping(circuit.wraps()))
}
