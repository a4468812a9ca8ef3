//! Nodes that stand for unknown expressions. They belong to no calculus, so no pattern looks into one.
//!
//! An opaque node has a name and two lists. The first has what has been put for each variable that it may
//! mention, of those bound in the schema. The second has the arguments of the helper that made it.

use std::sync::{Mutex, PoisonError};

use rewrite::{Constructor, Expr, Label, Name, Namespace, Role, Sort, Var};

const NAMES: Namespace = Namespace("?");
const LIST: Sort = Sort("?");

static END: Constructor = Constructor::new("?end", LIST, Role::Plain, &[]);

fn constructor(form: &'static str, sort: Sort, role: Role, children: &[Sort]) -> &'static Constructor {
    static MADE: Mutex<Vec<&Constructor>> = Mutex::new(Vec::new());
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    let is_it = |known: &&Constructor| (known.sort, known.role, known.children) == (sort, role, children);
    made.iter().copied().find(is_it).unwrap_or_else(|| {
        let new: &Constructor =
            Box::leak(Box::new(Constructor::new(form, sort, role, children.to_vec().leak())));
        made.push(new);
        new
    })
}

fn end() -> Expr {
    Expr::new(&END, Label::None, [])
}

fn list(items: &[Expr]) -> Expr {
    items.iter().cloned().fold(end(), |rest, item| {
        Expr::new(constructor("?item", LIST, Role::Plain, &[item.sort(), LIST]), Label::None, [item, rest])
    })
}

fn node(sort: Sort, name: Var, lists: [Expr; 2]) -> Expr {
    Expr::new(constructor("?", sort, Role::Refers(NAMES), &[LIST, LIST]), Label::Var(name), lists)
}

/// An unknown expression of the source. Of the variables that the schema binds, it may mention these.
pub(crate) fn hole(sort: Sort, number: usize, hidden: impl Iterator<Item = (Namespace, u32)>) -> Expr {
    let mentions = hidden.fold(end(), |rest, (namespace, index)| {
        let mention = constructor("?mention", LIST, Role::Refers(namespace), &[LIST]);
        Expr::new(mention, Label::Var(Var::Bound(index)), [rest])
    });
    node(sort, Var::Free(Name::new(&format!("?{number}"))), [mentions, end()])
}

#[inline]
pub(crate) fn is_opaque(expr: &Expr) -> bool {
    expr.constructor().role == Role::Refers(NAMES)
}

/// The variables that a hole may mention.
pub(super) fn hidden_in(hole: &Expr) -> impl Iterator<Item = (Namespace, Var)> {
    let mentions = std::iter::successors(hole.children().first(), |mention| mention.children().first());
    mentions.filter_map(|mention| Some((mention.constructor().namespace()?, mention.var()?)))
}

/// An unknown expression of the target: what the function of this number makes of the thing of this name.
pub(super) fn unknown(
    sort: Sort,
    name: Var,
    function: usize,
    variables: &[Expr],
    arguments: &[Expr],
) -> Expr {
    let name = match name {
        Var::Free(name) if function > 0 => Var::Free(Name::new(&format!("{name}/{function}"))),
        _ => name,
    };
    node(sort, name, [variables, arguments].map(list))
}
