//! Other people's notations: what is just read, what gets a message, and what `--dialect` reads.

use crate::support::{Run, root, run};

fn reduce(flags: &str, text: &str) -> Run {
    let flags: Vec<&str> = flags.split_whitespace().collect();
    run(&[&["reduce"], &flags[..], &["-e", text]].concat())
}

#[track_caller]
fn assert_gives(flags: &str, cases: &[(&str, &str)]) {
    for (text, result) in cases {
        let run = reduce(flags, text).exits(0);
        assert_eq!(
            (run.stdout.split("  --").next().unwrap().trim(), &run.stderr[..]),
            (*result, ""),
            "{text}"
        );
    }
}

#[track_caller]
fn assert_says(flags: &str, code: i32, cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let run = reduce(flags, text).exits(code);
        assert!(run.stderr.contains(words) && run.stderr.contains("--> -e:"), "{text}\n{run}");
    }
}

#[test]
fn what_is_unambiguous_is_read() {
    assert_gives(
        "",
        &[
            (r"(\p\q.q p) u v", "v u"),
            ("(λp λq (q p)) u v", "v u"),
            ("2 = \\s z. s (s z)\n2 g y", "g (g y)"),
            ("empty? = \\l. l\nis-zero = \\n. n\nempty? (is-zero p)", "p"),
            ("const x y = x\nconst p q", "p"),
            ("\\mathsf{w} \\stackrel{def}{=} \\lambda v.v\n\\mathsf{w}\\,u", "u"),
            ("(λv^A.μk^A.[k^A]v) u", "u"),
            ("(define (pick a b) a) ;; keeps one\n(pick p q)", "p"),
            ("(* a comment *) x", "x"),
            ("f(x)(y)", "f x y"),
            (r"(\if then else. if then else) a b c", "a b c"),
            ("if = \\c. c\nif p then q else r", "p q r"),
        ],
    );
    assert_gives("--prelude", &[("if false then p else q", "q"), (r"call/cc (\j. j u)", "u")]);
    assert_gives("--from lambda-mu-free", &[("(λh.μk.h (λv.[k]v)) (λc.c u)", "u")]);
}

#[test]
fn with_no_definition_of_if_its_words_are_variables() {
    for text in ["if c then a else b", "λif.if c then a else b"] {
        assert_eq!(reduce("", text).exits(0).stdout.trim(), text);
    }
    assert_says("", 0, &[("if c then a else b", "--prelude")]);
}

#[test]
fn what_is_read_otherwise_than_meant_gets_a_warning() {
    assert_says(
        "",
        0,
        &[
            ("var left = \\a b. a\nleft p q", "defines `var`"),
            ("(λg.λz.(g)(g)z) h w", "--dialect krivine"),
            ("((lambda (c) (note c) c) p)", "--dialect scheme"),
            (r"let rev = \l. l rev in rev", "--dialect tromp"),
        ],
    );
    assert_says(
        "--prelude",
        0,
        &["if c then else", "if c then a else"].map(|text| (text, "all three words")),
    );
    assert_says("--prelude", 0, &[(r"let pow = \n. iszero n 1 (pow n) in pow 0", "not recursive")]);
    assert_says("--prelude --from shift-reset", 0, &[(r"callcc (\k. k a)", "--from lambda-c-value")]);
    assert_says("--prelude --from lambda-c-value", 0, &[(r"\mathcal{K} (\j. j u)", "write `callcc`")]);
}

