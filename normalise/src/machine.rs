//! Head reduction: a Krivine machine whose arguments are shared.
//!
//! A thunk that runs leaves an [`Update`](Kind::Update) on the stack. A λ that meets the mark
//! becomes the thunk's value. A μ is treated like a stuck head: each running thunk becomes that μ
//! with the arguments above its mark. So the work before the μ is shared, the μ itself runs again
//! at each use, and no saved stack holds a mark.

use crate::Code;
use crate::closure::{Address, Closure, Kind};
use crate::heap::Heap;
use crate::program::{Argument, Op, Place, Program};

/// Why head reduction stopped.
pub(crate) enum Halt {
    OutOfFuel,
    /// The focus is a λ, and the stack has no argument for it.
    Lambda,
    /// The head is `car` of this end. Its arguments are the stack.
    Stuck(Address),
}

#[derive(Default, Debug)]
pub(crate) struct Machine {
    pub heap: Heap,
    /// What runs next.
    pub focus: Closure,
    /// From `floor` up, the top of the stack. Below it, what is still to be read back.
    pub stack: Vec<Closure>,
    pub floor: usize,
    /// The rest of the stack, which is in the heap because it was saved or is an end.
    pub rest: Address,
    /// The first μ that has saved the stack.
    pub first_save: Option<Code>,
    /// Whether a λ may take `car` and `cdr` of an end, as it does in the stack calculus.
    pub splits_ends: bool,
    /// Transitions left. One that walks a list pays for its length, and may overdraw.
    pub fuel: i64,
}

impl Machine {
    #[inline(always)]
    pub fn run(&mut self, program: &Program) -> Halt {
        let mut closure: Closure = self.focus;
        loop {
            let (mut code, mut environment) = match self.enter(closure) {
                Ok(entered) => (entered.code(), entered.cell()),
                Err(stuck) => {
                    self.update_all(stuck);
                    return Halt::Stuck(stuck.cell());
                }
            };
            closure = loop {
                let this = move |kind: Kind| Closure::new(kind, code, environment);
                if self.fuel <= 0 {
                    self.focus = this(Kind::Thunk);
                    return Halt::OutOfFuel;
                }
                self.fuel -= 1;
                code = match program.ops[code.0 as usize] {
                    Op::Enter(slot) => break self.heap.variable(environment, slot),
                    Op::Car(place) => break self.car(place, environment),
                    Op::Push(ref argument, function) => {
                        let argument: Closure = self.delay(argument, environment);
                        self.stack.push(argument);
                        function
                    }
                    Op::Pop { body, binds } => {
                        let Some(argument) = self.pop(this(Kind::Value)) else { return Halt::Lambda };
                        if binds {
                            environment = self.heap.link(argument, environment);
                        }
                        body
                    }
                    Op::Save(body) => {
                        self.save(this(Kind::Value));
                        environment = self.heap.link(Closure::unnamed(Kind::Saved, self.rest), environment);
                        body
                    }
                    Op::Restore(place, term) => {
                        self.rest = self.stack_at(place, environment);
                        term
                    }
                    Op::Expand(term) => term,
                    Op::Closed(term) => {
                        environment = Address::EMPTY;
                        term
                    }
                    Op::Shortcut(length, body) => {
                        environment = self.heap.shortcut(environment, length);
                        body
                    }
                    Op::Stack(_) | Op::Cons(..) => unreachable!("a stack stands where a term belongs"),
                };
            };
        }
    }

    /// Finds the code and environment that a closure starts with, or else its stuck head.
    #[inline(always)]
    fn enter(&mut self, mut closure: Closure) -> Result<Closure, Closure> {
        loop {
            if closure.is(Kind::Thunk) || closure.is(Kind::Value) {
                return Ok(closure);
            } else if closure.is(Kind::Shared) {
                let cell: Address = closure.cell();
                closure = self.heap[cell].closure;
                if closure.is(Kind::Thunk) {
                    return Ok(self.start_thunk(cell));
                }
            } else if closure.is(Kind::Applied) {
                closure = self.push_arguments(closure.cell());
            } else {
                return Err(closure);
            }
        }
    }

    /// Nothing can reach a thunk from inside it, so its cell may lie empty until it is updated.
    #[inline(always)]
    fn start_thunk(&mut self, cell: Address) -> Closure {
        let thunk: Closure = self.heap.take(cell);
        match self.stack.last() {
            // Both will get the same value. One mark for the two keeps a loop's stack flat.
            Some(mark) if mark.is(Kind::Update) => {
                self.heap[cell].closure = Closure::new(Kind::Shared, thunk.code(), mark.cell());
            }
            _ => self.stack.push(Closure::new(Kind::Update, thunk.code(), cell)),
        }
        thunk
    }

