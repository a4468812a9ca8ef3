//! The rules of a grammar, and which expressions each child of a production may be.

use rustc_hash::FxHashMap;

use crate::rule::{CLOSE, END, Element, Item, OPEN, Origin, Rule};
use crate::{Fixity, Flaw, Part, Production, Token};

/// The most sorts, and the most kinds of variable.
pub const MAX_SORTS: usize = 64;

/// What parsing reads of a grammar, and never changes.
#[derive(Debug)]
pub(crate) struct Table {
    pub productions: Vec<Production>,
    /// The productions at their own positions, and then the built-in rules.
    pub rules: Vec<Rule>,
    pub spellings: Vec<String>,
    symbols: FxHashMap<String, u32>,
    /// For a sort and one that it includes, the inclusions from the first down to the second.
    inclusions: FxHashMap<(usize, usize), Vec<usize>>,
}

impl Table {
    pub fn new(productions: Vec<Production>) -> Result<Self, Flaw> {
        let mut table = Self {
            productions: Vec::new(),
            rules: Vec::new(),
            spellings: vec![String::new(), "(".into(), ")".into()],
            symbols: [("(".into(), OPEN), (")".into(), CLOSE)].into_iter().collect(),
            inclusions: FxHashMap::default(),
        };
        let mut sorts = 1;
        for (position, production) in productions.iter().enumerate() {
            let elements: Vec<Element> = production.parts.iter().map(|part| table.element(part)).collect();
            let used = elements.iter().filter_map(|element| element.sort()).chain([production.sort]);
            sorts = used.fold(sorts, |sorts, sort| sorts.max(sort.saturating_add(1)));
            if sorts > MAX_SORTS || elements.iter().any(|it| matches!(it, Element::Variable(MAX_SORTS..))) {
                return Err(Flaw::TooManySorts(position));
            }
            let (sort, fixity) = (production.sort, production.fixity());
            match *elements.as_slice() {
                [] => return Err(Flaw::Empty(position)),
                [Element::Child(inner)] => table.include(position, sort, inner)?,
                [Element::Symbol(OPEN), Element::Child(_), Element::Symbol(CLOSE)] => {
                    return Err(Flaw::Parentheses(position));
                }
                _ => {}
            }
            let origin = Origin::Production(position);
            table.rules.push(Rule { origin, sort, elements, fixity, is_meta: production.is_meta });
        }
        table.productions = productions;
        table.add_built_in_rules(sorts);
        Ok(table)
    }

    pub fn symbol(&self, spelling: &str) -> Option<Token> {
        self.symbols.get(spelling).map(|&symbol| Token::of_symbol(symbol))
    }

    pub fn inclusions(&self, outer: usize, inner: usize) -> Option<&[usize]> {
        if outer == inner { Some(&[]) } else { self.inclusions.get(&(outer, inner)).map(Vec::as_slice) }
    }

    pub fn includes(&self, outer: usize, inner: usize) -> bool {
        self.inclusions(outer, inner).is_some()
    }

    fn element(&mut self, part: &Part) -> Element {
        match part {
            Part::Symbol(spelling) => {
                Element::Symbol(*self.symbols.entry(spelling.clone()).or_insert_with(|| {
                    self.spellings.push(spelling.clone());
                    self.spellings.len() as u32 - 1
                }))
            }
            &Part::Variable(kind) => Element::Variable(kind),
            &Part::Child(sort) => Element::Child(sort),
        }
    }

    fn include(&mut self, production: usize, outer: usize, inner: usize) -> Result<(), Flaw> {
        if self.includes(inner, outer) {
            return Err(Flaw::Circle(production));
        }
        let mut added = Vec::new();
        for (top, above) in (0..MAX_SORTS).filter_map(|top| Some((top, self.inclusions(top, outer)?))) {
            for (end, below) in (0..MAX_SORTS).filter_map(|end| Some((end, self.inclusions(inner, end)?))) {
                if self.includes(top, end) {
                    return Err(Flaw::IncludedTwice(production));
                }
                added.push(((top, end), [above, &[production], below].concat()));
            }
        }
        self.inclusions.extend(added);
        Ok(())
    }

    fn add_built_in_rules(&mut self, sorts: usize) {
        use Element::{Child, Exactly, Symbol, Whole};
        // An identifier that may be of several sorts is of the widest that fits.
        let mut widest_first: Vec<usize> = (0..sorts).collect();
        widest_first.sort_by_key(|&inner| (0..sorts).filter(|&outer| self.includes(outer, inner)).count());
        for sort in widest_first {
            self.rules.extend([
                Rule::built_in(Origin::Whole, sort, vec![Whole(sort)]),
                Rule::built_in(Origin::Parentheses, sort, vec![Symbol(OPEN), Exactly(sort), Symbol(CLOSE)]),
                Rule::built_in(Origin::Goal, sort, vec![Child(sort), Symbol(END)]),
            ]);
        }
    }

    pub fn next(&self, item: Item) -> Option<Element> {
        self.rules[item.rule].elements.get(item.read).copied()
    }

    /// Whether the child that an item reads next may be made by a rule, with no parentheses.
    pub fn admits(&self, slot: Item, child: usize) -> bool {
        let (parent, child) = (&self.rules[slot.rule], &self.rules[child]);
        let has_the_sort = match self.next(slot) {
            Some(Element::Child(sort)) => self.includes(sort, child.sort),
            next => next == Some(Element::Exactly(child.sort)),
        };
        if !has_the_sort || child.origin == Origin::Goal || child.fixity == Fixity::Inclusion {
            return false;
        }
        let could_take_parent = child.left_operand().is_some_and(|sort| self.includes(sort, parent.sort));
        match (self.next(slot.advanced()), parent.fixity) {
            _ if child.fixity == Fixity::Closed => true,
            _ if slot.read == 0 => !parent.is_meta,
            (Some(Element::Child(_)), _) | (Some(_), Fixity::Juxtaposed) => false,
            (None, Fixity::Juxtaposed) => !could_take_parent && !self.looks_infix(parent, child),
            (None, Fixity::LeftInfix) => !(could_take_parent && child.fixity == Fixity::LeftInfix),
            _ => true,
        }
    }

    /// `a - b` is no application of `a` to `- b`, since the subtraction could then never be written.
    fn looks_infix(&self, juxtaposition: &Rule, argument: &Rule) -> bool {
        let function = juxtaposition.elements[0];
        let is_operator = |rule: &Rule| rule.elements.split_first() == Some((&function, &argument.elements));
        argument.fixity == Fixity::Open && function.sort().is_some() && self.rules.iter().any(is_operator)
    }
}