#[test]
fn an_error_names_its_cause() {
    assert_says(
        "",
        2,
        &[
            ("(λh.μk.h (λv.[k]v)) (λc.c u)", "--from lambda-mu-free"),
            ("μk.(k u)", "`[k] u`"),
            ("(^v. v) u", "λ is written `\\`"),
            ("reset (f (shift k. k a))", "--from shift-reset"),
            ("(* 3 2)", "--dialect scheme"),
            ("(* a comment", "not closed"),
            ("(let ([x a]) x)", "--dialect scheme"),
            ("(define a b) (define c d)", "--dialect scheme"),
            (r"\f\x f (f x)", "--dialect tromp"),
            ("\\io.\nlet a = io in a", "--dialect tromp"),
            ("\\io\nio io", "--dialect tromp"),
            (r"\cons\nil cons a nil", "--dialect tromp"),
            ("let 3rd = a in 3rd", "--dialect tromp"),
        ],
    );
    assert_says("--from lambda-c", 2, &[("C = \\f a b. f b a\nC g p q", "--from lambda-mu")]);
    for text in ["(lambda x x)", r"\x.", r"\x\y.(x", r"\lambda x.\foo\bar"] {
        assert!(!reduce("", text).exits(2).stderr.contains("--dialect"), "{text}");
    }
}

#[test]
fn krivine() {
    assert_gives(
        "--dialect krivine",
        &[
            ("(λg.λz.(g)(g)z) h w", "h (h w)"),
            ("(λf.μα.[α](f)λx.μβ.[α]x) λk.((k)y)z", "y"),
            ("λfλx(f)(n)f x", "λf.λx.f (n f x)"),
            ("((f)(g)x)y", "f (g x) y"),
            ("let a = (f)(g)x in (a)(a)y", "f (g x) (f (g x) y)"),
        ],
    );
    assert_gives("--dialect krivine --from lambda-c", &[("(C)λk(k)(f)(g)x", "f (g x)")]);
    assert_says("--dialect krivine", 0, &[("f (g x) y", "`((f)(g)x)y` for two arguments")]);
    let file = run(&["reduce", "--dialect", "krivine", "tests/data/dialects/krivine.lmu"]).exits(0);
    assert_eq!(file.to_string(), "g (g y)\nλf.λx.f x\nU\nU\n");
}

#[test]
fn tromp() {
    assert_gives(
        "--dialect tromp",
        &[
            (r"(\p\q q p) u v", "v u"),
            (
                "let 0 = \\z\\s z; 2 = \\z\\s s (\\z\\s s 0);\n count = \\n n y (\\m g (count m))\nin count 2",
                "g (g y)",
            ),
            ("\\io.\nlet\na = io; -- the same\nb = a a;\nin\nb", "λio.io io"),
            (r"(\0\007\7 7 007 0) a b c", "c b a"),
            (r"(\mu\lambda\left\pi pi left lambda mu) a b c d", "d c b a"),
            (r"(\_ _) a", "a"),
        ],
    );
    assert_gives("--dialect tromp --from lambda-c", &[(r"let C = \f\x\y f y x in C g p q", "g q p")]);
    assert_says("--dialect tromp", 2, &[(r"\a b. a", "binds one variable"), ("let a = b", "has no `in`")]);
    let file = run(&["reduce", "--prelude", "--dialect", "tromp", "tests/data/dialects/tromp.lam"]).exits(0);
    assert!(file.to_string().ends_with("-- 14\n"), "{file}");
}

#[test]
fn scheme_files_have_the_values_that_they_state() {
    for file in ["tests/data/dialects/control.scm", "tests/data/dialects/definitions.rkt"] {
        let text = std::fs::read_to_string(root().join(file)).unwrap();
        let stated: String =
            text.lines().filter_map(|line| Some(format!("{}\n", line.split_once(";=> ")?.1))).collect();
        assert_eq!(run(&["eval", file]).exits(0).to_string().replace("zero", "0"), stated);
    }
}

