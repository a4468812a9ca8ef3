//! The layout of a file: a line that starts in column 1, and the indented lines under it.

use notation::Diagnostic;

use crate::text::Text;

pub(crate) struct Section {
    pub keyword: Text,
    /// The rest of its first line.
    pub rest: Text,
    pub lines: Vec<Text>,
}

/// The sections, with no comments and no empty lines.
pub(crate) fn sections(file: &Text) -> Result<Vec<Section>, Diagnostic> {
    let mut sections: Vec<Section> = Vec::new();
    for line in file.as_str().trim_start_matches('\u{feff}').lines() {
        let content = file.part(line.split("--").next().unwrap_or(line)).trimmed();
        if let Some((_, hidden)) =
            content.as_str().match_indices(|it: char| it.is_control() && it != '\t').next()
        {
            return Err(content.part(hidden).error("a control character", "delete it"));
        }
        if content.is_empty() {
            continue;
        }
        if !line.starts_with(char::is_whitespace) {
            let (keyword, rest) = content.split_word();
            sections.push(Section { keyword, rest, lines: Vec::new() });
            continue;
        }
        let stray = || content.error("this line is indented, but no section is open", "start it in column 1");
        sections.last_mut().ok_or_else(stray)?.lines.push(content);
    }
    Ok(sections)
}

/// The comments before the first section, as one line.
pub(crate) fn description(text: &str) -> String {
    let lines = text.trim_start_matches('\u{feff}').lines().map(str::trim).filter(|line| !line.is_empty());
    let comments = lines.map_while(|line| line.strip_prefix("--"));
    comments.flat_map(|line| line.trim_start_matches('-').split_whitespace()).collect::<Vec<_>>().join(" ")
}

impl Section {
    /// The rest of the first line, if there is any, and the other lines.
    pub fn entries(&self) -> impl Iterator<Item = Text> {
        [&self.rest].into_iter().chain(&self.lines).filter(|line| !line.is_empty()).cloned()
    }

    /// The words of all its lines.
    pub fn words(&self) -> Vec<Text> {
        self.entries().flat_map(|line| line.words().collect::<Vec<_>>()).collect()
    }

    /// The error for a first line that is not of its shape.
    pub fn malformed(&self, example: &str) -> Diagnostic {
        let message = format!("this {} line can't be read", self.keyword.quoted());
        self.keyword
            .to(if self.rest.is_empty() { &self.keyword } else { &self.rest })
            .error(message, format!("write it as in `{example}`"))
    }
}
