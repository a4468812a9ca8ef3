//! Checking a left side, and turning it into the tests that match it.

use std::sync::OnceLock;

use super::data::{LabelTest, Test};
use super::{
    Form, Left, Letter, LetterId, Mistake, Pattern, Range, Subset, Variable, VariableId, Word, Written,
};
use crate::{Constructor, Name, Namespace, Path, Role};

/// Patterns are walked by plain recursion, so their size is bounded.
const MAX_NODES: usize = 400;
const HOLE: &str = "[]";

impl Left {
    /// Checks a pattern, with the variable and the letter of each `not in`.
    pub fn new(written: &Written, conditions: &[[Word; 2]]) -> Result<Self, Mistake> {
        let (mut left, _) = Checker::run(written, false)?;
        for [variable, letter] in conditions {
            let lacks = |word: &Word| {
                let message = format!("the left side has no `{}`", word.name);
                Mistake::new(
                    &word.span,
                    message,
                    "a condition reads `x not in t`, in the letters of the left side",
                )
            };
            let letter = left
                .letters
                .iter_mut()
                .find(|known| known.name == letter.name)
                .ok_or_else(|| lacks(letter))?;
            let named = (0..).zip(&left.variables).filter(|(_, known)| known.name == variable.name);
            let named: Vec<VariableId> = named.map(|(id, _)| id).collect();
            if named.is_empty() {
                return Err(lacks(variable));
            }
            // Outside its scope a bound variable cannot occur.
            let may_occur = |id: &VariableId| !left.variables[*id].is_bound || letter.scope.contains(id);
            let absent: Vec<VariableId> = named.into_iter().filter(may_occur).collect();
            letter.absent.extend(absent);
            (left.has_conditions, left.is_one_production) = (true, false);
        }
        Ok(left)
    }

    /// Checks a frame, and gives the path of its hole too.
    pub(super) fn frame(written: &Written) -> Result<(Self, Path), Mistake> {
        let (left, hole) = Checker::run(written, true)?;
        let help = "a frame is a production around one `[]`, such as `[] t`";
        let hole = hole.ok_or_else(|| Mistake::new(&written.span, "this frame has no hole", help))?;
        if hole.is_empty() {
            let help = "leave the line out: every context holds the empty one";
            return Err(Mistake::new(&written.span, "this frame is only a hole", help));
        }
        Ok((left, hole))
    }

    /// The pattern. It holds no substitution.
    pub fn pattern(&self) -> &Pattern {
        &self.pattern
    }

    /// Its letters.
    pub fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// Its variables.
    pub fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// The subset, if the pattern is only a letter of one.
    pub fn as_subset(&self) -> Option<&'static Subset> {
        match (&self.pattern, self.letters.first()?.range) {
            (Pattern::Letter(_), Range::Subset(subset)) => Some(subset),
            _ => None,
        }
    }

    /// Whether no letter occurs twice, and no variable from outside the match.
    pub fn is_linear(&self) -> bool {
        self.tests.iter().all(|test| match test {
            Test::Again(..) => false,
            Test::Node(_, labels) => !labels.iter().any(|label| matches!(label, LabelTest::Again(..))),
            _ => true,
        })
    }

    /// Whether a step at any depth may make it match.
    #[inline]
    pub fn is_conditional(&self) -> bool {
        let is_open_ended = |letter: &Letter| match letter.range {
            Range::Any => false,
            Range::Subset(subset) => !subset.is_shallow(),
            Range::Context(..) => true,
        };
        *self.is_conditional.get_or_init(|| {
            self.tests.iter().any(|test| matches!(test, Test::Again(..)))
                || self.letters.iter().any(|letter| !letter.absent.is_empty() || is_open_ended(letter))
        })
    }

    /// Whether the hole of this frame lies under a binder.
    pub(super) fn binds_over_hole(&self) -> bool {
        self.letters.iter().any(|letter| letter.name.as_str() == HOLE && !letter.scope.is_empty())
    }
}

