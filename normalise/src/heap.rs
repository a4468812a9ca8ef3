//! Closures, the cells that hold them, and the garbage collector.

use std::ops::{Index, IndexMut};

use crate::program::{Code, Place, Slot};

/// Where a cell is.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub(crate) struct Address(u32);

impl Address {
    /// The empty environment, which is also the stack `nil`.
    pub const EMPTY: Self = Self(0);
}

/// What a [`Closure`]'s two fields mean. Unless it says otherwise, `code` only supplies a name.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
#[repr(u32)]
pub(crate) enum Kind {
    /// `code` in the environment `cell`. It has one owner, and runs at most once.
    #[default]
    Thunk,
    /// A λ or a μ: `code` in the environment `cell`.
    Value,
    /// The thunk in `cell`, or what it has become.
    Shared,
    /// A stuck term or a μ with arguments: `cell` lists them, last first, and then the head.
    Applied,
    /// `car(π)`, where `cell` is an [`End`](Kind::End). In λμ, a variable with no value.
    Stuck,
    /// `μβ.car(π) ⋆ β`, likewise.
    Expanded,
    /// In an environment: the saved stack `cell`.
    Saved,
    /// In an environment: `cell` is `code` entries further on.
    Shortcut,
    /// On the stack: the thunk in `cell` is running, and waits for its value.
    Update,
    /// On the stack: the arguments of the output's node number `code` have been read back.
    Close,
    /// A whole cell that is the end of a stack: see [`Heap::end`].
    End,
    /// An end that stands for a name of λμ which nothing has mentioned yet.
    UnnamedEnd,
    /// During a collection: the cell is now at `cell`.
    Moved,
}

#[derive(Clone, Copy, Default, Debug)]
pub(crate) struct Closure {
    pub kind: Kind,
    pub code: Code,
    pub cell: Address,
}

impl Closure {
    #[inline]
    pub fn new(kind: Kind, code: Code, cell: Address) -> Self {
        Self { kind, code, cell }
    }

    #[inline]
    pub fn unnamed(kind: Kind, cell: Address) -> Self {
        Self { kind, code: Code(u32::MAX), cell }
    }
}

/// A link of an environment, of a saved stack or of a list of arguments.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub closure: Closure,
    pub next: Address,
}

impl Cell {
    #[inline]
    pub fn is_end(&self) -> bool {
        matches!(self.closure.kind, Kind::End | Kind::UnnamedEnd)
    }
}

#[derive(Default, Debug)]
pub(crate) struct Heap {
    cells: Vec<Cell>,
    spare: Vec<Cell>,
}

/// Environments have a short cut at each multiple of this depth.
pub(crate) const SHORTCUT_SPACING: u32 = 32;

impl Heap {
    pub fn reset(&mut self) {
        self.cells.clear();
        self.end(Kind::End, Place::NIL);
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    #[inline]
    pub fn link(&mut self, closure: Closure, next: Address) -> Address {
        let address = Address(self.cells.len() as u32);
        self.cells.push(Cell { closure, next });
        address
    }

    /// A stack with no term in it. Its fields hold the place, and no address.
    #[inline]
    pub fn end(&mut self, kind: Kind, place: Place) -> Address {
        self.link(Closure::new(kind, Code(place.base), Address::EMPTY), Address(place.cdrs))
    }

    #[inline]
    pub fn place(&self, end: Address) -> Place {
        let cell: &Cell = &self[end];
        Place { base: cell.closure.code.0, cdrs: cell.next.0 }
    }

    /// The entry of an environment at a de Bruijn index.
    #[inline]
    pub fn entry(&self, mut environment: Address, index: u32) -> Address {
        if index >= SHORTCUT_SPACING {
            return self.far_entry(environment, index);
        }
        for _ in 0..index {
            environment = self[environment].next;
        }
        environment
    }

    #[cold]
    fn far_entry(&self, mut environment: Address, mut index: u32) -> Address {
        while index > 0 {
            let Cell { closure, next } = self[environment];
            let fits: bool = closure.kind == Kind::Shortcut && closure.code.0 <= index;
            (environment, index) =
                if fits { (closure.cell, index - closure.code.0) } else { (next, index - 1) };
        }
        environment
    }

    /// The closure in a cell, for one more user.
    #[inline]
    pub fn share(&self, cell: Address) -> Closure {
        match self[cell].closure {
            Closure { kind: Kind::Thunk, code, .. } => Closure::new(Kind::Shared, code, cell),
            closure => closure,
        }
    }

    /// The closure of a λ-variable. Its only user takes it away, and has nobody to share it with.
    #[inline]
    pub fn variable(&mut self, environment: Address, slot: Slot) -> Closure {
        let cell: Address = self.entry(environment, slot.index());
        if slot.is_only_use() { self.take(cell) } else { self.share(cell) }
    }

    /// The closure in a cell, which no longer keeps its environment alive.
    #[inline]
    pub fn take(&mut self, cell: Address) -> Closure {
        let closure: Closure = self[cell].closure;
        self[cell].closure.cell = Address::EMPTY;
        closure
    }

    /// Keeps what the roots reach, and updates them: Cheney's copying collector.
    pub fn collect<'a>(&mut self, roots: impl Iterator<Item = &'a mut Address>) {
        std::mem::swap(&mut self.cells, &mut self.spare);
        self.cells.clear();
        self.cells.reserve_exact(self.spare.len());
        self.rescue(Address::EMPTY);
        for root in roots {
            *root = self.rescue(*root);
        }
        let mut scanned: usize = 0;
        while let Some(&cell) = self.cells.get(scanned) {
            if !cell.is_end() {
                self.cells[scanned].closure.cell = self.rescue(cell.closure.cell);
                self.cells[scanned].next = self.rescue(cell.next);
            }
            scanned += 1;
        }
    }

    #[inline]
    fn rescue(&mut self, old: Address) -> Address {
        let cell: Cell = self.spare[old.0 as usize];
        if cell.closure.kind == Kind::Moved {
            return cell.closure.cell;
        }
        let new: Address = self.link(cell.closure, cell.next);
        self.spare[old.0 as usize].closure = Closure::unnamed(Kind::Moved, new);
        new
    }

    /// Makes room for this many cells in all, where growing by doubling could overshoot.
    pub fn reserve(&mut self, cells: usize) {
        if self.spare.capacity() < cells {
            self.spare = Vec::new();
        }
        self.cells.reserve_exact(cells.saturating_sub(self.cells.len()));
    }
}

impl Index<Address> for Heap {
    type Output = Cell;

    #[inline]
    fn index(&self, address: Address) -> &Cell {
        &self.cells[address.0 as usize]
    }
}

impl IndexMut<Address> for Heap {
    #[inline]
    fn index_mut(&mut self, address: Address) -> &mut Cell {
        &mut self.cells[address.0 as usize]
    }
}
