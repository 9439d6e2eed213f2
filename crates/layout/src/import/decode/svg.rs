//! Reads the paths of an SVG drawing, with their transforms.

use std::path::Path;

use glam::{DAffine2, DVec2};
use hairpin_store::StoreError;
use svgtypes::{PathParser, PathSegment, PointsParser, SimplePathSegment, SimplifyingPathParser, Transform};

use super::map::{Map, PointCount, Way};
use super::xml::{Attributes, Step, walk};
use crate::ring::Node;

/// A curve is cut into so many straights, since the drawing's scale is not known yet.
const CURVE_STEPS: u32 = 16;
const LARGEST_NUMBER: f64 = 1e9;
/// What these hold is not drawn where it stands.
const UNDRAWN: [&str; 7] = ["defs", "clipPath", "mask", "marker", "pattern", "symbol", "glyph"];

pub(super) fn decode(path: &Path, text: &str) -> Result<Map, StoreError> {
    let mut lines: Vec<Way> = Vec::new();
    let mut polygons: Vec<Way> = Vec::new();
    let mut count = PointCount::default();
    // For each open element, what takes its places to the plan. One that is not drawn has none.
    let mut transforms: Vec<Option<DAffine2>> = vec![Some(DAffine2::from_scale(DVec2::new(1.0, -1.0)))];
    walk(path, text, "svg", |_, step| {
        let Step::Open(name, attributes) = step else {
            transforms.pop();
            return Ok(());
        };
        let is_hidden = attributes.get("display").as_deref() == Some("none")
            || attributes
                .get("style")
                .is_some_and(|style| style.replace(' ', "").contains("display:none"));
        let outer = transforms
            .last()
            .copied()
            .flatten()
            .filter(|_| !is_hidden && !UNDRAWN.contains(&name));
        let Some(outer) = outer else {
            transforms.push(None);
            return Ok(());
        };
        let transform = outer * transform_of(attributes)?;
        transforms.push(Some(transform));
        let outlines: Vec<Vec<DVec2>> = match name {
            "path" => subpaths(&attributes.get("d").unwrap_or_default(), &mut count)?,
            "polyline" | "polygon" => {
                let mut points: Vec<DVec2> = PointsParser::from(&*attributes.get("points").unwrap_or_default())
                    .map(DVec2::from)
                    .collect();
                count.add(points.len())?;
                points.extend(points.first().copied().filter(|_| name == "polygon"));
                vec![points]
            }
            _ => Vec::new(),
        };
        for outline in outlines {
            let node = |at: DVec2| Node {
                position_m: transform.transform_point2(at),
                ..Node::default()
            };
            let way = Way {
                nodes: outline.into_iter().map(node).collect(),
                ..Way::default()
            };
            if way.nodes.iter().any(|node| !node.position_m.is_finite()) {
                return Err("this shape is too large to measure".into());
            }
            if name == "polygon" {
                polygons.push(way)
            } else {
                lines.push(way)
            }
        }
        Ok(())
    })?;
    // Beside lines, a polygon is an arrow or the fill between them.
    let has_lines = lines.iter().any(|way| way.nodes.len() > 3);
    Ok(Map {
        ways: if has_lines { lines } else { polygons },
        is_drawing: true,
        notes: vec![
            "A drawing has no direction of racing, so the lap runs as it was drawn; --reverse turns it round.".into(),
        ],
    })
}

fn transform_of(attributes: Attributes) -> Result<DAffine2, String> {
    let Some(text) = attributes.get("transform") else {
        return Ok(DAffine2::IDENTITY);
    };
    let Transform { a, b, c, d, e, f } = text
        .parse()
        .map_err(|cause| format!("the `transform` cannot be read: {cause}"))?;
    Ok(DAffine2::from_cols_array(&[a, b, c, d, e, f]))
}

fn subpaths(data: &str, count: &mut PointCount) -> Result<Vec<Vec<DVec2>>, String> {
    // The parser cuts an arc into more curves the larger it is, without limit.
    if PathParser::from(data).map_while(Result::ok).any(is_huge) {
        return Err("this shape is too large to measure".into());
    }
    let mut outlines: Vec<Vec<DVec2>> = Vec::new();
    for segment in SimplifyingPathParser::from(data) {
        let segment = segment.map_err(|cause| format!("the path's `d` cannot be read: {cause}"))?;
        let outline = outlines.last().map_or(&[DVec2::ZERO][..], |outline| outline);
        let [first, from] = [outline[0], outline[outline.len() - 1]];
        let added: Vec<DVec2> = match segment {
            SimplePathSegment::MoveTo { x, y } => {
                outlines.push(Vec::new());
                vec![DVec2::new(x, y)]
            }
            SimplePathSegment::LineTo { x, y } => vec![DVec2::new(x, y)],
            SimplePathSegment::Quadratic { x1, y1, x, y } => bezier(&[from, DVec2::new(x1, y1), DVec2::new(x, y)]),
            SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => {
                bezier(&[from, DVec2::new(x1, y1), DVec2::new(x2, y2), DVec2::new(x, y)])
            }
            SimplePathSegment::ClosePath => vec![first],
        };
        count.add(added.len())?;
        if let Some(outline) = outlines.last_mut() {
            outline.extend(added);
        }
    }
    Ok(outlines)
}

/// The points of a Bézier curve after its first, by de Casteljau's rule.
fn bezier(controls: &[DVec2]) -> Vec<DVec2> {
    let point_at = |step: u32| {
        let mut points = controls.to_vec();
        while points.len() > 1 {
            points = points
                .windows(2)
                .map(|pair| pair[0].lerp(pair[1], f64::from(step) / f64::from(CURVE_STEPS)))
                .collect();
        }
        points[0]
    };
    (1..=CURVE_STEPS).map(point_at).collect()
}

fn is_huge(segment: PathSegment) -> bool {
    let sizes: [f64; 4] = match segment {
        PathSegment::EllipticalArc { rx, ry, x, y, .. } => [rx, ry, x, y],
        PathSegment::MoveTo { x, y, .. }
        | PathSegment::LineTo { x, y, .. }
        | PathSegment::CurveTo { x, y, .. }
        | PathSegment::SmoothCurveTo { x, y, .. }
        | PathSegment::Quadratic { x, y, .. }
        | PathSegment::SmoothQuadratic { x, y, .. } => [x, y, 0.0, 0.0],
        PathSegment::HorizontalLineTo { x: size, .. } | PathSegment::VerticalLineTo { y: size, .. } => [size; 4],
        PathSegment::ClosePath { .. } => return false,
    };
    sizes.iter().any(|size| size.abs() > LARGEST_NUMBER)
}
