//! The container of every TORCS file: nested sections of named numbers and texts.

use std::ops::RangeInclusive;

use hairpin_store::excerpt;
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use crate::error::ParseError;

/// The deepest nesting of elements that is read. Real tracks nest about six deep.
const MAX_NESTING: usize = 64;
/// The most elements that are read. Our export of the longest lap has about a tenth as many.
const MAX_ELEMENTS: usize = 500_000;
/// The length of a foot in TORCS, which is slightly more than a true foot.
const FOOT_M: f64 = 0.304801;

/// A `<section>` element, or the `<params>` at the root.
#[derive(Debug, Default)]
pub(crate) struct XmlSection {
    pub name: String,
    pub offset: usize,
    pub sections: Vec<XmlSection>,
    /// The first entity here or below: content that lies elsewhere, and is not read.
    pub entity: Option<String>,
    settings: Vec<Setting>,
    /// The first element here or below that is of no known kind, and so is skipped.
    pub unknown: Option<String>,
}

/// An `<attnum>` or `<attstr>` element.
#[derive(Debug, Default)]
struct Setting {
    /// Whether it is an `<attstr>`, which TORCS never reads as a number.
    is_text: bool,
    name: String,
    value: String,
    unit: String,
    offset: usize,
}

impl XmlSection {
    pub fn section(&self, name: &str) -> Option<&XmlSection> {
        self.sections.iter().find(|section| section.name == name)
    }

    /// The setting with this name. As in TORCS, the first wins if there are several.
    fn setting(&self, name: &str) -> Option<&Setting> {
        self.settings.iter().find(|setting| setting.name == name)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.setting(name).map(|setting| setting.value.trim())
    }

    /// The number with this name, in metres, in radians or as a ratio. One outside `allowed` is an error.
    pub fn number(&self, name: &str, allowed: RangeInclusive<f64>) -> Result<Option<f64>, ParseError> {
        let Some(Setting {
            value, unit, offset, ..
        }) = self.setting(name).filter(|setting| !setting.is_text)
        else {
            return Ok(None);
        };
        let fault = |cause: String| ParseError::at(*offset, format!("`{name}` of `{}` {cause}", self.name));
        let Ok(number) = value.trim().parse::<f64>() else {
            return Err(fault(format!(
                "is `{}`, but must be a number such as 12.5",
                excerpt(value)
            )));
        };
        // TORCS takes an unknown unit for 1, which turns a misspelt `deg` into radians.
        let Some(factor) = si_factor(unit.trim()) else {
            let unit = excerpt(unit);
            return Err(fault(format!(
                "has the unknown unit `{unit}`; use m, km, cm, mm, ft, in, deg, rad or %"
            )));
        };
        if allowed.contains(&(number * factor)) {
            return Ok(Some(number * factor));
        }
        let [low, high] = [allowed.start(), allowed.end()].map(|limit| (limit / factor) as f32);
        let cause = format!(
            "is {}, but must be from {low} to {high} {}",
            excerpt(value),
            unit.trim()
        );
        Err(fault(cause.trim_end().into()))
    }

    /// The name of the first setting here that has a number for its value, but is given as a text.
    pub fn number_as_text(&self, names: &[&str]) -> Option<&str> {
        let is_wanted = |setting: &&Setting| setting.is_text && names.iter().any(|name| setting.name.starts_with(name));
        Some(&self.settings.iter().find(is_wanted)?.name)
    }

    pub fn required_number(&self, name: &str, allowed: RangeInclusive<f64>) -> Result<f64, ParseError> {
        let remedy = if self.setting(name).is_some() {
            "; a number must be an <attnum>"
        } else {
            ""
        };
        self.number(name, allowed)?
            .ok_or_else(|| self.fault(format!("has no `{name}`{remedy}")))
    }

    /// An error about this section, whose message is the section's name and then `predicate`.
    pub fn fault(&self, predicate: impl AsRef<str>) -> ParseError {
        ParseError::at(self.offset, format!("`{}` {}", self.name, predicate.as_ref()))
    }
}

