//! Leaving no partial file behind when a signal ends the command.

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// A bit for each signal that the parent set to be ignored, as `nohup` does. Only Linux tells.
fn ignored() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    u64::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
}

/// Starts a thread that cleans up after a signal, and then lets it end the process.
pub(crate) fn watch() -> std::io::Result<()> {
    let ignored = ignored().unwrap_or(1 << (SIGHUP - 1));
    let wanted = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
    let mut signals = Signals::new(wanted)?;
    let clean_up = move || {
        if let Some(signal) = signals.forever().next() {
            huffbake_codegen::__private::abandon_files(|| _ = emulate_default_handler(signal));
        }
    };
    std::thread::Builder::new().spawn(clean_up).map(drop)
}
