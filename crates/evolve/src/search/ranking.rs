//! The order of a population, which decides who survives and who wins a tournament.

use std::cmp::Ordering;

use super::{Member, Score};

/// How a population is put in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ranking {
    /// By one number, for the plain genetic algorithm.
    Fitness,
    /// By front and then by crowding distance, which makes NSGA-II (Deb and others 2002).
    Pareto,
}

impl Ranking {
    /// Sorts the members, best first.
    pub(crate) fn sorted(self, mut members: Vec<Member>) -> Vec<Member> {
        match self {
            Self::Fitness => {
                members.sort_by(|a, b| {
                    let by_fitness = b.score.fitness().total_cmp(&a.score.fitness());
                    a.score.violation.total_cmp(&b.score.violation).then(by_fitness)
                });
                members
            }
            Self::Pareto => fronts(members).into_iter().flat_map(least_crowded_first).collect(),
        }
    }
}

fn lexicographic(a: &Score, b: &Score) -> Ordering {
    let objectives = a.objectives.iter().zip(&b.objectives);
    objectives.fold(a.violation.total_cmp(&b.violation), |order, (a, b)| {
        order.then(b.total_cmp(a))
    })
}

/// Splits members into Pareto fronts, best first. In lexicographic order nobody dominates an earlier member, so each
/// goes straight to its front, which a binary search finds. Equal scores go to successive fronts, so that copies do not
/// crowd out the rest.
pub(super) fn fronts(mut members: Vec<Member>) -> Vec<Vec<Member>> {
    members.sort_by(|a, b| lexicographic(&a.score, &b.score));
    let mut fronts: Vec<Vec<Member>> = Vec::new();
    for member in members {
        let rank = fronts.partition_point(|front| front.iter().rev().any(|other| other.score.covers(&member.score)));
        match fronts.get_mut(rank) {
            Some(front) => front.push(member),
            None => fronts.push(vec![member]),
        }
    }
    fronts
}

fn least_crowded_first(front: Vec<Member>) -> impl Iterator<Item = Member> {
    let mut distances = vec![0.0; front.len()];
    let mut order: Vec<usize> = (0..front.len()).collect();
    for objective in 0..front[0].score.objectives.len() {
        let value = |index: usize| front[index].score.objectives[objective];
        order.sort_by(|&a, &b| value(a).total_cmp(&value(b)));
        let least = order[0];
        let most = order[order.len() - 1];
        let span = (value(most) - value(least)).max(f64::MIN_POSITIVE);
        for &[below, own, above] in order.array_windows() {
            distances[own] += (value(above) - value(below)) / span;
        }
        distances[least] = f64::INFINITY;
        distances[most] = f64::INFINITY;
    }
    let mut spaced: Vec<(f64, Member)> = distances.into_iter().zip(front).collect();
    spaced.sort_by(|a, b| b.0.total_cmp(&a.0));
    spaced.into_iter().map(|(_, member)| member)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_come_first_then_fronts_then_room() {
        let best_first = [
            ([9.0, 1.0], 0.0),
            ([1.0, 9.0], 0.0),
            ([4.0, 6.0], 0.0),
            ([8.0, 2.0], 0.0),
            ([4.0, 5.0], 0.0),
            ([0.0, 0.0], 0.0),
            ([10.0, 10.0], 0.1),
            ([20.0, 20.0], 0.2),
        ]
        .map(|(objectives, violation)| Member {
            genes: Vec::new(),
            score: Score {
                objectives: objectives.into(),
                violation,
            },
        });
        assert_eq!(
            Ranking::Pareto.sorted(best_first.iter().rev().cloned().collect()),
            best_first
        );
    }
}
