//! As much of GeoJSON as a circuit needs. All else is skipped, and takes no memory.

use std::fmt;

use hairpin_store::{excerpt, parse_number};
use serde::de::{Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::{Map, Value};

use crate::import::decode::Way;

const STANDARD_KEYS: [&str; 6] = [
    "type",
    "properties",
    "features",
    "geometries",
    "geometry",
    "coordinates",
];

/// A geometry, a feature or a collection of either.
#[derive(Default)]
pub(super) struct Object {
    /// The object's `type`.
    pub kind: Option<String>,
    /// The properties that say what a line is, by the keys that OpenStreetMap has for them.
    pub tags: Vec<(String, String)>,
    /// The object's `features`, `geometries` or `geometry`.
    pub members: Option<Vec<Object>>,
    pub coordinates: Option<Coordinates>,
}

/// The `coordinates` of a geometry, nested to any depth.
pub(super) enum Coordinates {
    Number(f64),
    /// Longitude, latitude, and a height that is not a number if there is none.
    Position([f64; 3]),
    List(Vec<Coordinates>),
}

impl Coordinates {
    /// The items of a list of lists. A position or a number has none.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }
}

/// The properties that are read. They may be of any type, and converters put some inside one called `tags`.
fn tags_in(properties: Map<String, Value>) -> Vec<(String, String)> {
    let mut tags: Vec<(String, String)> = Vec::new();
    for (key, value) in properties {
        match (key.to_lowercase().as_str(), value) {
            ("tags", Value::Object(inner)) => tags.extend(tags_in(inner)),
            // A later tag wins, so a name wins over a title.
            ("title", Value::String(title)) => tags.insert(0, ("name".into(), excerpt(&title))),
            (key, Value::String(value)) if Way::reads(key) || key == "type" => tags.push((key.into(), excerpt(&value))),
            _ => {}
        }
    }
    tags
}

impl<'de> Deserialize<'de> for Object {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ObjectVisitor)
    }
}

struct ObjectVisitor;

impl<'de> Visitor<'de> for ObjectVisitor {
    type Value = Object;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object with a `type`, so this is not GeoJSON")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Object, A::Error> {
        let mut object = Object::default();
        // The keys that were spelt as the standard has them. Another spelling is then the file's own member.
        let mut standard: Vec<String> = Vec::new();
        while let Some(key) = map.next_key::<String>()? {
            let plain = key.trim().to_lowercase();
            let is_foreign = plain != key && standard.contains(&plain);
            if plain == key && STANDARD_KEYS.contains(&key.as_str()) && !standard.contains(&key) {
                standard.push(key);
            }
            match plain.as_str() {
                _ if is_foreign => drop(map.next_value::<IgnoredAny>()?),
                "type" => object.kind = map.next_value::<Value>()?.as_str().map(String::from),
                "name" => {
                    if let Value::String(name) = map.next_value()? {
                        object.tags.insert(0, (plain, excerpt(&name)));
                    }
                }
                "properties" => {
                    if let Value::Object(properties) = map.next_value()? {
                        object.tags.extend(tags_in(properties));
                    }
                }
                "features" | "geometries" => object.members = map.next_value()?,
                "geometry" => object.members = map.next_value::<Option<Object>>()?.map(|geometry| vec![geometry]),
                "coordinates" => object.coordinates = Some(map.next_value()?),
                _ => drop(map.next_value::<IgnoredAny>()?),
            }
        }
        if object.kind.is_some() {
            Ok(object)
        } else {
            Err(A::Error::custom("this is not GeoJSON: it has no `type`"))
        }
    }
}

impl<'de> Deserialize<'de> for Coordinates {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(CoordinatesVisitor)
    }
}

struct CoordinatesVisitor;

impl<'de> Visitor<'de> for CoordinatesVisitor {
    type Value = Coordinates;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("[longitude, latitude] as numbers")
    }

    fn visit_f64<E: Error>(self, number: f64) -> Result<Coordinates, E> {
        Ok(Coordinates::Number(number))
    }

    fn visit_i64<E: Error>(self, number: i64) -> Result<Coordinates, E> {
        self.visit_f64(number as f64)
    }

    fn visit_u64<E: Error>(self, number: u64) -> Result<Coordinates, E> {
        self.visit_f64(number as f64)
    }

    fn visit_str<E: Error>(self, quoted: &str) -> Result<Coordinates, E> {
        match parse_number(quoted.trim()) {
            Some(number) => self.visit_f64(number),
            None => Err(E::custom(format!(
                "the coordinate `{}` is not a number",
                excerpt(quoted)
            ))),
        }
    }

    /// Reads `null` as a height that was not measured.
    fn visit_unit<E: Error>(self) -> Result<Coordinates, E> {
        self.visit_f64(f64::NAN)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Coordinates, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element()? {
            items.push(item);
        }
        let number = |index: usize| match items.get(index) {
            Some(&Coordinates::Number(number)) => number,
            _ => f64::NAN,
        };
        match items.first() {
            Some(Coordinates::Number(_)) if (number(0) + number(1)).is_nan() => {
                Err(A::Error::custom("expected [longitude, latitude] as numbers"))
            }
            Some(Coordinates::Number(_)) => Ok(Coordinates::Position([0, 1, 2].map(number))),
            _ => Ok(Coordinates::List(items)),
        }
    }
}
