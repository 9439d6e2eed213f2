//! Who drives what, and in which order.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::protocol::{Order, WARM_UP};
use crate::record::Slot;
use crate::{Course, Design, Protocol};

/// An earlier participant, as the balance sees them.
pub(crate) struct Peer {
    pub slots: Vec<Slot>,
    /// Whether they have completed or are at a kiosk now. Otherwise they were interrupted, and may never come back.
    pub holds_place: bool,
}

/// The rows of a Williams square: every condition is as often in each place, and straight after each other one.
/// An odd number of conditions needs the mirror images too.
pub(crate) fn balanced_orders(count: usize) -> Vec<Vec<usize>> {
    let first_row = |place: usize| {
        if place % 2 == 1 {
            place.div_ceil(2)
        } else {
            count - place / 2
        }
    };
    let mut rows: Vec<Vec<usize>> = (0..count)
        .map(|shift| (0..count).map(|place| (first_row(place) + shift) % count).collect())
        .collect();
    if count % 2 == 1 && count > 1 {
        let mirrored: Vec<Vec<usize>> = rows.iter().map(|row| row.iter().rev().copied().collect()).collect();
        rows.extend(mirrored);
    }
    rows
}

/// Chooses a new participant's drives, balanced against `peers`. The seed breaks ties, so that machines differ.
pub(crate) fn assign(protocol: &Protocol, peers: &[Peer], seed: u64) -> Vec<Slot> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let conditions = &protocol.conditions;
    let mut order: Vec<usize> = (0..conditions.len()).collect();
    order.shuffle(&mut random);
    order.truncate(protocol.tracks_per_participant());
    if protocol.order == Order::Latin {
        let rows: Vec<Vec<usize>> = match protocol.design {
            Design::Within => balanced_orders(conditions.len()),
            Design::Between => (0..conditions.len()).map(|group| vec![group]).collect(),
        };
        let was_given = |row: &Vec<usize>, peer: &Peer| {
            let driven = peer
                .slots
                .iter()
                .map(|slot| &slot.condition)
                .filter(|name| *name != WARM_UP);
            driven.eq(row.iter().map(|index| &conditions[*index].name))
        };
        order = least_used(rows, peers, was_given, &mut random).unwrap_or_default();
    }
    let driven = protocol
        .warm_up
        .iter()
        .chain(order.into_iter().map(|index| &conditions[index]));
    let mut slots: Vec<Slot> = Vec::new();
    for condition in driven {
        let pool = match &condition.course {
            Course::Laps { pool, .. } => pool.clone(),
            Course::Endless { .. } => Vec::new(),
        };
        let was_given = |circuit: &String, peer: &Peer| {
            let mut peer_slots = peer.slots.iter();
            peer_slots.any(|slot| slot.condition == condition.name && slot.circuit.as_ref() == Some(circuit))
        };
        let circuit = least_used(pool, peers, was_given, &mut random);
        let seed = condition.seed.unwrap_or_else(|| random.random::<u32>().into());
        slots.push(Slot {
            condition: condition.name.clone(),
            seed,
            circuit,
        });
    }
    slots
}

/// The choice in which the fewest peers hold a place. Interrupted peers break ties.
fn least_used<T>(
    mut choices: Vec<T>,
    peers: &[Peer],
    was_given: impl Fn(&T, &Peer) -> bool,
    random: &mut ChaCha8Rng,
) -> Option<T> {
    choices.shuffle(random);
    let uses = |choice: &T, holds_place: bool| {
        peers
            .iter()
            .filter(|peer| peer.holds_place == holds_place && was_given(choice, peer))
            .count()
    };
    choices
        .into_iter()
        .min_by_key(|choice| (uses(choice, true), uses(choice, false)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_condition_is_as_often_in_each_place_and_after_each_other_one() {
        for count in 2..=12 {
            let rows = balanced_orders(count);
            for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
                assert_eq!(rows.iter().filter(|row| row[a] == b).count(), rows.len() / count);
                let follows = rows
                    .iter()
                    .flat_map(|row| row.windows(2))
                    .filter(|pair| *pair == [a, b])
                    .count();
                assert_eq!(follows, if a == b { 0 } else { rows.len() / count });
            }
        }
    }
}
