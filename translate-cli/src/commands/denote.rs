//! `stackcalc denote`

use notation::{Diagnostic, Input, Source};
use rewrite::{Expr, Limits, Name};
use stack_core::model::{Element, PointError, Unlisted};
use stack_core::syntax::PROCESS;
use translate::denote::{Denotation, Membership, Method};
use translate::record::DenotationRecord;

use crate::console::{Console, FAINT, Outcome, Status, say};
use crate::input::{InputArgs, place};
use crate::options::{Format, LimitArgs, OutputArgs};
use crate::stack_input::in_stack_calculus;
use crate::text::{Printer, counted};

/// List the points of expressions in the relational model
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// List the points up to this weight; those of free variables count too
    #[arg(long, value_name = "W", default_value_t = 8)]
    max_weight: u64,
    /// Test this one point, such as `[*]::*`, or `* | x = [*]::*` with a free variable
    #[arg(long, value_name = "POINT")]
    point: Option<String>,
    /// Apply the paper's clauses to the expression as it stands; the list is not exact
    #[arg(long)]
    direct: bool,
    /// Like --direct, and let a cut guess points up to this weight
    #[arg(long, value_name = "W")]
    max_guess: Option<u64>,
    /// Reduce only as deep as the weight requires, which is exact with no normal form too
    #[arg(long, conflicts_with_all = ["direct", "max_guess"])]
    lazy: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = r"Examples:
  stackcalc denote --max-weight 10 --prelude -e callcc
  stackcalc denote --point '[[*]::*]::[*]::*' -e '\x. x'";

/// What was found for one input.
struct Answer {
    /// The lines to print, but for the last.
    lines: Vec<String>,
    conclusion: String,
    record: DenotationRecord,
    status: Status,
}

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let wanted: Option<Element> = self.point.as_deref().map(read_point).transpose()?;
        self.input.for_each(console, None, |console, file, input| {
            let limits: Limits = self.limits.limits().started();
            let is_json: bool = self.output.format() == Format::Json;
            let printed: String = if is_json {
                Printer::new(file.calculus, &self.output).print(input.expr())
            } else {
                String::new()
            };
            let answer = match (in_stack_calculus(console, file, input, false, &limits)?, &wanted) {
                (Ok(expr), None) => self.list(&printed, &expr, &limits),
                (Ok(expr), Some(element)) => {
                    check_fit(element, &expr, input)?;
                    self.test(&printed, &expr, element, &limits)
                }
                (Err(limit), _) => Err(limit.into()),
            };
            let answer: Answer = answer.unwrap_or_else(|cause| self.no_answer(&printed, cause));
            console.record(answer.status);
            if is_json {
                console.json(&answer.record);
            } else {
                answer.lines.iter().for_each(|line| say!(console, "{line}"));
                let lead: String =
                    if file.has_several_expressions() { place(input) + ": " } else { String::new() };
                say!(console, "{}", console.paint(FAINT, format_args!("-- {lead}{}", answer.conclusion)));
            }
            Ok(())
        });
        Ok(())
    }

    fn method(&self) -> Method {
        match (self.lazy, self.direct, self.max_guess) {
            (true, ..) => Method::Lazy,
            (_, false, None) => Method::NormalForm,
            (.., max_guess) => Method::Direct(max_guess),
        }
    }

    fn list(&self, input: &str, expr: &Expr, limits: &Limits) -> Result<Answer, Unlisted> {
        let denotation: Denotation = self.method().list(expr, self.max_weight, limits)?;
        let variables: Vec<Name> = free_variables(expr);
        let record = DenotationRecord::listed(input, &denotation, &variables);
        let Denotation { elements, max_guess, limit, .. } = denotation;
        let lines: Vec<String> = elements.iter().map(|element| element.text(&variables)).collect();
        let found: String =
            format!("{} up to weight {}", counted(lines.len() as u64, "point"), self.max_weight);
        let conclusion: String = match (max_guess, self.method()) {
            (None, _) => format!("{found}: exact"),
            (Some(guess), Method::NormalForm) => format!(
                "{found}: not exact, with no normal form found and cuts that guess up to weight {guess}; try --lazy"
            ),
            (Some(guess), _) => format!("{found}: not exact, with cuts that guess up to weight {guess}"),
        };
        let Some(limit) = limit else {
            return Ok(Answer { lines, conclusion, record, status: Status::Done });
        };
        let conclusion: String = format!("{conclusion}; the search stopped at {limit}");
        Ok(Answer { lines, conclusion, record, status: Status::NoAnswer })
    }

    fn test(&self, input: &str, expr: &Expr, element: &Element, limits: &Limits) -> Result<Answer, Unlisted> {
        let membership: Membership = self.method().test(expr, element, limits)?;
        let (answer, verdict, status): (&str, String, Status) = match membership {
            Membership::In => ("yes", "is in the interpretation".into(), Status::Done),
            Membership::Out => ("no", "is not in the interpretation".into(), Status::Refuted),
            Membership::NotGuessed(guess) => {
                ("unknown", format!("is not found by cuts that guess up to weight {guess}"), Status::NoAnswer)
            }
        };
        let point: String = element.text(&free_variables(expr));
        let record = DenotationRecord::tested(input, &point, membership);
        Ok(Answer { lines: vec![answer.into()], conclusion: format!("{point} {verdict}"), record, status })
    }

    fn no_answer(&self, input: &str, cause: Unlisted) -> Answer {
        let record = DenotationRecord::stopped(input, &cause);
        let advice: &str = if self.point.is_some() { "" } else { "; a lower --max-weight may do" };
        let conclusion: String = format!("unknown: the search stopped at {cause}{advice}");
        Answer { lines: Vec::new(), conclusion, record, status: Status::NoAnswer }
    }
}

fn free_variables(expr: &Expr) -> Vec<Name> {
    expr.free_variables().into_iter().map(|(_, name)| name).collect()
}

fn read_point(text: &str) -> Result<Element, Diagnostic> {
    text.parse().map_err(|error: PointError| {
        Diagnostic::error(error.to_string()).at(&Source::new("--point", text), error.span(), "here").help(
            "a point is `*` or like `[*, [*]::*]::*`; those of free variables follow, as in `* | x = [*]::*`",
        )
    })
}

/// Refuses an element that has not the shape of the expression's, where "no" would mislead.
fn check_fit(element: &Element, expr: &Expr, input: &Input) -> Outcome {
    let variables: Vec<Name> = free_variables(expr);
    let stranger: Option<Name> =
        element.variables().map(|(name, _)| name).find(|name| !variables.contains(name));
    let (message, help): (String, &str) = match (element.point(), expr.sort() == PROCESS, stranger) {
        (Some(_), true, _) => (
            "a process has no point of its own".into(),
            "give only its variables' points, as in `x = [*]::*, k = *`",
        ),
        (None, false, _) => (
            format!("the point of the {} itself is missing", expr.sort()),
            "put it first, as in `* | x = [*]::*`",
        ),
        (.., Some(name)) => {
            (format!("--point names `{name}`, which is not free here"), "leave that variable out")
        }
        _ => return Ok(()),
    };
    Err(Diagnostic::error(message).at(input.source(), input.span(), "").help(help))
}
