//! What `stackcalc graph` takes to draw 200 nodes, beside what it takes to list them.
//!
//! `cargo bench --bench graph`

mod measure;

use std::process::{Command, Stdio};

use measure::{medians, stackcalc};

const JOBS: [(&str, &str); 4] = [
    ("dense", "f (I a) (I b) (I c) (I d) (I e) (I g) (I h) (I i)"),
    ("wide", "pow 2 3"),
    ("deep, with long terms", r"(\x. x x x) (\x. x x x)"),
    ("cyclic", "W = \\x. I x x\nf (W W) (W W) (W W)"),
];
const ROUNDS: usize = 9;

fn main() {
    println!("| graph | nodes | edges | as JSON | as SVG | ratio |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, term) in JOBS {
        let command = |format: &str| {
            let mut command: Command = stackcalc(&["graph", "--prelude", "--max-nodes", "200", "-e", term]);
            command.args(["--format", format]).stderr(Stdio::null());
            command
        };
        let [listed, drawn] = medians(ROUNDS, [&mut command("json"), &mut command("svg")]);
        let graph: serde_json::Value = serde_json::from_str(&listed.stdout).expect("the graph is JSON");
        let [nodes, edges] = ["nodes", "edges"].map(|field| graph[field].as_array().map_or(0, Vec::len));
        assert_eq!(drawn.stdout.matches("data-node").count(), nodes);
        let (listing, drawing) = (listed.milliseconds(), drawn.milliseconds());
        println!(
            "| {name} | {nodes} | {edges} | {listing:.0} ms | {drawing:.0} ms | {:.1} |",
            drawing / listing
        );
    }
}
