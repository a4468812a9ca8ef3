//! The page of `compare`.

use minijinja::{Value, context};
use notation::{Diagnostic, Input, Style};
use rewrite::{Graph, Limits, Name};
use serde::Serialize;
use translate::compare::{Comparison, Evaluation};

use super::prose::{self, Heading};
use crate::excerpt::Excerpt;
use crate::view::{Pen, Row, Sheet};
use crate::{Diagram, Folds, templates};

/// A graph is drawn whole if it has at most so many nodes, of this total size, and else only the nearest few are.
const WHOLE_GRAPH: usize = 300;
const WHOLE_GRAPH_SIZE: u64 = 15_000;
const GRAPH_NODES: usize = 16;
const GRAPH_NODE_SIZE: u64 = 2_000;

/// Files as a page to teach from: comments are its prose, and each expression can be stepped through.
#[derive(Debug)]
pub struct LessonPage {
    style: Style,
    contents: Vec<Heading>,
    files: Vec<String>,
    errors: Vec<String>,
    blocks: Vec<Block>,
}

#[derive(Serialize, Debug)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Block {
    File {
        name: String,
    },
    Prose {
        html: Value,
    },
    Definitions {
        lines: Vec<(&'static str, Excerpt)>,
    },
    Expression {
        written: Excerpt,
        line: usize,
        sheet: Value,
        graph: Option<Value>,
        nodes: Vec<Option<usize>>,
    },
}

impl LessonPage {
    /// An empty page.
    pub fn new(style: Style) -> Self {
        Self { style, contents: Vec::new(), files: Vec::new(), errors: Vec::new(), blocks: Vec::new() }
    }

    /// Starts a part with a file's name as its heading.
    pub fn start_file(&mut self, name: &str) {
        self.files.push(name.into());
        self.blocks.push(Block::File { name: name.into() });
    }

    /// Adds prose, written in Markdown. Its headings go into the table of contents, and raw HTML stays text.
    pub fn add_comment(&mut self, comment: &str) {
        let html: String = prose::html(comment, &mut self.contents);
        // A file that starts with a title needs no other.
        if html.starts_with("<h1") {
            self.blocks.pop_if(|last| matches!(last, Block::File { .. }));
        }
        self.blocks.push(Block::Prose { html: Value::from_safe_string(html) });
    }

    /// Adds a definition, as it is written.
    pub fn add_definition(&mut self, name: Name, input: &Input) {
        let line = (name.as_str(), Pen::new(self.style, &Folds::default()).text(input.text()));
        match self.blocks.last_mut() {
            Some(Block::Definitions { lines }) => lines.push(line),
            _ => self.blocks.push(Block::Definitions { lines: vec![line] }),
        }
    }

    /// Adds an expression, with its comparison and its reduction graph.
    pub fn add(&mut self, input: &Input, comparison: &Comparison) {
        self.add_folded(input, comparison, &Folds::default());
    }

    /// The same, with names for the parts that no step has needed yet.
    pub fn add_folded(&mut self, input: &Input, comparison: &Comparison, folds: &Folds) {
        let Evaluation { calculus, rules, start, .. } = &comparison.source;
        let pen = Pen::new(self.style, folds);
        let explore = |nodes: usize| {
            Graph::explore(
                start,
                *rules,
                nodes,
                &mut Limits::default().start(20 * nodes as u64, GRAPH_NODE_SIZE),
            )
        };
        let is_drawn: bool = start.size() <= GRAPH_NODE_SIZE && !rules.is_normal(start);
        let graph: Option<Graph> =
            is_drawn.then(|| explore(WHOLE_GRAPH.min((WHOLE_GRAPH_SIZE / start.size()) as usize)));
        let graph: Option<Graph> =
            graph.map(|graph| if graph.is_complete() { graph } else { explore(GRAPH_NODES) });
        let passed = std::iter::once(start).chain(comparison.steps.iter().map(|matched| &matched.ends[1]));
        let nodes: Vec<Option<usize>> = passed.map(|expr| graph.as_ref()?.position(expr)).collect();
        let picture = graph.map(|graph| {
            Diagram::svg(&[Diagram::of_folded_graph(&graph, calculus.notation, self.style, folds)])
        });
        self.blocks.push(Block::Expression {
            written: super::heading(input, pen),
            line: input.line(),
            sheet: Value::from_serialize(Sheet::of(comparison, pen, true)),
            graph: picture.map(Value::from_safe_string),
            nodes,
        });
    }

    /// Adds the report of something that could not be compared. These head the page.
    pub fn add_error(&mut self, error: &Diagnostic) {
        self.errors.push(error.render(false));
    }

    /// The HTML.
    pub fn finish(self) -> String {
        templates::render(
            "lesson.html",
            context! { files => self.files, errors => self.errors, blocks => self.blocks, contents => self.contents, headings => Row::HEADINGS },
        )
    }
}
