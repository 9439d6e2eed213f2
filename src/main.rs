//! The `hairpin` binary.

fn main() -> std::process::ExitCode {
    hairpin::run()
}
