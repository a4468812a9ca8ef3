//! What the stack and the heap hold.

/// An expression in a [`Program`](crate::Program). It may be a part of any number of others.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub struct Code(pub(crate) u32);

/// Where a cell is.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub(crate) struct Address(pub u32);

impl Address {
    /// The empty environment, which is also the stack `nil`.
    pub const EMPTY: Self = Self(0);
}

/// What a [`Closure`]'s two fields mean. Unless it says otherwise, `code` only supplies a name.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Kind {
    /// `code` in the environment `cell`. It has one owner, and runs at most once.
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
    /// A whole cell that is the end of a stack: see [`Heap::end`](crate::heap::Heap::end).
    End,
    /// An end that stands for a name of λμ which nothing has mentioned yet.
    UnnamedEnd,
    /// During a collection: the cell is now at `cell`.
    Moved,
}

/// A kind, a `code` and a `cell`, in one word so that it moves in one register.
#[derive(Clone, Copy, Default, Debug)]
pub(crate) struct Closure(u64);

impl Closure {
    const KIND_BITS: u32 = 4;
    const KIND_MASK: u64 = (1 << Self::KIND_BITS) - 1;
    /// One more than the address of any instruction.
    pub const NO_CODE: Code = Code(u32::MAX >> Self::KIND_BITS);

    #[inline]
    pub fn new(kind: Kind, code: Code, cell: Address) -> Self {
        Self(u64::from(code.0 << Self::KIND_BITS | kind as u32) | u64::from(cell.0) << 32)
    }

    #[inline]
    pub fn unnamed(kind: Kind, cell: Address) -> Self {
        Self::new(kind, Self::NO_CODE, cell)
    }

    #[inline]
    pub fn is(self, kind: Kind) -> bool {
        self.0 & Self::KIND_MASK == kind as u64
    }

    #[inline]
    pub fn code(self) -> Code {
        Code(self.0 as u32 >> Self::KIND_BITS)
    }

    #[inline]
    pub fn cell(self) -> Address {
        Address((self.0 >> 32) as u32)
    }

    #[inline]
    pub fn with_cell(self, cell: Address) -> Self {
        Self(u64::from(self.0 as u32) | u64::from(cell.0) << 32)
    }
}
