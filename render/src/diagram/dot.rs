//! A diagram for Graphviz.

use super::Diagram;
use super::look::{ARROW, CYCLE, Look};
use super::parts::{Edge, Label, Mark, Node};

impl Diagram {
    /// A `digraph` whose nodes are named by their positions. Each step is an edge of its own.
    pub fn dot(&self) -> String {
        let nodes = self.nodes.iter().enumerate().map(|(position, node)| self.dot_node(position, node));
        let lines: String = nodes.chain(self.edges.iter().map(dot_edge)).collect();
        let caption: String = quoted(&self.caption.join("\n"));
        format!(
            "digraph reductions {{\n  graph [label={caption}, fontname=\"sans-serif\"];\n  \
             node [shape=box, style=\"rounded,filled\", fontname=\"monospace\"];\n  \
             edge [color=\"{ARROW}\", fontname=\"sans-serif\", fontsize=11];\n{lines}}}\n"
        )
    }

    fn dot_node(&self, position: usize, node: &Node) -> String {
        let mut lines: Vec<String> = self.lines_of(node);
        lines.extend((!node.marks.is_empty()).then(|| format!("({})", node.tags())));
        let Look { fill, stroke, .. } = node.look();
        let border: &str = match node.marks.last() {
            Some(Mark::Normal | Mark::Common) => ", peripheries=2",
            Some(Mark::Frontier) => ", style=\"rounded,filled,dashed\"",
            _ => "",
        };
        let (label, tooltip) = (quoted(&lines.join("\n")), tooltip(&node.text));
        format!(
            "  {position} [label={label}, tooltip={tooltip}, color=\"{stroke}\", fillcolor=\"{fill}\"{border}];\n"
        )
    }
}

fn dot_edge(Edge { from, to, label, is_on_cycle }: &Edge) -> String {
    let look: String = match label {
        Label::Gap(_) => ", style=dashed".into(),
        _ if *is_on_cycle => format!(", color=\"{CYCLE}\", penwidth=2"),
        _ => String::new(),
    };
    format!(
        "  {from} -> {to} [label={}, tooltip={}{look}];\n",
        quoted(&label.short()),
        tooltip(&label.full())
    )
}

/// Graphviz expands the escapes of a tooltip twice.
fn tooltip(text: &str) -> String {
    quoted(&text.replace('\\', r"\\"))
}

/// A string in which Graphviz finds no escape and no entity but those for the text's own characters.
fn quoted(text: &str) -> String {
    /// Graphviz refuses a quoted string of more than 16 kB, but adds up several.
    const PART: usize = 3_000;
    let mut quoted = String::from('"');
    for (character, count) in notation::visible::lines(text).chars().zip(1_usize..) {
        match character {
            '\\' | '"' => quoted.extend(['\\', character]),
            '\n' => quoted += "\\n",
            '&' => quoted += "&amp;",
            _ => quoted.push(character),
        }
        if count % PART == 0 {
            quoted += "\" + \"";
        }
    }
    quoted + "\""
}

#[test]
fn a_quoted_string_stays_text() {
    assert_eq!(quoted("\\N \"a\"\n&lt;"), r#""\\N \"a\"\n&amp;lt;""#);
}
