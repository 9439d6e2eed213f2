//! Measuring the memory of this process.

/// The memory that this process holds, for benchmarks. `None` on systems other than Linux.
pub fn resident_mb() -> Option<f64> {
    let status: String = std::fs::read_to_string("/proc/self/status").ok()?;
    let line: &str = status.lines().find(|line| line.starts_with("VmRSS:"))?;
    Some(line.split_whitespace().nth(1)?.parse::<f64>().ok()? / 1024.0)
}
