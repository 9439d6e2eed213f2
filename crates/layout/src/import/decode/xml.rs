//! Walks through XML without building a tree. Nothing that a document type declares is fetched or expanded.

use std::borrow::Cow;
use std::path::Path;

use hairpin_store::{StoreError, excerpt};
use quick_xml::Reader;
use quick_xml::escape::{resolve_predefined_entity, unescape};
use quick_xml::events::{BytesStart, Event};

use super::Format;

pub(super) const FORMATS: [Format; 4] = [Format::Gpx, Format::Kml, Format::Osm, Format::Svg];
const MAX_NESTING: usize = 256;

/// What the walk has come to. Names have no namespace prefix.
pub(super) enum Step<'a> {
    Open(&'a str, Attributes<'a>),
    /// An element's end, with its text since its start or its last child.
    Close(&'a str, &'a str),
}

#[derive(Clone, Copy)]
pub(super) struct Attributes<'a>(&'a BytesStart<'a>);

impl<'a> Attributes<'a> {
    /// A value with an unknown entity is given as it was written.
    pub fn get(self, name: &str) -> Option<Cow<'a, str>> {
        // The check for repeats takes quadratic time.
        let mut attributes = self.0.attributes();
        let found = attributes
            .with_checks(false)
            .map_while(Result::ok)
            .find(|attribute| attribute.key.as_ref() == name.as_bytes())?;
        let Cow::Borrowed(bytes) = found.value else { return None };
        let raw = str::from_utf8(bytes).ok()?;
        Some(unescape(raw).unwrap_or(raw.into()))
    }

    pub fn required(self, name: &str) -> Result<Cow<'a, str>, String> {
        self.get(name).ok_or_else(|| format!("this element has no `{name}`"))
    }
}

/// The name of the outermost element.
pub(super) fn root_name(text: &str) -> Option<String> {
    let mut reader = Reader::from_str(text);
    loop {
        match reader.read_event().ok()? {
            Event::Start(root) | Event::Empty(root) => {
                return Some(String::from_utf8_lossy(root.local_name().as_ref()).into());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Shows `visit` each step, with the name of the element that holds it. Its error is given the step's place.
pub(super) fn walk(
    path: &Path,
    text: &str,
    root: &str,
    mut visit: impl FnMut(&str, Step) -> Result<(), String>,
) -> Result<(), StoreError> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    // The open elements, each with the offset at which it begins.
    let mut open: Vec<(String, usize)> = Vec::new();
    let mut content = String::new();
    loop {
        let offset = reader.buffer_position() as usize;
        let refused = |offset: usize, cause: String| StoreError::invalid_at(path, text, offset, cause);
        let event = reader.read_event().map_err(|cause| {
            refused(
                reader.error_position() as usize,
                format!("this is not valid XML: {cause}"),
            )
        })?;
        match event {
            Event::Start(element) => {
                let name: String = String::from_utf8_lossy(element.local_name().as_ref()).into();
                if open.is_empty() && name != root {
                    return Err(refused(
                        offset,
                        format!("found <{}> where this kind of file has <{root}>", excerpt(&name)),
                    ));
                }
                if open.len() == MAX_NESTING {
                    return Err(refused(
                        offset,
                        format!("elements are nested more than {MAX_NESTING} deep"),
                    ));
                }
                let parent = open.last().map_or("", |(name, _)| name);
                visit(parent, Step::Open(&name, Attributes(&element))).map_err(|cause| refused(offset, cause))?;
                open.push((name, offset));
                content.clear();
            }
            Event::End(_) => {
                let (name, start) = open.pop().unwrap_or_default();
                let Some((parent, _)) = open.last() else { return Ok(()) };
                visit(parent, Step::Close(&name, content.trim())).map_err(|cause| refused(start, cause))?;
                content.clear();
            }
            Event::Text(part) => content += &String::from_utf8_lossy(&part),
            Event::CData(part) => content += &String::from_utf8_lossy(&part),
            Event::GeneralRef(entity) => {
                let name = String::from_utf8_lossy(&entity);
                match (entity.resolve_char_ref(), resolve_predefined_entity(&name)) {
                    (Ok(Some(letter)), _) => content.push(letter),
                    (_, Some(letters)) => content += letters,
                    _ => content += &format!("&{name};"),
                }
            }
            Event::Eof => {
                return Err(match open.last() {
                    Some((name, _)) => refused(offset, format!("the file is cut off inside <{}>", excerpt(name))),
                    None => refused(0, format!("there is no <{root}> element")),
                });
            }
            _ => {}
        }
    }
}
