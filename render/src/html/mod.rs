//! Pages that need no server and no network.

mod lesson;
mod report;

pub use lesson::LessonPage;
pub use report::ReportPage;

use notation::Input;

use crate::excerpt::Excerpt;
use crate::view::Pen;

/// An input as its author wrote it, on one line.
fn as_written(input: &Input, pen: Pen) -> Excerpt {
    let words: Vec<&str> = input.text().split_whitespace().collect();
    Pen { room: 160, ..pen }.text(&words.join(" "))
}
