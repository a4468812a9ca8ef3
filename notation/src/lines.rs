//! A named text, and its lines.

use std::fmt;
use std::sync::OnceLock;

pub(crate) struct Lines {
    pub name: String,
    pub text: String,
    starts: OnceLock<Vec<usize>>,
}

impl Lines {
    pub fn new(name: String, text: String) -> Self {
        Self { name, text, starts: OnceLock::new() }
    }

    /// The number, from 1, of the line that holds a byte.
    pub fn number(&self, offset: usize) -> usize {
        self.starts().partition_point(|&start| start <= offset)
    }

    /// The line that holds a byte, as the text before that byte and the rest.
    pub fn around(&self, offset: usize) -> (&str, &str) {
        let text: &str = &self.text;
        let offset: usize = (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let line: usize = self.number(offset);
        let end: usize = self.starts().get(line).map_or(text.len(), |next| next - 1);
        (&text[self.starts()[line - 1]..offset], &text[offset..end])
    }

    fn starts(&self) -> &[usize] {
        self.starts.get_or_init(|| {
            std::iter::once(0).chain(self.text.match_indices('\n').map(|(at, _)| at + 1)).collect()
        })
    }
}

impl fmt::Debug for Lines {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Lines").field(&self.name).finish()
    }
}
