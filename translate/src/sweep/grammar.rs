//! The productions of a calculus, cut into symbols with two children and one variable at most.
//!
//! A larger production becomes its own symbol over *glue* of size 0: a symbol for each variable that it
//! mentions, one for each binder over a part, and pairs that hold the parts together.

use std::sync::{Mutex, PoisonError};

use rewrite::{Constructor, Name, Namespace, Role, Sort, System};

/// A sort of the calculus, or one of glue.
pub(super) type SortId = usize;
/// A position among the kinds of variable.
pub(super) type Kind = usize;

/// What a symbol does with a variable.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Link {
    None,
    Binds(Kind),
    Mentions(Kind),
}

/// One of the things that a production is in a flat term. A number is a position in the production.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Slot {
    /// A node with no variable.
    Plain,
    /// A node that binds this variable: over all that follows if it is the first, and else over one part.
    Binder(usize),
    /// A node that mentions this variable.
    Mention(usize),
    /// All the nodes of this child.
    Child(usize),
}

#[derive(Debug)]
pub(super) struct Symbol {
    /// Its position in the grammar. The calculus's own productions come first, in their order.
    pub(super) id: usize,
    /// `None` for glue.
    pub(super) constructor: Option<&'static Constructor>,
    pub(super) sort: SortId,
    pub(super) children: Vec<SortId>,
    pub(super) link: Link,
    /// What it adds to a term's size.
    pub(super) weight: u8,
    /// The whole production, from this node on.
    pub(super) layout: Vec<Slot>,
    /// What the variable that it binds may be called.
    pub(super) letters: Vec<Name>,
}

#[derive(Debug)]
pub(super) struct Grammar {
    pub(super) system: &'static System,
    pub(super) symbols: Vec<Symbol>,
    pub(super) kinds: Vec<Namespace>,
    /// `None` for glue.
    sorts: Vec<Option<Sort>>,
}

impl Grammar {
    /// The sort of the terms of a sweep.
    pub(super) const MAIN: SortId = 0;

    /// Made once for each system.
    pub(super) fn of(system: &'static System) -> &'static Self {
        static MADE: Mutex<Vec<&Grammar>> = Mutex::new(Vec::new());
        let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
        made.iter().copied().find(|grammar| std::ptr::eq(grammar.system, system)).unwrap_or_else(|| {
            let grammar: &Self = Box::leak(Box::new(Self::new(system)));
            made.push(grammar);
            grammar
        })
    }

    fn new(system: &'static System) -> Self {
        let sorts = vec![Some(system.main_sort())];
        let mut grammar = Self { system, symbols: Vec::new(), kinds: Vec::new(), sorts };
        for constructor in system.constructors {
            let sort = position_in(&mut grammar.sorts, Some(constructor.sort));
            let role = if constructor.is_simple() { constructor.role } else { Role::Plain };
            grammar.add(sort, role, Vec::new());
        }
        for (id, &constructor) in system.constructors.iter().enumerate() {
            let (children, layout) = grammar.parts(constructor, grammar.symbols[id].link);
            let symbol = &mut grammar.symbols[id];
            (symbol.constructor, symbol.weight) = (Some(constructor), constructor.size());
            (symbol.children, symbol.layout) = (children, layout);
        }
        grammar
    }

    /// The children and the layout of a production's own symbol.
    fn parts(&mut self, constructor: &Constructor, link: Link) -> (Vec<SortId>, Vec<Slot>) {
        let roles = constructor.variables();
        let mut parts: Vec<(SortId, Slot, &[u8])> = Vec::new();
        for (position, &role) in roles.iter().enumerate() {
            if !constructor.is_simple() && matches!(role, Role::Refers(_)) {
                let mention = self.glue(role, Vec::new());
                parts.push((mention, Slot::Mention(position), constructor.scope_of_variable(position)));
            }
        }
        for (position, &sort) in constructor.children.iter().enumerate() {
            let scope = if constructor.is_simple() { &[] } else { constructor.scope_of_child(position) };
            parts.push((position_in(&mut self.sorts, Some(sort)), Slot::Child(position), scope));
        }
        let mut layout = vec![match link {
            Link::None => Slot::Plain,
            Link::Binds(_) => Slot::Binder(0),
            Link::Mentions(_) => Slot::Mention(0),
        }];
        let mut children: Vec<SortId> = Vec::new();
        for (position, &(sort, slot, scope)) in parts.iter().enumerate() {
            layout.extend((0 < position && position + 1 < parts.len()).then_some(Slot::Plain));
            layout.extend(scope.iter().map(|&binder| Slot::Binder(binder.into())).chain([slot]));
            let binders = scope.iter().rev().map(|&binder| roles[usize::from(binder)]);
            children.push(binders.fold(sort, |body, role| self.glue(role, vec![body])));
        }
        while children.len() > 2 {
            let pair = children.split_off(children.len() - 2);
            children.push(self.glue(Role::Plain, pair));
        }
        (children, layout)
    }

    fn glue(&mut self, role: Role, children: Vec<SortId>) -> SortId {
        self.sorts.push(None);
        self.add(self.sorts.len() - 1, role, children);
        self.sorts.len() - 1
    }

    fn add(&mut self, sort: SortId, role: Role, children: Vec<SortId>) {
        let (link, letters) = match role {
            Role::Plain => (Link::None, Vec::new()),
            Role::Binds(of) => (Link::Binds(position_in(&mut self.kinds, of)), letters(self.system, of)),
            Role::Refers(of) => (Link::Mentions(position_in(&mut self.kinds, of)), Vec::new()),
        };
        let (id, layout) = (self.symbols.len(), Vec::new());
        self.symbols.push(Symbol { id, constructor: None, sort, children, link, weight: 0, layout, letters });
    }

    pub(super) fn of_sort(&self, sort: SortId) -> impl Iterator<Item = &Symbol> {
        self.symbols.iter().filter(move |symbol| symbol.sort == sort)
    }

    pub(super) fn symbol(&self, constructor: &Constructor) -> Option<&Symbol> {
        self.symbols.iter().find(|symbol| symbol.constructor == Some(constructor))
    }

    /// For each sort, whether a member may have size 0.
    pub(super) fn weightless(&self) -> Vec<bool> {
        let mut weightless = vec![false; self.sorts.len()];
        while let Some(symbol) = self.symbols.iter().find(|symbol| {
            !weightless[symbol.sort]
                && symbol.weight == 0
                && symbol.children.iter().all(|&child| weightless[child])
        }) {
            weightless[symbol.sort] = true;
        }
        weightless
    }
}

fn position_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// The calculus's own letters, but the usual longer runs for those that start like one.
fn letters(system: &System, namespace: Namespace) -> Vec<Name> {
    const RUNS: [&[&str]; 2] = [&["x", "y", "z", "u", "v", "w"], &["a", "b", "c", "d", "e", "f"]];
    let mut declared = system.syntax().into_iter().flat_map(|syntax| syntax.variables);
    let letters = match declared.find(|(own, letters)| *own == namespace && !letters.is_empty()) {
        Some((_, letters)) => RUNS.into_iter().find(|run| run[0] == letters[0]).unwrap_or(letters),
        None => RUNS[usize::from(namespace != rewrite::lambda::VARIABLES)],
    };
    letters.iter().copied().map(Name::new).collect()
}
