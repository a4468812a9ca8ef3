//! From the statement to schemas: the translation of a side of a source rule is the fold of its letters.

use certify::parts::Sketch;
use certify::unknown;
use rewrite::pattern::LetterId;
use rewrite::{Constructor, Expr, Namespace, Sort, Var};

use super::congruence::{Relation, Subterm, Through};
use super::fold::{Fold, induction};
use crate::language::Language;
use crate::names::Names;
use crate::refusal::{Exported, beyond};
use crate::schema;
use crate::statement::calculus::Parts;
use crate::statement::indices::Place;
use crate::statement::translation::Instance;
use crate::text::{apply, emit, function, numbered, spaced, under};

/// Proves `unchanged0` and so on: the substitution that shifts by nothing does nothing.
pub fn unchanged(source: &Language, out: &mut String) -> Exported<()> {
    let name = |sort| format!("unchanged{}", source.sort_number(sort));
    let lemma = |sort| (name(sort), format!("forall d, {} (Source.shift []) d e = e", source.subst(sort)));
    let case = |production: &'static Constructor, parts: &Parts| {
        let each = |head: &dyn Fn(Sort, &str, &str) -> String| -> Vec<String> {
            let depth =
                |at| under(schema::binders(production, at).into_iter().map(|it| source.kind(it)), "d");
            parts
                .children
                .iter()
                .enumerate()
                .map(|(at, it)| head(production.children[at], it, &depth(at)))
                .collect()
        };
        let index = parts.index.iter().map(|index| apply("eq_refl", [index]));
        let children = each(&|sort, child, depth| apply(&name(sort), [child, depth]));
        let proof = apply(&Relation::Equal.lemma(source, production), index.chain(children));
        let Some(kind) = schema::mention(production) else { return Ok(proof) };
        let children = spaced(each(&|sort, child, depth| {
            apply(&source.subst(sort), ["(Source.shift [])", depth, child])
        }));
        let (node, kind) = (source.production(production), source.kind(kind));
        Ok(format!("(eq_trans (unshifted (fun i => {node} i{children}) i (count {kind} d)) {proof})"))
    };
    induction(source, &lemma, &|_| "d".into(), &case, out)
}

/// What a binder of a source schema means.
#[derive(Clone)]
enum Meaning {
    /// It stands for this variable of the target.
    Variable(String),
    /// Its use by a production is this stem with the number of that.
    Uses(String),
    /// Its meaning is this name, and that with a prime is a proof of it.
    Hole(String),
}

pub struct Bridge<'a>(pub &'a Fold<'a>);