/// Refuses a side that is too large to walk.
pub(super) fn require_small(written: &Written) -> Result<(), Mistake> {
    let mut pending = vec![written];
    for _ in 0..=MAX_NODES {
        match pending.pop().map(|part| &part.form) {
            None => return Ok(()),
            Some(Form::Letter(..) | Form::Hole) => {}
            Some(Form::Node(_, _, children)) => pending.extend(children),
            Some(Form::Plug(_, _, inner) | Form::Rename(inner, ..)) => pending.push(inner),
            Some(Form::Replace(body, _, _, by)) => pending.extend([&**body, by]),
            Some(Form::Restructure(body, sides)) => pending.extend([&**body, &sides[0], &sides[1]]),
        }
    }
    Err(Mistake::new(&written.span, format!("a pattern may have {MAX_NODES} parts at most"), "shorten it"))
}

#[derive(Default)]
struct Checker {
    letters: Vec<Letter>,
    variables: Vec<Variable>,
    tests: Vec<Test>,
    scope: Vec<VariableId>,
    is_frame: bool,
    path: Path,
    hole: Option<Path>,
}

impl Checker {
    fn run(written: &Written, is_frame: bool) -> Result<(Left, Option<Path>), Mistake> {
        require_small(written)?;
        let mut checker = Self { is_frame, ..Self::default() };
        let pattern = checker.pattern(written)?;
        let Self { letters, variables, tests, hole, .. } = checker;
        let has_conditions = letters
            .iter()
            .any(|letter| !letter.absent.is_empty() || matches!(letter.range, Range::Subset(_)));
        let asks_nothing = |label: &LabelTest| matches!(label, LabelTest::Hint | LabelTest::Outside(0));
        let is_one_production = !has_conditions
            && matches!(&tests[..], [Test::Node(_, labels), parts @ ..]
                if labels.iter().all(asks_nothing) && parts.iter().all(|part| matches!(part, Test::Letter)));
        let start = match &tests[..] {
            [Test::Node(root, _), Test::Node(below, _), ..] => [Some(*root), Some(*below)],
            [Test::Node(root, _), ..] => [Some(*root), None],
            _ => [None; 2],
        };
        let is_conditional = OnceLock::new();
        Ok((
            Left {
                pattern,
                letters,
                variables,
                tests,
                start,
                has_conditions,
                is_one_production,
                is_conditional,
            },
            hole,
        ))
    }

    fn pattern(&mut self, written: &Written) -> Result<Pattern, Mistake> {
        let refusal = |message: &str, help: &str| Err(Mistake::new(&written.span, message, help));
        match &written.form {
            Form::Letter(name, subset) => {
                Ok(Pattern::Letter(self.letter(*name, subset.map_or(Range::Any, Range::Subset), written)?))
            }
            Form::Node(constructor, words, children) => self.node(constructor, words, children),
            Form::Hole if !self.is_frame => refusal("a hole belongs in a frame", "write a letter here"),
            Form::Hole if self.hole.is_some() => refusal("a second hole", "a frame has exactly one `[]`"),
            Form::Hole => {
                self.hole = Some(self.path.clone());
                Ok(Pattern::Letter(self.letter(HOLE.into(), Range::Any, written)?))
            }
            Form::Plug(..) if self.is_frame => {
                refusal("a frame cannot use a context", "list its frames here too: frames nest by themselves")
            }
            Form::Plug(name, context, _)
                if context.frames().iter().any(|(frame, _)| frame.binds_over_hole()) =>
            {
                let message = format!("`{name}` has a frame under a binder, so no rule may use it");
                refusal(&message, "declare a second context for this rule, without that frame")
            }
            Form::Plug(name, context, inner) => {
                let letter = self.letter(*name, Range::Context(context, inner.sort), written)?;
                Ok(Pattern::Plug(letter, Box::new(self.pattern(inner)?)))
            }
            Form::Replace(..) | Form::Rename(..) | Form::Restructure(..) => {
                refusal("a substitution cannot be matched", "substitute only on the right side of a rule")
            }
        }
    }

