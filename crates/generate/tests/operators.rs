//! Random genomes, their children and their constructions.

use glam::{DVec2, dvec2};
use hairpin_generate::{Crossover, Genome, Method, Options, generate};

const PARENTS: usize = 200;

fn parents(method: Method) -> Vec<Genome> {
    let drawn = (0..).filter_map(|seed| Genome::random(method, seed).ok());
    drawn.filter(|genome| genome.circuit().is_ok()).take(PARENTS).collect()
}

fn valid_share(genomes: &[Genome]) -> f64 {
    genomes.iter().filter(|genome| genome.circuit().is_ok()).count() as f64 / genomes.len() as f64
}

/// The mean distance from a lap to the nearest of some others.
fn departure_m(child: &Genome, from: &[&Genome]) -> f64 {
    let others_m: Vec<DVec2> = from
        .iter()
        .flat_map(|genome| genome.construction().centre_line_m)
        .collect();
    let nearest_m = |at_m: &DVec2| {
        others_m
            .iter()
            .map(|other_m| other_m.distance(*at_m))
            .fold(1000.0, f64::min)
    };
    mean(child.construction().centre_line_m.iter().step_by(4).map(nearest_m))
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let values: Vec<f64> = values.collect();
    values.iter().sum::<f64>() / values.len().max(1) as f64
}

fn cells(genome: &Genome) -> usize {
    genome
        .construction()
        .is_active
        .into_iter()
        .filter(|&is_inside| is_inside)
        .count()
}

#[test]
fn most_random_genomes_are_valid_and_all_lie_on_the_field() {
    for method in Method::ALL {
        let drawn: Vec<Genome> = (0..500).filter_map(|seed| Genome::random(method, seed).ok()).collect();
        let share = valid_share(&drawn) * drawn.len() as f64 / 500.0;
        println!("{method} random: {share:.2} valid");
        assert!(share > 0.7, "{method}: {share}");
        assert_eq!(Genome::random(method, 5).unwrap(), Genome::random(method, 5).unwrap());
        for genome in &drawn {
            let handles_m = genome.construction().handles_m;
            assert!(
                handles_m.iter().all(|handle_m| handle_m.abs().max_element() < 300.1),
                "{method}"
            );
            assert!(method != Method::Voronoi || handles_m.len() == 100 && (4..=10).contains(&cells(genome)));
        }
    }
}

#[test]
fn mutants_are_mostly_valid_and_stray_with_the_intensity() {
    for method in Method::ALL {
        let parents = parents(method);
        let [small_m, usual_m] = [0.1, 1.0].map(|intensity| {
            let children: Vec<_> = parents
                .iter()
                .zip(0..)
                .map(|(parent, seed)| parent.mutated(intensity, seed))
                .collect();
            let share = valid_share(&children);
            let strayed_m = mean(
                children
                    .iter()
                    .zip(&parents)
                    .map(|(child, parent)| departure_m(child, &[parent])),
            );
            println!("{method} at {intensity}: {share:.2} valid, {strayed_m:.1} m away");
            assert!(share > 0.75, "{method} at {intensity}: {share}");
            assert!(children.iter().zip(&parents).all(|(child, parent)| child != parent));
            strayed_m
        });
        let stranger_m = mean(parents.windows(2).map(|pair| departure_m(&pair[0], &[&pair[1]])));
        assert!(
            2.0 * small_m < usual_m && 2.0 * usual_m < stranger_m,
            "{method}: {small_m} {usual_m} {stranger_m}"
        );
        assert_eq!(parents[0].mutated(1.0, 3), parents[0].mutated(1.0, 3));
        assert!(
            [0.0, -1.0, f64::NAN]
                .iter()
                .all(|&intensity| parents[0].mutated(intensity, 3) == parents[0])
        );
    }
}

#[test]
fn children_are_mostly_valid_and_nearer_to_their_parents_than_strangers_are() {
    let others = [Method::Hull, Method::Polar, Method::Perlin].map(|method| (method, Crossover::Line));
    for (method, how) in Crossover::ALL
        .map(|how| (Method::Voronoi, how))
        .into_iter()
        .chain(others)
    {
        let parents = parents(method);
        let trios = || parents.windows(3);
        let children: Vec<_> = trios()
            .zip(0..)
            .map(|(trio, seed)| trio[0].crossed(&trio[1], how, seed).unwrap())
            .collect();
        let share = valid_share(&children);
        let child_m = mean(
            trios()
                .zip(&children)
                .map(|(trio, child)| departure_m(child, &[&trio[0], &trio[1]])),
        );
        let stranger_m = mean(trios().map(|trio| departure_m(&trio[2], &[&trio[0], &trio[1]])));
        println!("{method} {how}: {share:.2} valid, {child_m:.1} m away, a stranger {stranger_m:.1} m");
        assert!(
            share > 0.6 && child_m < 0.8 * stranger_m,
            "{method} {how}: {share} {child_m} {stranger_m}"
        );
        for (trio, child) in trios().zip(&children) {
            assert_eq!(
                child.construction().handles_m.len(),
                trio[0].construction().handles_m.len(),
                "{method} {how}"
            );
            assert!(method != Method::Voronoi || (2 * cells(child)).abs_diff(cells(&trio[0]) + cells(&trio[1])) <= 1);
        }
    }
}

