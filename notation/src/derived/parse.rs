//! From tokens to a tree: what each identifier may stand for.

use mixfix::{Error, Tree};
use rewrite::pattern::read;
use rewrite::{Expr, Name};
use rustc_hash::FxHashMap;

use super::{Derived, position_of};
use crate::lex::Token;
use crate::read::{Definitions, Meaning};

impl Derived {
    /// A defined name is first tried as its definition only, and a variable as one of any kind.
    pub(super) fn parse(
        &self,
        tokens: &[Token],
        definitions: &Definitions,
        sort: Option<usize>,
    ) -> Result<Tree, Error> {
        let mut has_wholes = false;
        let mut attempt = |is_strict: bool, kinds: &[Option<usize>]| {
            let token = |(at, &token): (usize, &Token)| {
                let Some(name) = self.identifier(token) else {
                    return self.grammar.symbol(token.kind.in_files()).unwrap_or(mixfix::Token::NOTHING);
                };
                let kind = kinds.get(at).copied().flatten();
                let variable =
                    kind.map_or(mixfix::Token::ANY_VARIABLE, |kind| mixfix::Token::NOTHING.or_variable(kind));
                let sorts = match definitions.get(name) {
                    Some(Meaning::Defined(expr, _)) => {
                        self.whole_sort(expr).map_or(0..0, |sort| sort..sort + 1)
                    }
                    Some(Meaning::Failed(_)) => 0..self.syntax.sorts.len(),
                    None => 0..0,
                };
                has_wholes |= !sorts.is_empty();
                let variable = if is_strict && !sorts.is_empty() { variable.never_alone() } else { variable };
                sorts.fold(variable, mixfix::Token::or_expression)
            };
            let tokens: Vec<mixfix::Token> = tokens.iter().enumerate().map(token).collect();
            (self.grammar.parse(&tokens, sort), has_wholes)
        };
        let (result, is_strict) = match attempt(true, &[]) {
            (Err(stuck @ Error::Stuck { .. }), true) => match attempt(false, &[]).0 {
                Err(Error::TooHard { .. }) => return Err(stuck),
                result => (result, false),
            },
            (result, _) => (result, true),
        };
        match result {
            Err(Error::Ambiguous(both)) if self.syntax.variables.len() > 1 => {
                match attempt(is_strict, &self.kinds(&both.trees()[0], tokens)).0 {
                    Err(Error::Stuck { .. }) => Err(Error::Ambiguous(both)),
                    narrowed => narrowed,
                }
            }
            result => result,
        }
    }

    pub(crate) fn parses(&self, tokens: &[Token]) -> bool {
        let tokens = self.desugared(tokens, |_, _| Ok::<_, ()>(0));
        tokens.is_ok_and(|tokens| self.parse(&tokens, &Definitions::default(), None).is_ok())
    }

    pub(super) fn identifier(&self, token: Token) -> Option<Name> {
        token.name().filter(|name| self.grammar.symbol(name.as_str()).is_none())
    }

    /// The expression without the inclusions at its root.
    pub(super) fn narrowed<'a>(&self, mut expr: &'a Expr) -> &'a Expr {
        let is_inclusion = |expr: &Expr| self.production_of(expr).is_some_and(|at| self.is_inclusion(at));
        while let ([inner], true) = (expr.children(), is_inclusion(expr)) {
            expr = inner;
        }
        expr
    }

    pub(super) fn production_of(&self, expr: &Expr) -> Option<usize> {
        self.printers.get(&super::address(expr.constructor()))?.last().copied()
    }

    /// The sort of a definition, unless its name would read as a variable of that sort anyway.
    fn whole_sort(&self, definition: &Expr) -> Option<usize> {
        let sort = position_of(self.narrowed(definition).sort(), &self.syntax);
        self.variables.iter().all(|&at| self.forms[at].production.sort() != sort).then_some(sort)
    }

    /// For each variable that stands where several kinds may, the kind of its binder, or else of its letter.
    fn kinds(&self, tree: &Tree, tokens: &[Token]) -> Vec<Option<usize>> {
        let mut scopes: Vec<(std::ops::Range<usize>, Option<Name>, Option<usize>)> = Vec::new();
        let mut is_mention = vec![false; tokens.len()];
        for node in tree.root().descendants() {
            let Some(form) = node.production().map(|at| &self.forms[at]) else { continue };
            let written: Vec<usize> = node.variables().collect();
            for (child, scope) in node.children().zip(&form.scopes) {
                for &binder in scope.iter().filter(|&&binder| binder < written.len()) {
                    let kind =
                        self.syntax.variables.iter().position(|it| it.0 == form.variables[binder].namespace);
                    scopes.push((child.tokens(), tokens[written[binder]].name(), kind));
                }
            }
            // After a symbol that starts its production, the place tells the kind.
            if !matches!(form.production.parts()[0], mixfix::Part::Symbol(_)) {
                written
                    .iter()
                    .zip(&form.variables)
                    .for_each(|(&at, variable)| is_mention[at] = !variable.is_binder);
            }
        }
        scopes.sort_by_key(|(range, ..)| range.start);
        let mut scopes = scopes.into_iter().peekable();
        let mut open: FxHashMap<Option<Name>, Vec<(usize, Option<usize>)>> = FxHashMap::default();
        let kind = |(at, token): (usize, &Token)| {
            while let Some((range, name, kind)) = scopes.next_if(|(range, ..)| range.start == at) {
                open.entry(name).or_default().push((range.end, kind));
            }
            let name = token.name().filter(|_| is_mention[at])?;
            let binders = open.entry(Some(name)).or_default();
            while binders.pop_if(|(end, _)| *end <= at).is_some() {}
            binders.last().map_or_else(|| Some(self.kind_of_free(name)), |&(_, kind)| kind)
        };
        tokens.iter().enumerate().map(kind).collect()
    }

    fn kind_of_free(&self, name: Name) -> usize {
        match read::Meaning::of(name.as_str(), &self.syntax) {
            Some(read::Meaning::Variable(kind)) => kind,
            _ => {
                self.syntax.variables.iter().position(|it| it.0 == self.main_namespace()).unwrap_or_default()
            }
        }
    }
}
