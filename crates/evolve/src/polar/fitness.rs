//! The fitness of polar genes: entropy, less 0.5 for each crossing, and zero if they make no lap within the bounds.

use hairpin_fast::{LANES_A_VECTOR, Trial};
use hairpin_generate::longest_straight_m;
use hairpin_layout::{Limits, crossings, validate};
use hairpin_track::{Circuit, SPEED_BINS};
use rayon::prelude::*;

use super::Encoding;
use crate::{Bounds, Genetic, Goal, Member, Score, Settings};

const CROSSING_PENALTY_BITS: f64 = 0.5;
/// The violation of a lap that does not close, which is worse than that of any closed lap.
const OPEN_VIOLATION: f64 = 1e6;
/// Makes a lap that is a tenth too long or too short as bad as one with a crossing.
const LENGTH_WEIGHT: f64 = 5.0;

pub(crate) struct Verdict {
    pub score: Score,
    /// Whether the circuit may be delivered.
    pub is_valid: bool,
}

/// What is known of a candidate before it is driven.
enum Screening {
    Judged(Verdict),
    ToDrive { circuit: Circuit, penalty_bits: f64 },
}

/// Scores a batch. Driving is most of the cost, so a copy of a member of `search` keeps that member's score, and a
/// candidate that crosses itself gets zero if no speed entropy could lift it into the population.
pub(crate) fn judge(batch: &[Vec<f64>], search: &Genetic, encoding: &Encoding, settings: &Settings) -> Vec<Verdict> {
    let known = search.members();
    let to_beat = search.scores_to_beat();
    let screenings: Vec<Screening> = batch
        .par_iter()
        .map(|genes| screen(genes, known, &to_beat, encoding, settings))
        .collect();
    let to_drive = screenings.iter().filter_map(|screening| match screening {
        Screening::ToDrive { circuit, .. } => Some(circuit),
        Screening::Judged(_) => None,
    });
    let mut trials = time_trials(&to_drive.collect::<Vec<&Circuit>>()).into_iter();
    let verdict = |screening: Screening| match screening {
        Screening::Judged(verdict) => verdict,
        Screening::ToDrive { circuit, penalty_bits } => {
            let speed_bits = trials.next().map_or(0.0, |trial| trial.speed_entropy);
            penalised(settings.goal, &circuit, speed_bits, penalty_bits)
        }
    };
    screenings.into_iter().map(verdict).collect()
}

/// Drives a time trial on each circuit. Each thread gets one call of the simulator, with as much road as the others.
pub(crate) fn time_trials(circuits: &[&Circuit]) -> Vec<Trial> {
    let lengths_m: Vec<f64> = circuits.iter().map(|circuit| circuit.length_m()).collect();
    let drive = |indices: Vec<usize>| -> Vec<(usize, Trial)> {
        let own: Vec<&Circuit> = indices.iter().map(|&index| circuits[index]).collect();
        indices.into_iter().zip(hairpin_fast::time_trials(&own)).collect()
    };
    let groups = deal(&lengths_m, rayon::current_num_threads());
    let mut trials: Vec<(usize, Trial)> = groups.into_par_iter().with_max_len(1).flat_map_iter(drive).collect();
    trials.sort_unstable_by_key(|(index, _)| *index);
    trials.into_iter().map(|(_, trial)| trial).collect()
}

/// Splits the laps' indices into at most `count` groups of about equal length. They go by whole SIMD vectors, since an
/// idle lane costs as much as a busy one: the longest first, and each to the group with the least road.
fn deal(lengths_m: &[f64], count: usize) -> Vec<Vec<usize>> {
    let mut order: Vec<usize> = (0..lengths_m.len()).collect();
    order.sort_by(|&a, &b| lengths_m[b].total_cmp(&lengths_m[a]));
    let mut groups: Vec<(f64, Vec<usize>)> = vec![Default::default(); count];
    for vector in order.chunks(LANES_A_VECTOR) {
        if let Some((total_m, group)) = groups.iter_mut().min_by(|a, b| a.0.total_cmp(&b.0)) {
            *total_m += lengths_m[vector[0]];
            group.extend(vector);
        }
    }
    groups
        .into_iter()
        .map(|(_, group)| group)
        .filter(|group| !group.is_empty())
        .collect()
}

