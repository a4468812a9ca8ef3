//! A calculus as the file states it: which rules, and what each part is called.

use std::collections::BTreeMap;

use certify::parts::Clauses;
use rewrite::pattern::{Pattern, Subset, Syntax, read};
use rewrite::{Constructor, Expr, Namespace, Role, Rule, RuleSet, Sort};
use translate::Calculus;

use crate::names::{self, Names};
use crate::refusal::{Exported, Refusal, beyond};
use crate::schema::{self, Schema};

/// Something that a calculus's module defines. Each number is a position in the list of its like.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Item {
    Sort(usize),
    Subst(usize),
    Lift(usize),
    Step(usize),
    Kind(usize),
    Put(usize),
    Production(usize),
    Field(usize),
    Inside(usize, usize),
    Subset(usize),
    Line(usize, usize),
    Rule(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Source,
    Target,
}

#[derive(Clone)]
pub struct Language {
    pub calculus: &'static Calculus,
    pub syntax: &'static Syntax,
    pub end: End,
    /// Each case of each rule that is stated.
    pub rules: Vec<(&'static Rule, Schema)>,
    /// The rules of a target that are not stated. Proofs do not use them.
    pub omitted: Vec<&'static Rule>,
    /// The productions of a target that are not stated, and that `syntax` lacks.
    pub mixed: Vec<&'static Constructor>,
    /// The subsets that the rules ask about, with their lines.
    pub subsets: Vec<(&'static Subset, Vec<Schema>)>,
    /// All that the module defines.
    pub names: Names,
    items: BTreeMap<Item, String>,
    prefix: &'static str,
}

impl Language {
    /// The calculus as it is seen from outside its module.
    pub fn new(calculus: &'static Calculus, rules: RuleSet, end: End) -> Exported<Self> {
        let whole = calculus.system.syntax().ok_or_else(|| beyond("its rules are not patterns"))?;
        let (mixed, simple): (Vec<_>, Vec<_>) =
            whole.constructors.iter().copied().partition(|it| is_mixed(it));
        let syntax: &'static Syntax = match (mixed.first(), end) {
            (None, _) => whole,
            (Some(production), End::Source) => return Err(refusal_of_production(production)),
            (Some(_), End::Target) => Box::leak(Box::new(Syntax { constructors: simple.leak(), ..*whole })),
        };
        let mut language = Self {
            calculus,
            syntax,
            end,
            rules: Vec::new(),
            omitted: Vec::new(),
            mixed,
            subsets: Vec::new(),
            names: Names::default(),
            items: BTreeMap::new(),
            prefix: if end == End::Source { "Source." } else { "Target." },
        };
        rules.iter().try_for_each(|rule| language.add(rule))?;
        if end == End::Source && language.rules.is_empty() {
            return Err(Refusal::Vacuous);
        }
        language.name_items();
        Ok(language)
    }

    /// A source may get more steps than it has, and a target fewer. Either only strengthens the theorem.
    fn add(&mut self, rule: &'static Rule) -> Exported<()> {
        let is_exact = |cases: &Vec<Schema>| {
            !rule.cases().is_empty()
                && !rule.has_overlapping_cases()
                && self.mixed_in_rule(rule).is_none()
                && !cases.iter().any(Schema::loses_condition)
        };
        let cases = match (Schema::of_rule(rule, self.syntax), self.end) {
            (cases, End::Source) => cases?,
            (Ok(cases), End::Target) if is_exact(&cases) => cases,
            (_, End::Target) => {
                self.omitted.push(rule);
                return Ok(());
            }
        };
        let mut pending: Vec<_> = cases.iter().flat_map(|case| schema::members(&case.sketch)).collect();
        while let Some((_, subset)) = pending.pop() {
            if self.subsets.iter().all(|(known, _)| *known != subset) {
                let lines = subset.patterns().iter().zip(subset.lines);
                let lines = lines.filter(|(line, _)| self.mixed_in(line.pattern()).is_none());
                let lines: Vec<Schema> = lines
                    .map(|(line, text)| Schema::of_line(line, text, self.syntax))
                    .collect::<Exported<_>>()?;
                pending.extend(lines.iter().flat_map(|line| schema::members(&line.sketch)));
                self.subsets.push((subset, lines));
            }
        }
        self.rules.extend(cases.into_iter().map(|case| (rule, case)));
        Ok(())
    }

    fn mixed_in(&self, pattern: &Pattern) -> Option<&'static Constructor> {
        pattern.parts().find_map(|part| match part {
            Pattern::Node(production, ..) if self.mixed.contains(production) => Some(*production),
            _ => None,
        })
    }

