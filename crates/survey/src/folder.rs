//! The files of a survey.

use std::path::Path;

use hairpin_embed::Umap;
use hairpin_features::FEATURES;
use hairpin_store::{Claim, RunFolder, StoreError, parse_versioned_json, read_text, write_atomically};
use serde::{Deserialize, Serialize};

use crate::error::{Result, SurveyError};
use crate::page;
use crate::survey::Survey;

const REPORT_FILE: &str = "report.html";
const FEATURES_FILE: &str = "features.csv";
const UMAP_FILE: &str = "umap.json";
const UMAP_VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct UmapFile<T> {
    version: u32,
    umap: T,
}

/// Reads the `umap.json` of a survey, to place other outlines on its map.
pub fn load_umap(path: &Path) -> std::result::Result<Umap, StoreError> {
    parse_umap(path, &read_text(path)?)
}

fn parse_umap(path: &Path, text: &str) -> std::result::Result<Umap, StoreError> {
    let file: UmapFile<Umap> = parse_versioned_json(path, text, "UMAP", UMAP_VERSION)?;
    Ok(file.umap)
}

fn run_folder(path: &Path) -> RunFolder {
    RunFolder::new(path, UMAP_FILE, &[REPORT_FILE, FEATURES_FILE])
}

/// Makes the folder. An earlier survey may be replaced, but not the report of a search or a study.
pub(crate) fn claim(path: &Path) -> Result<()> {
    let folder = run_folder(path);
    match folder.claim()? {
        Claim::New => Ok(()),
        Claim::Started(text) if parse_umap(&folder.marker_path(), &text).is_ok() => Ok(()),
        Claim::Started(_) => Err(SurveyError::Taken(folder.marker_path())),
        Claim::Taken(taken) => Err(SurveyError::Taken(taken)),
    }
}

/// Writes the survey's files. The UMAP model goes first, since it marks the folder as a survey's.
pub(crate) fn write(survey: &Survey, path: &Path) -> Result<()> {
    let folder = run_folder(path);
    let file = UmapFile {
        version: UMAP_VERSION,
        umap: &survey.umap,
    };
    let model = serde_json::to_vec(&file).map_err(|cause| StoreError::write(&folder.marker_path(), cause.into()))?;
    folder.write_marker(&model)?;
    write_atomically(&path.join(FEATURES_FILE), csv(survey).as_bytes())?;
    write_atomically(&path.join(REPORT_FILE), page::html(survey).as_bytes())?;
    Ok(())
}

fn csv(survey: &Survey) -> String {
    let names = FEATURES.map(|feature| feature.name).join(",");
    let mut text = format!("track,mutant,{names},umap_1,umap_2,umap_cluster,tsne_1,tsne_2,tsne_cluster\n");
    for (index, family) in survey.families.iter().enumerate() {
        let places = survey.embeddings.each_ref().map(|embedding| {
            let [x, y] = embedding.points[index];
            format!("{x},{y},{}", embedding.clusters[index] + 1)
        });
        for (mutant, member) in family.members.iter().enumerate() {
            let values: Vec<String> = member.values().iter().map(|value| format!("{value:?}")).collect();
            text += &format!("{},{mutant},{},{}\n", index + 1, values.join(","), places.join(","));
        }
    }
    text
}
