//! What each column of a table means: from its heading, or else from how many there are.

use hairpin_store::{Row, excerpt, parse_number};

/// What a column holds. `Right` and `Left` are the widths to either side of the point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    X,
    Y,
    Longitude,
    Latitude,
    Height,
    Width,
    Right,
    Left,
    Bank,
}

use Role::{Bank, Height, Latitude, Left, Longitude, Right, Width, X, Y};

/// Headings in lower case, without punctuation or a unit.
const HEADINGS: [(Role, &[&str]); 9] = [
    (
        X,
        &[
            "x",
            "xref",
            "refx",
            "posx",
            "xpos",
            "positionx",
            "px",
            "centerx",
            "centrex",
            "xcenter",
            "east",
            "easting",
        ],
    ),
    (
        Y,
        &[
            "y",
            "yref",
            "refy",
            "posy",
            "ypos",
            "positiony",
            "py",
            "centery",
            "centrey",
            "ycenter",
            "north",
            "northing",
        ],
    ),
    (Longitude, &["lon", "lng", "long", "longitude"]),
    (Latitude, &["lat", "latitude"]),
    (
        Height,
        &[
            "z",
            "zref",
            "posz",
            "zpos",
            "positionz",
            "pz",
            "height",
            "ele",
            "elev",
            "elevation",
            "alt",
            "altitude",
        ],
    ),
    (
        Width,
        &["w", "wtr", "width", "trackwidth", "roadwidth", "wtotal", "totalwidth"],
    ),
    (
        Right,
        &["wtrright", "wright", "wr", "widthright", "rightwidth", "right"],
    ),
    (Left, &["wtrleft", "wleft", "wl", "widthleft", "leftwidth", "left"]),
    (Bank, &["bank", "banking"]),
];
/// Each unit that a heading may name, with its size in metres or degrees.
const UNITS: [(&str, f64); 12] = [
    ("m", 1.0),
    ("metres", 1.0),
    ("meters", 1.0),
    ("km", 1000.0),
    ("cm", 0.01),
    ("mm", 0.001),
    ("ft", 0.3048),
    ("feet", 0.3048),
    ("deg", 1.0),
    ("degrees", 1.0),
    ("radians", 180.0 / std::f64::consts::PI),
    ("rad", 180.0 / std::f64::consts::PI),
];
/// A third column with no heading is a width if it stays within these.
const LIKELY_WIDTHS_M: std::ops::RangeInclusive<f64> = 0.1..=40.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    pub index: usize,
    pub role: Role,
    /// The size of the column's unit, in metres or degrees.
    pub unit: f64,
}

/// The columns of a table that are used.
pub(super) struct Columns(pub Vec<Column>);

impl Columns {
    /// The columns that a header names. `None` unless it names both coordinates.
    pub fn named_by(header: &Row) -> Option<Self> {
        let mut columns = Self(
            header
                .cells
                .iter()
                .enumerate()
                .filter_map(|(index, cell)| named(index, cell))
                .collect(),
        );
        let has_metres = columns.has(X) && columns.has(Y);
        let spare = if has_metres { [Longitude, Latitude] } else { [X, Y] };
        columns.0.retain(|column| !spare.contains(&column.role));
        let has_degrees = columns.has(Longitude) && columns.has(Latitude);
        if has_metres || has_degrees { Some(columns) } else { None }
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
                &[X, Y, Height],
                "x, y and height; head them `x,y,width` if the third is a width",
            ),
            4 => (0, &[X, Y, Right, Left], "x, y, and the widths to the right and left"),
            5 => (
                0,
                &[X, Y, Height, Right, Left],
                "x, y, height, and the widths to the right and left",
            ),
            7 if values(0).is_sorted() => (1, &[X, Y], "a race line: distance, x, y and four that are not used"),
            _ => {
                return Err(format!(
                    "cannot tell what these {count} columns are; add a header such as \
                     `# x_m,y_m,w_tr_right_m,w_tr_left_m`"
                ));
            }
        };
        let columns = (first..)
            .zip(roles)
            .map(|(index, &role)| Column { index, role, unit: 1.0 })
            .collect();
        Ok((
            Self(columns),
            format!("No header names x and y, so the columns were read as {names}."),
        ))
    }

    /// Whether a row under the header has only units, or a rule of dashes. If so, they become those of the columns.
    pub fn take_units(&mut self, row: &Row) -> bool {
        let unit = |column: &Column| match words(&row.cell(column.index).to_lowercase())[..] {
            [] => Some(column.unit),
            [word] => unit_size(word),
            _ => None,
        };
        let Some(units) = self.0.iter().map(unit).collect::<Option<Vec<f64>>>() else {
            return false;
        };
        for (column, unit) in self.0.iter_mut().zip(units) {
            column.unit = unit;
        }
        true
    }

    pub fn has(&self, role: Role) -> bool {
        self.0.iter().any(|column| column.role == role)
    }

    /// Refuses two columns with one meaning, and a width to one side only.
    pub fn check(&self, header: &Row) -> Result<(), String> {
        for (rank, column) in self.0.iter().enumerate() {
            if let Some(twin) = self.0[..rank].iter().find(|earlier| earlier.role == column.role) {
                let [first, second] = [twin, column].map(|column| excerpt(header.cell(column.index)));
                return Err(format!(
                    "the columns `{first}` and `{second}` mean the same; rename or remove one"
                ));
            }
        }
        if self.has(Left) == self.has(Right) {
            Ok(())
        } else {
            Err("the header has a width to one side only; name both `w_tr_right_m` and `w_tr_left_m`".into())
        }
    }
}

fn words(heading: &str) -> Vec<&str> {
    heading
        .split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect()
}

fn unit_size(word: &str) -> Option<f64> {
    let &(_, size) = UNITS.iter().find(|(name, _)| *name == word)?;
    Some(size)
}

/// The column that a heading such as `w_tr_left_m` names, if it is one that is used.
fn named(index: usize, heading: &str) -> Option<Column> {
    if !heading.contains(char::is_alphabetic) {
        return None;
    }
    let heading = heading.to_lowercase();
    let mut words = words(&heading);
    let unit = words.last().and_then(|word| unit_size(word));
    if unit.is_some() {
        words.pop();
    }
    let name = words.concat();
    let &(role, _) = HEADINGS.iter().find(|(_, names)| names.contains(&name.as_str()))?;
    // Radians and degrees are both usual for a bank, so one with no unit cannot be read.
    let unit = if role == Bank { unit? } else { unit.unwrap_or(1.0) };
    Some(Column { index, role, unit })
}