#[test]
fn a_long_line_of_descent_keeps_its_cells_and_its_field() {
    let mut population = parents(Method::Voronoi)[..20].to_vec();
    for seed in 0..2000 {
        let first = seed % 20;
        let second = seed / 7 % 20;
        let child = population[first]
            .crossed(&population[second], Crossover::ALL[seed % 3], seed as u64)
            .unwrap();
        let child = child.mutated(1.0, seed as u64);
        if child.circuit().is_ok() {
            population[first] = child;
        }
    }
    assert!(population.iter().all(|genome| (4..=10).contains(&cells(genome))));
    let length_m = mean(population.iter().map(|genome| genome.circuit().unwrap().length_m()));
    assert!((400.0..1500.0).contains(&length_m), "{length_m}");
}

#[test]
fn a_genome_crossed_with_itself_keeps_its_lap_and_one_of_another_method_is_refused() {
    for method in Method::ALL {
        let parent = &parents(method)[0];
        assert!(
            departure_m(&parent.crossed(parent, Crossover::Line, 1).unwrap(), &[parent]) < 2.5,
            "{method}"
        );
    }
    let [hull, polar] = [Method::Hull, Method::Polar].map(|method| Genome::random(method, 1).unwrap());
    let error = hull.crossed(&polar, Crossover::Line, 1).unwrap_err();
    assert!(
        error
            .to_string()
            .contains("a hull genome cannot be crossed with a polar genome")
    );
}

#[test]
fn a_construction_shows_the_circuit_over_its_polygon() {
    for (method, seed) in Method::ALL
        .into_iter()
        .flat_map(|method| (0..10).map(move |seed| (method, seed)))
    {
        let (genome, circuit) = generate(method, &Options::default(), seed).unwrap();
        let drawn = genome.construction();
        let line_m = &drawn.centre_line_m;
        let steps_m = || line_m.iter().zip(line_m.iter().cycle().skip(1));
        let length_m: f64 = steps_m().map(|(from_m, to_m)| from_m.distance(*to_m)).sum();
        assert!((length_m / circuit.length_m() - 1.0).abs() < 0.01, "{method} {seed}");
        let twice_area: f64 = steps_m().map(|(from_m, to_m)| from_m.perp_dot(*to_m)).sum();
        let turn_rad: f64 = circuit
            .stretches()
            .iter()
            .map(|stretch| stretch.curvature_per_m * stretch.length_m)
            .sum();
        assert_eq!(twice_area > 0.0, turn_rad > 0.0, "{method} {seed}");
        let to_line_m = |corner_m: &DVec2| {
            line_m
                .iter()
                .map(|at_m| at_m.distance(*corner_m))
                .fold(f64::MAX, f64::min)
        };
        assert!(mean(drawn.polygon_m.iter().map(to_line_m)) < 30.0, "{method} {seed}");
        assert!(!drawn.guides_m.is_empty() && drawn.is_active.len() == drawn.handles_m.len());
    }
}

#[test]
fn a_handle_goes_where_it_is_dragged_even_if_that_ruins_the_lap() {
    for method in [Method::Voronoi, Method::Hull, Method::Polar] {
        for genome in &parents(method)[..6] {
            let before_m = genome.construction().handles_m;
            for to_m in [before_m[1] + dvec2(7.0, -9.0), before_m[2], dvec2(900.0, 40.0)] {
                let after_m = genome.with_handle_moved(1, to_m).construction().handles_m;
                assert!(
                    after_m[1].distance(to_m) < 0.1 && after_m[2..] == before_m[2..],
                    "{method}"
                );
            }
            assert_eq!(&genome.with_handle_moved(1000, DVec2::ZERO), genome);
            assert_eq!(&genome.with_handle_moved(0, DVec2::NAN), genome);
        }
    }
}

#[test]
fn a_crossover_is_read_by_its_name() {
    assert!(Crossover::ALL.into_iter().all(|how| how.to_string().parse() == Ok(how)));
    assert!(
        "blend"
            .parse::<Crossover>()
            .unwrap_err()
            .to_string()
            .contains("line, relative, midpoint")
    );
}
