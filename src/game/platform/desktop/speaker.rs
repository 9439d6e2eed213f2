//! Plays the synthesiser on the default sound device, and opens it again whenever it is lost.

use std::sync::mpsc::{self, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use hairpin_sound::{Remote, SAMPLE_RATE_HZ, Synth};
use rodio::cpal::{BufferSize, StreamError};
use rodio::{ChannelCount, DeviceSinkBuilder, DeviceSinkError, MixerDeviceSink, SampleRate, Source};

/// A device holds two buffers, so at 44.1 kHz a sound is at most 23 ms late.
const BUFFER_FRAMES: u32 = 512;
/// The wait before the next try doubles between these, since ALSA prints a page of errors at each failure.
const MIN_WAIT: Duration = Duration::from_secs(1);
const MAX_WAIT: Duration = Duration::from_secs(30);

/// Starts a thread that keeps the sound playing for as long as the program runs.
pub fn play(remote: Remote) {
    thread::spawn(move || keep_playing(&remote));
}

fn keep_playing(remote: &Remote) -> ! {
    let mut wait = MIN_WAIT;
    loop {
        let (lost_sender, lost) = mpsc::sync_channel::<()>(1);
        let opened = Instant::now();
        if let Ok(mut sink) = open(lost_sender) {
            sink.log_on_drop(false);
            sink.mixer().add(Samples(remote.synth()));
            let _ = lost.recv();
        }
        let has_played = opened.elapsed() > MIN_WAIT;
        wait = if has_played { MIN_WAIT } else { (2 * wait).min(MAX_WAIT) };
        thread::sleep(wait);
    }
}

fn open(lost: SyncSender<()>) -> Result<MixerDeviceSink, DeviceSinkError> {
    let report = move |error: StreamError| {
        if !matches!(error, StreamError::BufferUnderrun) {
            let _ = lost.try_send(());
        }
    };
    DeviceSinkBuilder::from_default_device()?
        .with_buffer_size(BufferSize::Fixed(BUFFER_FRAMES))
        .with_error_callback(report)
        .open_sink_or_fallback()
}

struct Samples(Synth);

impl Iterator for Samples {
    type Item = f32;

    fn next(&mut self) -> Option<f32> {
        self.0.next()
    }
}

impl Source for Samples {
    fn current_span_len(&self) -> Option<usize> {
        None
    }

    fn channels(&self) -> ChannelCount {
        const { ChannelCount::new(2).unwrap() }
    }

    fn sample_rate(&self) -> SampleRate {
        const { SampleRate::new(SAMPLE_RATE_HZ).unwrap() }
    }

    fn total_duration(&self) -> Option<Duration> {
        None
    }
}