fn screen(genes: &[f64], known: &[Member], to_beat: &[Score], encoding: &Encoding, settings: &Settings) -> Screening {
    let zero = |violation: f64| {
        let objectives = vec![0.0; settings.goal.objective_count()];
        Screening::Judged(Verdict {
            score: Score { objectives, violation },
            is_valid: false,
        })
    };
    let Some(circuit) = encoding
        .genome(genes)
        .ok()
        .and_then(|genome| genome.unvalidated_circuit().ok())
    else {
        return zero(OPEN_VIOLATION);
    };
    let violation = violation(&circuit, &settings.bounds, encoding.min_radius_m());
    if violation > 0.0 {
        // Crossings count here too, or the search would get within bounds by tangling the lap.
        return zero(violation + CROSSING_PENALTY_BITS * crossings(&circuit) as f64);
    }
    let penalty_bits = crossing_penalty_bits(&circuit);
    let at_best = penalised(settings.goal, &circuit, (SPEED_BINS as f64).log2(), penalty_bits);
    let is_hopeless = || at_best.score.fitness() == 0.0 || to_beat.iter().any(|score| score.covers(&at_best.score));
    if settings.goal == Goal::Curvature {
        Screening::Judged(at_best)
    } else if !at_best.is_valid && is_hopeless() {
        zero(0.0)
    } else if let Some(twin) = known.iter().find(|member| member.genes == genes) {
        Screening::Judged(Verdict {
            score: twin.score.clone(),
            is_valid: penalty_bits == 0.0,
        })
    } else {
        Screening::ToDrive { circuit, penalty_bits }
    }
}

fn penalised(goal: Goal, circuit: &Circuit, speed_bits: f64, penalty_bits: f64) -> Verdict {
    let entropies_bits: &[f64] = match goal {
        Goal::Curvature => &[circuit.curvature_entropy()],
        Goal::Speed => &[speed_bits],
        Goal::Pareto => &[circuit.curvature_entropy(), speed_bits],
    };
    let objectives = entropies_bits
        .iter()
        .map(|bits| (bits - penalty_bits).max(0.0))
        .collect();
    Verdict {
        score: Score::new(objectives),
        is_valid: penalty_bits == 0.0,
    }
}

/// Roads that touch without crossing cannot be raced either, and count as one crossing.
fn crossing_penalty_bits(circuit: &Circuit) -> f64 {
    match validate(circuit, &Limits::GENERATED) {
        Ok(()) => 0.0,
        Err(_) => CROSSING_PENALTY_BITS * crossings(circuit).max(1) as f64,
    }
}

/// The sum of the shares by which the lap misses each bound.
fn violation(circuit: &Circuit, bounds: &Bounds, min_radius_m: f64) -> f64 {
    let shortfall = |value: f64, least: f64| if value < least { 1.0 - value / least } else { 0.0 };
    let radii_m = circuit
        .stretches()
        .iter()
        .map(|stretch| stretch.curvature_per_m.abs().recip());
    let corners: f64 = radii_m.map(|radius_m| shortfall(radius_m, min_radius_m)).sum();
    let length_m = circuit.length_m();
    let length = shortfall(length_m, bounds.min_length_m) + shortfall(bounds.max_length_m, length_m);
    corners + LENGTH_WEIGHT * length + shortfall(longest_straight_m(circuit), bounds.min_straight_m)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Ranking, Search};

    #[test]
    fn laps_are_dealt_in_whole_vectors_and_a_long_one_counts_for_two_of_half_its_length() {
        let lengths_m = [vec![1000.0; 16], vec![2000.0; 8], vec![500.0; 3]].concat();
        let range = |from: usize, to: usize| (from..to).collect::<Vec<_>>();
        assert_eq!(deal(&lengths_m, 2), [range(16, 27), range(0, 16)]);
        assert_eq!(deal(&lengths_m[..3], 4), [range(0, 3)]);
    }

    #[test]
    fn fitness_is_entropy_less_half_a_bit_a_crossing_and_zero_out_of_bounds() {
        let settings = Settings::new(Goal::Pareto, 5, 1);
        let encoding = Encoding::new(&settings).unwrap();
        let search = Genetic::new(Ranking::Pareto, encoding.gene_count(), 300, 1);
        let batch = search.ask();
        let mut open = 0;
        let mut outside = 0;
        let mut crossed = 0;
        let mut valid = 0;
        for (genes, verdict) in batch.iter().zip(judge(&batch, &search, &encoding, &settings)) {
            let genome = encoding.genome(genes).unwrap();
            let (count, expected_bits) = match genome.unvalidated_circuit() {
                Err(_) => (&mut open, [0.0; 2]),
                Ok(lap) if lap.min_radius_m() < 12.0 || !(500.0..=4000.0).contains(&lap.length_m()) => {
                    (&mut outside, [0.0; 2])
                }
                Ok(lap) => {
                    assert_eq!(verdict.is_valid, genome.circuit().is_ok());
                    let penalty_bits = if verdict.is_valid {
                        0.0
                    } else {
                        0.5 * crossings(&lap).max(1) as f64
                    };
                    let bits = [
                        lap.curvature_entropy(),
                        hairpin_fast::time_trials(&[&lap])[0].speed_entropy,
                    ];
                    (
                        if verdict.is_valid { &mut valid } else { &mut crossed },
                        bits.map(|bits| bits - penalty_bits),
                    )
                }
            };
            *count += 1;
            assert_eq!(verdict.score.objectives, expected_bits.map(|bits| bits.max(0.0)));
        }
        assert!(
            open * outside * crossed * valid > 0,
            "{open} {outside} {crossed} {valid}"
        );
    }
}
