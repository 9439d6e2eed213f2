//! TORCS's own geometry: each segment of a file is cut into steps of constant radius and slope.

use std::ops::RangeInclusive;

use glam::DVec2;
use hairpin_store::excerpt;

use crate::error::ParseError;
use crate::params::XmlSection;

/// The most steps in a track: a hundred times those of the longest stock track.
const MAX_STEPS: usize = 300_000;
const LONGEST_LAP_M: f64 = 200_000.0;
const RADII_M: RangeInclusive<f64> = 0.01..=1e9;
const HEIGHTS_M: RangeInclusive<f64> = -1e5..=1e5;
const SLOPES: RangeInclusive<f64> = -100.0..=100.0;
const BANKS_RAD: RangeInclusive<f64> = -std::f64::consts::FRAC_PI_3..=std::f64::consts::FRAC_PI_3;
/// A segment shorter than this is a placeholder, and is left out.
const SHORTEST_SEGMENT_M: f64 = 1e-5;
/// How the names begin of the numbers that a segment may have.
const OPTIONAL_NUMBERS: [&str; 6] = ["end radius", "z start", "z end", "grade", "banking ", "profil steps"];
const MAX_NOTES: usize = 5;

/// A value for each edge of the road: `x` is the left and `y` the right.
pub(crate) type Edges = DVec2;

/// A part of a segment with one radius and one slope.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ProfileStep {
    pub length_m: f64,
    pub curvature_per_m: f64,
    pub start_heights_m: Edges,
    pub end_heights_m: Edges,
}

/// The steps of a list of segments, in a `Main Track` section.
pub(crate) fn steps(
    main: &XmlSection,
    list: &XmlSection,
    width_m: f64,
    notes: &mut Vec<String>,
) -> Result<Vec<ProfileStep>, ParseError> {
    if let Some(entity) = &list.entity {
        return Err(list.fault(format!(
            "uses the entity `&{entity};`, which is never expanded; paste its content in"
        )));
    }
    let usual_step_m = main.number("profil steps length", 0.0..=f64::MAX)?;
    let mut heights = Heights {
        width_m,
        // Speed Dreams may begin above zero.
        end_m: Edges::splat(main.number("start Z", HEIGHTS_M)?.unwrap_or(0.0)),
        ..Heights::default()
    };
    let mut steps: Vec<ProfileStep> = Vec::new();
    let mut lap_m = 0.0;
    let mut note = |sentence: String| notes.extend((notes.len() < MAX_NOTES).then_some(sentence));
    for segment in &list.sections {
        let Some(shape) = SegmentShape::of(segment)? else {
            continue;
        };
        if let Some(name) = segment.number_as_text(&OPTIONAL_NUMBERS) {
            note(format!(
                "As TORCS does, ignored `{name}` of `{}`, which is an <attstr> and not an <attnum>.",
                segment.name
            ));
        }
        let is_spline = segment.text("profil").is_none_or(|profile| profile == "spline");
        let profile = heights.advance(segment, shape.nominal_m, is_spline)?;
        if shape.nominal_m < SHORTEST_SEGMENT_M {
            continue;
        }
        let count = if is_spline {
            step_count(segment, shape.nominal_m, usual_step_m)?
        } else {
            1
        };
        if count == 0 {
            note(format!(
                "As TORCS does, left out `{}`, whose `profil steps` is 0.",
                segment.name
            ));
            continue;
        }
        lap_m += shape.nominal_m;
        if lap_m > LONGEST_LAP_M {
            return Err(segment.fault(format!("makes the lap longer than the limit of {LONGEST_LAP_M} m")));
        }
        if count > MAX_STEPS - steps.len() {
            let remedy = "lower `profil steps` or raise `profil steps length`";
            return Err(segment.fault(format!("takes the track over the limit of {MAX_STEPS} steps; {remedy}")));
        }
        let length_m = shape.step_length_m(count);
        steps.extend((0..count).map(|index| ProfileStep {
            length_m,
            curvature_per_m: shape.curvature_per_m(index, count),
            start_heights_m: profile.heights_m(index as f64 / count as f64),
            end_heights_m: profile.heights_m((index + 1) as f64 / count as f64),
        }));
    }
    if steps.is_empty() {
        Err(list.fault("has no segment with a `type` and a length"))
    } else {
        Ok(steps)
    }
}

/// The number of steps that TORCS cuts a spline segment into. `usual_step_m` is the step length of the whole track.
fn step_count(segment: &XmlSection, nominal_m: f64, usual_step_m: Option<f64>) -> Result<usize, ParseError> {
    let stated = segment
        .number("profil steps", 0.0..=MAX_STEPS as f64)?
        .map_or(1, |count| count as usize);
    if stated != 1 {
        return Ok(stated);
    }
    Ok(
        match segment.number("profil steps length", 0.0..=f64::MAX)?.or(usual_step_m) {
            // In `f32` as in TORCS, since one step more or less moves the end of a spiral.
            Some(step_m) if step_m > 0.0 => ((nominal_m as f32 / step_m as f32) as usize).saturating_add(1),
            _ => 1,
        },
    )
}

/// A segment seen from above.
struct SegmentShape {
    /// The length that TORCS computes with, which on a spiral is more than the true length.
    nominal_m: f64,
    /// The radii at the start and the end, positive to the left. `None` on a straight.
    radii_m: Option<(f64, f64)>,
}

