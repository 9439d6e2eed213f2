//! An outline depends on the shape alone.

use std::f64::consts::{PI, TAU};

use hairpin_embed::outline;
use hairpin_generate::{Method, Options, generate};
use hairpin_track::{Circuit, Stretch};

/// A flat circuit from the length and the curvature of each stretch.
fn circuit(plan: impl IntoIterator<Item = (f64, f64)>) -> Circuit {
    let stretches = plan
        .into_iter()
        .map(|(length_m, curvature_per_m)| Stretch::flat(length_m, curvature_per_m, 10.0));
    Circuit::new(stretches.collect()).unwrap()
}

fn plan(circuit: &Circuit) -> Vec<(f64, f64)> {
    circuit
        .stretches()
        .iter()
        .map(|stretch| (stretch.length_m, stretch.curvature_per_m))
        .collect()
}

fn polygon(sides: usize) -> Circuit {
    circuit([(200.0, 0.0), (40.0 * TAU / sides as f64, 1.0 / 40.0)].repeat(sides))
}

/// Generated circuits, then shapes whose symmetry leaves the axis or its sign open.
fn shapes() -> Vec<Circuit> {
    let generated = (0..12).map(|seed| {
        generate(Method::ALL[seed % 4], &Options::default(), seed as u64)
            .unwrap()
            .1
    });
    let slope_m = 200.0 / (PI / 6.0).cos();
    let corner = |angle_rad: f64| (30.0 * angle_rad, 1.0 / 30.0);
    let sharp = corner(5.0 * PI / 6.0);
    let flat_triangle = circuit([
        (400.0, 0.0),
        sharp,
        (slope_m, 0.0),
        corner(PI / 3.0),
        (slope_m, 0.0),
        sharp,
    ]);
    generated
        .chain((2..=6).map(polygon))
        .chain([flat_triangle, circuit([(100.0 * TAU, 0.01)])])
        .collect()
}

fn gap_m(a: &Circuit, b: &Circuit) -> f32 {
    outline(a)
        .iter()
        .zip(outline(b))
        .map(|(a, b)| (a - b).abs())
        .fold(0.0, f32::max)
}

/// A circuit starts at the origin along x, so a new start also moves and turns it.
#[test]
fn moving_turning_and_restarting_change_nothing() {
    for (number, shape) in shapes().iter().enumerate() {
        assert!(shape.closure().position_m.length() < 1e-3, "shape {number}");
        for index in 0..shape.stretches().len() {
            let mut plan = plan(shape);
            plan.rotate_left(index);
            let (length_m, curvature_per_m) = plan[0];
            plan[0].0 = 0.63 * length_m;
            plan.push((0.37 * length_m, curvature_per_m));
            let gap_m = gap_m(shape, &circuit(plan));
            assert!(gap_m < 0.01, "shape {number} from stretch {index}: {gap_m} m");
        }
    }
}

#[test]
fn the_direction_of_travel_changes_nothing() {
    for shape in shapes() {
        let reversed = plan(&shape)
            .into_iter()
            .rev()
            .map(|(length_m, curvature_per_m)| (length_m, -curvature_per_m));
        assert!(gap_m(&shape, &circuit(reversed)) < 0.01);
    }
}

#[test]
fn a_circle_keeps_its_radius() {
    let outline = outline(&circuit([(100.0 * TAU, -0.01)]));
    assert_eq!(outline.len(), 200);
    for (index, [x, y]) in outline.as_chunks().0.iter().enumerate() {
        let (sine, cosine) = (index as f32 * TAU as f32 / 100.0).sin_cos();
        assert!((x - 100.0 * cosine).hypot(y - 100.0 * sine) < 0.01, "point {index}");
    }
}

#[test]
fn the_longest_axis_lies_along_x() {
    for shape in &shapes()[..13] {
        let outline = outline(shape);
        let mean = |of: fn(f32, f32) -> f32| {
            outline
                .chunks(2)
                .map(|point| of(point[0], point[1]) / 100.0)
                .sum::<f32>()
        };
        assert!(mean(|x, _| x).hypot(mean(|_, y| y)) < 0.01);
        assert!(mean(|x, _| x * x) > mean(|_, y| y * y));
        assert!(mean(|x, y| x * y).abs() < 0.002 * mean(|x, _| x * x));
    }
}

#[test]
fn laps_that_do_not_close_have_finite_outlines() {
    for stretch in [(1e-6, 0.0), (500.0, 0.0), (200_000.0, 100.0)] {
        assert!(outline(&circuit([stretch])).iter().all(|value| value.is_finite()));
    }
}
