//! Lowers a browser's resolution before its frame rate falls, and raises it again when there is time to spare.

/// A frame rate is judged over at least this long, and at least so many frames.
const TRIAL_S: f32 = 0.4;
const TRIAL_FRAMES: usize = 5;
/// The usual frame may take this long: 55 frames a second.
const SMOOTH_FRAME_S: f32 = 0.018;
/// The interface cannot be read with fewer lines of pixels.
const MIN_LINES: f32 = 420.0;
const RAISE_FACTOR: f32 = 1.15;
/// The wait before more pixels are tried. It doubles whenever they prove too many.
const FIRST_PATIENCE_S: f32 = 4.0;
/// Fewer pixels are only worth it if frames then take at most this share of their time.
const MAX_USEFUL_TIME_SHARE: f32 = 0.9;

/// Chooses how many lines of pixels to draw, from the time that frames take.
#[derive(Debug)]
pub struct Governor {
    /// It is infinite while the screen's own resolution is smooth.
    lines: f32,
    frames_s: Vec<f32>,
    allowed_frame_s: f32,
    smooth_s: f32,
    patience_s: f32,
    has_just_raised: bool,
    /// The lines and the frame time from which the present run of lowerings began.
    before_lowering: Option<(f32, f32)>,
}

impl Default for Governor {
    fn default() -> Self {
        Self {
            lines: f32::INFINITY,
            frames_s: Vec::new(),
            allowed_frame_s: SMOOTH_FRAME_S,
            smooth_s: 0.0,
            patience_s: FIRST_PATIENCE_S,
            has_just_raised: false,
            before_lowering: None,
        }
    }
}

impl Governor {
    /// The lines to draw on a screen that has `screen_lines`.
    pub fn lines(&self, screen_lines: f32) -> f32 {
        self.lines.min(screen_lines)
    }

    /// Takes the time of a frame that was drawn with [`Self::lines`].
    pub fn note_frame(&mut self, frame_s: f32, screen_lines: f32) {
        self.frames_s.push(frame_s);
        let trial_s: f32 = self.frames_s.iter().sum();
        if self.frames_s.len() < TRIAL_FRAMES || trial_s < TRIAL_S {
            return;
        }
        let mut frames_s = std::mem::take(&mut self.frames_s);
        frames_s.sort_by(f32::total_cmp);
        // A screen shows a frame for one refresh or two, so only the mean sees that some are missed. The longest
        // frames are left out, since compiling a shader says nothing of pixels.
        frames_s.truncate(frames_s.len() * 4 / 5);
        let usual_s = frames_s.iter().sum::<f32>() / frames_s.len() as f32;
        if usual_s > self.allowed_frame_s {
            self.lower(usual_s, screen_lines);
        } else {
            self.note_smooth(usual_s, trial_s, screen_lines);
        }
    }

    fn lower(&mut self, frame_s: f32, screen_lines: f32) {
        let lines = self.lines(screen_lines);
        self.smooth_s = 0.0;
        if std::mem::take(&mut self.has_just_raised) {
            self.patience_s *= 2.0;
            self.lines = (lines / RAISE_FACTOR).max(MIN_LINES);
            return;
        }
        let (first_lines, first_frame_s) = *self.before_lowering.get_or_insert((lines, frame_s));
        if lines > MIN_LINES {
            // The time goes with the number of pixels.
            let factor = (self.allowed_frame_s / frame_s).sqrt().clamp(0.5, 1.0 / RAISE_FACTOR);
            self.lines = (lines * factor).max(MIN_LINES);
        } else if frame_s > MAX_USEFUL_TIME_SHARE * first_frame_s && first_lines > MIN_LINES {
            // The limit is the processor, or a screen that saves power. A blurred picture would gain nothing.
            self.lines = first_lines;
            self.allowed_frame_s = frame_s / MAX_USEFUL_TIME_SHARE;
            self.before_lowering = None;
        }
    }

    fn note_smooth(&mut self, frame_s: f32, trial_s: f32, screen_lines: f32) {
        self.before_lowering = None;
        self.has_just_raised = false;
        if frame_s <= SMOOTH_FRAME_S {
            self.allowed_frame_s = SMOOTH_FRAME_S;
        }
        self.smooth_s += trial_s;
        if self.smooth_s > self.patience_s && self.lines < screen_lines {
            self.lines *= RAISE_FACTOR;
            self.smooth_s = 0.0;
            self.has_just_raised = true;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SCREEN_LINES: f32 = 1800.0;
    const REFRESH_S: f32 = 1.0 / 60.0;

    /// Runs a machine whose frame time depends on the lines, and gives the share of its frames that were slow.
    fn run(governor: &mut Governor, time_s: f32, cost_s: impl Fn(f32) -> f32) -> f32 {
        let (mut elapsed_s, mut frames, mut slow_frames) = (0.0, 0, 0);
        while elapsed_s < time_s {
            let is_hitch = frames % 200 == 199;
            let usual_s = cost_s(governor.lines(SCREEN_LINES)).max(REFRESH_S);
            let frame_s = if is_hitch { 0.3 } else { usual_s };
            governor.note_frame(frame_s, SCREEN_LINES);
            elapsed_s += frame_s;
            frames += 1;
            slow_frames += u32::from(usual_s > SMOOTH_FRAME_S);
        }
        slow_frames as f32 / frames as f32
    }

    fn manages(smooth_lines: f32) -> impl Fn(f32) -> f32 {
        move |lines| REFRESH_S * (lines / smooth_lines).powi(2)
    }

    #[test]
    fn a_quick_machine_keeps_every_pixel_despite_hitches() {
        let mut governor = Governor::default();
        run(&mut governor, 60.0, manages(3000.0));
        assert_eq!(governor.lines(SCREEN_LINES), SCREEN_LINES);
    }

    #[test]
    fn a_slow_one_soon_settles_near_what_it_manages_and_recovers_when_it_can() {
        let mut governor = Governor::default();
        run(&mut governor, 3.0, manages(800.0));
        assert!(run(&mut governor, 120.0, manages(800.0)) < 0.03);
        assert!((680.0..=940.0).contains(&governor.lines(SCREEN_LINES)), "{governor:?}");
        run(&mut governor, 1200.0, manages(3000.0));
        assert_eq!(governor.lines(SCREEN_LINES), SCREEN_LINES);
    }

    #[test]
    fn a_screen_that_is_held_to_30_frames_gets_its_pixels_back() {
        let mut governor = Governor::default();
        run(&mut governor, 10.0, |_| 2.0 * REFRESH_S);
        assert_eq!(governor.lines(SCREEN_LINES), SCREEN_LINES);
    }

    #[test]
    fn a_hopeless_one_stays_readable() {
        let mut governor = Governor::default();
        run(&mut governor, 60.0, manages(100.0));
        assert_eq!(governor.lines(SCREEN_LINES), MIN_LINES);
    }
}
