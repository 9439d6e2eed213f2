//! Gives libFuzzer's inputs to the reader named in `HAIRPIN_FUZZ_READER`, in a folder that `scripts/fuzz` has made.

#![no_main]

mod checks;
mod seeds;
mod tracks;

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;

/// One file format, and how to fuzz it.
struct Reader {
    name: &'static str,
    file: &'static str,
    seeds: fn() -> Vec<String>,
    /// Panics if what was read is unsound. The error is the reader's own message.
    read: fn(&Path) -> Result<(), String>,
}

static READERS: [Reader; 14] = [
    Reader { name: "csv", file: "scratch/lap.csv", seeds: seeds::csv, read: checks::drawing },
    Reader { name: "geojson", file: "scratch/lap.geojson", seeds: seeds::geojson, read: checks::drawing },
    Reader { name: "log", file: "scratch/log.csv", seeds: tracks::log, read: checks::drawing },
    Reader { name: "vbo", file: "scratch/lap.vbo", seeds: tracks::vbo, read: checks::drawing },
    Reader { name: "gpx", file: "scratch/lap.gpx", seeds: tracks::gpx, read: checks::drawing },
    Reader { name: "kml", file: "scratch/lap.kml", seeds: tracks::kml, read: checks::drawing },
    Reader { name: "osm", file: "scratch/map.json", seeds: tracks::osm, read: checks::map },
    Reader { name: "svg", file: "scratch/lap.svg", seeds: tracks::svg, read: checks::outline },
    Reader { name: "torcs", file: "scratch/lap.xml", seeds: seeds::torcs, read: checks::level },
    Reader { name: "level", file: "scratch/lap.json", seeds: seeds::level, read: checks::level },
    Reader { name: "answers", file: "scratch/paper.csv", seeds: seeds::answers, read: checks::answers },
    Reader { name: "protocol", file: "scratch/study.toml", seeds: seeds::protocol, read: checks::protocol },
    Reader { name: "tuning", file: "scratch/tuning.toml", seeds: seeds::tuning, read: checks::tuning },
    Reader { name: "plan", file: "scratch/plan.toml", seeds: seeds::plan, read: checks::plan },
];

static CHOSEN: LazyLock<&Reader> = LazyLock::new(|| {
    let name = std::env::var("HAIRPIN_FUZZ_READER").unwrap_or_default();
    READERS.iter().find(|reader| reader.name == name).unwrap_or_else(|| panic!("there is no reader `{name}`"))
});

/// Writes the first corpus. Each seed must be accepted, or most of its reader would stay unreached.
fn plant_seeds() {
    for (number, seed) in (CHOSEN.seeds)().into_iter().enumerate() {
        assert_eq!(read(seed.as_bytes()), Ok(()), "seed {number}");
        fs::write(format!("corpus/seed-{number}"), seed).unwrap();
    }
}

fn read(bytes: &[u8]) -> Result<(), String> {
    // Some file systems flush a file that is truncated and written again.
    fs::remove_file(CHOSEN.file).ok();
    fs::write(CHOSEN.file, bytes).unwrap();
    (CHOSEN.read)(Path::new(CHOSEN.file))
}

fuzz_target!(init: plant_seeds(), |bytes: &[u8]| {
    // These formats name other files, which must not be outside the scratch folder.
    if matches!(CHOSEN.name, "protocol" | "plan") && (bytes.contains(&b'/') || bytes.contains(&b'\\')) {
        return;
    }
    if let Err(message) = read(bytes) {
        assert!(message.contains(CHOSEN.file), "the file is not named: {message}");
        assert!(!message.contains(|letter: char| letter.is_control() && letter != '\n'), "{message:?}");
    }
});
