//! Adding shards up.

use std::collections::BTreeMap;

use notation::{Diagnostic, Source, Style};
use serde_json::{Deserializer, Value};

use super::stored::{Stored, difference};
use super::totals::{Halt, Totals};
use super::{Findings, Shard, Sweep};
use crate::Verdict;
use crate::certificate::require_version;

const WHAT_TO_GIVE: &str = "give --merge what `sweep --shard I/N --json` printed";
const SAME_FLAGS: &str = "run every shard with the same flags, and keep other results apart";

/// A shard's result, and where it was read.
struct Part {
    place: String,
    stored: Stored,
}

/// The findings of a whole sweep, from files that hold the JSON of its shards, in any order. A
/// missing, doubled, partial, mismatched or self-contradictory shard is refused. The counterexample is
/// checked again; the counts are taken on trust. Expressions are printed in `style`.
pub fn merge(files: &[Source], style: Style) -> Result<Findings, Diagnostic> {
    let parts: Vec<Vec<Part>> = files.iter().map(read).collect::<Result<_, _>>()?;
    let parts: Vec<Part> = parts.into_iter().flatten().collect();
    let first: &Part =
        parts.first().ok_or_else(|| Diagnostic::error("there is no shard to merge").help(WHAT_TO_GIVE))?;
    let mut sweep: Sweep = first.stored.plan.sweep().map_err(|error| first.damaged(error))?;
    sweep.checker = sweep.checker.with_style(style);
    let mut totals: Totals = Totals::new(&sweep.checker);
    let mut seen: BTreeMap<u32, &Part> = BTreeMap::new();
    for part in &parts {
        part.require_same_sweep(first)?;
        part.require_finished()?;
        let shard: Shard = part.stored.shard;
        if let Some(twin) = seen.insert(shard.number, part) {
            let message: String =
                format!("shard {shard} is doubled: it is in {} and in {}", twin.place, part.place);
            return Err(Diagnostic::error(message).help("give each shard once"));
        }
        totals += &part.stored.totals(&sweep).map_err(|cause| part.damaged(cause))?;
    }
    require_all(&seen, first.stored.shard.of)?;
    let findings: Findings = Findings::of(sweep, totals, None);
    if findings.verdict() == Verdict::Fails && findings.counterexample().is_none() {
        return Err(Diagnostic::error("the counterexample that the shards report does not fail")
            .help("run them again, with the stackcalc that merges them"));
    }
    Ok(findings)
}

fn read(file: &Source) -> Result<Vec<Part>, Diagnostic> {
    let refusal = |cause: String| {
        Diagnostic::error(format!("{} is not the result of a sweep: {cause}", file.name())).help(WHAT_TO_GIVE)
    };
    let objects = Deserializer::from_str(file.text()).into_iter::<Value>();
    let objects: Vec<Value> =
        objects.collect::<Result<_, _>>().map_err(|error| refusal(format!("it is not JSON ({error})")))?;
    if objects.is_empty() {
        return Err(refusal("it is empty".into()));
    }
    let is_alone: bool = objects.len() == 1;
    let part = |(object, number): (Value, usize)| {
        let place: String =
            if is_alone { file.name().into() } else { format!("{} (result {number})", file.name()) };
        require_version(&object)
            .map_err(|(cause, help)| Diagnostic::error(format!("{place} {cause}")).help(help))?;
        Ok(Part {
            place,
            stored: serde_json::from_value(object).map_err(|error| refusal(error.to_string()))?,
        })
    };
    objects.into_iter().zip(1..).map(part).collect()
}

fn require_all(seen: &BTreeMap<u32, &Part>, of: u32) -> Result<(), Diagnostic> {
    const LISTED: usize = 10;
    let missing = (1..=of).filter(|number| !seen.contains_key(number));
    let listed: Vec<String> = missing.take(LISTED).map(|number| Shard { number, of }.to_string()).collect();
    let message: String = match of as usize - seen.len() {
        0 => return Ok(()),
        1 => format!("shard {} is missing", listed.concat()),
        2..=LISTED => format!("shards {} are missing", listed.join(", ")),
        count => format!("shards {} and {} more are missing", listed.join(", "), count - LISTED),
    };
    Err(Diagnostic::error(message).help("run what is missing, and merge all the results at once"))
}

impl Part {
    fn damaged(&self, cause: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::error(format!("{} is damaged: {cause}", self.place))
            .help(format!("run shard {} again", self.stored.shard))
    }

    fn require_same_sweep(&self, first: &Self) -> Result<(), Diagnostic> {
        let (own, other) = (self.stored.shard, first.stored.shard);
        let show = |value: &Value| if value.is_null() { "not given".into() } else { value.to_string() };
        let cause: String = match difference([&self.stored.plan, &first.stored.plan]) {
            Some((field, _)) if field == "encoding" => "their encodings differ".into(),
            Some((field, _)) if field.ends_with("_files") => "the files of their calculi differ".into(),
            Some((field, [own, other])) => {
                format!("`{field}` is {} in one and {} in the other", show(&own), show(&other))
            }
            None if own.of != other.of => format!("one is shard {own} and the other {other}"),
            None => return Ok(()),
        };
        let message: String =
            format!("mismatched shards: {} and {} are of different sweeps: {cause}", self.place, first.place);
        Err(Diagnostic::error(message).help(SAME_FLAGS))
    }

    fn require_finished(&self) -> Result<(), Diagnostic> {
        let shard: Shard = self.stored.shard;
        let help: String = match self.stored.stopped_by {
            _ if !self.stored.is_partial() => return Ok(()),
            Some(Halt::FailFast) => {
                "--fail-fast stopped it at a counterexample, which `stackcalc verify` confirms; \
                                     for the counts, run it again without that flag"
                    .into()
            }
            _ => format!("run shard {shard} again, to its end"),
        };
        Err(Diagnostic::error(format!("shard {shard} in {} is partial", self.place)).help(help))
    }
}
