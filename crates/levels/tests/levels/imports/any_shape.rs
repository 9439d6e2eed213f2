//! Generated circuits come back from every shape of file, the right way round and never mirrored.

use hairpin_generate::{Method, Options};
use hairpin_layout::Axes;
use hairpin_track::{Road, plan_of};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

const STEP_M: f64 = 4.0;
const SHAPES: usize = 11;

/// How a circuit is written down.
#[derive(Debug)]
struct Writing {
    start_share: f64,
    heading_rad: f64,
    unit: (&'static str, f64),
    /// The errors of a logger's fixes, which wander, as a share of a metre for each 20 points.
    errors: Vec<[f64; 2]>,
}

impl Writing {
    fn steps(road: &Road) -> usize {
        (road.lap_m().unwrap() / STEP_M) as usize
    }

    fn place(&self, road: &Road, step: usize, left_m: f64) -> DVec2 {
        let share = (self.start_share + step as f64 / Self::steps(road) as f64).fract();
        DVec2::from_angle(self.heading_rad)
            .rotate(plan_of(road.frame(share * road.lap_m().unwrap()).point(left_m, 0.0)))
    }

    /// Five laps that begin and end in the pits, and pass through them once.
    fn fixes(&self, road: &Road) -> Vec<DVec2> {
        let steps = Self::steps(road);
        let fix = |step: usize| {
            let from_pits = [0, 3 * steps, 5 * steps]
                .map(|middle| step.abs_diff(middle))
                .into_iter()
                .min()
                .unwrap();
            let aside = (self.place(road, 0, 1.0) - self.place(road, 0, 0.0))
                * 20.0
                * (2.0 - from_pits as f64 / 20.0).clamp(0.0, 1.0);
            let [from, to] = [0, 1].map(|next| DVec2::from(self.errors[(step / 20 + next) % self.errors.len()]));
            self.place(road, step, 0.0) + aside + from.lerp(to, (step % 20) as f64 / 20.0)
        };
        (0..5 * steps).map(fix).collect()
    }

