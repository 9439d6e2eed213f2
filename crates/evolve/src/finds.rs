//! The best valid circuits of a whole run. The population may lose them to fitter ones that cross themselves.

use crate::polar::Encoding;
use crate::{Goal, Member, Ranking, Score};

const MAX_DELIVERED: usize = 10;
const MAX_ON_FRONT: usize = 100;
/// Two laps look alike if their control points differ by less than this share of their distance from the origin.
const ALIKE_SHARE: f64 = 0.2;
/// Neighbours on a front that are closer than this are near copies.
const ALIKE_BITS: f64 = 0.01;

/// Adds a valid candidate to `finds` if it earns a place. With two objectives they are the Pareto front. With one, they
/// are the best lap of each shape, best first.
pub(crate) fn offer(finds: &mut Vec<Member>, genes: &[f64], score: &Score, goal: Goal, encoding: &Encoding) {
    let newcomer = || Member {
        genes: genes.into(),
        score: score.clone(),
    };
    if goal == Goal::Pareto {
        if finds.iter().any(|find| find.score.covers(score)) {
            return;
        }
        finds.retain(|find| !score.covers(&find.score));
        finds.push(newcomer());
        if finds.len() > MAX_ON_FRONT {
            *finds = Ranking::Pareto.sorted(std::mem::take(finds));
            finds.pop();
        }
        return;
    }
    let place = finds.partition_point(|find| find.score.covers(score));
    if place == MAX_DELIVERED {
        return;
    }
    let outline_m = encoding.outline_m(genes);
    let is_alike = |find: &Member| are_alike(&outline_m, &encoding.outline_m(&find.genes));
    if !finds[..place].iter().any(is_alike) {
        finds.retain(|find| !is_alike(find));
        finds.insert(place, newcomer());
        finds.truncate(MAX_DELIVERED);
    }
}

fn are_alike(first_m: &[[f64; 2]], second_m: &[[f64; 2]]) -> bool {
    let pairs_m = || first_m.as_flattened().iter().zip(second_m.as_flattened());
    let apart_m2: f64 = pairs_m().map(|(a_m, b_m)| (a_m - b_m).powi(2)).sum();
    let size_m2: f64 = pairs_m().map(|(a_m, b_m)| 0.5 * (a_m * a_m + b_m * b_m)).sum();
    apart_m2 < ALIKE_SHARE.powi(2) * size_m2
}

/// The finds to deliver, best first. From a front it takes the fittest, and then each time the furthest from those
/// taken.
pub(crate) fn choose(finds: &[Member], goal: Goal) -> Vec<Member> {
    let mut rest = Ranking::Fitness.sorted(finds.into());
    if goal != Goal::Pareto || rest.is_empty() {
        return rest;
    }
    let mut chosen = vec![rest.remove(0)];
    while chosen.len() < MAX_DELIVERED {
        let room_bits = |find: &Member| {
            chosen
                .iter()
                .map(|other| apart_bits(find, other))
                .fold(f64::MAX, f64::min)
        };
        match rest
            .iter()
            .map(room_bits)
            .enumerate()
            .max_by(|a, b| a.1.total_cmp(&b.1))
        {
            Some((index, bits)) if bits >= ALIKE_BITS => chosen.push(rest.remove(index)),
            _ => break,
        }
    }
    Ranking::Fitness.sorted(chosen)
}

fn apart_bits(first: &Member, second: &Member) -> f64 {
    first
        .score
        .objectives
        .iter()
        .zip(&second.score.objectives)
        .map(|(a, b)| (a - b).abs())
        .sum()
}
