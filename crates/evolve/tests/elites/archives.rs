//! The grid and the sliding archive, alone and against pyribs.

use hairpin_evolve::elites::{Archive, Entry, Ranges};
use serde::Deserialize;

const UNIT: Ranges = [[0.0, 1.0]; 2];

#[derive(Deserialize)]
struct Record {
    stream: Vec<[f64; 3]>,
    grid: Vec<State>,
    sliding: Vec<State>,
}

#[derive(Deserialize)]
struct State {
    added: usize,
    coverage: f64,
    qd_score: f64,
    edges: [Vec<f64>; 2],
    /// The flat index of a cell, and the place of its elite in the stream.
    elites: Vec<(usize, usize)>,
}

fn both() -> [Archive<usize>; 2] {
    [Archive::grid(4, UNIT), Archive::sliding(4, UNIT, 16, 16)]
}

fn entry(fitness: f64, measures: [f64; 2], item: usize) -> Entry<usize> {
    Entry {
        fitness,
        measures,
        item,
    }
}

fn held(archive: &Archive<usize>) -> Vec<([usize; 2], usize)> {
    archive
        .elites()
        .iter()
        .map(|(cell, elite)| (*cell, elite.item))
        .collect()
}

#[test]
fn both_agree_with_pyribs_in_every_cell() {
    let record: Record = serde_json::from_str(include_str!("../samples/pyribs.json")).unwrap();
    let ranges = [[-3.0, 3.0], [0.0, 4.0]];
    let grid = Archive::grid(30, ranges);
    let sliding = Archive::sliding(30, ranges, 200, 1000);
    for (mut archive, states) in [(grid, record.grid), (sliding, record.sliding)] {
        assert_eq!(states.len(), 5);
        let mut stream = record.stream.iter().enumerate().peekable();
        for state in states {
            while let Some((number, [fitness, x, y])) = stream.next_if(|(number, _)| *number < state.added) {
                archive.add(entry(*fitness, [*x, *y], number));
            }
            let mut elites: Vec<_> = held(&archive)
                .into_iter()
                .map(|([x, y], item)| (30 * x + y, item))
                .collect();
            elites.sort_unstable();
            assert_eq!(elites, state.elites, "after {}", state.added);
            assert_eq!(archive.coverage(), state.coverage);
            assert_eq!(archive.qd_score(-2.0), state.qd_score);
            assert!(
                archive
                    .edges()
                    .concat()
                    .iter()
                    .zip(state.edges.concat())
                    .all(|(a, b)| (a - b).abs() < 1e-8)
            );
        }
    }
}

#[test]
fn a_cell_keeps_the_first_of_its_fittest() {
    for mut archive in both() {
        for (item, fitness) in [1.0, 3.0, 3.0, 2.0].into_iter().enumerate() {
            archive.add(entry(fitness, [0.3, 0.8], item));
        }
        assert_eq!(held(&archive), [([1, 3], 1)]);
        assert_eq!(archive.coverage(), 1.0 / 16.0);
        assert_eq!(archive.qd_score(-1.0), 4.0);
    }
}

#[test]
fn an_edge_belongs_to_the_cell_above_and_outliers_to_the_rim() {
    for archive in both() {
        let cells = [[0.25, 0.5], [-9.0, 9.0], [0.0, 1.0]].map(|measures| archive.cell_of(measures));
        assert_eq!(cells, [[1, 2], [0, 3], [0, 3]]);
    }
}

#[test]
fn numbers_that_are_not_finite_are_ignored() {
    for mut archive in both() {
        archive.add(entry(f64::NAN, [0.5, 0.5], 0));
        archive.add(entry(1.0, [0.5, f64::INFINITY], 1));
        assert_eq!(held(&archive), []);
    }
}

#[test]
fn a_lucky_fitness_that_was_revised_does_not_come_back() {
    for mut archive in both() {
        archive.add(entry(9.0, [0.5, 0.5], 0));
        archive.revise(|fitness, _| *fitness = 1.0);
        for item in 1..40 {
            archive.add(entry(2.0, [0.5, 0.5], item));
        }
        assert_eq!(archive.elites().len(), 1);
        assert_eq!(archive.qd_score(0.0), 2.0);
    }
}

#[test]
fn only_sliding_edges_follow_a_crowd() {
    let coverages = both().map(|mut archive| {
        for item in 0..32 {
            let measures = [item % 4, item / 4 % 4].map(|at| 0.01 * at as f64);
            archive.add(entry(1.0, measures, item));
        }
        archive.coverage()
    });
    assert_eq!(coverages[0], 1.0 / 16.0);
    assert!(coverages[1] > 0.5, "{coverages:?}");
}
