//! As much of GeoJSON as a circuit needs. All else is skipped, and takes no memory.

use std::fmt;

use hairpin_store::{excerpt, parse_number};
use serde::de::{Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// A geometry, a feature or a collection of either.
#[derive(Default)]
pub(super) struct Object {
    /// The object's `type`.
    pub kind: Option<String>,
    pub name: Option<String>,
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

/// The properties that may hold a name. They may be of any type, so they are kept as they come.
#[derive(Deserialize)]
struct Properties {
    name: Option<serde_json::Value>,
    #[serde(rename = "Name")]
    capitalised: Option<serde_json::Value>,
    #[serde(rename = "NAME")]
    upper_case: Option<serde_json::Value>,
    title: Option<serde_json::Value>,
}

fn name_in(value: Option<serde_json::Value>) -> Option<String> {
    let value = value?;
    let name = value.as_str()?.trim();
    if name.is_empty() { None } else { Some(name.to_owned()) }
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
        while let Some(key) = map.next_key::<String>()? {
            match key.trim().to_lowercase().as_str() {
                "type" => object.kind = map.next_value()?,
                "name" => object.name = object.name.or(name_in(map.next_value()?)),
                "properties" => {
                    if let Some(Properties {
                        name,
                        capitalised,
                        upper_case,
                        title,
                    }) = map.next_value()?
                    {
                        let named = [name, capitalised, upper_case, title].into_iter().find_map(name_in);
                        object.name = named.or(object.name);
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
