//! Which variables a production binds, and where.

use mixfix::Part;
use notation::Diagnostic;
use rewrite::pattern::Syntax;
use rewrite::{Role, Scopes};

use crate::production::Form;
use crate::text::Text;

/// `annotations` are the `@binds x y in s` of the line. They take the place of a variable's dot.
pub(crate) fn scopes(form: &Form, annotations: &[Text], syntax: &Syntax) -> Result<Scopes, Diagnostic> {
    let positions = |wanted: fn(&Part) -> bool| {
        (0..form.parts.len()).filter(|&at| wanted(&form.parts[at])).collect::<Vec<_>>()
    };
    let variables = positions(|part| matches!(part, Part::Variable(_)));
    let children = positions(|part| matches!(part, Part::Child(_)));
    // The parts of each binder and of a child that it binds.
    let mut pairs: Vec<(usize, usize)> = Vec::new();
    for annotation in annotations {
        let words: Vec<Text> = annotation.words().skip(1).collect();
        let within =
            words.iter().position(|word| word.as_str() == "in").filter(|&at| at > 0 && at + 1 < words.len());
        let within = within.ok_or_else(|| {
            annotation.error("this `@binds` can't be read", "write it as in `@binds x y in s`")
        })?;
        for binder in &words[..within] {
            let binder = find(form, &variables, binder, "variable")?;
            for child in &words[within + 1..] {
                pairs.push((binder, find(form, &children, child, "child")?));
            }
        }
    }
    for &binder in &variables {
        if form.word(binder + 1) == "." && pairs.iter().all(|&(known, _)| known != binder) {
            let lacks_body = || {
                form.error_at(
                    binder,
                    "is bound by its dot, but no child follows",
                    "add the body, as in `\\x. t`",
                )
            };
            pairs.push((binder, *children.iter().find(|&&child| child > binder).ok_or_else(lacks_body)?));
        }
    }
    let scope = |is_within: &dyn Fn(usize, usize) -> bool| -> Vec<u8> {
        let reaches =
            |binder: usize| pairs.iter().any(|&(known, child)| known == binder && is_within(binder, child));
        (0..).zip(&variables).filter(|&(_, &binder)| reaches(binder)).map(|(position, _)| position).collect()
    };
    let mut scopes = Scopes::default();
    for (at, part) in form.parts.iter().enumerate() {
        match *part {
            Part::Child(_) => scopes.of_children.push(scope(&|_, child| child == at)),
            Part::Variable(kind) if pairs.iter().any(|&(binder, _)| binder == at) => {
                scopes.variables.push(Role::Binds(syntax.variables[kind].0));
                scopes.of_variables.push(Vec::new());
            }
            Part::Variable(kind) => {
                scopes.variables.push(Role::Refers(syntax.variables[kind].0));
                scopes.of_variables.push(scope(&|binder, child| binder < at && at < child));
            }
            Part::Symbol(_) => {}
        }
    }
    Ok(scopes)
}

fn find(form: &Form, among: &[usize], word: &Text, what: &str) -> Result<usize, Diagnostic> {
    let mut found = among.iter().filter(|&&at| form.word(at) == word.as_str());
    match (found.next(), found.next()) {
        (Some(&only), None) => Ok(only),
        (None, _) => {
            let help = "`@binds x in s` names variables of its production, and then children";
            Err(word.error(format!("this production has no {what} {}", word.quoted()), help))
        }
        _ => Err(word.error(
            format!("this production has {} twice", word.quoted()),
            format!("call one of the two `{}'`", word.as_str()),
        )),
    }
}