    fn file(&self, road: &Road, shape: usize) -> (&'static str, String, ImportOptions) {
        let (unit, unit_m) = self.unit;
        let steps = Self::steps(road);
        let each =
            |left_m: f64, row: &dyn Fn(DVec2) -> String| rows(0..steps, |step| row(self.place(road, step, left_m)));
        let logged = |row: &dyn Fn(DVec2) -> String| {
            self.fixes(road)
                .into_iter()
                .map(|at| row(at) + "\n")
                .collect::<String>()
        };
        let mut options = ImportOptions::default();
        let (name, text) = match shape {
            0 => (
                "a.csv",
                format!(
                    "x_{unit},y_{unit},z_{unit}\n{}",
                    each(0.0, &|at| format!("{},{},1", at.x / unit_m, at.y / unit_m))
                ),
            ),
            1 => (
                "a.csv",
                format!(
                    "x_{unit},y_{unit},z_{unit}\n{}",
                    each(0.0, &|at| format!("{},1,{}", at.x / unit_m, at.y / unit_m))
                ),
            ),
            2 => {
                options.axes = Some(Axes::YUpRight);
                (
                    "a.csv",
                    format!("x,y,z\n{}", each(0.0, &|at| format!("{},1,{}", at.x, -at.y))),
                )
            }
            3 => {
                let [left, right] =
                    [5.0, -5.0].map(|left_m| each(left_m, &|at| format!("{},{}", at.x / unit_m, at.y / unit_m)));
                let both: Vec<String> = left
                    .lines()
                    .zip(right.lines())
                    .map(|(left, right)| format!("{left},{right}"))
                    .collect();
                (
                    "a.csv",
                    format!(
                        "left_x,left_y,right_x,right_y\n{unit},{unit},{unit},{unit}\n{}",
                        both.join("\n")
                    ),
                )
            }
            4 => (
                "a.csv",
                each(-2.0, &|at| format!("yellow,{},{}", at.x, at.y))
                    + &each(2.0, &|at| format!("blue,{},{}", at.x, at.y)),
            ),
            5 => (
                "a.csv",
                format!(
                    "time,lat,lon\n{}",
                    logged(&|at| format!("1,{},{}", degrees(at).y, degrees(at).x))
                ),
            ),
            6 => (
                "a.csv",
                format!(
                    "Time,Status,X,Y\n{}",
                    logged(&|at| format!("1,OnTrack,{:.0},{:.0}", 10.0 * at.x, 10.0 * at.y))
                ),
            ),
            7 => (
                "a.vbo",
                format!(
                    "[column names]\nlat long v\n[data]\n{}",
                    logged(&|at| format!("{} {} 0", 60.0 * degrees(at).y, -60.0 * degrees(at).x))
                ),
            ),
            8 => (
                "a.gpx",
                format!(
                    "<gpx><trk>{}</trk></gpx>",
                    logged(&|at| format!("<trkpt lat='{}' lon='{}'><time/></trkpt>", degrees(at).y, degrees(at).x))
                ),
            ),
            9 => {
                let border = |left_m: f64| {
                    format!(
                        "<LineString><coordinates>{}</coordinates></LineString>",
                        each(left_m, &|at| format!("{},{}", degrees(at).x, degrees(at).y))
                    )
                };
                ("a.kml", format!("<kml>{}{}</kml>", border(5.0), border(-5.0)))
            }
            _ => {
                options.lap_length_m = road.lap_m();
                (
                    "a.svg",
                    format!(
                        "<svg><path d='M{}z'/></svg>",
                        each(0.0, &|at| format!("{} {}", at.x / unit_m, -at.y / unit_m))
                    ),
                )
            }
        };
        (name, text, options)
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn a_circuit_comes_back_from_every_shape_of_file(
        method in prop::sample::select(Method::ALL.to_vec()),
        seed in 0..1000_u64,
        start_share in 0.0..1.0,
        heading_rad in 0.0..TAU,
        unit in prop::sample::select(vec![("m", 1.0), ("km", 1000.0), ("dm", 0.1), ("ft", 0.3048), ("cm", 0.01)]),
        errors in prop::collection::vec([-1.5..1.5, -1.5..1.5], 97),
    ) {
        let source = Level::generate(method, &Options::default(), seed).unwrap();
        let road = source.circuit.road();
        let writing = Writing { start_share, heading_rad, unit, errors };
        let drawn_m: Vec<DVec2> = (0..Writing::steps(&road)).map(|step| writing.place(&road, step, 0.0)).collect();
        for shape in 0..SHAPES {
            let (name, text, options) = writing.file(&road, shape);
            let level = open_with(name, &text, options).map_err(TestCaseError::fail)?;
            let length_miss = level.circuit.length_m() / source.circuit.length_m() - 1.0;
            prop_assert!(length_miss.abs() < 0.01 && turns(&level) == turns(&source), "shape {shape}: {length_miss} {:?}", level.notes);

            // A mirror image that is driven backwards turns the same way, but does not lie over the source.
            let placement = level.placement.unwrap();
            let outline_m: Vec<DVec2> = level.circuit.outline_m(100).into_iter().skip(1).map(|at_m| placement.source_m(at_m)).collect();
            let middle_m = |points_m: &[DVec2]| points_m.iter().sum::<DVec2>() / points_m.len() as f64;
            let shift_m = middle_m(&drawn_m) - middle_m(&outline_m);
            for at_m in outline_m {
                let miss_m = drawn_m.iter().map(|drawn_m| drawn_m.distance(at_m + shift_m)).fold(f64::INFINITY, f64::min);
                prop_assert!(miss_m < 5.0, "shape {shape}: {miss_m} m {:?}", level.notes);
            }
        }
    }
}
