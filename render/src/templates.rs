//! The templates of the pictures and the pages. Every value that they show is escaped.

use std::sync::LazyLock;

use minijinja::{AutoEscape, Environment, UndefinedBehavior, Value};

macro_rules! embedded {
    ($($name:literal),+) => { [$(($name, include_str!(concat!("../templates/", $name)))),+] };
}

static TEMPLATES: LazyLock<Environment<'static>> = LazyLock::new(|| {
    let files = embedded!(
        "diagram.svg",
        "page.html",
        "page.css",
        "page.js",
        "parts.html",
        "lesson.html",
        "report.html",
        "proof.html",
        "argument.html",
        "explore/redexes.html",
        "explore/expression.html",
        "explore/square.html",
        "explore/trace.html",
        "explore/verdict.html"
    );
    let mut templates = Environment::new();
    templates.set_auto_escape_callback(|_| AutoEscape::Html);
    templates.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    templates.set_trim_blocks(true);
    templates.set_lstrip_blocks(true);
    templates.set_loader(move |name| {
        Ok(files.iter().find(|(file, _)| *file == name).map(|(_, text)| (*text).to_owned()))
    });
    templates
});

pub(crate) fn render(name: &str, values: Value) -> String {
    let rendered = TEMPLATES.get_template(name).and_then(|template| template.render(values));
    let text: String = rendered.expect("the templates fit their values, whatever the text in them");
    notation::visible::lines(&text).into_owned() + "\n"
}
