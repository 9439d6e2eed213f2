//! Prints the first 50 circuits of a method as one SVG, to judge a generator by eye.

use std::error::Error;

use glam::{DVec2, dvec2};
use hairpin_generate::{Options, generate};
use hairpin_track::plan_of;

const COLUMNS: u32 = 10;
const ROWS: u32 = 5;
const CELL_M: f64 = 900.0;
const STEP_M: f64 = 5.0;

fn main() -> Result<(), Box<dyn Error>> {
    let method = std::env::args().nth(1).ok_or("name a method")?.parse()?;
    let size_m = dvec2(COLUMNS.into(), ROWS.into()) * CELL_M;
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}">"#,
        size_m.x, size_m.y
    );
    for seed in 0..COLUMNS * ROWS {
        let (_, circuit) = generate(method, &Options::default(), seed.into())?;
        let road = circuit.road();
        let plan_m = |step: u32| plan_of(road.frame(f64::from(step) * STEP_M).centre_m) * dvec2(1.0, -1.0);
        let line_m: Vec<DVec2> = (0..(circuit.length_m() / STEP_M) as u32).map(plan_m).collect();
        let [low_m, high_m] = [DVec2::min, DVec2::max].map(|pick| line_m.iter().copied().fold(DVec2::ZERO, pick));
        let cell = dvec2((seed % COLUMNS).into(), (seed / COLUMNS).into());
        let start_m = (cell + 0.5) * CELL_M - low_m.midpoint(high_m);
        let points: String = line_m
            .iter()
            .map(|at_m| format!("{:.0},{:.0} ", start_m.x + at_m.x, start_m.y + at_m.y))
            .collect();
        println!(r#"<polygon points="{points}" fill="none" stroke="black" stroke-width="12"/>"#);
        println!(
            r#"<circle cx="{:.0}" cy="{:.0}" r="16" fill="red"/>"#,
            start_m.x, start_m.y
        );
    }
    println!("</svg>");
    Ok(())
}
