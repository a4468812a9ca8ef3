//! `stackcalc translate`

use notation::Input;
use render::Latex;
use rewrite::{Limit, Limits};
use translate::record::TranslationRecord;
use translate::{Translated, Translation};

use crate::console::{Console, Outcome, Status};
use crate::input::{InputArgs, place, within_limits};
use crate::options::{Format, LimitArgs, OutputArgs, Target, TargetArgs, formats};
use crate::text;

/// Translate expressions into another calculus
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Latex])), after_help = EXAMPLES)]
pub struct Args {
    /// Remove the administrative redexes from the translation
    #[arg(long)]
    simplify: bool,
    /// With --simplify, remove the η-redexes too
    #[arg(long)]
    extensional: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    target: TargetArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = r"Examples:
  stackcalc translate --simplify -e '\f. mu a. [a] f (\x. mu d. [a] x)'
  stackcalc translate -v --from lambda-c-value --to lambda-mu-top -e 'C (\k. k y)'";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let target: Target = self.target.load(self.input.from)?;
        let is_document: bool = self.output.format() == Format::Latex && self.output.standalone;
        let mut document: Option<Latex> = is_document.then(|| Latex::new(true, self.output.style()));
        self.input.for_each_file(console, target.source(), |console, file| {
            let translation: Translation = target.translation(file.calculus)?;
            if self.output.verbose {
                console.note(format_args!("the route is {}", text::route(&translation, &self.output)));
            }
            file.for_each(console, |console, input| {
                self.translate(console, &mut document, &translation, input)
            });
            Ok(())
        });
        if let Some(document) = document {
            console.print(document.finish());
        }
        Ok(())
    }

    fn translate(
        &self,
        console: &mut Console,
        document: &mut Option<Latex>,
        translation: &Translation,
        input: &Input,
    ) -> Outcome {
        let limits: Limits = self.limits.limits().started();
        let translated = translation.apply(input.expr(), &limits).and_then(|mut translated| {
            if self.simplify {
                translated.expr = translation.simplify(&translated.expr, self.extensional, &limits)?;
            }
            Ok(translated)
        });
        let translated: Result<Translated, Limit> = within_limits(input, translated)?;
        match &translated {
            Ok(translated) => text::note_renamings(console, input, &translated.renamings),
            Err(limit) => {
                console.note(format_args!("{}: the translation stopped at {limit}", place(input)));
                if let (Limit::Nodes(_), Some(encoding)) = (limit, translation.custom_encoding()) {
                    encoding.copying().for_each(|clause| {
                        console.note(format_args!("the clause {clause} copies a subterm"))
                    });
                }
                console.record(Status::NoAnswer);
            }
        }
        let (source, target, style) = (translation.source(), translation.target(), self.output.style());
        if let (Some(document), Ok(Translated { expr, .. })) = (document, &translated) {
            document.translation((source.notation, input.expr()), (target.notation, expr), self.simplify);
            return Ok(());
        }
        let output = translated.as_ref().map(|translated| &translated.expr).map_err(|limit| *limit);
        if self.output.format() == Format::Json {
            console.json(&TranslationRecord::new(translation, input.expr(), output, style));
        } else if let Ok(output) = output {
            console.print_line(&target.print(output, style));
        }
        Ok(())
    }
}
