//! The limits on each search.

use std::time::Duration;

use clap::Args;
use rewrite::Limits;

use crate::console::INTERRUPTED;

#[derive(Args, Default)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// Stop each search after this many steps
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Stop each search before an expression outgrows this many nodes
    #[arg(long, value_name = "N")]
    max_nodes: Option<u64>,
    /// Give each input this many seconds; 500ms and 2m are read too
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    timeout: Option<Duration>,
}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        let mut limits: Limits = Limits::default();
        (limits.max_steps, limits.max_nodes) = (self.max_steps, self.max_nodes);
        (limits.timeout, limits.interrupt) = (self.timeout, Some(&INTERRUPTED));
        limits
    }
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0), ("", 1.0)].into_iter();
    let mut seconds = units
        .filter_map(|(unit, seconds)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * seconds));
    seconds
        .find_map(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected seconds, such as 5 or 0.5")
}
