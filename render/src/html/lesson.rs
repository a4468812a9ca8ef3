//! The page of `compare`.

use minijinja::{Value, context};
use notation::{Diagnostic, Input, Style};
use rewrite::{Graph, Limits, Name};
use serde::Serialize;
use translate::compare::{Comparison, Evaluation};

use crate::excerpt::Excerpt;
use crate::view::{Pen, Row, Sheet};
use crate::{Diagram, templates};

/// A graph that can be read from the back of a room has about this many nodes, none of them larger.
const GRAPH_NODES: usize = 16;
const GRAPH_NODE_SIZE: u64 = 2_000;

/// Files as a page to teach from: comments are its prose, and each expression can be stepped through.
#[derive(Debug)]
pub struct LessonPage {
    pen: Pen,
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
        text: String,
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
        Self { pen: Pen::new(style), files: Vec::new(), errors: Vec::new(), blocks: Vec::new() }
    }

    /// Starts a part with a file's name as its heading.
    pub fn start_file(&mut self, name: &str) {
        self.files.push(name.into());
        self.blocks.push(Block::File { name: name.into() });
    }

    /// Adds prose. A blank line ends a paragraph, and text in backticks is code.
    pub fn add_comment(&mut self, comment: &str) {
        let lines: Vec<&str> = comment.lines().map(str::trim).collect();
        for paragraph in lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty()) {
            self.blocks.push(Block::Prose { text: paragraph.join(" ") });
        }
    }

    /// Adds a definition, as it is written.
    pub fn add_definition(&mut self, name: Name, input: &Input) {
        let line = (name.as_str(), self.pen.text(input.text()));
        match self.blocks.last_mut() {
            Some(Block::Definitions { lines }) => lines.push(line),
            _ => self.blocks.push(Block::Definitions { lines: vec![line] }),
        }
    }

    /// Adds an expression, with its comparison and its reduction graph.
    pub fn add(&mut self, input: &Input, comparison: &Comparison) {
        let Evaluation { calculus, rules, start, .. } = &comparison.source;
        let mut budget = Limits::default().start(20 * GRAPH_NODES as u64, GRAPH_NODE_SIZE);
        let is_drawn: bool = start.size() <= GRAPH_NODE_SIZE && !rules.is_normal(start);
        let graph: Option<Graph> = is_drawn.then(|| Graph::explore(start, *rules, GRAPH_NODES, &mut budget));
        let passed = std::iter::once(start).chain(comparison.steps.iter().map(|matched| &matched.ends[1]));
        let nodes: Vec<Option<usize>> = passed.map(|expr| graph.as_ref()?.position(expr)).collect();
        let picture =
            graph.map(|graph| Diagram::svg(&[Diagram::of_graph(&graph, calculus.notation, self.pen.style)]));
        self.blocks.push(Block::Expression {
            written: super::heading(input, self.pen),
            line: input.line(),
            sheet: Value::from_serialize(Sheet::of(comparison, self.pen)),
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
            context! { files => self.files, errors => self.errors, blocks => self.blocks, headings => Row::HEADINGS },
        )
    }
}
