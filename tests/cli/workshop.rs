//! The workshop in the real window.

use hairpin_evolve::elites;

use crate::desktop::Desktop;

#[test]
fn a_click_on_a_cell_drives_its_circuit_and_the_way_out_leads_back_to_that_cell() {
    let mut desktop = Desktop::new();
    assert!(desktop.command("evolve elites --evaluations 300 --seed 1 --out run").output().unwrap().status.success());
    let (_, snapshot) = elites::stored(&desktop.path("run")).unwrap().unwrap();
    let elite = &snapshot.elites[snapshot.elites.len() / 2];
    let place = format!("workshop,.cell.{}-{}$", elite.cell[0] + 1, elite.cell[1] + 1);

    desktop.open("workshop run --quality low --window 640x360 --json", "workshop");
    // The archive is 570 points square, round the point (640, 386).
    let [x, y] = elite.cell.map(|cell| 570.0 * (cell as f64 + 0.5) / snapshot.side as f64);
    desktop.click((355.0 + x) as u32, (671.0 - y) as u32);
    desktop.wait_for("(countdown|race)");
    desktop.press("Escape", "paused");
    desktop.press("Up Return", &place);
    desktop.press("Escape", "menu");
    desktop.xdotool("key Up Return");

    let last: serde_json::Value = serde_json::from_slice(&desktop.wait_for_exit().stdout).unwrap();
    assert_eq!(last["lap_m"], elite.genome.circuit().unwrap().length_m());
}
