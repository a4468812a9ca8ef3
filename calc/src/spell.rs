//! `spell SYMBOL UNICODE [LATEX]`

use mixfix::Part;
use notation::Diagnostic;
use notation::derived::{Clash, Spelling, Spellings, is_safe_latex, usual_form};
use rewrite::pattern::read::form_words;

use crate::production::Form;
use crate::text::Text;

/// Of two lines for one symbol, the later counts.
pub(crate) fn spellings(lines: &[Text], forms: &[&Form]) -> Result<Spellings, Diagnostic> {
    let parts: Vec<Vec<Part>> = forms.iter().map(|form| form.parts.clone()).collect();
    let given: Vec<Spelling> =
        lines.iter().rev().map(|line| spelling(line, &parts)).collect::<Result<_, _>>()?;
    Spellings::new(&parts, &given).map_err(|Clash(symbols, text)| {
        let spelled = given.iter().position(|spelling| symbols.contains(&spelling.symbols.join(" ")));
        let uses = |form: &&&Form| form.parts.contains(&Part::symbol(&symbols[0]));
        let place = spelled.map_or_else(
            || &forms.iter().find(uses).unwrap_or(&forms[0]).place,
            |at| &lines[lines.len() - 1 - at],
        );
        let [first, second] = symbols.map(|symbols| symbols.replace(' ', ""));
        place.error(
            format!("`{first}` and `{second}` would both be written `{text}`"),
            "give one of them another form, with `spell`",
        )
    })
}

fn spelling(line: &Text, forms: &[Vec<Part>]) -> Result<Spelling, Diagnostic> {
    let words: Vec<Text> = line.as_str().split_whitespace().map(|word| line.part(word)).collect();
    let (symbol, unicode, latex) = match words.as_slice() {
        [symbol, unicode] => (symbol, unicode, None),
        [symbol, unicode, latex] => (symbol, unicode, Some(latex)),
        _ => {
            return Err(line.error(
                "expected a symbol, its Unicode form and perhaps its LaTeX",
                r"write it as in `spell * ⊗ \otimes`",
            ));
        }
    };
    let symbols: Vec<String> =
        form_words(&usual_form(symbol.as_str())).iter().map(|word| word.name.to_string()).collect();
    let run: Vec<Part> = symbols.iter().map(|symbol| Part::symbol(symbol)).collect();
    if !forms.iter().any(|form| form.windows(run.len().max(1)).any(|window| window == run)) {
        return Err(symbol.error(
            format!("no production has {}", symbol.quoted()),
            "name the symbol as the production writes it",
        ));
    }
    if symbol.as_str().contains(['(', ')'])
        || symbols.len() > 1 && symbol.as_str().contains(['[', ']', '<', '>', '⟨', '⟩', '\\', '.'])
    {
        let help = "parentheses stay as they are, and other brackets and dots are spelled one at a time";
        return Err(symbol.error(format!("{} can't be spelled", symbol.quoted()), help));
    }
    let is_taken = |text: &Text| {
        ["->", "=>", ":="].iter().any(|it| text.as_str().contains(it))
            || text.as_str().starts_with(['(', ')', ';', '}', '_'])
    };
    if is_taken(unicode) || unicode.as_str().contains(['(', ')', '{', '}', '\\']) && unicode != symbol {
        let help =
            "the Unicode form comes second, and the LaTeX third; neither may be a symbol of the format";
        return Err(unicode.error(format!("{} can't be a spelling", unicode.quoted()), help));
    }
    if let Some(latex) = latex.filter(|latex| !is_safe_latex(latex.as_str()) || is_taken(latex)) {
        let help = r"use LaTeX's and amssymb's common symbols, Greek letters, fonts and accents, as in `\otimes` or `\mathcal{S}`";
        return Err(
            latex.error(format!("{} is not among the LaTeX that a symbol may have", latex.quoted()), help)
        );
    }
    Ok(Spelling {
        symbols,
        unicode: unicode.as_str().to_owned(),
        latex: latex.map(|latex| latex.as_str().to_owned()),
    })
}
