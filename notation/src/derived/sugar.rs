//! What a calculus gets for having λ and application: `\x y. t`, `let` and numerals.

use mixfix::Part::{Child, Variable};
use mixfix::{Grammar, Part, Production};

use super::form::{Form, Label, Meaning};

#[derive(Default)]
pub(super) struct Sugar {
    /// Whether `\` is always a variable, a dot and a body, and so may be written as in any calculus.
    pub has_lambda: bool,
    /// Likewise for `mu`, where a variable follows it.
    pub has_mu: bool,
    pub has_numerals: bool,
    pub has_let: bool,
}

impl Sugar {
    /// Adds the form of `let`, if it is free to. The first `constructors` forms are those.
    pub fn of(grammar: &Grammar, forms: &mut Vec<Form>, constructors: usize) -> Self {
        let uses = |form: &Form, head: &str| {
            let parts = form.production.parts();
            let is_tilde = parts.get(1).is_some_and(|next| matches!(next, Part::Symbol(_))) && head == "mu";
            parts[1..].contains(&Part::symbol(head)) || parts[0] == Part::symbol(head) && !is_tilde
        };
        let is_binder = |form: &Form, head: &str| {
            form.production.parts().starts_with(&[Part::symbol(head)])
                && matches!(form.production.parts(), [_, Variable(_), Part::Symbol(dot), _, ..] if dot == ".")
        };
        let [has_lambda, has_mu] = ["\\", "mu"].map(|head| {
            let mut users = forms.iter().filter(|form| uses(form, head)).peekable();
            users.peek().is_some() && users.all(|form| is_binder(form, head))
        });
        let own = &forms[..constructors];
        let lambda =
            own.iter().find(|form| has_lambda && is_binder(form, "\\") && form.production.parts().len() == 4);
        let binding =
            lambda.and_then(|lambda| own.iter().find_map(|app| let_form(grammar, own, lambda, app)));
        let has_numerals = binding.is_some();
        let binding =
            binding.filter(|_| ["let", "in", "="].iter().all(|word| grammar.symbol(word).is_none()));
        let has_let = binding.is_some();
        forms.extend(binding);
        Self { has_lambda, has_mu, has_numerals, has_let }
    }
}

/// `let x = s in t`, for `(\x. t) s`, if these two productions make that.
fn let_form(grammar: &Grammar, forms: &[Form], lambda: &Form, app: &Form) -> Option<Form> {
    let (&[Child(function), Child(argument)], &[_, Variable(kind), _, Child(body)]) =
        (app.production.parts(), lambda.production.parts())
    else {
        return None;
    };
    let mut abstraction = Meaning::Node(lambda.root()?, vec![Label::Variable(0)], vec![Meaning::Child(1)]);
    for &inclusion in grammar.inclusions(function, lambda.production.sort())?.iter().rev() {
        abstraction = Meaning::Node(forms[inclusion].root()?, Vec::new(), vec![abstraction]);
    }
    let meaning = Meaning::Node(app.root()?, Vec::new(), vec![abstraction, Meaning::Child(0)]);
    let symbol = Part::symbol;
    let parts = vec![symbol("let"), Variable(kind), symbol("="), Child(argument), symbol("in"), Child(body)];
    Some(Form::new(
        Production::new(app.production.sort(), parts),
        Vec::new(),
        meaning,
        lambda.variables.clone(),
    ))
}
