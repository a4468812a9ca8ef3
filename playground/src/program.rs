//! The text of the tab Step, read: its calculus, its translation, and the expression in hand.

use std::time::Duration;

use dialects::Dialect;
use notation::{Diagnostic, Input, Item, Reader, Source};
use render::Folds;
use rewrite::{Limits, RuleSet};
use translate::recognise::Recogniser;
use translate::{Calculus, Checker, Property, Translation};

use crate::claim;
use crate::state::{State, TERM};

/// A larger expression is of no use to step through, and each request would be slow.
pub const MAX_NODES: u64 = 200_000;
/// For each search that a reply waits for.
const TIMEOUT: Duration = Duration::from_secs(3);

pub struct Program {
    /// The text, without the line that names its calculus.
    pub source: Source,
    /// Whether such a line, the dialect or the encoding gives the calculus.
    pub is_calculus_given: bool,
    /// Its translation starts from the calculus of the text.
    pub checker: Checker,
    pub items: Vec<Item>,
    pub diagnostics: Vec<Diagnostic>,
    /// As it was before the text.
    reader: Reader,
}

/// The expression in hand.
pub struct Chosen<'a> {
    pub input: &'a Input,
    /// The comments since the expression before it.
    pub comments: Vec<&'a str>,
    pub folds: Folds,
}

impl Program {
    pub fn read(state: &State) -> Result<Self, Diagnostic> {
        let whole = Source::new(TERM, &state.text);
        let (named, source) = match Calculus::named_among(&whole, &state.calculus_files())? {
            Some((named, rest)) => (Some(named), rest),
            None => (None, whole),
        };
        let dialect: Option<Dialect> = Dialect::named(&state.dialect);
        let is_by_encoding: bool = state.target == State::BY_ENCODING;
        let is_scheme: bool = dialect == Some(Dialect::Scheme) && !is_by_encoding;
        let named: Option<&Calculus> = named.or(is_scheme.then(|| Dialect::Scheme.calculus()));
        let checker: Checker = checker(state, named)?.with_limits(Limits::default().or_timeout(TIMEOUT));
        let calculus: &Calculus = checker.translation().source();
        let usual = || calculus.reader().with_prelude(calculus.prelude, state.prelude);
        let reader: Reader = dialect
            .map_or_else(usual, |its| its.reader(calculus, state.prelude))
            .single_letter(state.single_letter);
        let rewritten: Source =
            dialect.map_or(Ok(source.clone()), |its| its.rewrite(&source, calculus, &reader))?;
        let (mut items, mut diagnostics): (Vec<Item>, Vec<Diagnostic>) = Default::default();
        for item in reader.clone().read(&rewritten) {
            match &item {
                Ok(Item::Definition(_, input) | Item::Expression(input)) => {
                    diagnostics.extend_from_slice(input.warnings())
                }
                Ok(_) => {}
                Err(error) => diagnostics.push(error.clone()),
            }
            items.extend(item);
        }
        Ok(Self {
            source,
            is_calculus_given: named.is_some() || is_by_encoding,
            checker,
            items,
            diagnostics,
            reader,
        })
    }

    pub fn calculus(&self) -> &'static Calculus {
        self.checker.translation().source()
    }

    /// The checker of the same rules with no translation.
    pub fn untranslated(&self) -> Checker {
        Checker::new(Property::Simulation, Translation::identity(self.calculus()))
            .with_limits(self.checker.limits())
            .with_source_rules(Some(self.checker.source_rules()))
    }

    /// The rules that a strategy follows.
    pub fn reductions(&self) -> RuleSet {
        self.checker.source_rules().without_expansions()
    }

    /// Each, with its position among the items.
    pub fn expressions(&self) -> impl Iterator<Item = (usize, &Input)> {
        self.items.iter().enumerate().filter_map(|(position, item)| match item {
            Item::Expression(input) => Some((position, input)),
            _ => None,
        })
    }

    /// There is none if the line in hand belongs to something that could not be read.
    pub fn chosen(&self, state: &State) -> Result<Option<Chosen<'_>>, Diagnostic> {
        let before = self.expressions().take_while(|(_, input)| input.line() <= state.line).last();
        let Some((position, input)) = before.or_else(|| self.expressions().next()) else { return Ok(None) };
        let errors = self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let since: usize = before.map_or(0, |_| input.line());
        if errors.filter_map(Diagnostic::line_column).any(|(line, _)| since < line && line <= state.line) {
            return Ok(None);
        }
        if input.expr().size() > MAX_NODES {
            let error = Diagnostic::error(format!(
                "this is too large to step through: it has over {MAX_NODES} nodes"
            ));
            return Err(error
                .at(input.source(), input.span(), "")
                .help("`stackcalc reduce` takes far larger ones"));
        }
        let earlier: &[Item] = &self.items[..position];
        let own: &[Item] =
            earlier.rsplit(|item| matches!(item, Item::Expression(_))).next().unwrap_or_default();
        let comments =
            own.iter().filter_map(|item| if let Item::Comment(text) = item { Some(&text[..]) } else { None });
        Ok(Some(Chosen { input, comments: comments.collect(), folds: self.folds(state, earlier, input) }))
    }

    fn folds(&self, state: &State, earlier: &[Item], input: &Input) -> Folds {
        let (mut reader, mut inputs): (Reader, Vec<&Input>) = (self.reader.clone(), Vec::new());
        for item in earlier {
            if let Item::Definition(name, body) = item {
                reader.define_as(*name, body);
                inputs.push(body);
            }
        }
        inputs.push(input);
        let folds: Folds =
            if state.unfold { Folds::default() } else { Folds::new(reader.definitions(), inputs) };
        let has_numerals: bool = state.prelude || Dialect::named(&state.dialect) == Some(Dialect::Scheme);
        folds.recognising(
            Recogniser::new(&reader, self.calculus().system.reductions(false)).with_numerals(has_numerals),
        )
    }
}

/// The other calculi that a built-in translation leads to.
pub fn targets(source: &'static Calculus) -> impl Iterator<Item = &'static Calculus> {
    let all = Calculus::names().filter_map(Calculus::named);
    all.filter(move |target| *target != source && Translation::between(source, target).is_ok())
}

fn checker(state: &State, named: Option<&'static Calculus>) -> Result<Checker, Diagnostic> {
    if state.target == State::BY_ENCODING {
        let checker: Checker = claim::about_encoding(state).map_err(|error| {
            Diagnostic::error(format!("in the encoding: {error}"))
                .help("mend it under Check, or choose another translation")
        })?;
        return match (named, checker.translation().source()) {
            (Some(named), own) if named != own => {
                let error =
                    Diagnostic::error(format!("the text is in {named}, and the encoding starts from {own}"));
                Err(error.help("choose another translation, or take the line `calculus` out"))
            }
            _ => Ok(checker),
        };
    }
    let source: &Calculus = named.map_or_else(|| claim::calculus(state), Ok)?;
    let target: Option<&Calculus> = match targets(source).find(|target| target.name == state.target) {
        // The way back from the stack calculus matches steps only extensionally, so it is never the usual one.
        None if state.target == State::NO_TARGET || source == Calculus::STACK => None,
        None => targets(source).min_by_key(|target| *target != Calculus::STACK),
        chosen => chosen,
    };
    let route: Option<Translation> = target.and_then(|target| Translation::between(source, target).ok());
    let checker = Checker::new(Property::Simulation, route.unwrap_or_else(|| Translation::identity(source)));
    Ok(checker
        .with_extensional(state.extensional)
        .with_source_rules(Some(source.system.reductions(state.extensional))))
}
