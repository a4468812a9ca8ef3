//! A job of each benchmark, beside an earlier release. None may take a tenth longer.

use std::process::{Command, Stdio};

use crate::against;
use crate::measure::{medians, root, stackcalc};

const ROUNDS: usize = 9;
const TARGET: f64 = 1.1;

/// In each, `DEEP` and `CHAIN` stand for files.
const JOBS: [&str; 11] = [
    "sweep --jobs 1 --max-size 9",
    "sweep --jobs 1 --max-size 9 --from lambda-c",
    "sweep --jobs 1 --random 2000 --size 40",
    "sweep --jobs 1 --max-size 6 --property confluence",
    "check corpus/church.lmu corpus/programs.lmu",
    "reduce --summary bench/jobs/nat5m.lam",
    "reduce --summary bench/jobs/tree2m.lam",
    "graph --prelude --max-nodes 200 --format svg -e pow(2)3",
    "translate DEEP",
    "type DEEP",
    "prove CHAIN",
];

pub fn measure(earlier: &str) {
    let scratch = tempfile::tempdir().expect("a scratch folder");
    let links: String = (0..10_000).map(|link| format!("(p{link} -> p{}) -> ", link + 1)).collect();
    let deep: String = format!(r"\f x. {}x{}", "f (".repeat(100_000), ")".repeat(100_000));
    for (name, text) in [("DEEP", deep), ("CHAIN", links + "p0 -> p10000")] {
        std::fs::write(scratch.path().join(name), text).expect("the scratch folder is writable");
    }
    println!("| job | the earlier release | now | ratio |\n|---|--:|--:|--:|");
    for job in JOBS {
        let [mut old, mut new] = [Command::new(earlier), stackcalc(&[])].map(|mut command| {
            let words = job.split(' ').map(|word| match word {
                "DEEP" | "CHAIN" => scratch.path().join(word),
                _ => word.into(),
            });
            command.current_dir(root()).args(words).stderr(Stdio::null());
            command
        });
        let [old, new] = medians(ROUNDS, [&mut old, &mut new]);
        assert!(old.code == new.code && new.code != Some(2), "{job}");
        let [before, now] = [old, new].map(|run| run.milliseconds());
        let standing: String = against(now / before <= TARGET, format_args!("at most {TARGET}×"));
        println!("| `{job}` | {before:.1} ms | {now:.1} ms | {:.2}×{standing} |", now / before);
    }
}
