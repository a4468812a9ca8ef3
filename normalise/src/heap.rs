//! The cells that environments and saved stacks are made of, and the garbage collector.

use std::ops::{Index, IndexMut};

use crate::Code;
use crate::closure::{Address, Closure, Kind};
use crate::program::{Place, Slot};

/// A link of an environment, of a saved stack or of a list of arguments.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub closure: Closure,
    pub next: Address,
}

impl Cell {
    #[inline]
    pub fn is_end(&self) -> bool {
        self.closure.is(Kind::End) || self.closure.is(Kind::UnnamedEnd)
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
        self.link(Closure::unnamed(kind, Address(place.base)), Address(place.cdrs))
    }

    #[inline]
    pub fn place(&self, end: Address) -> Place {
        let cell: &Cell = &self[end];
        Place { base: cell.closure.cell().0, cdrs: cell.next.0 }
    }

    /// Adds to an environment an entry that leads `length` entries on.
    pub fn shortcut(&mut self, environment: Address, length: u32) -> Address {
        let far: Address = self.entry(environment, length - 1);
        self.link(Closure::new(Kind::Shortcut, Code(length), far), environment)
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
            let fits: bool = closure.is(Kind::Shortcut) && closure.code().0 <= index;
            (environment, index) =
                if fits { (closure.cell(), index - closure.code().0) } else { (next, index - 1) };
        }
        environment
    }

    /// The closure in a cell, for one more user.
    #[inline]
    pub fn share(&self, cell: Address) -> Closure {
        let closure: Closure = self[cell].closure;
        if closure.is(Kind::Thunk) { Closure::new(Kind::Shared, closure.code(), cell) } else { closure }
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
        self[cell].closure = closure.with_cell(Address::EMPTY);
        closure
    }

    /// Keeps what the roots reach, and updates them: Cheney's copying collector.
    pub fn collect<'a>(&mut self, roots: impl Iterator<Item = &'a mut Closure>) {
        std::mem::swap(&mut self.cells, &mut self.spare);
        self.cells.clear();
        self.cells.reserve_exact(self.spare.len());
        self.rescue(Address::EMPTY);
        for root in roots {
            *root = root.with_cell(self.rescue(root.cell()));
        }
        let mut scanned: usize = 0;
        while let Some(&cell) = self.cells.get(scanned) {
            if !cell.is_end() {
                let closure: Closure = cell.closure.with_cell(self.rescue(cell.closure.cell()));
                self.cells[scanned] = Cell { closure, next: self.rescue(cell.next) };
            }
            scanned += 1;
        }
    }

    #[inline]
    fn rescue(&mut self, old: Address) -> Address {
        let cell: Cell = self.spare[old.0 as usize];
        if cell.closure.is(Kind::Moved) {
            return cell.closure.cell();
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