    /// Pushes the arguments of an [`Applied`](Kind::Applied) closure, and gives its head.
    fn push_arguments(&mut self, mut cell: Address) -> Closure {
        while self.heap[cell].next != Address::EMPTY {
            self.stack.push(self.heap.share(cell));
            self.fuel -= 1;
            cell = self.heap[cell].next;
        }
        self.heap[cell].closure
    }

    #[inline(always)]
    pub fn delay(&mut self, argument: &Argument, environment: Address) -> Closure {
        match *argument {
            Argument::Variable(slot, mu) => match self.heap.variable(environment, slot) {
                // Any other closure is a μ already.
                car if car.is(Kind::Stuck) && mu != Closure::NO_CODE => {
                    Closure::new(Kind::Expanded, mu, car.cell())
                }
                closure => closure,
            },
            Argument::Car(place) => self.car(place, environment),
            Argument::Code { code, kind, closed } => {
                Closure::new(kind, code, if closed { Address::EMPTY } else { environment })
            }
        }
    }

    /// The argument for `lambda`, which is also the value of any thunk that waits above it.
    #[inline(always)]
    fn pop(&mut self, lambda: Closure) -> Option<Closure> {
        while self.stack.len() > self.floor {
            let top: Closure = self.stack.pop()?;
            if !top.is(Kind::Update) {
                return Some(top);
            }
            self.heap[top.cell()].closure = lambda;
        }
        if self.heap[self.rest].is_end() && !self.splits_ends {
            self.focus = lambda;
            return None;
        }
        let argument: Closure = self.head_of(self.rest);
        self.rest = self.tail_of(self.rest, 1);
        Some(argument)
    }

    /// Moves the whole stack to the heap.
    #[inline]
    fn save(&mut self, mu: Closure) {
        self.first_save.get_or_insert(mu.code());
        self.update_all(mu);
        for &argument in &self.stack[self.floor..] {
            self.rest = self.heap.link(argument, self.rest);
        }
        self.stack.truncate(self.floor);
    }

    /// Gives each running thunk its value, which is `head` with the arguments above its mark.
    #[inline(always)]
    fn update_all(&mut self, head: Closure) {
        if let Some(lowest) = self.stack[self.floor..].iter().position(|entry| entry.is(Kind::Update)) {
            self.update_from(self.floor + lowest, head);
        }
    }

    fn update_from(&mut self, lowest: usize, head: Closure) {
        let mut applied: Option<Address> = None;
        for entry in self.stack[lowest..].iter_mut().rev() {
            if entry.is(Kind::Update) {
                self.heap[entry.cell()].closure = match applied {
                    Some(arguments) => Closure::new(Kind::Applied, entry.code(), arguments),
                    None if head.is(Kind::Value) => head,
                    None => Closure::new(Kind::Expanded, entry.code(), head.cell()),
                };
            } else {
                let function: Address = applied.unwrap_or_else(|| self.heap.link(head, Address::EMPTY));
                let cell: Address = self.heap.link(*entry, function);
                (*entry, applied) = (self.heap.share(cell), Some(cell));
            }
        }
        let mut kept: usize = lowest;
        for position in lowest..self.stack.len() {
            self.stack[kept] = self.stack[position];
            kept += usize::from(!self.stack[kept].is(Kind::Update));
        }
        self.stack.truncate(kept);
    }

    /// Brings the terms of a saved stack back under the others, so that `rest` is an end.
    #[inline]
    pub fn unsave(&mut self) {
        let top: usize = self.stack.len();
        while !self.heap[self.rest].is_end() {
            self.stack.push(self.heap.share(self.rest));
            self.fuel -= 1;
            self.rest = self.heap[self.rest].next;
        }
        if self.stack.len() > top {
            self.stack[self.floor..top].reverse();
            self.stack[self.floor..].reverse();
        }
    }

    #[inline]
    fn car(&mut self, place: Place, environment: Address) -> Closure {
        let stack: Address = self.stack_at(place, environment);
        self.head_of(stack)
    }

    #[inline]
    pub fn stack_at(&mut self, place: Place, environment: Address) -> Address {
        if !place.is_bound() {
            return self.heap.end(Kind::End, place);
        }
        let saved: Address = self.heap[self.heap.entry(environment, place.base)].closure.cell();
        self.tail_of(saved, place.cdrs)
    }

    #[inline]
    fn head_of(&self, stack: Address) -> Closure {
        if self.heap[stack].is_end() { Closure::unnamed(Kind::Stuck, stack) } else { self.heap.share(stack) }
    }

    #[inline]
    fn tail_of(&mut self, mut stack: Address, cdrs: u32) -> Address {
        for left in (1..=cdrs).rev() {
            if self.heap[stack].is_end() {
                return self.heap.end(Kind::End, self.heap.place(stack).after(left));
            }
            self.fuel -= 1;
            stack = self.heap[stack].next;
        }
        stack
    }
}
