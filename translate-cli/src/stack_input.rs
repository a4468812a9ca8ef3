//! Inputs for the commands that work in the stack calculus.

use notation::{Diagnostic, Input};
use rewrite::{Expr, Limit, Limits};
use translate::{Calculus, Translation};

use crate::console::Console;
use crate::input::{File, within_limits};
use crate::text;

/// The input's translation, or the limit that stopped it. Renamed variables are noted.
pub fn in_stack_calculus(
    console: &mut Console,
    file: &File,
    input: &Input,
    simplify: bool,
    limits: &Limits,
) -> Result<Result<Expr, Limit>, Diagnostic> {
    let apply = if simplify { Translation::apply_simplified } else { Translation::apply };
    let route: Translation = Translation::between(file.calculus, Calculus::STACK).map_err(|error| {
        Diagnostic::error(format!("the machine and the model are the stack calculus's, and {error}"))
            .help("translate it by an encoding of your own, and give the result with --from stack")
    })?;
    let translated = within_limits(input, apply(&route, input.expr(), limits))?;
    Ok(translated.map(|translated| {
        text::note_renamings(console, input, &translated.renamings);
        translated.expr
    }))
}