    fn mixed_in_rule(&self, rule: &Rule) -> Option<&'static Constructor> {
        let mut sides = rule.cases().iter().flat_map(|case| [case.left().pattern(), case.right()]);
        sides.find_map(|side| self.mixed_in(side))
    }

    /// Why a proof cannot use a rule that is omitted.
    pub fn refusal_of_rule(&self, rule: &Rule) -> Refusal {
        let otherwise =
            || beyond(format!("it uses the rule `{}`, which cannot be stated exactly", rule.name));
        self.mixed_in_rule(rule).map_or_else(otherwise, refusal_of_production)
    }

    /// Refuses clauses that need a production which is not stated.
    pub fn require_productions(&self, clauses: &Clauses) -> Exported<()> {
        let parts = clauses.clauses.iter().flat_map(|clause| clause.body.descendants());
        let mixed = parts.map(Expr::constructor).find(|production| self.mixed.contains(production));
        mixed.map_or(Ok(()), |production| Err(refusal_of_production(production)))
    }

    /// The user's own names come first, so that they are the last to need a prime.
    fn name_items(&mut self) {
        let (names, items, syntax) = (&mut self.names, &mut self.items, self.syntax);
        let mut name = |item: Item, wanted: &str| items.entry(item).or_insert(names.global(wanted)).clone();
        let sorts: Vec<String> = syntax
            .sorts
            .iter()
            .enumerate()
            .map(|(at, (sort, _))| name(Item::Sort(at), sort.word()))
            .collect();
        for (at, (rule, _)) in self.rules.iter().enumerate() {
            name(Item::Rule(at), rule.name);
        }
        for (at, (subset, lines)) in self.subsets.iter().enumerate() {
            let own = name(Item::Subset(at), subset.name);
            for line in 0..lines.len() {
                name(Item::Line(at, line), &format!("{own}_{}", line + 1));
            }
        }
        for (at, production) in syntax.constructors.iter().enumerate() {
            let symbols = words(production, syntax, |part| matches!(part, mixfix::Part::Symbol(_)));
            let own = name(Item::Production(at), &names::of_production(production, symbols.into_iter()));
            name(Item::Field(at), &format!("for_{own}"));
            for child in 0..production.children.len() {
                name(Item::Inside(at, child), &format!("in_{own}_{}", child + 1));
            }
        }
        for (at, sort) in sorts.iter().enumerate() {
            name(Item::Subst(at), &format!("subst_{sort}"));
            name(Item::Lift(at), &format!("lift_{sort}"));
            name(Item::Step(at), &format!("step_{sort}"));
        }
        for (at, (_, letters)) in syntax.variables.iter().enumerate() {
            let letter = letters.first().unwrap_or(&"x");
            name(Item::Kind(at), &format!("kind_{letter}"));
            name(Item::Put(at), &format!("put_{letter}"));
        }
    }

    /// The calculus as it is seen from inside its module.
    pub fn inside(&self) -> Self {
        Self { prefix: "", ..self.clone() }
    }

    pub fn sorts(&self) -> impl Iterator<Item = Sort> + use<> {
        self.syntax.sorts.iter().map(|(sort, _)| *sort)
    }

    pub fn kinds(&self) -> impl Iterator<Item = Namespace> + use<> {
        self.syntax.variables.iter().map(|(kind, _)| *kind)
    }

    pub fn productions(&self, sort: Sort) -> impl Iterator<Item = &'static Constructor> + use<> {
        self.syntax.constructors.iter().copied().filter(move |production| production.sort == sort)
    }

    /// The productions that mention a variable, each with its kind.
    pub fn mentions(&self) -> impl Iterator<Item = (&'static Constructor, Namespace)> + use<> {
        self.syntax
            .constructors
            .iter()
            .filter_map(|&production| Some((production, schema::mention(production)?)))
    }

    /// Whether the sort has a relation of steps. In a source, it must be able to hold a redex.
    pub fn has_steps(&self, sort: Sort) -> bool {
        let within = self.syntax.constructors_within(sort);
        self.end == End::Target
            || self
                .rules
                .iter()
                .any(|(_, case)| within.iter().any(|production| production.sort == case.sort()))
    }

    pub fn sort_number(&self, sort: Sort) -> usize {
        self.sorts().take_while(|other| *other != sort).count()
    }

    pub fn kind_number(&self, kind: Namespace) -> usize {
        self.kinds().take_while(|other| *other != kind).count()
    }

    pub fn number(&self, production: &Constructor) -> usize {
        self.syntax.constructors.iter().take_while(|other| **other != production).count()
    }

    pub fn subset_number(&self, subset: &Subset) -> usize {
        self.subsets.iter().take_while(|(other, _)| *other != subset).count()
    }

    /// A name that each calculus's module defines.
    pub fn own(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    fn item(&self, item: Item) -> String {
        self.own(self.items.get(&item).map_or("", String::as_str))
    }

    pub fn sort(&self, sort: Sort) -> String {
        self.item(Item::Sort(self.sort_number(sort)))
    }

    pub fn subst(&self, sort: Sort) -> String {
        self.item(Item::Subst(self.sort_number(sort)))
    }

    pub fn lift(&self, sort: Sort) -> String {
        self.item(Item::Lift(self.sort_number(sort)))
    }

    pub fn step(&self, sort: Sort) -> String {
        self.item(Item::Step(self.sort_number(sort)))
    }

    pub fn kind(&self, kind: Namespace) -> String {
        self.item(Item::Kind(self.kind_number(kind)))
    }

    pub fn put(&self, kind: Namespace) -> String {
        self.item(Item::Put(self.kind_number(kind)))
    }

    pub fn production(&self, production: &Constructor) -> String {
        self.item(Item::Production(self.number(production)))
    }

    /// The field of a substitution that says what becomes of the production.
    pub fn field(&self, production: &Constructor) -> String {
        self.item(Item::Field(self.number(production)))
    }

    /// The rule for a step in a child. It takes the parts of the production, the new child, and its step.
    pub fn inside_child(&self, production: &Constructor, child: usize) -> String {
        self.item(Item::Inside(self.number(production), child))
    }

    pub fn subset(&self, subset: &Subset) -> String {
        self.item(Item::Subset(self.subset_number(subset)))
    }

    pub fn line(&self, subset: &Subset, line: usize) -> String {
        self.item(Item::Line(self.subset_number(subset), line))
    }

    pub fn rule(&self, position: usize) -> String {
        self.item(Item::Rule(position))
    }

    /// The letters of a production's variables, and those of its children.
    pub fn letters(&self, production: &'static Constructor) -> [Vec<&'static str>; 2] {
        [
            words(production, self.syntax, |part| matches!(part, mixfix::Part::Variable(_))),
            words(production, self.syntax, |part| matches!(part, mixfix::Part::Child(_))),
        ]
    }
}

/// Whether it mentions a variable and has another. A substitution has no field for such a use.
fn is_mixed(production: &Constructor) -> bool {
    let variables = production.variables();
    variables.len() > 1 && variables.iter().any(|role| matches!(role, Role::Refers(_)))
}

fn refusal_of_production(production: &Constructor) -> Refusal {
    beyond(format!(
        "the production `{}` mentions a variable and has another; write it as two, with a sort for the inner one",
        production.form
    ))
}

fn words(
    production: &'static Constructor,
    syntax: &'static Syntax,
    is_wanted: fn(&mixfix::Part) -> bool,
) -> Vec<&'static str> {
    let parts = read::parts_of(production, syntax).into_iter().filter(|(_, part)| is_wanted(part));
    parts.map(|(word, _)| &production.form[word.span]).collect()
}
