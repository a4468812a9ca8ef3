//! What a grammar is made of.

/// One element of a production.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum Part {
    /// A word or a symbol.
    Symbol(String),
    /// A variable of this kind.
    Variable(usize),
    /// An expression of this sort.
    Child(usize),
}

impl Part {
    /// A word or a symbol.
    pub fn symbol(spelling: &str) -> Self {
        Self::Symbol(spelling.to_owned())
    }

    pub(crate) fn is_child(&self) -> bool {
        matches!(self, Self::Child(_))
    }

    pub(crate) fn is_symbol(&self) -> bool {
        matches!(self, Self::Symbol(_))
    }
}

/// How a production groups with its neighbours.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Fixity {
    /// `x`, `<t, s>`, `car(s)`: it can stand anywhere.
    Closed,
    /// `t s`, `fst t`: it binds tightest, and to the left.
    Juxtaposed,
    /// `\x. t`, `[a] t`: it reaches as far right as it can.
    Open,
    /// `t :: e`: it groups as its sorts require, and else to the right.
    Infix,
    /// Likewise, but to the left. Beside one that groups to the right, it needs parentheses.
    LeftInfix,
    /// `t!`: it takes a whole juxtaposition, and the last operand of anything else.
    Postfix,
    /// A single child of another sort, which groups as that child does.
    Inclusion,
}

/// One way to write an expression of a sort.
#[derive(Clone, Debug)]
pub struct Production {
    pub(crate) sort: usize,
    pub(crate) parts: Vec<Part>,
    is_left: bool,
    pub(crate) is_meta: bool,
}

impl Production {
    /// These parts make an expression of this sort.
    pub fn new(sort: usize, parts: Vec<Part>) -> Self {
        Self { sort, parts, is_left: false, is_meta: false }
    }

    /// If it is infix, it groups to the left.
    pub fn left(self, is_left: bool) -> Self {
        Self { is_left, ..self }
    }

    /// Makes it a form of the metalanguage, such as `t{x := s}`. If it starts with a child, that is a
    /// closed one. Where several such forms fit the same text, the first that is listed counts.
    pub fn meta(self) -> Self {
        Self { is_meta: true, ..self }
    }

    /// The sort that it makes.
    pub fn sort(&self) -> usize {
        self.sort
    }

    /// Its parts.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// How it groups.
    pub fn fixity(&self) -> Fixity {
        let [first, rest @ ..] = self.parts.as_slice() else { return Fixity::Closed };
        let Some(last) = rest.last() else {
            return if first.is_child() { Fixity::Inclusion } else { Fixity::Closed };
        };
        let is_keyword = matches!(first, Part::Symbol(word) if word.starts_with(char::is_alphanumeric));
        let has_only_arguments = !rest.iter().any(Part::is_symbol);
        match (first.is_child(), last.is_child()) {
            (_, false) if self.is_meta => Fixity::Closed,
            _ if has_only_arguments && !first.is_symbol() => Fixity::Juxtaposed,
            _ if is_keyword && rest.iter().all(Part::is_child) => Fixity::Juxtaposed,
            (_, false) if is_keyword && has_only_arguments => Fixity::Juxtaposed,
            (false, false) => Fixity::Closed,
            (false, true) => Fixity::Open,
            (true, false) => Fixity::Postfix,
            (true, true) if self.is_left => Fixity::LeftInfix,
            (true, true) => Fixity::Infix,
        }
    }
}

/// What is wrong with the production at a position.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Flaw {
    /// It has no parts.
    Empty(usize),
    /// It is a child in parentheses, which only group.
    Parentheses(usize),
    /// It makes a sort include itself.
    Circle(usize),
    /// It makes one sort include another in a second way.
    IncludedTwice(usize),
    /// It passes [`MAX_SORTS`](crate::MAX_SORTS).
    TooManySorts(usize),
}