fn si_factor(unit: &str) -> Option<f64> {
    Some(match unit {
        "" | "m" | "rad" => 1.0,
        "deg" => 1f64.to_radians(),
        "%" | "percent" | "cm" => 0.01,
        "km" => 1000.0,
        "mm" => 0.001,
        "in" | "inch" | "inches" => 0.0254,
        "ft" | "feet" => FOOT_M,
        _ => return None,
    })
}

/// Parses a file and returns its root, `<params>`. Nothing that the document type declares is fetched or expanded.
pub(crate) fn parse(text: &str) -> Result<XmlSection, ParseError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut open: Vec<XmlSection> = Vec::new();
    let mut elements = 0;
    loop {
        let offset = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|cause| {
            ParseError::at(
                reader.error_position() as usize,
                format!("this is not valid XML: {cause}"),
            )
        })?;
        match event {
            Event::Start(_) if open.len() == MAX_NESTING => {
                return Err(ParseError::at(
                    offset,
                    format!("elements are nested more than {MAX_NESTING} deep"),
                ));
            }
            Event::Start(_) if elements == MAX_ELEMENTS => {
                return Err(ParseError::at(
                    offset,
                    format!("a track may have at most {MAX_ELEMENTS} elements"),
                ));
            }
            Event::Start(element) => {
                elements += 1;
                let setting = attributes(&element, offset)?;
                let opened = XmlSection {
                    name: excerpt(&setting.name),
                    offset,
                    ..XmlSection::default()
                };
                match (element.name().as_ref(), open.last_mut()) {
                    (b"params", None) | (b"section", Some(_)) => {}
                    (tag @ (b"attnum" | b"attstr"), Some(parent)) => parent.settings.push(Setting {
                        is_text: tag == b"attstr",
                        ..setting
                    }),
                    (tag, Some(parent)) => {
                        _ = parent
                            .unknown
                            .get_or_insert_with(|| excerpt(&String::from_utf8_lossy(tag)))
                    }
                    (tag, None) => {
                        let tag = excerpt(&String::from_utf8_lossy(tag));
                        return Err(ParseError::at(
                            offset,
                            format!("found <{tag}> where a TORCS track has <params>"),
                        ));
                    }
                }
                open.push(opened);
            }
            Event::End(element) => {
                let closed = open.pop().unwrap_or_default();
                let Some(parent) = open.last_mut() else {
                    return Ok(closed);
                };
                if element.name().as_ref() == b"section" {
                    if parent.entity.is_none() {
                        parent.entity.clone_from(&closed.entity);
                    }
                    parent.unknown = parent.unknown.take().or(closed.unknown.clone());
                    parent.sections.push(closed);
                }
            }
            Event::GeneralRef(entity) if !entity.is_char_ref() => {
                if let Some(section) = open.last_mut() {
                    section
                        .entity
                        .get_or_insert_with(|| excerpt(&String::from_utf8_lossy(&entity)));
                }
            }
            Event::Eof => {
                return Err(match open.last() {
                    Some(section) => ParseError::at(offset, format!("the file ends inside `{}`", section.name)),
                    None if text.trim().is_empty() => ParseError::at(0, "the file is empty, with no <params> element"),
                    None => ParseError::at(0, "there is no <params> element, so this is not a TORCS track"),
                });
            }
            _ => {}
        }
    }
}

fn attributes(element: &BytesStart, offset: usize) -> Result<Setting, ParseError> {
    let mut setting = Setting {
        offset,
        ..Setting::default()
    };
    // The check for repeats takes quadratic time.
    for attribute in element.attributes().with_checks(false) {
        let attribute = attribute.map_err(|cause| ParseError::at(offset, format!("this is not valid XML: {cause}")))?;
        let field = match attribute.key.as_ref() {
            b"name" => &mut setting.name,
            b"val" => &mut setting.value,
            b"unit" => &mut setting.unit,
            _ => continue,
        };
        let raw = String::from_utf8_lossy(&attribute.value);
        // A value with an unknown entity is kept as it was written.
        *field = unescape(&raw).map_or_else(|_| raw.to_string(), String::from);
    }
    Ok(setting)
}
