//! Ready-made studies.

use std::path::Path;

use hairpin_store::{create_atomically, make_folder};

use crate::error::{Result, refuse};
use crate::study::PROTOCOL_FILE;
use crate::{Study, Words};

const REFERENCE: &str = include_str!("../../../assets/studies/reference.toml");

macro_rules! pool {
    ($name:literal) => { pool!($name: 1 2 3 4 5 6 7 8 9 10) };
    ($name:literal: $($number:literal)*) => {
        ($name, [$(include_str!(concat!("../../../assets/studies/pools/", $name, "-", $number, ".json"))),*])
    };
}

/// The name of each pool, and the text of its level files, which `scripts/make-levels` makes.
const POOLS: [(&str, [&str; 10]); 2] = [pool!("evolved"), pool!("early")];

struct Template {
    name: &'static str,
    text: &'static str,
    /// How many circuits the template takes from each pool.
    pool_size: usize,
}

const TEMPLATES: [Template; 4] = [
    Template {
        name: "adaptive",
        text: include_str!("../../../assets/studies/adaptive.toml"),
        pool_size: 0,
    },
    Template {
        name: "circuits",
        text: include_str!("../../../assets/studies/circuits.toml"),
        pool_size: 6,
    },
    Template {
        name: "visual",
        text: include_str!("../../../assets/studies/visual.toml"),
        pool_size: 10,
    },
    Template {
        name: "scales",
        text: include_str!("../../../assets/studies/scales.toml"),
        pool_size: 0,
    },
];

impl Study {
    /// The names of the templates that [`Study::create`] accepts.
    pub fn templates() -> Vec<&'static str> {
        TEMPLATES.iter().map(|template| template.name).collect()
    }

    /// Starts a study in a folder that has none. It gets its own copy of every circuit.
    pub fn create(folder: &Path, template_name: &str) -> Result<Self> {
        let Some(template) = TEMPLATES.iter().find(|template| template.name == template_name) else {
            return refuse(format!("the templates are {}", Self::templates().join(", ")));
        };
        let path = folder.join(PROTOCOL_FILE);
        let circuits = folder.join("circuits");
        if let Some(taken) = [&path, &circuits].into_iter().find(|taken| taken.exists()) {
            return refuse(format!("{} already exists; choose another folder", taken.display()));
        }
        make_folder(if template.pool_size > 0 { &circuits } else { folder })?;
        for (pool, levels) in POOLS {
            for (number, level) in (1..=template.pool_size).zip(levels) {
                create_atomically(&circuits.join(format!("{pool}-{number}.json")), level.as_bytes())?;
            }
        }
        create_atomically(
            &path,
            [template.text, "\n", REFERENCE, Words::ENGLISH_TOML]
                .concat()
                .as_bytes(),
        )?;
        Self::open(folder)
    }
}
