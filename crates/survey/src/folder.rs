//! The files of a survey.

use std::path::Path;

use hairpin_embed::Umap;
use hairpin_features::FEATURES;
use hairpin_store::{StoreError, check_version, make_folder, read_text, write_atomically};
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

#[derive(Deserialize)]
struct Header {
    version: u32,
}

/// Reads the `umap.json` of a survey, to place other outlines on its map.
pub fn load_umap(path: &Path) -> std::result::Result<Umap, StoreError> {
    let text = read_text(path)?;
    let invalid = |cause: serde_json::Error| StoreError::invalid(path, None, cause);
    check_version(path, "UMAP", serde_json::from_str::<Header>(&text).map_err(invalid)?.version, UMAP_VERSION)?;
    Ok(serde_json::from_str::<UmapFile<Umap>>(&text).map_err(invalid)?.umap)
}

/// Makes the folder. An earlier survey may be replaced, but not the report of a search or a study.
pub(crate) fn claim(folder: &Path) -> Result<()> {
    let paths = [REPORT_FILE, FEATURES_FILE, UMAP_FILE].map(|name| folder.join(name));
    match paths.into_iter().find(|path| path.symlink_metadata().is_ok()) {
        Some(taken) if load_umap(&folder.join(UMAP_FILE)).is_err() => Err(SurveyError::Taken(taken)),
        _ => Ok(make_folder(folder)?),
    }
}

/// The model goes first, since it marks the folder as a survey's.
pub(crate) fn write(survey: &Survey, folder: &Path) -> Result<()> {
    let path = folder.join(UMAP_FILE);
    let model = serde_json::to_vec(&UmapFile { version: UMAP_VERSION, umap: &survey.umap });
    write_atomically(&path, &model.map_err(|cause| StoreError::write(&path, cause.into()))?)?;
    write_atomically(&folder.join(FEATURES_FILE), csv(survey).as_bytes())?;
    Ok(write_atomically(&folder.join(REPORT_FILE), page::html(survey).as_bytes())?)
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
