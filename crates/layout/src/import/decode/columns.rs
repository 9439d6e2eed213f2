//! Which columns of a table are used, and what each means: from the header, or else from how many there are.

use glam::DVec2;
use hairpin_store::{Row, excerpt, parse_number};

use super::headings::{column_named, unit_size, words};
use crate::import::globe;
use crate::import::median::spread;

/// What a column holds. `Right` and `Left` are the widths to either side of the point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::import) enum Role {
    X,
    Y,
    /// The third axis, which is the height unless that is in `Y`.
    Z,
    Longitude,
    Latitude,
    Height,
    Width,
    Right,
    Left,
    Bank,
    /// The number of the lap, by a logger's count.
    Lap,
    /// The distance driven, by a logger's count.
    Distance,
}

use Role::{Distance, Height, Lap, Latitude, Left, Longitude, Right, Width, X, Y, Z};

/// The line along the road that a column describes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::import) enum Line {
    Centre,
    LeftBorder,
    RightBorder,
}

/// A third column with no heading is a width if it stays within these.
const LIKELY_WIDTHS_M: std::ops::RangeInclusive<f64> = 0.1..=40.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub index: usize,
    pub line: Line,
    pub role: Role,
    /// The size of the column's unit in metres or degrees, if the file names it.
    pub unit: Option<f64>,
}

/// The columns of a table that are used.
pub(super) struct Columns(pub Vec<Column>);

impl Role {
    pub fn is_coordinate(self) -> bool {
        matches!(self, X | Y | Z | Longitude | Latitude | Height)
    }

    /// Whether a row may lack it and still be read.
    pub fn is_hint(self) -> bool {
        matches!(self, Lap | Distance)
    }
}

impl Column {
    pub fn plain(index: usize, role: Role) -> Self {
        Self {
            index,
            line: Line::Centre,
            role,
            unit: None,
        }
    }

    pub fn value_in(&self, row: &Row) -> Option<f64> {
        Some(parse_number(row.cell(self.index))? * self.unit.unwrap_or(1.0))
    }
}

impl Columns {
    /// The columns that a header names. `None` unless it names a position. Two borders win over any other line.
    pub fn named_by(header: &Row) -> Option<Self> {
        let named = header
            .cells
            .iter()
            .enumerate()
            .filter_map(|(index, cell)| column_named(index, cell));
        let mut columns = Self(named.collect());
        let has_position = |line: Line| {
            let has = |role: Role| {
                columns
                    .0
                    .iter()
                    .any(|column| (column.line, column.role) == (line, role))
            };
            (has(X) && (has(Y) || has(Z))) || (has(Longitude) && has(Latitude))
        };
        let has_borders = has_position(Line::LeftBorder) && has_position(Line::RightBorder);
        if !has_borders && !has_position(Line::Centre) {
            return None;
        }
        columns.0.retain(|column| (column.line != Line::Centre) == has_borders);
        Some(columns)
    }