    fn letter(&mut self, name: Name, range: Range, written: &Written) -> Result<LetterId, Mistake> {
        let Some(id) = self.letters.iter().position(|known| known.name == name) else {
            let unnamed =
                self.scope.iter().filter(|&&variable| self.variables[variable].name.as_str() == "_");
            let (scope, absent) = (self.scope.clone(), unnamed.copied().collect());
            self.letters.push(Letter { name, sort: written.sort, range, scope, absent });
            self.tests.push(match range {
                Range::Context(context, hole) => Test::Plug(context, [written.sort, hole]),
                _ => Test::Letter,
            });
            return Ok(self.letters.len() - 1);
        };
        let first = &mut self.letters[id];
        if matches!(range, Range::Context(..)) || first.sort != written.sort {
            let message = format!("`{name}` cannot occur twice here");
            return Err(Mistake::new(&written.span, message, format!("call this one `{name}'`")));
        }
        first.absent.extend(first.scope.iter().filter(|variable| !self.scope.contains(variable)));
        let index_there = |variable| first.scope.iter().rev().position(|known| known == variable);
        let indices = self.scope.iter().rev().map(|variable| index_there(variable).map(|index| index as u32));
        self.tests.push(Test::Again(id, indices.collect()));
        Ok(id)
    }

    fn node(
        &mut self,
        constructor: &'static Constructor,
        words: &[Word],
        children: &[Written],
    ) -> Result<Pattern, Mistake> {
        let outer = self.scope.len();
        let (mut variables, mut labels): (Vec<VariableId>, Vec<LabelTest>) = Default::default();
        for (position, (role, word)) in constructor.variables().iter().zip(words).enumerate() {
            let own = constructor.scope_of_variable(position).iter();
            self.scope.extend(own.filter_map(|&binder| variables.get(usize::from(binder))));
            let (variable, label) = match *role {
                Role::Binds(namespace) => self.binder(namespace, word)?,
                Role::Refers(namespace) => self.mention(namespace, word)?,
                Role::Plain => continue,
            };
            self.scope.truncate(outer);
            variables.push(variable);
            labels.push(label);
        }
        self.tests.push(Test::Node(constructor, labels));
        let mut patterns = Vec::new();
        for (position, child) in children.iter().enumerate() {
            let own = constructor.scope_of_child(position).iter().map(|&binder| usize::from(binder));
            for binder in own {
                if self.scope.contains(&variables[binder]) {
                    return Err(clash(&words[binder], "is bound again inside its own scope"));
                }
                self.scope.push(variables[binder]);
            }
            self.path.push(position as u8);
            patterns.push(self.pattern(child)?);
            self.path.pop();
            self.scope.truncate(outer);
        }
        Ok(Pattern::Node(constructor, variables, patterns))
    }

    fn known(&self, namespace: Namespace, name: Name) -> Option<VariableId> {
        let is_it = |known: &Variable| known.name == name && known.namespace == namespace;
        self.variables.iter().position(is_it).filter(|_| name.as_str() != "_")
    }

    fn binder(&mut self, namespace: Namespace, word: &Word) -> Result<(VariableId, LabelTest), Mistake> {
        match self.known(namespace, word.name) {
            Some(id) if self.variables[id].is_bound => Ok((id, LabelTest::Ignore)),
            Some(_) => Err(clash(word, "is both bound and free")),
            None => {
                self.variables.push(Variable { name: word.name, namespace, is_bound: true });
                Ok((self.variables.len() - 1, LabelTest::Hint))
            }
        }
    }

    fn mention(&mut self, namespace: Namespace, word: &Word) -> Result<(VariableId, LabelTest), Mistake> {
        let depth = self.scope.len() as u32;
        let Some(id) = self.known(namespace, word.name) else {
            self.variables.push(Variable { name: word.name, namespace, is_bound: false });
            return Ok((self.variables.len() - 1, LabelTest::Outside(depth)));
        };
        match self.scope.iter().rev().position(|&bound| bound == id) {
            Some(index) => Ok((id, LabelTest::Index(index as u32))),
            None if self.variables[id].is_bound => Err(clash(word, "is both bound and free")),
            None => Ok((id, LabelTest::Again(id, depth))),
        }
    }
}

fn clash(word: &Word, problem: &str) -> Mistake {
    let name = word.name;
    Mistake::new(&word.span, format!("`{name}` {problem}"), format!("call one of the two `{name}'`"))
}
