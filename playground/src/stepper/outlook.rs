//! Where a run ends that was too long to trace.

use std::time::Duration;

use render::words::counted;
use rewrite::{Expr, Limits, Stop};
use serde::Serialize;
use translate::reduce::Reduced;

use super::panel::Panel;
use super::session::Session;

/// A browser gives a module less memory than the engine takes by default.
const NODES: u64 = 4_000_000;
/// Printing or naming a larger result could overflow the browser's stack.
const PRINTED_NODES: u64 = 1_000;
const TIMEOUT: Duration = Duration::from_secs(20);

#[derive(Serialize)]
pub struct Outlook(Panel);

impl Outlook {
    pub fn of(session: &Session) -> Self {
        let limits: Limits = Limits::default().or_timeout(TIMEOUT).with_max_nodes(NODES);
        let current: &Expr = session.tree.current();
        let (result, stop): (Expr, Stop) =
            match session.evaluator(limits).map(|evaluator| evaluator.run(current)) {
                Some(run) => (run.result, run.stop),
                None => {
                    let Reduced { result, stop, .. } = session.reducer(limits).reduce(current);
                    (result, stop)
                }
            };
        Self(match stop {
            Stop::Limit(limit) => {
                Panel::saying(&format!("Followed further, it has not ended within {limit}."))
            }
            Stop::Cycle => Panel::saying("Followed further, it runs into a cycle."),
            Stop::Normal => ending_in(session, &result),
        })
    }
}

fn ending_in(session: &Session, result: &Expr) -> Panel {
    let (html, meaning): (String, Option<String>) = match result.size() <= PRINTED_NODES {
        true => (
            session.panels().expression(result),
            session.chosen.folds.meaning(session.program.calculus(), result),
        ),
        false => (String::new(), session.panels().number(result)),
    };
    let meaning: String = meaning.map(|names| format!(", which is {names}")).unwrap_or_default();
    let nodes: String = counted(result.size(), "node");
    Panel { html, remark: format!("Followed further, it ends in an expression of {nodes}{meaning}.") }
}
