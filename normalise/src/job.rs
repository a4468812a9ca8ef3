//! Running the engine within limits.

use rewrite::{Budget, Expr, Limit, Var};

use crate::output::Output;
use crate::packed::Packed;
use crate::{Code, Compiler, Engine, Mode, NormalForm, Program};

/// The transitions between two looks at the limits and the heap.
const SLICE: u32 = 1 << 13;
/// The cells that are allocated between two collections, at the least. They fit the processor's cache.
const NURSERY: usize = 1 << 13;
/// What a live cell and an entry of the stack count as, against the limit on nodes.
const NODES_PER_CELL: u64 = 4;
const NODES_PER_ENTRY: u64 = 2;
/// Memory that counts as so few nodes is never refused: even a small term needs environments.
const FREE_MEMORY: u64 = 1 << 18;
/// An output of more bytes is first only counted, so that one which never ends takes little memory.
const FIRST_ROOM: usize = 32 << 20;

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
    free: Vec<Var>,
    engine: Engine,
    next_collection: usize,
    nodes: Packed,
    /// See [`NormalForm::named`].
    named: Vec<u64>,
    /// See [`Program::namesakes`]. It is filled once the output is long enough to repay that.
    namesakes: Vec<Code>,
    /// The bytes that `nodes` may take.
    room: usize,
}

impl Job {
    pub(crate) fn new(
        compiler: &'static Compiler,
        mode: Mode,
        program: Program,
        root: Code,
        free: Vec<Var>,
    ) -> Self {
        let mut engine = Engine::default();
        engine.start(&program, root, mode);
        let (nodes, named) = Default::default();
        let mut job = Self {
            compiler,
            mode,
            program,
            root,
            free,
            engine,
            next_collection: NURSERY,
            nodes,
            named,
            namesakes: Vec::new(),
            room: FIRST_ROOM,
        };
        // A term such as `car(α)` is read back at the start.
        job.store();
        job
    }

    /// Keeps no more of the normal form than [`size`](Self::size) needs.
    #[doc(hidden)]
    pub fn counting(mut self) -> Self {
        self.engine.output.keeps &= self.mode.is_extensional();
        self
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
            self.store();
            budget.spend(spent.min(budget.steps_left()))?;
            budget.admit(self.size_so_far())?;
        }
        budget.admit(self.size_so_far())
    }

    /// The number of nodes in the normal form, without building it.
    pub fn size(self, budget: &mut Budget) -> Result<u64, Limit> {
        let mut job: Self = self.counting();
        if job.mode.is_extensional() {
            job.flatten(budget)?
        } else {
            job.run(budget)?
        }
        Ok(job.size_so_far())
    }

    /// The normal form.
    pub fn normal_form(self, budget: &mut Budget) -> Result<Expr, Limit> {
        self.unbuilt(budget)?.build(budget)
    }

    /// The normal form, in far less time and memory than its expression takes.
    #[doc(hidden)]
    pub fn unbuilt(mut self, budget: &mut Budget) -> Result<NormalForm, Limit> {
        self.flatten(budget)?;
        let (size, root, is_stack) = (self.size_so_far(), self.engine.root, self.mode.is_stack());
        let Self { compiler, program, free, nodes, named, .. } = self;
        Ok(NormalForm { compiler, program, free, is_stack, root, nodes, named, size })
    }

    /// Leaves the whole normal form in `nodes`, by a second run if it is very long.
    fn flatten(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        self.run(budget)?;
        if !self.engine.output.keeps {
            self.engine.start(&self.program, self.root, self.mode);
            (self.next_collection, self.room, self.nodes) = (NURSERY, usize::MAX, Packed::default());
            self.run(&mut budget.renewed(u64::MAX, budget.max_nodes()))?;
        }
        if self.mode.is_extensional() {
            self.engine.output.nodes = std::mem::take(&mut self.nodes).iter().map(|(_, node)| node).collect();
            self.engine.contract();
            self.nodes.extend(&self.engine.output.nodes, &self.namesakes);
        }
        Ok(())
    }

    /// Takes the engine's latest nodes.
    fn store(&mut self) {
        let output: &mut Output = &mut self.engine.output;
        if !self.mode.is_stack() {
            let positions = self.nodes.iter().len() as u32..;
            for (node, position) in output.nodes.iter().zip(positions) {
                if node.tail.base < position {
                    let word: usize = node.tail.base as usize / 64;
                    self.named.resize(self.named.len().max(word + 1), 0);
                    self.named[word] |= 1 << (node.tail.base % 64);
                }
            }
        }
        if self.namesakes.is_empty() && self.nodes.iter().len() > self.program.ops.len() {
            self.namesakes = self.program.namesakes();
        }
        self.nodes.extend(&output.nodes, &self.namesakes);
        output.nodes.clear();
        if self.nodes.bytes() > self.room {
            (output.keeps, self.nodes) = (false, Packed::default());
        }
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