    /// The usual order for a table of this many columns, and a note of what was assumed.
    pub fn assumed_for<'text>(
        count: usize,
        rows: impl Iterator<Item = Row<'text>> + Clone,
    ) -> Result<(Self, String), String> {
        let values = |index: usize| rows.clone().filter_map(move |row| parse_number(row.cell(index)));
        let (first, roles, names): (usize, &[Role], &str) = match count {
            2 => (0, &[X, Y], "x and y"),
            3 if values(2).all(|value| LIKELY_WIDTHS_M.contains(&value)) => (
                0,
                &[X, Y, Width],
                "x, y and width; head them `x,y,z` if the third is a height",
            ),
            3 => (
                0,
                &[X, Y, Z],
                "x, y and z; head them `x,y,width` if the third is a width",
            ),
            4 => (0, &[X, Y, Right, Left], "x, y, and the widths to the right and left"),
            5 => (
                0,
                &[X, Y, Z, Right, Left],
                "x, y, z, and the widths to the right and left",
            ),
            7 if values(0).is_sorted() => (1, &[X, Y], "a race line: distance, x, y and four that are not used"),
            _ => {
                return Err(format!(
                    "cannot tell what these {count} columns are; add a header such as `# x_m,y_m,w_tr_right_m,w_tr_left_m`"
                ));
            }
        };
        let columns = (first..)
            .zip(roles)
            .map(|(index, &role)| Column::plain(index, role))
            .collect();
        Ok((
            Self(columns),
            format!("No header names x and y, so the columns were read as {names}."),
        ))
    }

    /// Refuses columns that were assumed against what a row of headings says of their meaning or unit.
    pub fn check_against(&self, headings: &Row) -> Result<(), String> {
        for column in &self.0 {
            let heading = headings.cell(column.index);
            let has_other_unit = words(heading)
                .iter()
                .skip(1)
                .any(|word| unit_size(word).is_some_and(|size| size != 1.0));
            let named =
                column_named(column.index, heading).map(|named| if named.role == Height { Z } else { named.role });
            if has_other_unit || named.is_some_and(|role| role != column.role) {
                return Err(format!(
                    "cannot tell the position from headings such as `{}`; name its columns `x_m` and `y_m`, with their unit, or `lat` and `lon`",
                    excerpt(heading)
                ));
            }
        }
        Ok(())
    }

    /// Whether a row under the header has only units, or a rule of dashes. If so, they become those of the columns.
    pub fn take_units(&mut self, row: &Row, is_log: bool) -> bool {
        let unit = |column: &Column| match &words(row.cell(column.index))[..] {
            [] => Some(column.unit),
            [word] if unit_size(word).is_some() => Some(unit_size(word)),
            // A logger also repeats its headings, and names its sensors.
            _ if is_log || column.role.is_hint() => Some(column.unit),
            _ => None,
        };
        let Some(units) = self.0.iter().map(unit).collect::<Option<Vec<Option<f64>>>>() else {
            return false;
        };
        for (column, unit) in self.0.iter_mut().zip(units) {
            column.unit = unit;
        }
        true
    }

    pub fn find(&self, role: Role) -> Option<&Column> {
        self.0.iter().find(|column| column.role == role)
    }

    pub fn has(&self, role: Role) -> bool {
        self.find(role).is_some()
    }

    /// Keeps one position. Beside degrees, x and y are kept only if they span as much: they may be accelerations.
    pub fn choose_position<'text>(&mut self, rows: impl Iterator<Item = Row<'text>>) {
        let pair = |roles: [Role; 2]| Some([*self.find(roles[0])?, *self.find(roles[1])?]);
        let keeps_degrees = match (pair([X, Y]), pair([Longitude, Latitude])) {
            (Some(metres), Some(degrees)) => {
                let place =
                    |[east, north]: [Column; 2], row: &Row| Some(DVec2::new(east.value_in(row)?, north.value_in(row)?));
                let places = rows.filter_map(|row| Some((place(metres, &row)?, place(degrees, &row)?)));
                let (places_m, places_deg): (Vec<DVec2>, Vec<DVec2>) =
                    places.filter(|(_, at_deg)| *at_deg != DVec2::ZERO).unzip();
                let span =
                    |places: &[DVec2]| spread(places.iter().map(|at| at.x)).hypot(spread(places.iter().map(|at| at.y)));
                let ratio = span(&places_m) / (span(&places_deg) * globe::METRES_PER_DEGREE);
                ratio.is_finite() && !(0.4..1.5).contains(&ratio)
            }
            (_, degrees) => degrees.is_some(),
        };
        let spare: &[Role] = if keeps_degrees {
            &[X, Y, Z]
        } else {
            &[Longitude, Latitude]
        };
        // With no x and y beside the degrees, a z is their height.
        let keeps_z = !self.has(X) && !self.has(Height);
        self.0
            .retain(|column| !spare.contains(&column.role) || (column.role == Z && keeps_z));
    }

    /// Refuses a width to one side only, and two columns with one meaning. Of a logger's, the first is kept.
    pub fn check(&mut self, header: &Row, is_log: bool) -> Result<(), String> {
        let mut kept: Vec<Column> = Vec::new();
        // A logger's `Lat` may be the lateral acceleration, so a heading that is spelt out comes first.
        self.0
            .sort_by_key(|column| is_log && !header.cell(column.index).to_lowercase().contains("itude"));
        for column in &self.0 {
            match kept
                .iter()
                .find(|earlier| (earlier.line, earlier.role) == (column.line, column.role))
            {
                None => kept.push(*column),
                Some(_) if is_log || column.role.is_hint() => {}
                Some(twin) => {
                    let [first, second] = [twin, column].map(|column| excerpt(header.cell(column.index)));
                    return Err(format!(
                        "the columns `{first}` and `{second}` mean the same; rename or remove one"
                    ));
                }
            }
        }
        self.0 = kept;
        if self.has(Left) == self.has(Right) {
            Ok(())
        } else {
            Err("the header has a width to one side only; name both `w_tr_right_m` and `w_tr_left_m`".into())
        }
    }
}
