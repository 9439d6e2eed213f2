//! The driver file. `docs/personal.md` gives the format.

use std::path::Path;

use hairpin_drive::shared::Technique;
use hairpin_drive::{Examples, Model, Network, Preset, Style};
use hairpin_store::{AtomicFile, StoreError, check_header, check_replaceable, read_text, write_atomically};
use serde::{Deserialize, Serialize};

const FORMAT: &str = "hairpin-driver";
/// Version 2 added `keys` and `preset`. A driver that needs neither is still written as version 1.
const VERSION: u32 = 2;
const GENERAL_NAME: &str = "neural";
/// The general neural driver, which `hairpin driver evolve --seed 1` makes.
const GENERAL: &str = include_str!("../../../assets/drivers/neural.json");

/// A simulated driver with a name.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Persona {
    /// The driver's name, which may be any text.
    pub name: String,
    /// How it drives.
    pub model: Model,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    format: String,
    version: u32,
    name: String,
    /// How the driver was made, for people to read.
    made_by: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    style: Option<Style>,
    #[serde(skip_serializing_if = "Option::is_none")]
    network: Option<Box<Network>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nearest: Option<Examples>,
    #[serde(skip_serializing_if = "Option::is_none")]
    keys: Option<Style>,
    #[serde(skip_serializing_if = "Option::is_none")]
    preset: Option<Preset>,
}

impl From<Preset> for Persona {
    fn from(preset: Preset) -> Self {
        Self::new(preset.name(), preset.into())
    }
}

impl Persona {
    /// A named driver that is not yet in a file.
    pub fn new(name: &str, model: Model) -> Self {
        Self {
            name: name.into(),
            model,
        }
    }

    /// Opens a preset or `neural` by its name, or else a driver file.
    pub fn open(path: &Path) -> Result<Self, StoreError> {
        let name = path.to_string_lossy().to_lowercase();
        match name.parse::<Preset>() {
            Ok(preset) => Ok(preset.into()),
            Err(_) if name == GENERAL_NAME => parse(path, GENERAL),
            Err(_) if !path.exists() => {
                let names = Preset::listed();
                let cause = format!("there is no such file or driver; the drivers are {names} and {GENERAL_NAME}");
                Err(StoreError::invalid(path, None, cause))
            }
            Err(_) => parse(path, &read_text(path)?),
        }
    }

    pub(crate) fn general_network() -> Network {
        match parse(Path::new(GENERAL_NAME), GENERAL).map(|general| general.model) {
            Ok(Model::Network(network)) => *network,
            _ => unreachable!("a test opens the bundled driver"),
        }
    }

    /// Fails where [`save`](Self::save) would, so that it can be known before long work.
    pub fn check_destination(path: &Path) -> Result<(), StoreError> {
        check_replaceable(path, FORMAT, VERSION)?;
        AtomicFile::create(path).map(drop)
    }

    /// Writes a driver file. `made_by` says how the driver was made, such as by which method of fitting.
    pub fn save(&self, path: &Path, made_by: &str) -> Result<(), StoreError> {
        check_replaceable(path, FORMAT, VERSION)?;
        let mut file = File {
            format: FORMAT.into(),
            name: self.name.clone(),
            made_by: Some(made_by.into()),
            ..File::default()
        };
        match &self.model {
            Model::Network(network) => file.network = Some(network.clone()),
            Model::Nearest(examples) => file.nearest = Some(examples.clone()),
            Model::Keys(style) => file.keys = Some(*style),
            Model::Preset(preset) if self.model.technique() != Technique::Analogue => file.preset = Some(*preset),
            other => file.style = Some(other.style()),
        }
        file.version = if file.keys.is_some() || file.preset.is_some() {
            VERSION
        } else {
            1
        };
        let is_large = file.network.is_some() || file.nearest.is_some();
        let text = if is_large {
            serde_json::to_string(&file)
        } else {
            serde_json::to_string_pretty(&file)
        };
        write_atomically(
            path,
            (text.map_err(|error| StoreError::write(path, error.into()))? + "\n").as_bytes(),
        )
    }
}

fn parse(path: &Path, text: &str) -> Result<Persona, StoreError> {
    let invalid = |cause: String| StoreError::invalid(path, None, cause);
    check_header(path, text, FORMAT, VERSION)?;
    let file: File = serde_json::from_str(text).map_err(|error| invalid(error.to_string()))?;
    let given = [
        file.style.map(Model::Style),
        file.keys.map(Model::Keys),
        file.preset.map(Model::Preset),
        file.network.map(Model::Network),
        file.nearest.map(Model::Nearest),
    ];
    let mut models: Vec<Model> = given.into_iter().flatten().collect();
    if models.len() != 1 {
        return Err(invalid(
            "a driver has one of `style`, `keys`, `preset`, `network` and `nearest`".into(),
        ));
    }
    let model = models.remove(0);
    model.check().map_err(invalid)?;
    Ok(Persona { name: file.name, model })
}
