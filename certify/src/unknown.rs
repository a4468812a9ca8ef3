//! The nodes that make an expression a schema.
//!
//! An *unknown* stands for any expression, as a function of how its variables are used: each of its
//! arguments says what one kind of use becomes, with a *hole* for each part of that use. No rule matches
//! either, and substitution just enters their arguments.

use std::sync::{Mutex, PoisonError};

use rewrite::pattern::Syntax;
use rewrite::{Constructor, Expr, Label, Name, Namespace, Role, Scopes, Sort, Var};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The kind of the variables that holes mention. No file can spell it.
pub const HOLES: Namespace = Namespace("?hole");

/// No production starts like this: it is no symbol of any calculus.
const MARK: char = '\u{1}';
/// Ends the name of a translation that has lost its first binder. Its last argument is then the use of that.
pub const OPENED: char = '′';

/// An argument of an unknown or a hole.
pub struct Argument {
    /// The kinds and the hints of its parameters, outermost first.
    pub parameters: Vec<(Namespace, Name)>,
    /// Its body, under them.
    pub body: Expr,
}

/// The name of an unknown, or the empty one for a hole; `None` for a node of a calculus.
pub fn name_of(expr: &Expr) -> Option<&'static str> {
    expr.constructor().form.strip_prefix(MARK)
}

/// The hole's variable, if the node is a hole.
pub fn hole_of(expr: &Expr) -> Option<Var> {
    name_of(expr).and(expr.var())
}

/// The arguments, if one node has room for them.
pub fn fitting(arguments: Vec<Argument>) -> Result<Vec<Argument>, String> {
    let parts: usize = arguments.iter().map(|argument| 1 + argument.parameters.len()).sum();
    match parts < Constructor::MAX_PARTS {
        true => Ok(arguments),
        false => Err(format!(
            "the variables that are bound around a letter have {parts} uses and parts of uses, and an unknown takes fewer than {}",
            Constructor::MAX_PARTS
        )),
    }
}

/// The unknown of this name. Its arguments must be [`fitting`].
pub fn unknown(name: &str, sort: Sort, arguments: Vec<Argument>) -> Expr {
    node(name, None, sort, arguments)
}

/// The hole of a parameter, which may take arguments itself.
pub fn hole(index: u32, sort: Sort, is_opened: bool, arguments: Vec<Argument>) -> Expr {
    node(&String::from_iter(is_opened.then_some(OPENED)), Some(Var::Bound(index)), sort, arguments)
}

fn node(name: &str, mention: Option<Var>, sort: Sort, arguments: Vec<Argument>) -> Expr {
    let mut scopes = Scopes::default();
    let mut labels = Vec::from_iter(mention.map(Label::Var));
    scopes.variables.extend(mention.map(|_| Role::Refers(HOLES)));
    for Argument { parameters, .. } in &arguments {
        scopes
            .of_children
            .push((labels.len()..).take(parameters.len()).map(|position| position as u8).collect());
        scopes.variables.extend(parameters.iter().map(|(namespace, _)| Role::Binds(*namespace)));
        labels.extend(parameters.iter().map(|(_, hint)| Label::Hint(*hint)));
    }
    let children: Vec<Sort> = arguments.iter().map(|argument| argument.body.sort()).collect();
    let constructor = interned(format!("{MARK}{name}"), sort, children, scopes);
    Expr::labelled(constructor, &labels, arguments.into_iter().map(|argument| argument.body))
}

/// Equal unknowns must have one constructor.
fn interned(form: String, sort: Sort, children: Vec<Sort>, scopes: Scopes) -> &'static Constructor {
    static KNOWN: Mutex<FxHashMap<String, &Constructor>> = Mutex::new(FxHashMap::with_hasher(FxBuildHasher));
    let key = format!("{form:?} {sort:?} {children:?} {scopes:?}");
    let make = || &*Box::leak(Box::new(Constructor::scoped(form.leak(), sort, children.leak(), scopes)));
    KNOWN.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_insert_with(make)
}

/// The parameters of a child of an unknown or a hole.
pub fn parameters(expr: &Expr, position: usize) -> Vec<(Namespace, Name)> {
    let parameter =
        |&at: &u8| match (expr.constructor().variables()[usize::from(at)], expr.labels()[usize::from(at)]) {
            (Role::Binds(namespace), Label::Hint(hint)) => Some((namespace, hint)),
            _ => None,
        };
    expr.constructor().scope_of_child(position).iter().filter_map(parameter).collect()
}

/// An argument for each way in which an expression of `sort` may use a variable, that leaves the use as it
/// is. The error is a production that has further variables, and so cannot be made an argument.
pub fn uses(
    syntax: &Syntax,
    sort: Sort,
    namespace: Namespace,
    var: Var,
) -> Result<Vec<Argument>, &'static Constructor> {
    let productions =
        syntax.constructors_within(sort).into_iter().filter(|production| production.mentions(namespace));
    let argument = |production: &'static Constructor| {
        if production.variables().len() > 1 {
            return Err(production);
        }
        let count = production.children.len() as u32;
        let holes = (0..count)
            .rev()
            .zip(production.children)
            .map(|(index, &sort)| hole(index, sort, false, Vec::new()));
        let body = Expr::new(production, Label::Var(var.shifted(count)), holes);
        Ok(Argument { parameters: vec![(HOLES, "u".into()); count as usize], body })
    };
    productions.map(argument).collect()
}

/// Whether the path leads into an argument of an unknown or a hole.
pub fn is_inside(expr: &Expr, path: &[u8]) -> bool {
    (0..path.len()).any(|length| expr.at(&path[..length]).is_some_and(|node| name_of(node).is_some()))
}

/// Nodes that mention just these variables, for a printer that knows no unknown.
pub(crate) fn placeholder(sort: Sort, mentions: impl Iterator<Item = (Namespace, Var)>) -> Expr {
    mentions.fold(unknown("", sort, Vec::new()), |inner, (namespace, var)| {
        let scopes = Scopes { variables: vec![Role::Refers(namespace)], ..Scopes::default() };
        Expr::new(interned(MARK.into(), sort, vec![sort], scopes), Label::Var(var), [inner])
    })
}