#[test]
fn scheme() {
    assert_gives(
        "--dialect scheme",
        &[
            ("(define (pick a b) ; keeps one\n  a)\n(pick p q)", "p"),
            ("(let ((v p) (w q)) (g w v))", "g q p"),
            ("((lambda (c) (lambda (d) d) c) p)", "p"),
            ("(call-with-current-continuation (lambda (j) (g (j u))))", "u"),
            ("[(lambda [x] [g x]) u]", "g u"),
            // A function that waits for a later value does not bring that forward.
            ("(call/cc (lambda (k) (define (f) y) (define x (k p)) (define y (k q)) (f)))", "p"),
        ],
    );
    assert_gives("--dialect scheme --from lambda-c", &[("#lang lazy\n((lambda (x) p) (Omega))", "p")]);
    assert_says("--dialect scheme", 0, &[("#lang lazy\np", "--from lambda-c"), ("(- 2 5)", "stops at zero")]);
}

#[test]
fn scheme_refuses_other_forms_by_name() {
    for name in [
        "cond",
        "set!",
        "let/cc",
        "match-let",
        "define-values",
        "for*/list",
        "string-append",
        "local",
        "DEFINE",
    ] {
        assert_says("--dialect scheme", 2, &[(&format!("({name} a b)"), &format!("`{name}`"))]);
    }
    let others = [
        ("(my-let ([x a]) x)", "`my-let`"),
        ("'(1 2)", "`quote`"),
        ("(f \"s\")", "a string"),
        ("-1", "sign"),
    ];
    assert_says("--dialect scheme", 2, &others);
    assert_gives("--dialect scheme", &[("(define (string-id s) s) (string-id p)", "p")]);
}

#[test]
fn a_scheme_test_that_may_be_no_boolean_is_pointed_out() {
    assert_says("--dialect scheme", 2, &[("(if 0 p q)", "no boolean"), ("(not (list))", "no boolean")]);
    let doubtful = [
        "(let ([x 0]) (if x p q))",
        "(define (f x) (if x p q)) (f (+ 1 1))",
        "(define (find n) (if (zero? n) #f n)) (if (find 1) p q)",
        "(let ([r (call/cc (lambda (k) k))]) (if r p q))",
        "(if (call/cc (lambda (k) (k 0) #f)) p q)",
    ];
    assert_says("--dialect scheme", 0, &doubtful.map(|text| (text, "may be no boolean")));
    assert_gives(
        "--dialect scheme",
        &[
            ("(define (pick b x y) (if b x y)) (pick (zero? 0) p 1)", "p"),
            ("(let ([x 0]) (let ([x #t]) (if x p q)))", "p"),
            ("(if (call/cc (lambda (k) (+ 1 (k #f)) #t)) p q)", "q"),
        ],
    );
}

#[test]
fn type_checks_what_it_prints() {
    let terms = [
        ("lambda-mu", r"\f. mu a. [a] f (\x. mu d. [a] x)"),
        ("lambda-mu", "[k] f x"),
        ("lambda-mu", "mu j. [k] k"),
        ("lambda-c", r"\x. C x"),
        ("stack", "car(s) :: nil"),
        ("stack", "car(s) * k"),
        ("stack", "nil"),
    ];
    for ((from, term), style) in terms.iter().flat_map(|term| [(term, "text"), (term, "latex")]) {
        for ascii in [&[][..], &["--ascii"]] {
            let typing =
                |text: &str| run(&[&["type", "--from", from, "--format", style, "-e", text], ascii].concat());
            let printed = typing(term).exits(0).stdout;
            assert_eq!(typing(&printed).exits(0).to_string(), printed);
        }
    }
}

#[test]
fn a_judgement_must_hold_as_it_is_written() {
    for (judgement, code) in [
        (r"|- \x. x : (a -> b) -> a -> b", 0),
        ("x : a ⊢ μk.[j]x : b, j : a", 0),
        ("x : a ⊢ μk.[j]x : b ; j : a", 0),
        (r"⊢ λx, y : b. y : a → b → b", 0),
        (r"|- \x. x : a -> b", 1),
        ("|- x : a", 1),
        ("x : a ⊢ μk.[j]x : b | j : b", 1),
        ("x : a, x : b ⊢ x : a", 2),
        ("⊢ : a", 2),
    ] {
        run(&["type", "-e", judgement]).exits(code);
    }
}
