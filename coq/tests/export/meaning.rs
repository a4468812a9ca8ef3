//! The definitions of an export mean what ours do: Coq confirms what we compute on random expressions.

use rewrite::pattern::Range;
use rewrite::{Constructor, Expr, Limits, Name, Namespace, Redex, Role, RuleSet, Sort, Var};
use testing::Generator;
use translate::Property::{Reduction, Simulation};
use translate::{Checker, Translation};

use crate::{claim, coqc, export, statement, with_rules};

/// `exhaust` takes every step apart, and solves the equations that a side condition leaves.
const TACTICS: &str = "
Ltac member := lazymatch goal with |- _ => constructor; member end.
Ltac blocked e :=
  match e with
  | context [match ?x with _ => _ end] => is_var x; destruct x
  | context [?x - _] => is_var x; destruct x
  | context [?x <=? _] => is_var x; destruct x
  | context [?f _ ?x] => is_var x; lazymatch type of f with depth -> _ => destruct x end
  end.
Ltac equation H a b :=
  first [ discriminate H | constr_eq a b; clear H | is_var a; subst a | is_var b; subst b
        | progress cbn in H | injection H; clear H; intros | blocked a | blocked b ].
Ltac exhaust :=
  repeat match goal with
  | H : ?a = ?b |- _ => equation H a b
  | H : ?P |- _ => lazymatch type of P with Prop => simple inversion H; clear H; try discriminate; intros end
  end.
";

/// A module of an export, with the names that it gives to things.
struct Module {
    name: &'static str,
    rules: RuleSet,
    /// Each constructor, with the start of the comment above it.
    constructors: Vec<(String, String)>,
    free: Vec<Name>,
}

impl Module {
    fn new(file: &str, name: &'static str, rules: RuleSet) -> Self {
        let lines = file.lines().skip_while(|line| *line != format!("Module {name}."));
        let (mut constructors, mut comment) = (Vec::new(), "");
        for line in lines.take_while(|line| !line.starts_with("End ")) {
            if line.starts_with("  (* ") {
                comment = line;
            } else if let Some(rest) = line.strip_prefix("  | ") {
                let own = format!("{name}.{}", rest.split(' ').next().unwrap());
                constructors.push((own, std::mem::take(&mut comment).to_owned()));
            }
        }
        Self { name, rules, constructors, free: Vec::new() }
    }

    fn syntax(&self) -> &'static rewrite::pattern::Syntax {
        self.rules.system().syntax().unwrap()
    }

    fn production(&self, production: &Constructor) -> &str {
        let of_sort = |(sort, _): &'static (Sort, _)| {
            self.syntax().constructors.iter().filter(move |other| other.sort == *sort)
        };
        let mut all = self.syntax().sorts.iter().flat_map(of_sort);
        &self.constructors[all.position(|other| *other == production).unwrap()].0
    }

    fn number(&mut self, name: Name) -> usize {
        self.free.extend((!self.free.contains(&name)).then_some(name));
        self.free.iter().position(|other| *other == name).unwrap()
    }

    /// The scope has the kind of each binder above, outermost first; `None` for one that does not count.
    fn index(&mut self, kind: Namespace, var: Var, scope: &[Option<Namespace>]) -> usize {
        let (passed, rest) = match var {
            Var::Bound(index) => (index as usize, 0),
            Var::Free(name) => (scope.len(), self.number(name)),
        };
        scope.iter().rev().take(passed).filter(|own| **own == Some(kind)).count() + rest
    }

    fn text(&mut self, expr: &Expr, scope: &[Option<Namespace>]) -> String {
        let mut text = format!("({}", self.production(expr.constructor()));
        for (role, label) in expr.constructor().variables().iter().zip(expr.labels()) {
            if let (Role::Refers(kind), Some(var)) = (role, label.var()) {
                text += &format!(" {}", self.index(*kind, var, scope));
            }
        }
        for (at, child) in expr.children().iter().enumerate() {
            text += &format!(" {}", self.text(child, &[scope, &binders(expr, at)].concat()));
        }
        text + ")"
    }

    /// The constructor of a step's rule, with its variables and letters.
    fn root(&mut self, whole: &Expr, Redex { step, redex, .. }: &Redex) -> String {
        let above =
            |length: usize| binders(whole.at(&step.path[..length]).unwrap(), step.path[length].into());
        let scope: Vec<_> = (0..step.path.len()).flat_map(above).collect();
        let cases = step.rule.cases_over(self.syntax().constructors);
        let position = cases.iter().position(|case| case.left().fits(redex)).unwrap();
        let (left, head) = (cases[position].left(), format!(" rule {}: ", step.rule.name));
        let mut named = self.constructors.iter().filter(|(_, comment)| comment.contains(&head));
        let (mut text, found) = (named.nth(position).unwrap().0.clone(), left.matches(redex).unwrap());
        for (id, variable) in left.variables().iter().enumerate().filter(|(_, it)| !it.is_bound) {
            text +=
                &format!(" {}", self.index(variable.namespace, found.variable(id).var().unwrap(), &scope));
        }
        for (id, letter) in left.letters().iter().enumerate() {
            let kind = |own: &usize| (!letter.absent.contains(own)).then(|| left.variables()[*own].namespace);
            let inner: Vec<_> = scope.iter().copied().chain(letter.scope.iter().map(kind)).collect();
            text += &format!(" {}", self.text(found.letter(id), &inner));
        }
        text
    }

    /// Goals that the expression has each step that we find, and no other.
    fn steps(&mut self, expr: &Expr) -> String {
        let text = self.text(expr, &[]);
        let step = format!("{}.step_{} {text}", self.name, expr.sort().word());
        let (mut goals, mut reducts) = (String::new(), Vec::new());
        for redex in self.rules.redexes(expr) {
            let (reduct, root) = (self.text(&redex.reduct(expr), &[]), self.root(expr, &redex));
            let inside = |(length, child): (usize, &u8)| {
                let above = self.production(expr.at(&redex.step.path[..length]).unwrap().constructor());
                format!("{}_{}, ", above.replace('.', ".in_"), child + 1)
            };
            let way: String = redex.step.path.iter().enumerate().map(inside).collect();
            goals += &format!("Goal {step} {reduct}.\nProof. apply {way}({root}); member. Qed.\n");
            reducts.push(reduct);
        }
        let all = reducts.join("; ");
        goals
            + &format!(
                "Goal forall e, {step} e -> List.In e [{all}].\nProof. intros. exhaust. all: cbv; tauto. Qed.\n"
            )
    }
}

