//! `stackcalc type`

use dialects::judgement::Claim;
use logic::{Cause, Clash, Demands, Derivation, Formula, Judgement, Sequent, TypeError, Written};
use notation::{Diagnostic, Input, Source};
use render::Latex;
use rewrite::{Expr, Limit, Limits, Name};
use translate::record::TypingRecord;
use translate::{Calculus, TranslateError, Translation};

use crate::console::{Console, Outcome, Status, say};
use crate::input::{File, InputArgs, place, untranslatable};
use crate::options::{Format, LimitArgs, OutputArgs, formats};
use crate::text::JudgementPrinter;

/// Infer the principal typing of each expression, or check a judgement
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Latex])), after_help = EXAMPLES)]
pub struct Args {
    /// Check that the expression has this type, whose atoms are rigid
    #[arg(long, value_name = "FORMULA")]
    against: Option<String>,
    /// Show the derivation
    #[arg(long)]
    derivation: bool,
    /// Show the typing in the stack calculus, with its formulas translated into ∧, ¬ and ⊥
    #[arg(long)]
    negative: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = r"Examples:
  stackcalc type -e '\f. mu a. [a] f (\x. mu d. [a] x)'
  stackcalc type -e 'f : a -> b, x : a |- f x : b'
  stackcalc type --from lambda-c --derivation --against '~~p -> p' -e '\x. C x'";

/// An input's typing, and what is shown of it.
struct Typed {
    own: Judgement,
    /// The input's calculus, or the stack calculus with `--negative`.
    calculus: &'static Calculus,
    shown: Judgement,
    /// With `--derivation`, its nodes.
    sequents: Vec<Sequent>,
}

enum Untyped {
    Clash(Clash),
    /// It has a typing, but not in the judgement that was written.
    Objection(Diagnostic),
    Limit(Limit),
    BadInput(Diagnostic),
}

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let against = self.against.as_ref().map(|text| Source::new("--against", text.as_str()));
        let against: Option<Written> =
            against.map(|source| Written::read(&source, source.span())).transpose()?;
        let mut latex = Latex::new(self.output.standalone, self.output.style());
        InputArgs { has_judgements: true, ..self.input.clone() }.for_each(
            console,
            None,
            |console, file, input| {
                file.calculus
                    .require_types()
                    .map_err(|error| Diagnostic::error(error.to_string()).help(error.help()))?;
                let mut demands: Demands = self.named_for(input.expr(), Demands::annotated(input)?);
                if let Some(written) = &against {
                    demands = demands.against(written.formula.clone());
                }
                let claim: Option<Claim> = claim_of(file, input, against.as_ref())?;
                if let Some(claim) = &claim {
                    demands = claim.demanded(demands);
                }
                let typed: Result<Typed, Untyped> =
                    self.typed(file.calculus, input, &demands).and_then(|typed| {
                        let objection: Option<Diagnostic> =
                            claim.as_ref().and_then(|claim| claim.objection(&typed.own));
                        objection.map_or(Ok(typed), |objection| Err(Untyped::Objection(objection)))
                    });
                match &typed {
                    Ok(typed) => self.show(console, &mut latex, typed),
                    Err(Untyped::Clash(clash)) => {
                        console.show(&self.explain(input, clash, claim.is_some()));
                        console.record(Status::Refuted);
                    }
                    Err(Untyped::Objection(objection)) => {
                        console.show(objection);
                        console.record(Status::Refuted);
                    }
                    Err(Untyped::Limit(limit)) => {
                        console.note(format_args!("{}: typing stopped at {limit}", place(input)));
                        console.record(Status::NoAnswer);
                    }
                    Err(Untyped::BadInput(error)) => return Err(error.clone()),
                }
                if self.output.format() == Format::Json {
                    console.json(&self.record(file.calculus, input, &typed));
                }
                Ok(())
            },
        );
        if self.output.format() == Format::Latex {
            console.print(latex.finish());
        }
        Ok(())
    }

    /// Where a person reads a type beside its term, the two share no letter.
    fn named_for(&self, expr: &Expr, demands: Demands) -> Demands {
        if self.output.format() == Format::Json { demands } else { demands.apart_from(expr) }
    }

    fn typed(&self, source: &'static Calculus, input: &Input, demands: &Demands) -> Result<Typed, Untyped> {
        let limits: Limits = self.limits.limits();
        let route = self.negative.then(|| Translation::between(source, Calculus::STACK).ok()).flatten();
        let demands: Demands = match route.and_then(|route| route.apply(input.expr(), &limits).ok()) {
            Some(translated) => self.named_for(&translated.expr, demands.clone()),
            None => demands.clone(),
        };
        let mut derivation: Derivation = source.derive(input.expr(), &demands, &limits)?;
        let (own, mut calculus) = (derivation.conclusion.clone(), source);
        if self.negative && source != Calculus::STACK {
            (derivation, calculus) = (in_stack_calculus(source, input, &own, &limits)?, Calculus::STACK);
        }
        calculus.typing.check(&derivation).map_err(|fault| Diagnostic::error(fault.to_string()))?;
        let sequents: Vec<Sequent> = if self.derivation {
            calculus.sequents(&derivation, &limits).map_err(Untyped::Limit)?
        } else {
            Vec::new()
        };
        Ok(Typed { own, calculus, shown: derivation.conclusion, sequents })
    }

    fn show(&self, console: &mut Console, latex: &mut Latex, typed: &Typed) {
        let printer: JudgementPrinter = self.printer(typed);
        match (self.output.format(), self.derivation) {
            (Format::Json, _) => {}
            (Format::Latex, true) => {
                latex.derivation(typed.calculus.notation, &typed.sequents, self.negative)
            }
            (Format::Latex, false) => latex.formula(&printer.judgement(&typed.shown)),
            (_, true) => say!(console, "{}", printer.tree(&typed.sequents)),
            (_, false) => say!(console, "{}", printer.judgement(&typed.shown)),
        }
    }

    fn record(&self, source: &Calculus, input: &Input, typed: &Result<Typed, Untyped>) -> TypingRecord {
        let mut record = TypingRecord::new(source, input.expr(), self.output.style());
        match typed {
            Ok(typed) => {
                record = record.typed(source, &typed.own);
                if self.negative {
                    record = record.negative(&typed.shown);
                }
                if self.derivation {
                    record = record.derived(typed.calculus, &typed.sequents, self.negative);
                }
                record
            }
            Err(Untyped::Clash(clash)) => record.clashing(clash),
            Err(Untyped::Limit(limit)) => record.stopped(*limit),
            Err(Untyped::Objection(objection)) => record.objected(objection),
            Err(Untyped::BadInput(_)) => record,
        }
    }

    fn printer(&self, typed: &Typed) -> JudgementPrinter<'_> {
        JudgementPrinter::new(typed.calculus, &self.output).negative(self.negative)
    }

    fn explain(&self, input: &Input, clash: &Clash, is_claimed: bool) -> Diagnostic {
        let [found, expected] = [&clash.found, &clash.expected].map(|side| self.print(side));
        // Only --against and a judgement ask anything of the whole expression.
        let is_whole: bool = clash.path.is_empty();
        let message: &str = if is_whole {
            "the expression does not have the given type"
        } else if is_claimed {
            "the expression has no type in the given context"
        } else {
            "the expression has no type"
        };
        let error = Diagnostic::error(message).at(
            input.source(),
            input.place_of(&clash.path),
            format!("has type {found}, where {expected} is needed"),
        );
        match clash.cause {
            Cause::Circular => error.help("these are equal only if a type is a part of itself"),
            _ if is_whole || is_claimed || input.annotations().next().is_some() => {
                error.help("an atom that you wrote is rigid: it equals only itself")
            }
            _ => error,
        }
    }

    fn print(&self, formula: &Formula) -> String {
        formula.print(self.output.style())
    }
}

