//! Reads each format into one of two forms: a sheet of typed columns, or a map of ways.

mod columns;
mod csv;
mod geojson;
mod gpx;
mod headings;
mod kml;
mod map;
mod marks;
mod osm;
mod sheet;
mod svg;
mod vbo;
mod xml;

use std::path::Path;

use hairpin_store::{StoreError, check_json_size};
use serde::Deserialize;
use serde::de::IgnoredAny;

pub(super) use columns::{Line, Role};
pub(super) use map::{Flow, Map, Way};
pub(super) use sheet::Sheet;

/// The most points in a file, which is as many as a table may have rows.
pub(super) const MAX_POINTS: usize = 500_000;

/// A format of other programs' that holds the points of a circuit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A table: a centre line, borders, cones or a logger's session.
    Csv,
    /// A session from a Racelogic VBOX, or from a logger that writes the same.
    Vbo,
    /// Lines and polygons in GeoJSON.
    GeoJson,
    /// GPS tracks and routes.
    Gpx,
    /// Google Earth's lines, polygons and tracks.
    Kml,
    /// OpenStreetMap's XML.
    Osm,
    /// OpenStreetMap's data as the Overpass API gives it in JSON.
    Overpass,
    /// A drawing, which has no scale.
    Svg,
}

pub(super) enum Decoded {
    Sheet(Sheet),
    Map(Map),
}

impl Format {
    /// The format that a file's extension stands for, in lower case. `json` and `xml` need [`Self::of_text`].
    pub fn of_extension(extension: &str) -> Option<Self> {
        Some(match extension {
            "csv" | "tsv" | "txt" => Self::Csv,
            "vbo" => Self::Vbo,
            "geojson" => Self::GeoJson,
            "gpx" => Self::Gpx,
            "kml" => Self::Kml,
            "osm" => Self::Osm,
            "svg" => Self::Svg,
            _ => return None,
        })
    }

    /// The format of some JSON or XML, by its outermost keys or element. `None` if it is none of these.
    pub fn of_text(text: &str) -> Option<Self> {
        #[derive(Deserialize)]
        struct Keys {
            #[serde(rename = "type")]
            kind: Option<IgnoredAny>,
            #[serde(rename = "Type", alias = "TYPE")]
            capitalised_kind: Option<IgnoredAny>,
            elements: Option<IgnoredAny>,
        }

        if text.trim_start().starts_with('<') {
            return Self::of_extension(&xml::root_name(text)?).filter(|format| xml::FORMATS.contains(format));
        }
        let keys: Keys = serde_json::from_str(text).ok()?;
        let geojson = keys.kind.or(keys.capitalised_kind).map(|_| Self::GeoJson);
        geojson.or(keys.elements.map(|_| Self::Overpass))
    }

    pub(super) fn decode(self, path: &Path, text: &str) -> Result<Decoded, StoreError> {
        if matches!(self, Self::GeoJson | Self::Overpass) {
            check_json_size(path, text)?;
        }
        Ok(match self {
            Self::Csv => Decoded::Sheet(csv::decode(path, text)?),
            Self::Vbo => Decoded::Sheet(vbo::decode(text).map_err(|refusal| refusal.in_file(path))?),
            Self::GeoJson => Decoded::Map(geojson::decode(path, text)?),
            Self::Gpx => Decoded::Map(gpx::decode(path, text)?),
            Self::Kml => Decoded::Map(kml::decode(path, text)?),
            Self::Osm => Decoded::Map(osm::decode_xml(path, text)?),
            Self::Overpass => Decoded::Map(osm::decode_json(path, text)?),
            Self::Svg => Decoded::Map(svg::decode(path, text)?),
        })
    }
}
