//! Prints one SVG with a family in each row: two parents, a child by each crossover, and three mutants of the first
//! parent. Invalid laps are red.

use std::error::Error;

use glam::{DVec2, dvec2};
use hairpin_generate::{Crossover, Genome};

const ROWS: u64 = 5;
const CELL_M: f64 = 640.0;

fn main() -> Result<(), Box<dyn Error>> {
    let method = std::env::args().nth(1).ok_or("name a method")?.parse()?;
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}">"#,
        8.0 * CELL_M,
        ROWS as f64 * CELL_M
    );
    for row in 0..ROWS {
        let first = Genome::random(method, 2 * row)?;
        let second = Genome::random(method, 2 * row + 1)?;
        let mut family = vec![first.clone(), second.clone()];
        for (how, seed) in Crossover::ALL.into_iter().zip(3 * row..) {
            family.push(first.crossed(&second, how, seed)?);
        }
        family.extend([0.1, 1.0, 3.0].map(|intensity| first.mutated(intensity, row)));
        for (column, genome) in family.iter().enumerate() {
            let centre_m = (dvec2(column as f64, row as f64) + 0.5) * CELL_M;
            let draw = |line_m: &[DVec2], colour: &str, width_m: u32| {
                let points: String = line_m
                    .iter()
                    .map(|at_m| format!("{:.0},{:.0} ", centre_m.x + at_m.x, centre_m.y - at_m.y))
                    .collect();
                println!(r#"<polygon points="{points}" fill="none" stroke="{colour}" stroke-width="{width_m}"/>"#);
            };
            let construction = genome.construction();
            for guide_m in construction.guides_m.iter() {
                draw(guide_m, "silver", 2);
            }
            draw(&construction.polygon_m, "dodgerblue", 4);
            draw(
                &construction.centre_line_m,
                if genome.circuit().is_ok() { "black" } else { "red" },
                10,
            );
        }
    }
    println!("</svg>");
    Ok(())
}
