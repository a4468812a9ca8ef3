//! Calls and special forms. A function is curried, and one with no parameter takes one that it ignores.

use notation::{Diagnostic, Span, quoted};
use rewrite::{Name, deep};

use super::compiler::{Compiled, Compiler};
use super::data::Datum;
use super::library::{self, Arity, CONS, EMPTY_LIST, FORMS, Procedure, UNSPECIFIED};
use crate::terms::Term;

impl Compiler<'_> {
    pub fn expression(&mut self, form: Datum) -> Compiled {
        let Some(items) = self.data.list(form) else { return self.atom(form) };
        let Some((&head, rest)) = items.split_first() else {
            return Err(self.data.error(form, "`()` is no expression", "write the empty list as `(list)`"));
        };
        deep(|| match (self.standard_word(head), rest) {
            (Some("lambda" | "λ"), [parameters, body @ ..]) if !body.is_empty() => {
                let help: &str = "give the function a fixed number of parameters, as in `(lambda (x y) …)`";
                let message: &str = "a function of any number of arguments is not read";
                let parameters =
                    self.data.list(*parameters).ok_or_else(|| self.data.error(*parameters, message, help))?;
                self.function(form, parameters, |compiler| compiler.body(form, body))
            }
            (Some(keyword @ ("lambda" | "λ")), _) => Err(self.malformed(form, keyword, "(x y) body")),
            (Some(keyword @ ("let" | "let*" | "letrec")), _) => self.binding_form(form, keyword, rest),
            (Some("if"), _) => self.conditional(form, rest),
            (Some("begin"), []) => Err(self.malformed(form, "begin", "first second")),
            (Some("begin"), _) => self.body(form, rest),
            (Some("define"), _) => Err(self.data.error(
                form,
                "a `define` is no expression",
                "it stands at the top of a file, or in a body before its last form",
            )),
            (Some("not"), &[test]) => self.admit_test(test).and_then(|()| self.call(form, head, rest)),
            (Some("list"), _) => self.list(form, rest),
            (word, _) => match word.and_then(library::procedure) {
                Some(procedure) => self.standard_call(form, head, &procedure, rest),
                None => self.call(form, head, rest),
            },
        })
    }

    /// `(lambda (parameters…) body)`
    pub fn function(
        &mut self,
        form: Datum,
        parameters: &[Datum],
        body: impl FnOnce(&mut Self) -> Compiled,
    ) -> Compiled {
        let depth: usize = self.scope.depth();
        for &parameter in parameters {
            self.scope.enter(self.variable(parameter)?);
        }
        let body = body(self)?;
        let mut variables: Vec<Name> = self.scope.leave(depth);
        if variables.is_empty() {
            variables.push("_".into());
        }
        Ok(self.terms.lambda(&variables, body, self.data.span(form)))
    }

    pub fn arguments(&mut self, form: Datum, arguments: &[Datum]) -> Result<Vec<Term>, Diagnostic> {
        match arguments {
            [] => Ok(vec![self.standard(UNSPECIFIED, form)?]),
            _ => arguments.iter().map(|&argument| self.expression(argument)).collect(),
        }
    }

    fn call(&mut self, form: Datum, head: Datum, arguments: &[Datum]) -> Compiled {
        let word: Option<&str> = self.standard_word(head);
        let function = match word.filter(|it| self.scope.is_operator(it) && library::refusal(it).is_none()) {
            Some(operator) => self.terms.atom(operator.to_owned(), self.data.span(head)),
            None => self.expression(head)?,
        };
        if let Some(word) = word.filter(|word| library::procedure(word).is_none())
            && arguments.iter().any(|&argument| self.binds_names(argument))
        {
            return Err(self.data.error(head, format!("the form {} is not read", quoted(word)), FORMS));
        }
        let arguments = self.arguments(form, arguments)?;
        Ok(self.terms.apply(function, &arguments, self.data.span(form)))
    }

    /// Whether it is `([x 1] …)`, which by custom is a part of a form, and no call.
    fn binds_names(&self, datum: Datum) -> bool {
        self.data.source.slice(self.data.span(datum)).starts_with("([")
    }

    fn standard_call(
        &mut self,
        form: Datum,
        head: Datum,
        procedure: &Procedure,
        arguments: &[Datum],
    ) -> Compiled {
        let (span, name): (Span, String) =
            (self.data.span(form), quoted(self.data.source.slice(self.data.span(head))));
        let wanted: &str = match (procedure.arity, arguments.len()) {
            (Arity::Exactly(0), 0) => return self.standard(procedure.term, head),
            (Arity::Exactly(wanted), given) if wanted == given => return self.call(form, head, arguments),
            (Arity::Any(unit), 0) => return Ok(self.terms.atom(unit, span)),
            (Arity::Any(_), _) | (Arity::Several, 2..) => {
                return self.combined(form, head, procedure, arguments);
            }
            (Arity::None, _) => {
                return Err(self.data.error(form, format!("{name} is no procedure"), "remove the brackets"));
            }
            (Arity::Several, _) => "two arguments or more, since no number is negative",
            (Arity::Exactly(0), _) => "no argument",
            (Arity::Exactly(1), _) => "one argument",
            (Arity::Exactly(_), _) => "two arguments",
        };
        Err(self.data.error(
            form,
            format!("{name} has the wrong number of arguments"),
            format!("it takes {wanted}"),
        ))
    }

    /// `(+ a b c)` is `plus (plus a b) c`.
    fn combined(&mut self, form: Datum, head: Datum, procedure: &Procedure, arguments: &[Datum]) -> Compiled {
        let number = |&datum: &Datum| self.data.symbol(datum)?.parse::<u64>().ok();
        if let (Arity::Several, Some(first)) = (procedure.arity, number(&arguments[0]))
            && arguments[1..].iter().filter_map(number).fold(0, u64::saturating_add) > first
        {
            let warning =
                Diagnostic::warning("this difference is 0").at(self.data.source, self.data.span(form), "");
            self.warnings.push(warning.help("the numbers are Church numerals, so subtraction stops at zero"));
        }
        let (function, operands) = (self.standard(procedure.term, head)?, self.arguments(form, arguments)?);
        let combine = |left, &right| self.terms.apply(function, &[left, right], self.data.span(form));
        Ok(operands[1..].iter().fold(operands[0], combine))
    }

    fn list(&mut self, form: Datum, items: &[Datum]) -> Compiled {
        let (cons, empty) = (self.standard(CONS, form)?, self.standard(EMPTY_LIST, form)?);
        let items: Vec<_> = items.iter().map(|&item| self.expression(item)).collect::<Result<_, _>>()?;
        Ok(items
            .into_iter()
            .rfold(empty, |rest, item| self.terms.apply(cons, &[item, rest], self.data.span(form))))
    }

    /// By value, each branch waits under a λ until it is chosen.
    fn conditional(&mut self, form: Datum, parts: &[Datum]) -> Compiled {
        let (&[test, chosen] | &[test, chosen, _]) = parts else {
            return Err(self.malformed(form, "if", "test then else"));
        };
        self.admit_test(test)?;
        let (test, chosen, span) = (self.expression(test)?, self.expression(chosen)?, self.data.span(form));
        let other = match parts.get(2) {
            Some(&other) => self.expression(other)?,
            None => self.standard(UNSPECIFIED, form)?,
        };
        if !self.calculus.has_values() {
            return Ok(self.terms.apply(test, &[chosen, other], span));
        }
        let [chosen, other] = [chosen, other].map(|branch| self.terms.lambda(&["_".into()], branch, span));
        let force = self.standard(UNSPECIFIED, form)?;
        Ok(self.terms.apply(test, &[chosen, other, force], span))
    }

    fn admit_test(&mut self, test: Datum) -> Result<(), Diagnostic> {
        const HELP: &str = "a test must be `#t` or `#f`, since as λ-terms 0 and `#f` are the same; \
                            ask a question such as `zero?` or `null?`";
        let Some(&origin) = self.doubts.get(&test) else { return Ok(()) };
        let is_compound: bool = ["if", "call/cc", "call-with-current-continuation"]
            .iter()
            .any(|head| self.data.after(head, test).is_some());
        if origin == test && !is_compound {
            return Err(self.data.error(test, "this test is no boolean", HELP));
        }
        let (source, origin) = (self.data.source, self.data.span(origin));
        let label: String = format!("it may get a value that {} makes", quoted(source.slice(origin)));
        let warning =
            Diagnostic::warning("this test may be no boolean").at(source, self.data.span(test), label);
        self.warnings.push(warning.help(HELP));
        Ok(())
    }
}