/// What the input says of itself, if it is written as a judgement.
fn claim_of(file: &File, input: &Input, against: Option<&Written>) -> Result<Option<Claim>, Diagnostic> {
    let Some(claim) = Claim::of(input, file.calculus)? else { return Ok(None) };
    let error = |message: String| Diagnostic::error(message).at(input.source(), input.span(), "");
    if claim.formula().zip(against).is_some_and(|(own, against)| *own != against.formula) {
        return Err(error("this judgement and --against give two types".into()).help("leave one of them out"));
    }
    // A definition would have taken the place of the declared variable.
    let free = input.expr().free_variables();
    let is_expanded = |name: &Name| {
        free.iter().all(|(_, other)| other != name)
            && file.reader.definitions().any(|(defined, _)| defined == *name)
    };
    let assumed = claim.context().iter().filter(|declared| declared.is_assumption());
    match assumed.map(|declared| declared.name).find(is_expanded) {
        Some(name) => {
            Err(error(format!("`{name}` is both declared and defined"))
                .help("give the variable another name"))
        }
        None => Ok(Some(claim)),
    }
}

/// The derivation that the translation gives a judgement.
fn in_stack_calculus(
    source: &'static Calculus,
    input: &Input,
    judgement: &Judgement,
    limits: &Limits,
) -> Result<Derivation, Untyped> {
    let failure = |error: TranslateError| match error {
        TranslateError::Limit(limit) => Untyped::Limit(limit),
        error => untranslatable(input, &error).into(),
    };
    let translation: Translation = Translation::between(source, Calculus::STACK).map_err(failure)?;
    if translation.changes_types() {
        let error =
            Diagnostic::error("--negative shows a stack typing, and the by-value encoding changes types");
        return Err(error.help("use --from lambda-c, which has the same terms and types").into());
    }
    let (expr, demands) = translation.apply_typed(judgement, limits).map_err(failure)?;
    Ok(Calculus::STACK.derive(&expr, &demands, limits)?)
}

impl From<TypeError> for Untyped {
    fn from(error: TypeError) -> Self {
        match error {
            TypeError::Clash(clash) => Self::Clash(clash),
            TypeError::Limit(limit) => Self::Limit(limit),
            error => Diagnostic::error(error.to_string()).into(),
        }
    }
}

impl From<Diagnostic> for Untyped {
    fn from(error: Diagnostic) -> Self {
        Self::BadInput(error)
    }
}
