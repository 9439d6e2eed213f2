//! A date of the calendar, which names a daily road.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use time::{Date, Duration, Month};
use web_time::{SystemTime, UNIX_EPOCH};

const YEARS: std::ops::RangeInclusive<i32> = 2000..=2999;
const UNIX_EPOCH_JULIAN_DAY: i32 = 2_440_588;
const DAY_S: u64 = 86_400;

/// A date from the year 2000 to 2999. It is written `YYYY-MM-DD`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Day(Date);

impl Day {
    /// Today in UTC, so that the day turns at the same moment for everyone.
    pub fn today() -> Self {
        let since_epoch = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
        let julian_day = UNIX_EPOCH_JULIAN_DAY.saturating_add((since_epoch.as_secs() / DAY_S) as i32);
        Self::nearest(Date::from_julian_day(julian_day).unwrap_or(Date::MAX))
    }

    /// The day so many days later, or earlier, held within the years that there are.
    pub fn plus_days(self, days: i32) -> Self {
        Self::nearest(self.0.saturating_add(Duration::days(days.into())))
    }

    /// The days since a fixed one long ago: the Julian day number.
    pub fn number(self) -> i32 {
        self.0.to_julian_day()
    }

    /// The day of the month, from 1.
    pub fn of_month(self) -> u8 {
        self.0.day()
    }

    /// The day of the week, from 0 on Monday.
    pub fn of_week(self) -> u8 {
        self.0.weekday().number_days_from_monday()
    }

    /// The month and the year, such as `December 2026`.
    pub fn month_name(self) -> String {
        format!("{} {}", self.0.month(), self.0.year())
    }

    fn nearest(date: Date) -> Self {
        let year = date.year().clamp(*YEARS.start(), *YEARS.end());
        if year == date.year() {
            return Self(date);
        }
        let ordinal = if year > date.year() { 1 } else { 365 };
        Self(Date::from_ordinal_date(year, ordinal).unwrap_or(date))
    }
}

impl FromStr for Day {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = || -> Option<Date> {
            let [year, month, day] = text.trim().split('-').collect::<Vec<&str>>().try_into().ok()?;
            let year: i32 = year.parse().ok().filter(|year| YEARS.contains(year))?;
            let month = Month::try_from(month.parse::<u8>().ok()?).ok()?;
            Date::from_calendar_date(year, month, day.parse().ok()?).ok()
        };
        parse().map(Self).ok_or_else(|| {
            let text = hairpin_store::excerpt(text);
            format!("`{text}` is not a date from 2000 to 2999, written as YYYY-MM-DD")
        })
    }
}

impl fmt::Display for Day {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (year, month, day) = self.0.to_calendar_date();
        write!(formatter, "{year}-{:02}-{day:02}", u8::from(month))
    }
}

impl TryFrom<String> for Day {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Day> for String {
    fn from(day: Day) -> Self {
        day.to_string()
    }
}
