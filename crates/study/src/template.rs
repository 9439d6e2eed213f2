//! Ready-made studies.

use std::path::Path;

use hairpin_generate::{Method, Options};
use hairpin_levels::Level;
use hairpin_store::create_atomically;

use crate::error::{Result, StudyError, refuse};
use crate::study::{PROTOCOL_FILE, make_folder};
use crate::{Study, Words};

const REFERENCE: &str = include_str!("../../../assets/studies/reference.toml");

struct Template {
    name: &'static str,
    text: &'static str,
    /// The circuits in each of its two pools.
    pool_size: usize,
}

const TEMPLATES: [Template; 3] = [
    Template { name: "adaptive", text: include_str!("../../../assets/studies/adaptive.toml"), pool_size: 0 },
    Template { name: "circuits", text: include_str!("../../../assets/studies/circuits.toml"), pool_size: 6 },
    Template { name: "visual", text: include_str!("../../../assets/studies/visual.toml"), pool_size: 10 },
];

/// What [`Study::create`] accepts.
pub fn template_names() -> [&'static str; 3] {
    TEMPLATES.map(|template| template.name)
}

impl Study {
    /// Starts a study in a folder that has none. It gets its own copy of every circuit.
    pub fn create(folder: &Path, template_name: &str) -> Result<Self> {
        let Some(template) = TEMPLATES.iter().find(|template| template.name == template_name) else {
            return refuse(format!("the templates are {}", template_names().join(", ")));
        };
        let (path, circuits) = (folder.join(PROTOCOL_FILE), folder.join("circuits"));
        if let Some(taken) = [&path, &circuits].into_iter().find(|taken| taken.exists()) {
            return refuse(format!("{} already exists; choose another folder", taken.display()));
        }
        make_folder(if template.pool_size > 0 { &circuits } else { folder })?;
        for (pool, levels) in pools(template.pool_size)? {
            for (number, level) in (1..).zip(levels) {
                level.save(&circuits.join(format!("{pool}-{number}.json")))?;
            }
        }
        create_atomically(&path, [template.text, "\n", REFERENCE, Words::ENGLISH_TOML].concat().as_bytes())?;
        Self::open(folder)
    }
}

/// The most and the least varied of some generated circuits.
fn pools(size: usize) -> Result<[(&'static str, Vec<Level>); 2]> {
    let mut options = Options::default();
    options.length_m = 1500.0;
    let made = (0..20 * size as u64).map(|seed| Level::generate(Method::Polar, &options, seed));
    let mut levels: Vec<Level> =
        made.collect::<std::result::Result<_, _>>().map_err(|error| StudyError::Refused(error.to_string()))?;
    levels.sort_by(|a, b| a.circuit.curvature_entropy().total_cmp(&b.circuit.curvature_entropy()));
    Ok([("varied", levels[levels.len() - size..].into()), ("plain", levels[..size].into())])
}
