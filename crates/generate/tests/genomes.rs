//! Genomes as they are stored in level files.

use hairpin_generate::{Crossover, Genome, Method, Options, generate};
use hairpin_track::Circuit;
use serde_json::{Value, json};

fn hilly(method: Method, seed: u64) -> (Genome, Circuit) {
    let mut options = Options::default();
    options.elevation_m = 20.0;
    options.banking_deg = 8.0;
    generate(method, &options, seed).unwrap()
}

#[test]
fn a_seed_or_a_stored_genome_gives_the_same_circuit_again() {
    for method in Method::ALL {
        let (genome, circuit) = hilly(method, 7);
        assert_eq!(hilly(method, 7).0, genome);
        assert_ne!(hilly(method, 8).1, circuit);
        let stored: Genome = serde_json::from_str(&serde_json::to_string(&genome).unwrap()).unwrap();
        assert_eq!(stored.method(), method);
        assert_eq!(stored.circuit().unwrap(), circuit);
    }
}

/// The JSON pointers of every number and list, with only the first items of each list.
fn genes(value: &Value, path: String, paths: &mut Vec<String>) {
    match value {
        Value::Object(fields) => {
            for (name, field) in fields {
                genes(field, format!("{path}/{name}"), paths);
            }
        }
        Value::Array(items) => {
            for (index, item) in items.iter().take(3).enumerate() {
                genes(item, format!("{path}/{index}"), paths);
            }
            paths.push(path);
        }
        Value::Number(_) => paths.push(path),
        _ => {}
    }
}

fn operate_on(genome: &Genome) {
    let drawn = genome.construction();
    assert_eq!(drawn.handles_m.len(), drawn.is_active.len());
    let children = Crossover::ALL
        .into_iter()
        .filter_map(|how| genome.crossed(&genome.mutated(1.0, 1), how, 1).ok());
    for child in children {
        assert_eq!(child.method(), genome.method());
    }
}

#[test]
fn a_damaged_genome_gives_a_closed_circuit_or_a_reason() {
    for method in Method::ALL {
        let sound = serde_json::to_value(hilly(method, 3).0).unwrap();
        let mut paths = Vec::new();
        genes(&sound, String::new(), &mut paths);
        let mut refusals = 0;
        for path in &paths {
            let damages = match sound.pointer(path).unwrap() {
                Value::Array(items) => [0, 1, 4, 150].map(|count| json!(vec![&items[0]; count])).to_vec(),
                _ => vec![
                    json!(0),
                    json!(-1),
                    json!(1e-300),
                    json!(49_999),
                    json!(u32::MAX),
                    json!(-1e300),
                ],
            };
            for damage in damages {
                let mut damaged = sound.clone();
                *damaged.pointer_mut(path).unwrap() = damage;
                let Ok(genome) = serde_json::from_value::<Genome>(damaged) else {
                    continue;
                };
                operate_on(&genome);
                match genome.circuit() {
                    Ok(circuit) => assert!(circuit.closure().position_m.length() < 1e-3, "{method}{path}"),
                    Err(_) => refusals += 1,
                }
            }
        }
        assert!(refusals >= paths.len(), "{method}");
    }
}

fn mapped(plan: Value) -> Result<Circuit, String> {
    let genome: Genome = serde_json::from_value(json!({ "plan": plan, "is_mirrored": false, "width_m": 12 })).unwrap();
    genome.circuit().map_err(|error| error.to_string())
}

/// The lap round some of the cells of a grid of 200 m squares.
fn cells(inside: &[[i32; 2]]) -> Result<Circuit, String> {
    let grid = (0..49).map(|index| [index % 7 - 3, index / 7 - 3]);
    let (inside, outside): (Vec<_>, Vec<_>) = grid.partition(|cell| inside.contains(cell));
    let sites_m = |cells: Vec<[i32; 2]>| cells.into_iter().map(|[x, y]| [200 * x, 200 * y]).collect::<Vec<_>>();
    mapped(json!({
        "method": "voronoi", "inside_sites_m": sites_m(inside), "outside_sites_m": sites_m(outside),
        "rounding": { "straighten_m": 5, "corner_reach_m": 36 },
    }))
}

#[test]
fn two_square_cells_make_a_rounded_rectangle() {
    let expected_m = 1200.0 - 8.0 * 50.0 + std::f64::consts::TAU * 50.0;
    assert!((cells(&[[0, 0], [1, 0]]).unwrap().length_m() - expected_m).abs() < 1e-6);
}

#[test]
fn cells_must_be_connected_and_bounded() {
    assert!(cells(&[[-1, 0], [1, 0]]).unwrap_err().contains("not connected"));
    assert!(cells(&[[3, 0]]).unwrap_err().contains("no end"));
}

#[test]
fn polar_radii_are_the_genes() {
    let point = |angle_deg| {
        json!({
            "distance_m": 200, "angle_deg": angle_deg, "slope": 0,
            "entry_radius_m": 30, "exit_radius_m": 70, "sweep_deg": 0,
        })
    };
    let circuit = mapped(json!({ "method": "polar", "points": ([0, 90, 180, 270].map(point)) })).unwrap();
    let turns = circuit
        .stretches()
        .iter()
        .filter(|stretch| stretch.curvature_per_m != 0.0);
    let radii_m: Vec<f64> = turns.map(|stretch| stretch.curvature_per_m.recip().round()).collect();
    assert_eq!(radii_m, [30.0, 70.0].repeat(4));
}