impl Bridge<'_> {
    /// That the translation of an expression is the closing of a meaning.
    fn means(&self, sort: Sort, environment: &str, expr: &str, meaning: &str) -> String {
        apply(&self.0.of_sort("means", sort), [environment, expr, meaning])
    }

    /// What an unknown in a child takes, where its variables stand for these.
    fn plain_uses(&self, sort: Sort, kinds: &[Namespace], variables: &[String]) -> Vec<String> {
        let of_variable = |(&kind, variable): (&Namespace, &String)| -> Vec<String> {
            let uses = schema::uses(self.0.source().syntax, sort, kind).into_iter();
            uses.map(|production| apply(&self.0.of_production("clause", production), [variable])).collect()
        };
        kinds.iter().zip(variables).flat_map(of_variable).collect()
    }

    fn bound(&self, kinds: &[Namespace], variables: &[String], environment: &str) -> String {
        kinds.iter().zip(variables).fold(environment.into(), |environment, (&kind, variable)| {
            apply("bind", [&self.0.source().kind(kind), variable, &environment])
        })
    }

    pub fn define(&self, out: &mut String) -> Exported<()> {
        let (fold, source) = (self.0, self.0.source());
        for sort in source.sorts() {
            let (function, close) = (fold.translation.function(sort), fold.of_sort("close", sort));
            emit!(
                out,
                "Definition {} env e U := forall G, {function} env e G = {close} U G.",
                fold.of_sort("means", sort)
            );
        }
        source
            .sorts()
            .flat_map(|sort| fold.translation.clauses_of(sort))
            .for_each(|clause| self.clause(clause, out));
        for (production, _) in source.mentions() {
            let count = production.children.len();
            let (children, meanings) = (numbered("t", count), numbered("U", count));
            let premises: String = (0..count)
                .map(|at| {
                    self.means(production.children[at], "(binds bs env)", &children[at], &meanings[at])
                        + " -> "
                })
                .collect();
            let (children, meanings) = (spaced(children), spaced(meanings));
            let [expr, meaning] = [
                format!("({} f i (kinds bs){children})", source.field(production)),
                format!("(table i{meanings})"),
            ];
            let conclusion = self.means(production.sort, "(binds bs env)", &expr, &meaning);
            let head = format!(
                "{} f env (table : sem {})",
                fold.of_production("agrees", production),
                fold.of_table(production)
            );
            emit!(out, "Definition {head} := forall bs i{children}{meanings}, {premises}{conclusion}.");
        }
        self.substitution(out)?;
        source.sorts().for_each(|sort| self.lifting(sort, out));
        Ok(())
    }

    /// An expression keeps its meaning under further binders.
    fn lifting(&self, sort: Sort, out: &mut String) {
        let (fold, source, tables) = (self.0, self.0.source(), self.0.tables(sort));
        let premise = |&(production, kind): &(&Constructor, Namespace)| {
            let (number, kind) = (source.number(production), source.kind(kind));
            format!("(A{number} : forall i, inner {kind} (count {kind} E + i) = env {kind} i)")
        };
        let agreement = |&own @ (production, kind): &(&'static Constructor, Namespace)| {
            let (count, kind) = (production.children.len(), source.kind(kind));
            let parts = ["t", "h", "H"].map(|stem| numbered(stem, count));
            let proof = format!(
                "({} (binds bs inner) _ _ (eq_trans (binds_skip bs inner {kind} _) (A{} i)){})",
                fold.of_production("node", production),
                source.number(production),
                spaced((0..count).flat_map(|at| parts.iter().map(move |names| &names[at])))
            );
            let names = ["bs i".to_owned()].into_iter().chain(parts.concat());
            format!("{} {}", fold.plain_table(own).term, function(names, &proof))
        };
        let (name, premises) = (fold.of_sort("lift", sort), spaced(tables.iter().map(premise)));
        let lifted = apply(&source.lift(sort), ["E", "e"]);
        let plain = tables.iter().map(|&own| fold.plain_table(own).term);
        let folded = apply(&fold.of_sort("fold", sort), ["e".to_owned()].into_iter().chain(plain));
        let [before, after, by_fold] =
            [("env", "e", "U"), ("inner", &lifted, "U"), ("inner", &lifted, &folded)]
                .map(|(environment, expr, meaning)| self.means(sort, environment, expr, meaning));
        emit!(out, "Lemma {name}_fold (env inner : environment) E e{premises} : {by_fold}.");
        let (subst, agreements) = (fold.of_sort("subst", sort), spaced(tables.iter().map(agreement)));
        emit!(out, "Proof. exact ({subst} e (Source.shift E) inner{agreements} []). Qed.");
        emit!(out, "Lemma {name} (inner : environment) E {{env e U}} (H : {before}){premises} : {after}.");
        let assumed = spaced(tables.iter().map(|(production, _)| format!("A{}", source.number(production))));
        let trivial = " (fun _ => eq_refl)".repeat(tables.len());
        emit!(out, "Proof.\n  intros G. rewrite <- H, ({name}_fold env inner E e{assumed}).");
        emit!(out, "  rewrite <- ({name}_fold env env [] e{trivial}).");
        emit!(out, "  f_equal. apply unchanged{}.\nQed.", source.sort_number(sort));
    }

    fn clause(&self, clause: &certify::parts::Clause, out: &mut String) {
        let (fold, source, production) = (self.0, self.0.source(), clause.production);
        let (parts, mut head) = (Parts::numbered(production, "i", "t"), String::new());
        if let Some(kind) = schema::mention(production) {
            head += &format!(" i v (E : env {} i = v)", source.kind(kind));
        }
        for (at, &sort) in production.children.iter().enumerate() {
            let kinds = schema::binders(production, at);
            let variables = numbered("v", kinds.len());
            let meaning = apply(&format!("U{at}"), self.plain_uses(sort, &kinds, &variables));
            let premise =
                self.means(sort, &self.bound(&kinds, &variables, "env"), &parts.children[at], &meaning);
            let all: String = variables.iter().map(|variable| format!("forall {variable}, ")).collect();
            head +=
                &format!(" t{at} (U{at} : sem {}) (H{at} : {all}{premise})", fold.of_unknown(sort, &kinds));
        }
        let arguments = parts.index.iter().map(|_| "v".to_owned()).chain(numbered("U", parts.children.len()));
        let meaning = apply(&fold.of_production("clause", production), arguments);
        let conclusion =
            self.means(production.sort, "env", &apply(&source.production(production), parts.all()), &meaning);
        let leaf = |it: &Subterm| apply(&format!("H{}", it.child), it.variables.iter().chain([&it.depth]));
        let instance = Instance { translation: fold.translation, clause, environment: "env", parts: &parts };
        let proof = Through { instance: &instance, changed: None, leaf: &leaf }.proof(Relation::Equal);
        emit!(
            out,
            "Lemma {} (env : environment){head} : {conclusion}.",
            fold.of_production("node", production)
        );
        emit!(
            out,
            "Proof. intros G.{} exact_no_check {proof}. Qed.",
            parts.index.as_ref().map_or("", |_| " subst v.")
        );
    }

    /// If the tables agree with a substitution, the fold carries it out.
    fn substitution(&self, out: &mut String) -> Exported<()> {
        let (fold, source) = (self.0, self.0.source());
        let pushed = |production: &'static Constructor, kind: Namespace| {
            let clause = fold.of_production("clause", production);
            format!("(pushes {} {clause} bs {})", source.kind(kind), fold.table_name(production))
        };
        let names = |sort: Sort| {
            let tables = fold.tables(sort).into_iter().map(|(production, _)| fold.table_name(production));
            format!("f env{}", spaced(tables.map(|table| format!("{table} {table}_agrees"))))
        };
        let lemma = |sort: Sort| {
            let tables = spaced(fold.tables(sort).into_iter().map(|(production, _)| {
                let table = fold.table_name(production);
                format!("{table} (_ : {} f env {table})", fold.of_production("agrees", production))
            }));
            let meaning = fold.unknown(&apply(&fold.of_sort("fold", sort), ["e"]), sort, &[], &pushed).text();
            let means = self.means(
                sort,
                "(binds bs env)",
                &format!("({} f (kinds bs) e)", source.subst(sort)),
                &meaning,
            );
            (fold.of_sort("subst", sort), format!("forall f env{tables} bs, {means}"))
        };
        let case = |production: &'static Constructor, parts: &Parts| {
            let [mut exprs, mut meanings, mut proofs] = [const { Vec::<String>::new() }; 3];
            for (at, (&sort, child)) in production.children.iter().zip(&parts.children).enumerate() {
                let kinds = schema::binders(production, at);
                let variables = numbered("v", kinds.len());
                let binders =
                    kinds.iter().zip(&variables).map(|(&kind, it)| format!("({}, {it})", source.kind(kind)));
                exprs.push(apply(
                    &source.subst(sort),
                    ["f", &under(kinds.iter().map(|&it| source.kind(it)), "(kinds bs)"), child],
                ));
                meanings.push(
                    fold.unknown(&apply(&fold.of_sort("fold", sort), [child]), sort, &kinds, &pushed).text(),
                );
                proofs.push(function(
                    &variables,
                    &apply(&fold.of_sort("subst", sort), [child, &names(sort), &under(binders, "bs")]),
                ));
            }
            let children = spaced((0..exprs.len()).flat_map(|at| [&exprs[at], &meanings[at], &proofs[at]]));
            let node = format!("{} (binds bs env)", fold.of_production("node", production));
            let Some(kind) = schema::mention(production) else { return Ok(format!("({node}{children})")) };
            let (kind, table, clause) =
                (source.kind(kind), fold.table_name(production), fold.of_production("clause", production));
            let claim = self.means(production.sort, "(binds bs env)", "e", &apply("use", &meanings));
            let (exprs, free) = (spaced(exprs), format!("(i - count {kind} (kinds bs))"));
            Ok(format!(
                "(bound_or_free {kind} {clause} bs env {table} i (fun e (use : sem {}) => {claim}) ({} i{exprs}) \
                 ({} f {free} (kinds bs){exprs}) ({node} i _ eq_refl{children}) ({table}_agrees bs {free}{exprs}{}{}))",
                fold.of_use(production),
                source.production(production),
                source.field(production),
                spaced(meanings),
                spaced(proofs)
            ))
        };
        induction(source, &lemma, &|sort| names(sort) + " bs", &case, out)
    }

    /// Proves the lemma `name` for a side of a rule. It takes `env`, the variables from outside, and the letters.
    pub fn side(&self, name: &str, sketch: &Sketch, side: &Expr, out: &mut String) -> Exported<()> {
        let source = self.0.source();
        let (letters, variables) =
            (numbered("l", sketch.letters.len()), numbered("v", sketch.variables.len()));
        let place = Place::root(source, sketch, [&letters, &variables], Names::default());
        let claim = self.means(side.sort(), "env", &place.text(side), &self.meaning(side, &place, &[]));
        emit!(out, "Lemma {name} (env : environment){} : {claim}.", declarations(source, sketch));
        emit!(out, "Proof. exact_no_check {}. Qed.", self.proof(side, &place, "env", &[])?);
        Ok(())
    }

    /// The variable of the target for one that a part mentions, unless only its uses are known.
    fn variable(&self, kind: Namespace, var: Var, place: &Place<'_>, scope: &[Meaning]) -> Meaning {
        match var {
            Var::Bound(index) => scope[scope.len() - 1 - index as usize].clone(),
            Var::Free(name) => Meaning::Variable(format!(
                "(env {} v{})",
                self.0.source().kind(kind),
                place.outer(kind, name)
            )),
        }
    }

    fn meaning(&self, expr: &Expr, place: &Place<'_>, scope: &[Meaning]) -> String {
        let (fold, production) = (self.0, expr.constructor());
        if let Some(letter) = place.letter(expr) {
            let tables = self.tables(letter, expr, place, scope);
            return apply(
                &fold.of_sort("fold", expr.sort()),
                [&place.letters[letter]].into_iter().chain(&tables),
            );
        }
        let clause = || fold.of_production("clause", production);
        let head = match schema::mention(production)
            .zip(expr.var())
            .map(|(kind, var)| self.variable(kind, var, place, scope))
        {
            Some(Meaning::Hole(name)) => return name,
            Some(Meaning::Variable(variable)) => format!("{} {variable}", clause()),
            Some(Meaning::Uses(stem)) => format!("{stem}{}", fold.source().number(production)),
            None => clause(),
        };
        let children = spaced((0..expr.children().len()).map(|at| self.child(expr, at, place, scope)));
        format!("({head}{children})")
    }

    /// The meaning of a child, as a function of the uses of the variables that are bound in it.
    fn child(&self, expr: &Expr, at: usize, place: &Place<'_>, scope: &[Meaning]) -> String {
        let (source, child) = (self.0.source(), &expr.children()[at]);
        let (mut inner, mut names) = (scope.to_vec(), Vec::new());
        for kind in schema::binders(expr.constructor(), at) {
            let stem = format!("use{}_", inner.len());
            names.extend(
                schema::uses(source.syntax, child.sort(), kind)
                    .into_iter()
                    .map(|it| format!("{stem}{}", source.number(it))),
            );
            inner.push(Meaning::Uses(stem));
        }
        function(names, &self.meaning(child, place, &inner))
    }

    /// The tables that an occurrence of a letter is folded with.
    fn tables(&self, letter: LetterId, expr: &Expr, place: &Place<'_>, scope: &[Meaning]) -> Vec<String> {
        let uses = place.uses(letter, expr);
        let table = |own @ (production, _): (&'static Constructor, Namespace)| {
            let uses = uses.iter().flat_map(|(_, uses)| uses).filter(|used| used.production == production);
            uses.fold(self.0.plain_table(own).term, |rest, used| {
                let holes = numbered(&format!("h{}_", scope.len()), production.children.len());
                let inner = [scope, &Vec::from_iter(holes.iter().cloned().map(Meaning::Hole))].concat();
                let body = function(&holes, &self.meaning(used.body, place, &inner));
                format!("(@push (sem {}) {body} {rest})", self.0.of_use(production))
            })
        };
        self.0.tables(expr.sort()).into_iter().map(table).collect()
    }

    fn proof(
        &self,
        expr: &Expr,
        place: &Place<'_>,
        environment: &str,
        scope: &[Meaning],
    ) -> Exported<String> {
        if let Some(letter) = place.letter(expr) {
            return self.occurrence(letter, expr, place, environment, scope);
        }
        let (production, mut arguments) = (expr.constructor(), vec![environment.to_owned()]);
        if let Some((kind, var)) = schema::mention(production).zip(expr.var()) {
            match (self.variable(kind, var, place, scope), unknown::hole_of(expr)) {
                (Meaning::Hole(name), Some(Var::Bound(index))) => {
                    let Some(between) = place.hole(index).between else { return Ok(name + "'") };
                    let lemma = self.0.of_sort("lift", expr.sort());
                    let premises = " ltac:(intro; look_up)".repeat(self.0.tables(expr.sort()).len());
                    return Ok(format!("({lemma} {environment} {between} {name}'{premises})"));
                }
                (Meaning::Variable(variable), _) => {
                    arguments.extend([place.index(kind, var), variable, "ltac:(look_up)".into()])
                }
                _ => return Err(beyond("a rule mentions a variable that stands for none")),
            }
        }
        for (at, child) in expr.children().iter().enumerate() {
            let kinds = schema::binders(production, at);
            let (variables, below) =
                (numbered(&format!("z{}_", scope.len()), kinds.len()), place.under(&kinds));
            let inner = [scope, &Vec::from_iter(variables.iter().cloned().map(Meaning::Variable))].concat();
            let proof = self.proof(child, &below, &self.bound(&kinds, &variables, environment), &inner)?;
            arguments.extend([
                below.text(child),
                self.child(expr, at, place, scope),
                function(&variables, &proof),
            ]);
        }
        Ok(apply(&self.0.of_production("node", production), arguments))
    }

    fn occurrence(
        &self,
        letter: LetterId,
        expr: &Expr,
        place: &Place<'_>,
        environment: &str,
        scope: &[Meaning],
    ) -> Exported<String> {
        let (fold, source, sort, level) = (self.0, self.0.source(), expr.sort(), place.level());
        let (term, is_bare, uses) =
            (&place.letters[letter], place.is_bare(letter, expr), place.uses(letter, expr));
        let substitution =
            if is_bare { "(Source.shift [])".into() } else { place.substitution(letter, expr) };
        let mut arguments = vec![term.clone(), substitution, environment.into()];
        let (passed, inner) = (format!("(kinds bs{level})"), format!("(binds bs{level} {environment})"));
        for ((production, kind), table) in
            fold.tables(sort).into_iter().zip(self.tables(letter, expr, place, scope))
        {
            let count = production.children.len();
            let (children, holes) =
                (numbered(&format!("t{level}_"), count), numbered(&format!("h{}_", scope.len()), count));
            let (below, meanings) =
                (place.at_use(&passed, &children), holes.iter().cloned().map(Meaning::Hole));
            let within = [scope, &Vec::from_iter(meanings)].concat();
            let own =
                uses.iter().rev().flat_map(|(_, uses)| uses).filter(|used| used.production == production);
            let mut cases: Vec<String> =
                own.map(|used| self.proof(used.body, &below, &inner, &within)).collect::<Exported<_>>()?;
            let pattern = cases.iter().fold(format!("n{level}"), |rest, _| format!("[|{rest}]"));
            let kind = source.kind(kind);
            cases.push(format!(
                "({} {inner} (count {kind} {passed} + (count {kind} {} + n{level})) (env {kind} n{level}) ltac:(look_up){})",
                fold.of_production("node", production),
                place.depth(None),
                spaced(children.iter().zip(&holes).map(|(child, hole)| format!("{child} {hole} {hole}'")))
            ));
            let names = spaced(
                children.iter().chain(&holes).cloned().chain(holes.iter().map(|hole| format!("{hole}'"))),
            );
            let cases: Vec<String> = cases.iter().map(|case| format!("exact_no_check {case}")).collect();
            arguments.extend([
                table,
                format!("ltac:(intros bs{level} {pattern}{names}; [{}])", cases.join(" | ")),
            ]);
        }
        let proof = apply(&fold.of_sort("subst", sort), arguments.into_iter().chain(["[]".into()]));
        if !is_bare {
            return Ok(proof);
        }
        let claim = self.means(sort, environment, "e", &self.meaning(expr, place, scope));
        Ok(format!(
            "(eq_ind _ (fun e => {claim}) {proof} _ (unchanged{} {term} []))",
            source.sort_number(sort)
        ))
    }
}

/// The binders of the variables from outside a sketch, and of its letters.
pub fn declarations(source: &Language, sketch: &Sketch) -> String {
    let variables = schema::outer_variables(sketch).into_iter().map(|id| format!("(v{id} : nat)"));
    let letters = sketch
        .letters
        .iter()
        .enumerate()
        .map(|(id, letter)| format!("(l{id} : {})", source.sort(letter.sort)));
    spaced(variables.chain(letters))
}
