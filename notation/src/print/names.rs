//! Choosing a spelling for each variable, in time linear in the expression.
//!
//! Nodes are numbered in the order of printing. A binder may keep its name unless the variable that
//! has that name outside it is used again before the binder's body ends. So one pass beforehand
//! links each use of a variable to its next.

use std::borrow::Cow;

use rewrite::{Expr, Label, Name, Namespace, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::latex::{latex_name, verbatim};
use crate::{Notation, Style};

pub(crate) const NEVER: u32 = u32::MAX;

pub(crate) struct Names<'a> {
    notation: &'a Notation,
    root: &'a Expr,
    style: Style,
    /// For each binder, its first use. For each use, the next of the same variable.
    next_use: Vec<u32>,
    spellings: Vec<Spelling>,
    by_name: FxHashMap<(Name, Namespace), usize>,
    /// The spelling of each free variable.
    free: FxHashMap<(Name, Namespace), usize>,
    binders: Vec<Binder>,
    /// For each stem, the new names made from it.
    inventions: FxHashMap<(&'static str, Namespace), Inventions>,
    /// The names in the expression and those made since. It is filled when a first one is needed.
    taken: FxHashSet<Name>,
    latex_taken: FxHashMap<String, Name>,
}

struct Spelling {
    text: Cow<'static, str>,
    is_variable: bool,
    /// The next use of the variable that has this spelling here.
    next_use: u32,
}

struct Binder {
    spelling: usize,
    /// The next use of the variable that it hides.
    hidden_next_use: u32,
    /// The key in `inventions` of its new name, if it has one.
    invented: Option<(&'static str, Namespace)>,
}

#[derive(Default)]
struct Inventions {
    spellings: Vec<usize>,
    /// How many of them are in use here. Binders side by side use the same ones.
    in_scope: usize,
    last_number: u64,
}

impl<'a> Names<'a> {
    pub fn new(notation: &'a Notation, root: &'a Expr, style: Style) -> Self {
        let (next_use, first_free_uses) = link_uses(root);
        Self::linked(notation, root, style, next_use, first_free_uses)
    }

    /// Names for binders and uses that the caller has numbered and linked.
    pub fn linked(
        notation: &'a Notation,
        root: &'a Expr,
        style: Style,
        next_use: Vec<u32>,
        first_free_uses: FirstUses,
    ) -> Self {
        let mut names = Self {
            notation,
            root,
            style,
            next_use,
            spellings: Vec::new(),
            by_name: FxHashMap::default(),
            free: FxHashMap::default(),
            binders: Vec::new(),
            inventions: FxHashMap::default(),
            taken: FxHashSet::default(),
            latex_taken: FxHashMap::default(),
        };
        for ((name, namespace), first_use) in first_free_uses {
            let mut spelling: usize = names.spelling(name, namespace);
            if !names.spellings[spelling].is_variable {
                spelling = names.invent((names.stem(name), namespace));
            }
            names.spellings[spelling].next_use = first_use;
            names.free.insert((name, namespace), spelling);
        }
        names
    }

    pub fn is_unused(&self, binder: u32) -> bool {
        self.next_use.get(binder as usize) == Some(&NEVER)
    }

    /// Starts the scope of the binder at a position.
    pub fn enter(&mut self, binder: &Expr, position: u32) {
        let namespace: Namespace = binder.constructor().namespace().unwrap_or(self.notation.variables);
        let hint: Name = binder.hint().unwrap_or_else(|| Name::new("x"));
        self.enter_until(hint, namespace, position, u64::from(position) + binder.size());
    }

    /// Starts a scope that lasts up to the position `end`, and gives the spelling of its variable.
    #[inline]
    pub fn enter_until(&mut self, hint: Name, namespace: Namespace, position: u32, end: u64) -> usize {
        let (mut spelling, mut invented) = (self.spelling(hint, namespace), None);
        let Spelling { is_variable, next_use, .. } = self.spellings[spelling];
        let captures: bool = u64::from(next_use) < end;
        let is_legal: bool = is_variable || hint.as_str() == "_" && self.is_unused(position);
        if captures || !is_legal {
            let key = (self.stem(hint), namespace);
            (spelling, invented) = (self.invent(key), Some(key));
        }
        let first_use: u32 = self.next_use[position as usize];
        let hidden_next_use: u32 = std::mem::replace(&mut self.spellings[spelling].next_use, first_use);
        self.binders.push(Binder { spelling, hidden_next_use, invented });
        spelling
    }

    pub fn free(&self, name: Name, namespace: Namespace) -> Option<usize> {
        self.free.get(&(name, namespace)).copied()
    }

    pub fn note_use(&mut self, spelling: usize, position: u32) {
        self.spellings[spelling].next_use = self.next_use[position as usize];
    }

    pub fn text(&self, spelling: usize) -> &str {
        &self.spellings[spelling].text
    }

    pub fn leave(&mut self) {
        let Some(binder) = self.binders.pop() else { return };
        self.spellings[binder.spelling].next_use = binder.hidden_next_use;
        if let Some(inventions) = binder.invented.and_then(|key| self.inventions.get_mut(&key)) {
            inventions.in_scope -= 1;
        }
    }

    /// Writes the variable that the node at a position mentions, or that it has just bound.
    pub fn write(&mut self, node: &Expr, position: u32, out: &mut String) {
        let spelling: Option<usize> = match node.var() {
            None => self.binders.last().map(|binder| binder.spelling),
            Some(Var::Free(name)) => {
                node.constructor().namespace().and_then(|of| self.free.get(&(name, of)).copied())
            }
            Some(Var::Bound(index)) => match self.binders.iter().nth_back(index as usize) {
                Some(binder) => Some(binder.spelling),
                None => {
                    let dangling: usize = index as usize - self.binders.len();
                    return out.push_str(&format!("{}{dangling}", self.style.choose("#", "#", "\\#")));
                }
            },
        };
        let Some(spelling) = spelling.map(|spelling| &mut self.spellings[spelling]) else { return };
        out.push_str(&spelling.text);
        if node.var().is_some() {
            spelling.next_use = self.next_use[position as usize];
        }
    }

    fn spelling(&mut self, name: Name, namespace: Namespace) -> usize {
        if let Some(&known) = self.by_name.get(&(name, namespace)) {
            return known;
        }
        let text: Cow<'static, str> =
            if self.style.is_latex() { self.in_latex(name).into() } else { name.as_str().into() };
        let is_variable: bool =
            self.notation.is_variable(namespace, name.as_str()) && !self.is_own_word(name);
        self.spellings.push(Spelling { text, is_variable, next_use: NEVER });
        self.by_name.insert((name, namespace), self.spellings.len() - 1);
        self.spellings.len() - 1
    }

    /// `x1` and `x_1` are set alike, so where both occur `x_1` is set as it is spelled.
    fn in_latex(&mut self, name: Name) -> String {
        let latex: String = latex_name(name.as_str());
        let twin: Option<String> =
            name.as_str().rsplit_once('_').map(|(stem, script)| [stem, script].concat());
        let has_twin: bool =
            twin.is_some_and(|twin| latex_name(&twin) == latex && self.taken().contains(&Name::new(&twin)));
        if !has_twin && *self.latex_taken.entry(latex.clone()).or_insert(name) == name {
            latex
        } else {
            verbatim(name.as_str())
        }
    }

    fn taken(&mut self) -> &mut FxHashSet<Name> {
        if self.taken.is_empty() {
            self.taken.extend(self.root.descendants().flat_map(Expr::labels).filter_map(
                |label| match *label {
                    Label::Hint(name) | Label::Var(Var::Free(name)) => Some(name),
                    _ => None,
                },
            ));
        }
        &mut self.taken
    }

    /// A spelling from a stem that the expression does not have, and that no variable in scope has.
    fn invent(&mut self, key: (&'static str, Namespace)) -> usize {
        let mut inventions: Inventions = self.inventions.remove(&key).unwrap_or_default();
        while inventions.in_scope == inventions.spellings.len() {
            inventions.last_number += 1;
            let name = Name::new(&format!("{}{}", key.0, inventions.last_number));
            let looks_taken: bool =
                self.style.is_latex() && self.latex_taken.contains_key(&latex_name(name.as_str()));
            if !looks_taken && !self.is_own_word(name) && self.taken().insert(name) {
                inventions.spellings.push(self.spelling(name, key.1));
            }
        }
        let spelling: usize = inventions.spellings[inventions.in_scope];
        inventions.in_scope += 1;
        self.inventions.insert(key, inventions);
        spelling
    }

    fn is_own_word(&self, name: Name) -> bool {
        let is_own = |text: &str| self.notation.is_own_word(text);
        self.notation.derived.is_some()
            && (is_own(name.as_str()) || self.style.is_latex() && is_own(&latex_name(name.as_str())))
    }

    /// What new names for a variable start with.
    fn stem(&self, name: Name) -> &'static str {
        let stem: &str = name.as_str().trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'');
        let first = format!("{stem}1");
        let is_usable =
            stem != "_" && crate::lex::letters::is_name(&first) && !self.is_own_word(Name::new(&first));
        if is_usable { stem } else { "x" }
    }
}

type FirstUses = Vec<((Name, Namespace), u32)>;

/// The links from each binder and use to the next use, and the first use of each free variable.
fn link_uses(root: &Expr) -> (Vec<u32>, FirstUses) {
    let mut next_use: Vec<u32> = Vec::with_capacity(root.size().min(1 << 28) as usize);
    let mut first_free: FirstUses = Vec::new();
    // The latest mention of each variable.
    let mut latest_bound: Vec<u32> = Vec::new();
    let mut latest_free: FxHashMap<(Name, Namespace), u32> = FxHashMap::default();
    let mut pending: Vec<(&Expr, usize)> = vec![(root, 0)];
    while let Some((node, depth)) = pending.pop() {
        let position: u32 = next_use.len() as u32;
        next_use.push(NEVER);
        latest_bound.truncate(depth);
        let previous: Option<u32> = match (node.var(), node.constructor().namespace()) {
            (Some(Var::Bound(index)), _) => latest_bound
                .iter_mut()
                .nth_back(index as usize)
                .map(|latest| std::mem::replace(latest, position)),
            (Some(Var::Free(name)), Some(namespace)) => {
                latest_free.insert((name, namespace), position).or_else(|| {
                    first_free.push(((name, namespace), position));
                    None
                })
            }
            _ => None,
        };
        if let Some(previous) = previous {
            next_use[previous as usize] = position;
        }
        if node.constructor().binds() {
            latest_bound.push(position);
        }
        pending.extend(node.children().iter().rev().map(|child| (child, latest_bound.len())));
    }
    (next_use, first_free)
}