impl SegmentShape {
    /// Reads the shape of a segment. `None` for a section with no type, which TORCS skips.
    fn of(segment: &XmlSection) -> Result<Option<Self>, ParseError> {
        let sign = match segment.text("type") {
            None => return Ok(None),
            Some("str") => {
                return Ok(Some(Self {
                    nominal_m: segment.required_number("lg", 0.0..=LONGEST_LAP_M)?,
                    radii_m: None,
                }));
            }
            Some("lft") => 1.0,
            Some("rgt") => -1.0,
            Some(other) => return Err(segment.fault(format!("has the type `{}`; use str, lft or rgt", excerpt(other)))),
        };
        let start_m = segment.required_number("radius", RADII_M)?;
        let end_m = segment.number("end radius", RADII_M)?.unwrap_or(start_m);
        let arc_rad = segment.required_number("arc", 0.0..=3600f64.to_radians())?;
        Ok(Some(Self {
            nominal_m: 0.5 * (start_m + end_m) * arc_rad,
            radii_m: Some((sign * start_m, sign * end_m)),
        }))
    }

    /// The curvature of one of `count` steps. A spiral's radii are evenly spaced, with both ends included.
    fn curvature_per_m(&self, index: usize, count: usize) -> f64 {
        let share = index as f64 / (count - 1).max(1) as f64;
        self.radii_m
            .map_or(0.0, |(start_m, end_m)| (start_m + (end_m - start_m) * share).recip())
    }

    /// The length of each of `count` steps. As in TORCS, a spiral of one step keeps its nominal length, and so misses
    /// its stated angle.
    fn step_length_m(&self, count: usize) -> f64 {
        match self.radii_m {
            Some((start_m, end_m)) if start_m != end_m && count > 1 => {
                let turn_rad = 2.0 * self.nominal_m / (start_m + end_m);
                turn_rad / (0..count).map(|index| self.curvature_per_m(index, count)).sum::<f64>()
            }
            _ => self.nominal_m / count as f64,
        }
    }
}

/// The heights, slopes and grade that carry on from one segment to the next.
#[derive(Default)]
struct Heights {
    width_m: f64,
    end_m: Edges,
    end_slopes: Edges,
    grade: Option<f64>,
}

impl Heights {
    /// Moves on to the end of a segment, and returns the curves that its edges follow.
    fn advance(&mut self, segment: &XmlSection, length_m: f64, is_spline: bool) -> Result<Hermite, ParseError> {
        self.grade = segment.number("grade", SLOPES)?.or(self.grade);
        let start_m = edges(segment, "z start", HEIGHTS_M, self.end_m)?;
        let mut end_m = edges(segment, "z end", HEIGHTS_M, self.end_m)?;
        if let Some(grade) = self.grade
            && segment.number("z end", HEIGHTS_M)?.is_none()
        {
            end_m += centre(start_m) + grade * length_m - centre(end_m);
        }
        let start_m = self.banked(start_m, segment.number("banking start", BANKS_RAD)?);
        self.end_m = self.banked(end_m, segment.number("banking end", BANKS_RAD)?);
        let chords = (self.end_m - start_m) / length_m.max(SHORTEST_SEGMENT_M);
        let start_slopes = if is_spline {
            edges(segment, "profil start tangent", SLOPES, self.end_slopes)?
        } else {
            chords
        };
        self.end_slopes = if is_spline {
            edges(segment, "profil end tangent", SLOPES, self.end_slopes)?
        } else {
            chords
        };
        Ok(Hermite {
            start_m,
            end_m: self.end_m,
            start_tangent_m: start_slopes * length_m,
            end_tangent_m: self.end_slopes * length_m,
        })
    }

    /// Tilts the edges about the centre line, if a bank is given. TORCS's positive banking raises the left edge.
    fn banked(&self, heights_m: Edges, bank_rad: Option<f64>) -> Edges {
        let Some(bank_rad) = bank_rad else { return heights_m };
        centre(heights_m) + Edges::new(0.5, -0.5) * self.width_m * bank_rad.tan()
    }
}

/// The value on the centre line, halfway between the edges.
pub(crate) fn centre(edges: Edges) -> f64 {
    0.5 * edges.element_sum()
}

/// Reads `name` for both edges, or else `name left` and `name right`.
fn edges(segment: &XmlSection, name: &str, allowed: RangeInclusive<f64>, default: Edges) -> Result<Edges, ParseError> {
    if let Some(both) = segment.number(name, allowed.clone())? {
        return Ok(Edges::splat(both));
    }
    let left = segment.number(&format!("{name} left"), allowed.clone())?;
    let right = segment.number(&format!("{name} right"), allowed)?;
    Ok(Edges::new(left.unwrap_or(default.x), right.unwrap_or(default.y)))
}

/// The cubic curves that a segment's edges follow.
struct Hermite {
    start_m: Edges,
    end_m: Edges,
    start_tangent_m: Edges,
    end_tangent_m: Edges,
}

impl Hermite {
    fn heights_m(&self, share: f64) -> Edges {
        let rest = 1.0 - share;
        self.start_m.lerp(self.end_m, share * share * (3.0 - 2.0 * share))
            + (self.start_tangent_m * rest - self.end_tangent_m * share) * share * rest
    }
}
