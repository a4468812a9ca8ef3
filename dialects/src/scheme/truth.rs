//! Which tests may get a value that is no boolean.
//!
//! Scheme takes every value but `#f` as true, and no λ-term can: 0 and `#f` are the same term. So values are
//! followed from where they are made, through variables, calls and continuations, though not through pairs.

use rewrite::deep;
use rustc_hash::{FxHashMap, FxHashSet};

use super::data::{Data, Datum};
use super::library::{self, Arity};

/// Following every value can take cubic time. After so many moves, the tests found so far must do.
const MAX_MOVES: usize = 2_000_000;

/// For each such test, where one of those values is made.
pub(super) fn doubts<'a>(data: &'a Data<'a>, forms: &[Datum]) -> FxHashMap<Datum, Datum> {
    let mut flow = Flow::default();
    let mut walk = Walk { data, flow: &mut flow, variables: FxHashMap::default(), tests: Vec::new() };
    walk.body(forms);
    let tests: Vec<(Datum, Place)> = walk.tests;
    flow.settle();
    let first =
        |&(test, place): &(Datum, Place)| Some((test, flow.values[*flow.places[place].values.first()?].1));
    tests.iter().filter_map(first).collect()
}

/// A position in [`Flow::places`]: a variable, or the result of an expression.
type Place = usize;

#[derive(Clone)]
enum Value {
    /// A number, a pair, or the like.
    Plain,
    Function(Vec<Place>, Place),
    /// A standard procedure, and whether its result is plain.
    Standard(bool),
    CallCc,
    Continuation(Place),
}

#[derive(Clone)]
struct Call {
    form: Datum,
    arguments: Vec<Place>,
    result: Place,
}

#[derive(Default)]
struct Uses {
    values: Vec<usize>,
    goes_to: Vec<Place>,
    calls: Vec<Call>,
}

#[derive(Default)]
struct Flow {
    /// Each with the datum that makes it.
    values: Vec<(Value, Datum)>,
    places: Vec<Uses>,
    links: FxHashSet<(Place, Place)>,
    arrived: FxHashSet<(Place, usize)>,
    pending: Vec<(Place, usize)>,
    moves: usize,
}

impl Flow {
    fn place(&mut self) -> Place {
        self.places.push(Uses::default());
        self.places.len() - 1
    }

    fn made(&mut self, value: Value, origin: Datum) -> Place {
        let place: Place = self.place();
        self.pending.push((place, self.values.len()));
        self.values.push((value, origin));
        place
    }

    fn link(&mut self, from: Place, to: Place) {
        self.moves += 1;
        if self.moves < MAX_MOVES && self.links.insert((from, to)) {
            self.places[from].goes_to.push(to);
            self.moves += self.places[from].values.len();
            self.pending.extend(self.places[from].values.iter().map(|&value| (to, value)));
        }
    }

    fn call(&mut self, function: Place, call: Call) {
        for value in self.places[function].values.clone() {
            deep(|| self.enter(value, &call));
        }
        self.places[function].calls.push(call);
    }

    fn enter(&mut self, value: usize, &Call { form, ref arguments, result }: &Call) {
        self.moves += 1;
        match (&self.values[value].0, &arguments[..]) {
            _ if self.moves >= MAX_MOVES => {}
            (&Value::Function(ref parameters, body), _) if parameters.len() == arguments.len() => {
                arguments.iter().zip(parameters.clone()).for_each(|(&from, to)| self.link(from, to));
                self.link(body, result);
            }
            (Value::Standard(true), _) => {
                let made: Place = self.made(Value::Plain, form);
                self.link(made, result);
            }
            (Value::CallCc, &[receiver]) => {
                let continuation: Place = self.made(Value::Continuation(result), form);
                self.call(receiver, Call { form, arguments: vec![continuation], result });
            }
            (&Value::Continuation(target), &[argument]) => self.link(argument, target),
            _ => {}
        }
    }

    fn settle(&mut self) {
        while let Some((place, value)) = self.pending.pop().filter(|_| self.moves < MAX_MOVES) {
            if self.arrived.insert((place, value)) {
                let uses: &mut Uses = &mut self.places[place];
                uses.values.push(value);
                self.moves += uses.goes_to.len() + uses.calls.len();
                self.pending.extend(uses.goes_to.iter().map(|&next| (next, value)));
                uses.calls.clone().iter().for_each(|call| self.enter(value, call));
            }
        }
    }
}

/// It passes over what is malformed, which the compiler reports.
struct Walk<'a, 'f> {
    data: &'a Data<'a>,
    flow: &'f mut Flow,
    /// The binders of each name, the innermost last.
    variables: FxHashMap<&'a str, Vec<Place>>,
    tests: Vec<(Datum, Place)>,
}

