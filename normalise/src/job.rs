//! Running the engine within limits.

use rewrite::{Budget, Expr, Limit, Var};
use rustc_hash::FxHashMap;

use crate::rebuild::Rebuild;
use crate::{Code, Compiler, Engine, Mode, Program};

/// The transitions between two looks at the limits and the heap.
const SLICE: u32 = 1 << 13;
/// The cells that are allocated between two collections, at the least. They fit the processor's cache.
const NURSERY: usize = 1 << 13;
/// What a live cell and an entry of the stack count as, against the limit on nodes.
const NODES_PER_CELL: u64 = 4;
const NODES_PER_ENTRY: u64 = 2;
/// Memory that counts as so few nodes is never refused: even a small term needs environments.
const FREE_MEMORY: u64 = 1 << 18;
/// A longer output is first only counted, so that one which never ends takes no memory.
const FIRST_ROOM: usize = 1 << 14;

/// A compiled expression on its way to its normal form.
///
/// A step of the budget is one transition of the machine. The limit on nodes bounds the normal form,
/// and also the machine's live memory.
#[derive(Debug)]
pub struct Job {
    compiler: &'static Compiler,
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
        mode: Mode,
        program: Program,
        root: Code,
        free: FxHashMap<u32, Var>,
    ) -> Self {
        let mut engine = Engine::default();
        engine.start(&program, root, mode, FIRST_ROOM);
        Self { compiler, mode, program, root, free, engine, next_collection: NURSERY }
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

    /// The number of nodes in the normal form, without building it.
    pub fn size(mut self, budget: &mut Budget) -> Result<u64, Limit> {
        if self.mode.is_extensional() {
            self.flatten(budget)?
        } else {
            self.run(budget)?
        }
        Ok(self.size_so_far())
    }

    /// The normal form.
    pub fn normal_form(mut self, budget: &mut Budget) -> Result<Expr, Limit> {
        self.flatten(budget)?;
        let (root, nodes) = (self.engine.root, std::mem::take(&mut self.engine).output.nodes);
        Rebuild::new(self.compiler, &self.program, &self.free, self.mode, root, &nodes).expression(budget)
    }

    /// Leaves the whole normal form in the engine's output, by a second run if it is long.
    fn flatten(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        self.run(budget)?;
        if !self.engine.output.is_whole() {
            let length: u32 = self.engine.output.position();
            self.engine.start(&self.program, self.root, self.mode, usize::MAX);
            self.engine.output.nodes.reserve_exact(length as usize);
            self.next_collection = NURSERY;
            self.run(&mut budget.renewed(u64::MAX, budget.max_nodes()))?;
        }
        self.engine.contract();
        Ok(())
    }

    fn size_so_far(&self) -> u64 {
        self.engine.output.size.try_into().unwrap_or(0)
    }

    /// Collects the garbage if it is time to, and checks what is left against the limit.
    fn tidy(&mut self, budget: &Budget) -> Result<(), Limit> {
        let (cells, entries) = self.engine.memory();
        let for_stack: u64 = entries as u64 * NODES_PER_ENTRY;
        let allowed: u64 = budget.max_nodes().max(FREE_MEMORY);
        let for_heap: u64 = allowed.checked_sub(for_stack).ok_or(Limit::Nodes(budget.max_nodes()))?;
        if cells < self.next_collection {
            return Ok(());
        }
        self.engine.collect_garbage();
        let (live, _) = self.engine.memory();
        let most: usize = (for_heap / NODES_PER_CELL) as usize;
        let spare: usize = most.checked_sub(live).ok_or(Limit::Nodes(budget.max_nodes()))?;
        // Collections grow rarer as they grow dearer, but the heap never far outgrows the limit.
        let margin: usize = (allowed / NODES_PER_CELL / 4) as usize;
        self.next_collection = live + (2 * live + entries).min(spare + margin).max(NURSERY);
        self.engine.reserve(self.next_collection + 4 * SLICE as usize);
        Ok(())
    }
}
