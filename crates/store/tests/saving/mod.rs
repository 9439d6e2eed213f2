//! The ways in which people save and damage files, for the property tests of every crate that reads them.

/// Random choices by SplitMix64, so that a seed gives the same file for ever.
pub struct SplitMix64(pub u64);

impl SplitMix64 {
    pub fn below(&mut self, count: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % count as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }
}

/// Saves text in a random encoding, with a random line end. The text must be of Latin-1 letters.
pub fn resaved(text: &str, dice: &mut SplitMix64) -> Vec<u8> {
    let text = text.replace('\n', dice.pick(&["\n", "\r\n", "\r"]));
    let marked = format!("{}{text}", dice.pick(&["", "\u{feff}"]));
    match dice.below(4) {
        0 => marked.into_bytes(),
        1 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        2 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
    }
}

/// A table, whose first row is its header, as some spreadsheet in some country would write it.
pub fn spreadsheet(rows: &[Vec<String>], dice: &mut SplitMix64) -> String {
    let separator = dice.pick(&[",", ";", "\t"]);
    let decimal_mark = dice.pick(&[".", ","]);
    let quotes_all = dice.below(3) == 0;
    let padding = dice.pick(&["", "", " "]);
    let mut order: Vec<usize> = (0..rows[0].len()).collect();
    for last in 1..order.len() {
        order.swap(last, dice.below(last + 1));
    }
    let empty_row = separator.repeat(dice.pick(&[0, order.len() - 1])) + "\n";
    let mut text = match dice.pick(&["", "Nürburgring, 2024", "Séance 3", "sep=;"]) {
        "" => String::new(),
        title => format!("{title}{empty_row}"),
    };
    for (number, row) in rows.iter().enumerate() {
        let is_upper_case = number == 0 && dice.below(2) == 0;
        let written = |&column: &usize| {
            let cell = if is_upper_case {
                row[column].to_uppercase()
            } else {
                row[column].clone()
            };
            let cell = if cell.parse::<f64>().is_ok() {
                cell.replace('.', decimal_mark)
            } else {
                cell
            };
            let is_quoted = quotes_all || cell.contains(separator) || cell.contains(['"', '\n']);
            let cell = if is_quoted {
                format!("\"{}\"", cell.replace('"', "\"\""))
            } else {
                cell
            };
            format!("{padding}{cell}{padding}")
        };
        text += &(order.iter().map(written).collect::<Vec<String>>().join(separator) + "\n");
        if dice.below(8) == 0 {
            text += &empty_row;
        }
    }
    text.truncate(text.len() - dice.below(2));
    text
}

/// Cuts text off, or loses, changes or repeats a few bytes, or replaces a number by something absurd.
pub fn damaged(text: &str, dice: &mut SplitMix64) -> Vec<u8> {
    const ABSURD: [&str; 14] = [
        "NaN",
        "inf",
        "1e308",
        "-1e308",
        "1e-320",
        "99999999999999999999",
        "0",
        "-",
        "\"",
        ",",
        "\n",
        "[",
        "<",
        "é",
    ];

    let mut bytes = text.as_bytes().to_vec();
    let start = dice.below(bytes.len());
    let end = (start + dice.below(40)).min(bytes.len());
    match dice.below(6) {
        0 => bytes.truncate(start),
        1 => drop(bytes.drain(start..end)),
        2 => bytes[start] = dice.below(256) as u8,
        3 => drop(bytes.splice(start..start, bytes[start..end].to_vec())),
        _ => {
            let is_numeric = |byte: &&u8| byte.is_ascii_digit() || b".-".contains(byte);
            let start = start + bytes[start..].iter().take_while(|byte| !is_numeric(byte)).count();
            let end = start + bytes[start..].iter().take_while(is_numeric).count();
            drop(bytes.splice(start..end, dice.pick(&ABSURD).bytes()));
        }
    }
    bytes
}
