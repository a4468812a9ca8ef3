//! A diagram as plain text.

use super::Diagram;

impl Diagram {
    /// Each node under its number, with its marks and its edges below it, and then the caption.
    pub fn text(&self) -> String {
        let width: usize = self.nodes.len().saturating_sub(1).to_string().len();
        let (margin, arrow) = (" ".repeat(width + 4), self.style.choose("→", "->", "->"));
        let mut entries: Vec<String> = Vec::new();
        for (position, node) in self.nodes.iter().enumerate() {
            let marks: String =
                if node.marks.is_empty() { String::new() } else { format!("  -- {}", node.tags()) };
            entries.push(format!("{position:width$}  {}{marks}\n", node.text));
        }
        for edge in &self.edges {
            entries[edge.from] += &format!("{margin}{arrow} {} by {}\n", edge.to, edge.label.full());
        }
        notation::visible::lines(&(entries.concat() + &self.caption.join("\n") + "\n")).into_owned()
    }
}
