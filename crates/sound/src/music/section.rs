//! The material of eight bars: four chords played twice, a tune, and the patterns under it.
//!
//! Pitches are degrees of the scale, counted from the key note: 0 is D, 2 is F sharp, and 7 is the D above.

use rand::RngExt;
use rand::rngs::SmallRng;

pub(super) const TICKS_PER_BAR: usize = 16;
pub(super) const TICKS_PER_SECTION: usize = 8 * TICKS_PER_BAR;
/// A phrase of the tune lasts two bars, and moves in eighth notes.
const PHRASE_EIGHTHS: usize = 16;
const TUNE_RANGE: [i32; 2] = [0, 9];

/// The roots that may follow the chord on each degree. The seventh's chord is diminished, and is never reached.
const NEXT_ROOTS: [&[i32]; 6] = [
    &[3, 4, 5, 1, 2],
    &[4, 3, 5],
    &[5, 3],
    &[0, 4, 1, 5],
    &[0, 5, 3],
    &[3, 1, 4, 2],
];
/// The ticks of a bar on which the bass plays, as bits from the lowest.
const BASS_RHYTHMS: [u16; 5] = [0x4141, 0x1041, 0x4909, 0x5151, 0x0941];
/// The notes of the chord, from 0 at its root, that an arpeggio takes in turn.
const ARPEGGIOS: [[i32; 4]; 6] = [
    [0, 1, 2, 3],
    [0, 2, 1, 3],
    [3, 2, 1, 2],
    [0, 2, 3, 2],
    [2, 0, 3, 1],
    [1, 3, 2, 4],
];

type Phrase = [Option<i32>; PHRASE_EIGHTHS];

#[derive(Default)]
pub(super) struct Section {
    roots: [i32; 4],
    /// The opening phrase, its answer, the opening again and an ending.
    phrases: [Phrase; 4],
    pub bass_rhythm: u16,
    pub arpeggio: [i32; 4],
}

fn pick<T: Copy>(random: &mut SmallRng, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len() as u32) as usize]
}

impl Section {
    pub fn draw(random: &mut SmallRng) -> Self {
        let mut roots = [pick(random, &[0, 0, 3, 5]); 4];
        for bar in 1..roots.len() {
            roots[bar] = pick(random, NEXT_ROOTS[roots[bar - 1] as usize]);
        }
        let opening = draw_phrase(random);
        let mut answer = draw_phrase(random);
        answer[..PHRASE_EIGHTHS / 4].copy_from_slice(&opening[..PHRASE_EIGHTHS / 4]);
        let mut ending = draw_phrase(random);
        // The tune rests for half a bar before the next section.
        ending[3 * PHRASE_EIGHTHS / 4..].fill(None);
        Self {
            roots,
            phrases: [opening, answer, opening, ending],
            bass_rhythm: pick(random, &BASS_RHYTHMS),
            arpeggio: pick(random, &ARPEGGIOS),
        }
    }

    /// The root of the chord at a tick of the section.
    pub fn root(&self, tick: usize) -> i32 {
        self.roots[tick / TICKS_PER_BAR % self.roots.len()]
    }

    /// The note that the tune begins at a tick. On a beat it is the nearest note of the chord, so it never clashes.
    pub fn tune(&self, tick: usize) -> Option<i32> {
        if !tick.is_multiple_of(2) {
            return None;
        }
        let eighth = tick / 2;
        let degree = self.phrases[eighth / PHRASE_EIGHTHS][eighth % PHRASE_EIGHTHS]?;
        if !tick.is_multiple_of(4) {
            return Some(degree);
        }
        let is_in_chord = |degree: &i32| [0, 2, 4].contains(&(degree - self.root(tick)).rem_euclid(7));
        [degree, degree - 1, degree + 1].into_iter().find(is_in_chord)
    }
}

/// A phrase moves mostly by step, and has more notes on the beats than between them.
fn draw_phrase(random: &mut SmallRng) -> Phrase {
    let [lowest, highest] = TUNE_RANGE;
    let mut degree: i32 = random.random_range(2..=7);
    std::array::from_fn(|eighth| {
        let chance = match eighth {
            0 => 1.0,
            _ if eighth.is_multiple_of(2) => 0.55,
            _ => 0.3,
        };
        if !random.random_bool(chance) {
            return None;
        }
        degree = (degree + pick(random, &[-2, -1, -1, 1, 1, 2, 3, -3])).clamp(lowest, highest);
        Some(degree)
    })
}
