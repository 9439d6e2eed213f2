//! The time and memory of a report on 1,000 simulated participants, who answer 40 items after each of four tracks.

use std::error::Error;
use std::time::Instant;

use hairpin_study::{Dialect, Feat, Finish, Rig, Segment, Slot, Study};

const PARTICIPANTS: u32 = 1000;
const SCALES: usize = 8;
const ITEMS_PER_SCALE: usize = 5;

fn protocol() -> String {
    let mut text = String::from("version = 1\ntitle = \"Benchmark\"\nconsent = \"Agree?\"\n");
    for (name, rule) in [("a", "control"), ("b", "linear"), ("c", "flow"), ("d", "flow")] {
        text += &format!("[[conditions]]\nname = \"{name}\"\nrule = \"{rule}\"\n");
    }
    for scale in 0..SCALES {
        let ids: Vec<String> = (0..ITEMS_PER_SCALE)
            .map(|item| format!("item_{scale}_{item}"))
            .collect();
        text += &format!("[[scales]]\nid = \"scale_{scale}\"\nitems = {ids:?}\n");
        for id in ids {
            text += &format!("[[questions]]\nid = \"{id}\"\ntext = \"An item.\"\n");
            text += "when = \"after-each\"\nkind = \"likert\"\npoints = 7\nfirst = -3\n";
        }
    }
    text
}

/// A made-up drive whose record is as large as that of a real one.
fn drive(slot: &Slot) -> Vec<Feat> {
    let figure = |index: u64| (slot.seed.wrapping_mul(index + 7) % 1000) as f64 / 1000.0;
    let segment = |index: u64| Segment {
        length_m: 90.0 + figure(index),
        radius_m: if index % 2 == 1 { Some(61.125) } else { None },
        width_m: 9.125,
        gradient_deg: -1.125,
        camber_deg: 2.125,
        time_s: 3.125,
        wall_hits: 0,
        resets: 0,
        skill: figure(index),
    };
    let finish = Finish {
        time_s: 150.0,
        wall_hits: 9,
        resets: 0,
        rig: Rig::default(),
        outline_m: vec![[2500.0, -700.0]; 250],
    };
    (0..50)
        .map(|index| Feat::Segment(segment(index)))
        .chain([Feat::Finish(finish)])
        .collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("study.toml"), protocol())?;
    let study = Study::open(folder.path())?;
    study.prepare_to_write()?;
    for stand_in in study.stand_ins(PARTICIPANTS, 1) {
        study.simulate(&stand_in, |slot, _| Some(drive(slot)))?;
    }
    let start = Instant::now();
    let participants = study.report(Dialect::Plain)?.participants;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))
        .map_or("unknown", str::trim);
    println!(
        "{participants} participants: {:.2} s, peak memory {peak}",
        start.elapsed().as_secs_f64()
    );
    Ok(())
}
