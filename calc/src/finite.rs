//! What a grammar needs for its terms to be enumerated.

use notation::Diagnostic;
use rewrite::pattern::Syntax;
use rewrite::{Constructor, Sort};

use crate::outline::Outline;
use crate::production::Form;

/// Each sort has an expression, and only so many of each size.
pub(crate) fn require_finite(outline: &Outline, syntax: &Syntax, forms: &[Form]) -> Result<(), Diagnostic> {
    let built_from = |is_usable: fn(&Constructor) -> bool| {
        let mut sorts: Vec<Sort> = Vec::new();
        let is_next = |it: &Constructor, sorts: &[Sort]| {
            !sorts.contains(&it.sort) && it.children.iter().all(|child| sorts.contains(child))
        };
        while let Some(next) = syntax.constructors.iter().find(|it| is_usable(it) && is_next(it, &sorts)) {
            sorts.push(next.sort);
        }
        sorts
    };
    let (inhabited, weightless) = (built_from(|_| true), built_from(|it| it.size() == 0));
    if let Some((empty, _)) =
        outline.sorts.iter().zip(syntax.sorts).find(|(_, (sort, _))| !inhabited.contains(sort))
    {
        let help =
            "indent under it a production that can end an expression, such as a variable or a constant";
        return Err(empty
            .name
            .error(format!("the sort {} has no finite expression", empty.name.quoted()), help));
    }
    // The sorts of the children that may be as large as the whole.
    let as_large = |it: &Constructor| -> Vec<Sort> {
        let heavy: Vec<Sort> =
            it.children.iter().copied().filter(|child| !weightless.contains(child)).collect();
        match (it.size(), heavy.len()) {
            (0, 0) => it.children.to_vec(),
            (0, 1) => heavy,
            _ => Vec::new(),
        }
    };
    for (constructor, form) in syntax.constructors.iter().zip(forms) {
        let (mut pending, mut seen) = (as_large(constructor), Vec::new());
        while let Some(sort) = pending.pop() {
            if sort == constructor.sort {
                return Err(form
                    .place
                    .error("this can be nested without end at no size", "leave its `@size 0` out"));
            }
            if !seen.contains(&sort) {
                seen.push(sort);
                pending.extend(
                    syntax.constructors.iter().filter(|it| it.sort == sort).flat_map(|it| as_large(it)),
                );
            }
        }
    }
    Ok(())
}
