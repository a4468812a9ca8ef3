//! Running the engine within limits.

use rewrite::{Budget, Expr, Limit, RuleSet, Stop, Strategy, Var};
use rustc_hash::FxHashMap;

use crate::rebuild::Rebuild;
use crate::{Code, Compiler, Engine, Mode, Program};

/// The transitions between two looks at the limits and the heap.
const SLICE: u32 = 1 << 13;
/// The cells that are allocated between two collections, at the least. They fit the processor's cache.
const NURSERY: usize = 1 << 13;
/// What a cell or an entry of the stack counts as, against the limit on nodes.
const NODES_PER_CELL: u64 = 2;
/// So few cells are never refused, since even a small term may need some for its environments.
const FREE_CELLS: usize = 1 << 16;
/// A longer output is first only counted, so that one which never ends takes no memory.
const FIRST_ROOM: usize = 1 << 14;

/// A compiled expression on its way to its normal form.
///
/// A step of the budget is one transition of the machine. The limit on nodes bounds the normal form,
/// and also the machine's live memory.
#[derive(Debug)]
pub struct Job {
    compiler: &'static Compiler,
    rules: RuleSet,
    mode: Mode,
    program: Program,
    root: Code,
    free: FxHashMap<u32, Var>,
    engine: Engine,
    next_collection: usize,
}

impl Job {
    pub(crate) fn new(
        compiler: &'static Compiler,
        rules: RuleSet,
        mode: Mode,
        program: Program,
        root: Code,
        free: FxHashMap<u32, Var>,
    ) -> Self {
        let mut engine = Engine::default();
        engine.start(&program, root, mode, FIRST_ROOM);
        Self { compiler, rules, mode, program, root, free, engine, next_collection: NURSERY }
    }

    /// Runs the machine to its end. After a limit, another call goes on from where it stopped.
    pub fn run(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        while !self.engine.is_finished() {
            let fuel: u64 = budget.steps_left().min(SLICE.into());
            if fuel == 0 {
                return Err(budget.step_limit());
            }
            self.tidy(budget)?;
            let spent: u64 = self.engine.advance(&self.program, fuel as u32);
            budget.spend(spent.min(budget.steps_left()))?;
            budget.admit(self.size_so_far())?;
        }
        budget.admit(self.size_so_far())
    }

    /// The number of nodes in the normal form, which is not built unless `eta` needs it.
    pub fn size(mut self, budget: &mut Budget) -> Result<u64, Limit> {
        if self.leaves_eta() {
            return Ok(self.normal_form(budget)?.size());
        }
        self.run(budget)?;
        Ok(self.size_so_far())
    }

    /// The normal form.
    pub fn normal_form(mut self, budget: &mut Budget) -> Result<Expr, Limit> {
        self.run(budget)?;
        if !self.engine.output.is_whole() {
            self.engine.start(&self.program, self.root, self.mode, usize::MAX);
            self.next_collection = NURSERY;
            self.run(&mut budget.renewed(u64::MAX, budget.max_nodes()))?;
        }
        let (root, nodes) = (self.engine.root, std::mem::take(&mut self.engine).output.nodes);
        let rebuild = Rebuild::new(self.compiler, &self.program, &self.free, self.mode, root, &nodes);
        let result: Expr = rebuild.expression(budget)?;
        if !self.leaves_eta() {
            return Ok(result);
        }
        // In the pure λ-calculus, `eta` makes no β-redex in a β-normal form.
        let reduction = self.rules.reduce(&result, Strategy::Normal, budget);
        match reduction.stop {
            Stop::Limit(limit) => Err(limit),
            Stop::Normal | Stop::Cycle => Ok(reduction.result),
        }
    }

    fn leaves_eta(&self) -> bool {
        self.mode == Mode::LambdaMu && self.rules.iter().any(|rule| rule.extensional)
    }

    fn size_so_far(&self) -> u64 {
        self.engine.output.size.try_into().unwrap_or(0)
    }

    /// Collects the garbage if it is time to, and checks what is left against the limit.
    fn tidy(&mut self, budget: &Budget) -> Result<(), Limit> {
        let (cells, entries) = self.engine.memory();
        admit_cells(entries, budget)?;
        if cells < self.next_collection {
            return Ok(());
        }
        self.engine.collect_garbage();
        let (cells, entries) = self.engine.memory();
        let live: usize = cells + entries;
        admit_cells(live, budget)?;
        // Collections grow rarer as they grow dearer, but the heap never far outgrows the limit.
        let most: usize = ((budget.max_nodes() / NODES_PER_CELL) as usize).max(FREE_CELLS);
        self.next_collection = cells + (2 * live).min(most - live + most / 8).max(NURSERY);
        self.engine.reserve(self.next_collection + 4 * SLICE as usize);
        Ok(())
    }
}

fn admit_cells(cells: usize, budget: &Budget) -> Result<(), Limit> {
    if cells <= FREE_CELLS { Ok(()) } else { budget.admit(cells as u64 * NODES_PER_CELL) }
}
