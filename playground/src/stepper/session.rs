//! The expression in hand with its walk, and the commands that move on it.

use notation::{Diagnostic, Style};
use render::Diagram;
use render::explore::Panels;
use rewrite::{Budget, Limit, Limits, Reduction, Step, Stop, Strategy};
use serde::Deserialize;
use translate::eval::Evaluator;
use translate::reduce::Reducer;

use crate::program::{Chosen, MAX_NODES, Program};
use crate::state::{self, State};
use crate::tree::{Picture, Tree};

/// So many redexes can be clicked, and the strategy's next besides.
const MOST_REDEXES: usize = 100;

/// A run stops after so many steps, and looks at the clock after each stretch of them.
const RUN_STEPS: u64 = 1_000;
const STRETCH: u64 = 100;
/// It also stops at an expression that is nested deeper. A browser's call stack has room for a little more.
const RUN_DEPTH: usize = 700;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Command {
    Show,
    /// One step of the strategy.
    Next,
    Run,
    Undo,
    /// The step at this position of [`Session::choices`].
    Contract(usize),
    /// To where only so many steps had been taken.
    Back(usize),
    /// To this node of the graph.
    Visit(usize),
}

/// What kept a command from going on.
#[derive(Clone, Copy)]
pub enum Cut {
    Limit(Limit),
    Depth,
}

/// What chooses the steps.
#[derive(Clone, Copy)]
pub enum Driver {
    Strategy(Strategy),
    Evaluation,
}

pub struct Session<'a> {
    pub program: &'a Program,
    pub chosen: Chosen<'a>,
    pub driver: Driver,
    pub tree: Tree,
}

impl<'a> Session<'a> {
    pub fn of(state: &State, program: &'a Program) -> Result<Option<Self>, Diagnostic> {
        let Some(chosen) = program.chosen(state)? else { return Ok(None) };
        let system = program.calculus().system;
        let driver: Driver = match state.strategy {
            state::Strategy::Eval if system.evaluation().is_some() => Driver::Evaluation,
            state::Strategy::Eval | state::Strategy::Normal => Driver::Strategy(Strategy::Normal),
            state::Strategy::Head => Driver::Strategy(Strategy::Head),
            state::Strategy::Applicative => Driver::Strategy(Strategy::Applicative),
        };
        Ok(Some(Self {
            tree: Tree::replay(chosen.input.expr(), system, &state.walk),
            program,
            chosen,
            driver,
        }))
    }

    pub fn required(state: &State, program: &'a Program) -> Result<Self, Diagnostic> {
        Self::of(state, program)?
            .ok_or_else(|| Diagnostic::error("there is no expression in hand").help("type one first"))
    }

    pub fn obey(&mut self, command: Command) -> Result<(), Cut> {
        match command {
            Command::Show => {}
            Command::Next => match self.next() {
                (Some(step), _) => self.take(step)?,
                (None, limit) => limit.map_or(Ok(()), |limit| Err(Cut::Limit(limit)))?,
            },
            Command::Run => self.run()?,
            Command::Contract(position) => {
                self.choices().0.into_iter().nth(position).map_or(Ok(()), |step| self.take(step))?
            }
            Command::Undo => self.tree.undo(),
            Command::Back(steps) => self.tree.go_back_to(steps),
            Command::Visit(node) => {
                if let Some(Picture { graph, .. }) = self.tree.picture(self.program.reductions()) {
                    self.tree.visit(&graph, node);
                }
            }
        }
        Ok(())
    }

    fn take(&mut self, step: Step) -> Result<(), Cut> {
        self.tree.take(step).then_some(()).ok_or(Cut::Limit(Limit::Nodes(MAX_NODES)))
    }

    fn run(&mut self) -> Result<(), Cut> {
        let limits: Limits =
            self.program.checker.limits().started().with_max_steps(STRETCH).with_max_nodes(MAX_NODES);
        let depth: usize = RUN_DEPTH.max(self.tree.depth());
        for _ in 0..RUN_STEPS / STRETCH {
            let Reduction { steps, stop, .. } = self.trace(limits);
            for step in steps {
                self.take(step)?;
                if self.tree.current().size() > depth as u64 && self.tree.depth() > depth {
                    self.tree.take_back();
                    return Err(Cut::Depth);
                }
            }
            match stop {
                Stop::Limit(Limit::Steps(_)) => limits.start(0, 0).poll().map_err(Cut::Limit)?,
                Stop::Limit(limit) => return Err(Cut::Limit(limit)),
                Stop::Normal | Stop::Cycle => return Ok(()),
            }
        }
        if self.next() == (None, None) { Ok(()) } else { Err(Cut::Limit(Limit::Steps(RUN_STEPS))) }
    }

    /// The steps that can be taken, and the position of the driver's.
    pub fn choices(&self) -> (Vec<Step>, Option<usize>) {
        let budget: Budget = Limits::default().start(0, MAX_NODES);
        let redexes = self.program.checker.source_rules().redexes_within(self.tree.current(), &budget);
        let steps = redexes.map(|found| found.map_or_else(|(step, _)| step, |redex| redex.step));
        let mut steps: Vec<Step> = steps.take(MOST_REDEXES).collect();
        let Some(next) = self.next().0 else { return (steps, None) };
        if !steps.contains(&next) {
            steps.insert(0, next.clone());
        }
        let position: Option<usize> = steps.iter().position(|step| *step == next);
        (steps, position)
    }

    pub fn evaluator(&self, limits: Limits) -> Option<Evaluator> {
        Evaluator::new(self.program.calculus(), limits).filter(|_| matches!(self.driver, Driver::Evaluation))
    }

    pub fn reducer(&self, limits: Limits) -> Reducer {
        let strategy: Strategy =
            if let Driver::Strategy(strategy) = self.driver { strategy } else { Strategy::Normal };
        Reducer::new(self.program.calculus(), self.program.reductions(), strategy, limits)
    }

    pub fn panels(&self) -> Panels<'_> {
        Panels { calculus: self.program.calculus(), folds: &self.chosen.folds }
    }

    pub fn svg(&self, Picture { graph, hidden }: &Picture) -> String {
        let diagram = Diagram::of_folded_graph(
            graph,
            self.program.calculus().notation,
            Style::UNICODE,
            &self.chosen.folds,
        );
        let remark: Option<String> = (*hidden > 0).then(|| format!("from step {hidden} on"));
        Diagram::svg(&[remark.into_iter().fold(diagram, Diagram::with_remark)])
    }

    /// The driver's next step, or else the limit in its way.
    pub fn next(&self) -> (Option<Step>, Option<Limit>) {
        let Reduction { steps, stop, .. } =
            self.trace(Limits::default().with_max_steps(1).with_max_nodes(MAX_NODES));
        match (steps.into_iter().next(), stop) {
            (None, Stop::Limit(limit)) => (None, Some(limit)),
            (step, _) => (step, None),
        }
    }

    fn trace(&self, limits: Limits) -> Reduction {
        let current = self.tree.current();
        self.evaluator(limits)
            .map_or_else(|| self.reducer(limits).trace(current), |evaluator| evaluator.trace(current))
    }
}