fn binders(expr: &Expr, child: usize) -> Vec<Option<Namespace>> {
    let production = expr.constructor();
    production
        .scope_of_child(child)
        .iter()
        .map(|&at| production.variables()[usize::from(at)].namespace())
        .collect()
}

/// Random expressions that can hold a redex: two with a step by each case of each rule, two normal forms, and
/// for each case with a condition, one that fails only that.
fn samples(rules: RuleSet) -> Vec<Expr> {
    let (system, mut samples) = (rules.system(), Vec::new());
    let mut generator = Generator::new(system, 15);
    let pool: Vec<Expr> =
        (0..60_000).map(|_| generator.expr(system.syntax().unwrap().sorts[0].0, 14)).collect();
    let pool = || pool.iter().filter(|expr| expr.size() >= 7);
    for case in rules.iter().flat_map(|rule| rule.cases_over(system.constructors)) {
        let left = case.left();
        let redexes: Vec<&Expr> =
            pool().filter(|expr| expr.descendants().any(|it| left.fits(it))).take(2).collect();
        assert!(!redexes.is_empty(), "no sample has a redex of {:?}", left.pattern());
        samples.extend(redexes.into_iter().cloned());
        // A `not in` cannot fail for a kind of variable that no production mentions.
        let can_occur = |id: &usize| {
            let mention = Role::Refers(left.variables()[*id].namespace);
            system.constructors.iter().any(|production| production.variables().contains(&mention))
        };
        let is_plain = left
            .letters()
            .iter()
            .all(|it| !it.absent.iter().any(can_occur) && matches!(it.range, Range::Any));
        let nearly = |part: &Expr| left.matches_shape(part).is_some() && !left.fits(part);
        let near_miss =
            pool().filter(|_| !is_plain || !left.is_linear()).find(|it| it.descendants().any(nearly));
        assert!(is_plain || near_miss.is_some(), "no sample fails the condition of {:?}", left.pattern());
        samples.extend(near_miss.cloned());
    }
    let normal: Vec<Expr> = pool().filter(|expr| rules.is_normal(expr)).take(2).cloned().collect();
    assert_eq!(normal.len(), 2);
    [samples, normal].concat()
}

/// A goal that the expression has the translation that we compute.
fn translation(translation: &Translation, expr: &Expr, [source, target]: [&mut Module; 2]) -> String {
    let translated = translation.apply(expr, &Limits::default()).unwrap();
    let mut numbers = String::new();
    for (kind, name) in expr.free_variables() {
        let renaming = translated.renamings.iter().find(|it| (it.namespace, it.from) == (kind, name));
        let kind = source.syntax().variables.iter().position(|(own, _)| *own == kind).unwrap();
        let image = target.number(renaming.map_or(name, |it| it.to));
        numbers += &format!("| {kind}, {} => {image} ", source.number(name));
    }
    format!(
        "Goal Translation.translate_{} (Translation.free (fun k i => match k, i with {numbers}| _, _ => 0 end)) \
         {} [] = {}.\nProof. reflexivity. Qed.\n",
        expr.sort().word(),
        source.text(expr, &[]),
        target.text(&translated.expr, &[])
    )
}

fn assert_confirmed(checker: &Checker) {
    let mut file = statement(&export(checker)).to_owned();
    let mut source = Module::new(&file, "Source", checker.source_rules());
    let mut target = Module::new(&file, "Target", checker.join_rules().1);
    file += TACTICS;
    for expr in samples(source.rules) {
        file += &source.steps(&expr);
        file += &translation(checker.translation(), &expr, [&mut source, &mut target]);
    }
    if checker.translation().source() != checker.translation().target() {
        samples(target.rules).iter().for_each(|expr| file += &target.steps(expr));
    }
    coqc::assert_prints("Meaning", &file, "");
}

#[test]
#[ignore = "needs Coq"]
fn in_built_in_calculi() {
    assert_confirmed(&claim("paper", Simulation).with_extensional(true));
    assert_confirmed(&with_rules(claim("by-value", Simulation), &["beta-v", "c-right", "c-elim"]));
    assert_confirmed(&claim("control-as-mu", Simulation));
}

#[test]
#[ignore = "needs Coq"]
fn in_calculi_of_users() {
    assert_confirmed(&claim("calculi/church.enc", Simulation));
    assert_confirmed(&claim("thunks.enc", Simulation));
    assert_confirmed(&claim("binders.calc", Reduction));
}

#[test]
#[ignore = "needs Coq"]
fn with_structural_substitution() {
    assert_confirmed(&claim("structural.calc", Reduction));
}

#[test]
#[ignore = "needs Coq"]
fn with_several_kinds_and_sorts() {
    assert_confirmed(&claim("polymorphic.calc", Reduction));
}
