//! Numbers as the player reads them.

/// A number with commas between its thousands, such as `12,345`.
pub fn grouped(number: u32) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

/// A time cut off at tenths of a second, such as `2:05.3`.
pub fn clock(time_s: f64) -> String {
    let tenths = (time_s * 10.0 + 1e-6) as u64;
    format!("{}:{:02}.{}", tenths / 600, tenths / 10 % 60, tenths % 10)
}

/// A time rounded to hundredths of a second, such as `1:05.32`.
pub fn lap_time(time_s: f64) -> String {
    let hundredths = (time_s * 100.0).round() as u64;
    format!(
        "{}:{:02}.{:02}",
        hundredths / 6000,
        hundredths / 100 % 60,
        hundredths % 100
    )
}

/// A lap time, or a dash if there is none.
pub fn lap_time_or_dash(time_s: Option<f64>) -> String {
    time_s.map_or("–".into(), lap_time)
}

/// A place in a race, such as `2nd`. It is right up to the twentieth.
pub fn ordinal(place: usize) -> String {
    let ending = match place {
        1 => "st",
        2 => "nd",
        3 => "rd",
        _ => "th",
    };
    format!("{place}{ending}")
}

/// A share from 0 to 1 in whole per cent.
pub fn percent(share: f32) -> String {
    format!("{:.0}%", 100.0 * share)
}

/// How far another car leads, such as `40 m ahead`. It moves in steps, so that it can be read.
pub fn lead(lead_m: f64) -> String {
    let rounded_m = 5.0 * (lead_m.abs() / 5.0).round();
    if rounded_m == 0.0 {
        return "alongside".into();
    }
    format!("{rounded_m:.0} m {}", if lead_m > 0.0 { "ahead" } else { "behind" })
}