impl<'a> Walk<'a, '_> {
    fn bind(&mut self, name: Datum, place: Place) {
        self.variables.entry(self.data.symbol(name).unwrap_or_default()).or_default().push(place);
    }

    fn bind_new(&mut self, name: Datum) -> Place {
        let place: Place = self.flow.place();
        self.bind(name, place);
        place
    }

    fn unbind(&mut self, names: &[Datum]) {
        for &name in names {
            self.variables.get_mut(self.data.symbol(name).unwrap_or_default()).map(Vec::pop);
        }
    }

    fn variable(&self, datum: Datum) -> Option<Place> {
        self.variables.get(self.data.symbol(datum)?)?.last().copied()
    }

    fn expression(&mut self, form: Datum) -> Place {
        let Some(&[head, ref rest @ ..]) = self.data.list(form) else { return self.atom(form) };
        deep(|| match (self.data.symbol(head).filter(|_| self.variable(head).is_none()), rest) {
            (Some("lambda" | "λ"), [parameters, body @ ..]) => {
                self.function(form, self.data.list(*parameters).unwrap_or_default(), |walk| walk.body(body))
            }
            (Some(keyword @ ("let" | "let*" | "letrec")), _) => self.binding_form(form, keyword, rest),
            (Some("begin"), _) => self.body(rest),
            (Some("if" | "not"), [test, branches @ ..]) => {
                let (tested, result): (Place, Place) = (self.expression(*test), self.flow.place());
                self.tests.push((*test, tested));
                branches.iter().for_each(|&branch| self.send(branch, result));
                if branches.len() == 1 {
                    let unspecified: Place = self.flow.made(Value::Plain, form);
                    self.flow.link(unspecified, result);
                }
                result
            }
            _ => {
                let function: Place = self.expression(head);
                let arguments: Vec<Place> = rest.iter().map(|&argument| self.expression(argument)).collect();
                self.call(form, function, arguments)
            }
        })
    }

    fn send(&mut self, form: Datum, to: Place) {
        let from: Place = self.expression(form);
        self.flow.link(from, to);
    }

    fn call(&mut self, form: Datum, function: Place, arguments: Vec<Place>) -> Place {
        let result: Place = self.flow.place();
        self.flow.call(function, Call { form, arguments, result });
        result
    }

    fn atom(&mut self, datum: Datum) -> Place {
        if let Some(place) = self.variable(datum) {
            return place;
        }
        let word: &str = self.data.symbol(datum).unwrap_or_default();
        let value: Value = match (word, library::procedure(word)) {
            ("call/cc" | "call-with-current-continuation", _) => Value::CallCc,
            ("list", _) => Value::Standard(true),
            (_, Some(procedure)) if !matches!(procedure.arity, Arity::None) => {
                Value::Standard(procedure.is_no_boolean)
            }
            (_, Some(constant)) if constant.is_no_boolean => Value::Plain,
            _ if word.parse::<u64>().is_ok() => Value::Plain,
            _ => return self.flow.place(),
        };
        self.flow.made(value, datum)
    }

    fn function(&mut self, form: Datum, names: &[Datum], body: impl FnOnce(&mut Self) -> Place) -> Place {
        let parameters: Vec<Place> = names.iter().map(|&name| self.bind_new(name)).collect();
        let body: Place = body(self);
        self.unbind(names);
        self.flow.made(Value::Function(parameters, body), form)
    }

    fn binding_form(&mut self, form: Datum, keyword: &str, parts: &'a [Datum]) -> Place {
        let is_named: bool = parts.first().is_some_and(|&first| self.data.symbol(first).is_some());
        let (label, [list, body @ ..]) = parts.split_at(usize::from(is_named)) else {
            return self.flow.place();
        };
        let pair = |&binding: &Datum| <[Datum; 2]>::try_from(self.data.list(binding)?).ok().map(Into::into);
        let (names, values): (Vec<Datum>, Vec<Datum>) =
            self.data.list(*list).unwrap_or_default().iter().filter_map::<(Datum, Datum), _>(pair).unzip();
        match keyword {
            "let" => {
                let arguments: Vec<Place> = values.iter().map(|&value| self.expression(value)).collect();
                let own: Place = self.flow.place();
                label.iter().for_each(|&label| self.bind(label, own));
                let function: Place = self.function(form, &names, |walk| walk.body(body));
                self.unbind(label);
                self.flow.link(function, own);
                return self.call(form, own, arguments);
            }
            "let*" => names.iter().zip(values).for_each(|(&name, value)| {
                let place: Place = self.expression(value);
                self.bind(name, place);
            }),
            _ => {
                let places: Vec<Place> = names.iter().map(|&name| self.bind_new(name)).collect();
                values.into_iter().zip(places).for_each(|(value, place)| self.send(value, place));
            }
        }
        let result: Place = self.body(body);
        self.unbind(&names);
        result
    }

    fn body(&mut self, forms: &[Datum]) -> Place {
        let names: Vec<Datum> = forms.iter().filter_map(|&form| self.data.defined_by(form)).collect();
        let mut places: Vec<Place> = names.iter().rev().map(|&name| self.bind_new(name)).collect();
        let (mut result, mut again): (Place, Vec<Datum>) = (self.flow.place(), Vec::new());
        for &form in forms {
            let own = self.data.defined_by(form).and_then(|name| Some((name, places.pop()?)));
            let (Some((name, place)), Some(&[head, ref body @ ..])) = (own, self.data.after("define", form))
            else {
                result = self.expression(form);
                continue;
            };
            // At the top of a file, a later definition replaces an earlier one.
            self.bind(name, place);
            again.push(name);
            let value: Place = self.curried(form, &self.data.layers(head).1, body);
            self.flow.link(value, place);
        }
        self.unbind(&again);
        self.unbind(&names);
        result
    }

    fn curried(&mut self, form: Datum, layers: &[&[Datum]], body: &[Datum]) -> Place {
        deep(|| match layers {
            [] => self.body(body),
            [inner @ .., parameters] => {
                self.function(form, parameters, |walk| walk.curried(form, inner, body))
            }
        })
    }
}
