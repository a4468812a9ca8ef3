//! Comparisons as text that fits a terminal.

use notation::{Style, visible};
use translate::compare::Comparison;
use unicode_width::UnicodeWidthStr;

use crate::Folds;
use crate::excerpt::{Excerpt, Zone};
use crate::view::{Course, Fork, Line, Pen, Row, Sheet, Square};

/// The least room for text beside a label. With less, the text goes below it.
const MIN_ROOM: usize = 24;
const GUTTER: &str = "   ";

/// How to lay out text.
#[derive(Clone, Copy, Debug)]
pub struct Terminal {
    style: Style,
    width: usize,
    /// The looks of headings and of marked parts. Without them, marks go on a line of their own.
    colours: Option<[anstyle::Style; 2]>,
    is_verbose: bool,
}

/// A line that may hold colour codes, and the columns that it takes.
type Painted = (String, usize);

impl Terminal {
    /// Plain text in lines of at most `width` columns, or 20 if that is more.
    pub fn new(style: Style, width: usize) -> Self {
        Self { style, width: width.max(20), colours: None, is_verbose: false }
    }

    /// Shows headings and redexes in these looks.
    pub fn with_colours(self, heading: anstyle::Style, mark: anstyle::Style) -> Self {
        Self { colours: Some([heading, mark]), ..self }
    }

    /// Shortens no expression, and lists the steps of each join.
    pub fn verbose(self) -> Self {
        Self { is_verbose: true, ..self }
    }

    /// The translations, by name beside by value, and each step with its join.
    pub fn comparison(&self, comparison: &Comparison) -> String {
        self.folded_comparison(comparison, &Folds::default())
    }

    /// The same, with names for the parts that no step has needed yet.
    pub fn folded_comparison(&self, comparison: &Comparison, folds: &Folds) -> String {
        let pen = Pen::new(self.style, folds);
        let sheet: Sheet =
            Sheet::of(comparison, if self.is_verbose { Pen { room: usize::MAX, ..pen } } else { pen }, false);
        let mut blocks: Vec<Vec<Painted>> = vec![self.table(&sheet)];
        blocks.extend(match (&sheet.fork, &sheet.run) {
            (Some(fork), _) => Some(self.fork(fork)),
            (_, run) => {
                run.as_ref().map(|run| [self.heading("evaluation"), self.course(run).concat()].concat())
            }
        });
        blocks.extend(sheet.squares.iter().map(|square| self.square(&sheet, square)));
        blocks.push(self.words(0, &sheet.ending));
        let text = |block: Vec<Painted>| {
            block.into_iter().map(|(line, _)| line.trim_end().to_owned() + "\n").collect()
        };
        blocks.into_iter().map(text).collect::<Vec<String>>().join("\n")
    }

    fn table(&self, Sheet { rows, remarks, .. }: &Sheet) -> Vec<Painted> {
        let margin: usize = 4 + rows.iter().map(|row| row.calculus.name.len()).max().unwrap_or(0);
        let mut lines: Vec<Painted> = Vec::new();
        for (position, heading) in Row::HEADINGS.iter().enumerate() {
            lines.extend(self.heading(heading));
            for row in rows {
                let label: String = format!("  {}", row.calculus.name);
                lines.extend(self.beside(&label, margin, &row.cells[position].text));
            }
        }
        lines.extend(remarks.iter().flat_map(|remark| self.words(0, remark)));
        lines
    }

    fn fork(&self, Fork { summary, courses, .. }: &Fork) -> Vec<Painted> {
        let mut lines: Vec<Painted> = [self.heading("by name and by value"), self.words(2, summary)].concat();
        let half = Self { width: (self.width - GUTTER.len()) / 2, ..*self };
        if half.width < MIN_ROOM + 10 {
            lines.extend(courses.iter().flat_map(|course| self.course(course).concat()));
            return lines;
        }
        let [left, right] = courses.each_ref().map(|course| half.course(course));
        let cell = |side: &[Vec<Painted>], row: usize, line: usize| side.get(row)?.get(line).cloned();
        for row in 0..left.len().max(right.len()) {
            let pairs = (0..).map(|line| (cell(&left, row, line), cell(&right, row, line)));
            for (left, right) in pairs.take_while(|pair| *pair != (None, None)) {
                let ((left, taken), (right, more)) = (left.unwrap_or_default(), right.unwrap_or_default());
                let padding: String = " ".repeat(half.width.saturating_sub(taken));
                lines.push((format!("{left}{padding}{GUTTER}{right}"), half.width + GUTTER.len() + more));
            }
        }
        lines
    }

    /// The rows of one side, each of one or more lines.
    fn course(&self, Course { calculus, lines, ending, result, .. }: &Course) -> Vec<Vec<Painted>> {
        let mut rows: Vec<Vec<Painted>> = vec![self.words(2, &format!("{}: {ending}", calculus.name))];
        rows.extend(self.reduction(2, lines));
        rows.extend(result.iter().map(|result| self.beside("  ...", 13, result)));
        rows
    }

    fn reduction(&self, indent: usize, lines: &[Line]) -> Vec<Vec<Painted>> {
        let margin: usize =
            indent + lines.iter().map(|line| line.by.width() + 2).fold(11, usize::max).min(self.width / 2);
        let row = |Line { by, expr, meaning, .. }: &Line| {
            let comment: String = meaning.iter().map(|names| format!("  -- {names}")).collect();
            self.beside(
                &if by.is_empty() { String::new() } else { format!("{:indent$}{by}", "") },
                margin,
                &expr.followed_by(&comment),
            )
        };
        lines.iter().map(row).collect()
    }

    fn square(&self, sheet: &Sheet, square: &Square) -> Vec<Painted> {
        let Some(step) = &square.step else { return Vec::new() };
        let verdict: String = square.verdict.map(|verdict| format!(": {verdict}")).unwrap_or_default();
        let mut lines: Vec<Painted> = self.heading(&match step.is_unfolding {
            true => format!("unfold {}", step.definition),
            false => format!("step {}, {}{verdict}", step.position + 1, step.rule),
        });
        let target: String = format!("    {}", sheet.target.name);
        let margin: usize = 2 + target.len().max("  common reduct".len());
        if self.style.choose("", "ascii", "").is_empty() && !step.is_unfolding {
            lines.extend(self.beside("  rule", margin, &Excerpt::plain(&step.definition)));
        }
        for (position, label) in ["  before", "  after"].into_iter().enumerate() {
            lines.extend(self.beside(label, margin, &step.ends[position]));
            let Some(side) = square.meeting.as_ref().map(|meeting| &meeting.sides[position]) else {
                continue;
            };
            lines.extend(self.beside(&target, margin, &side.start));
            lines.extend(self.beside("    takes", margin, &Excerpt::plain(&side.rules)));
            if self.is_verbose && side.steps > 0 {
                lines.extend(self.reduction(margin - 11, &side.lines).concat());
            }
            lines.extend(side.end.iter().flat_map(|end| self.beside("    to", margin, end)));
        }
        lines.extend(square.meeting.iter().flat_map(|meeting| match &meeting.common {
            Some(common) => self.beside("  common reduct", margin, common),
            None => self.words(2, &meeting.conclusion),
        }));
        lines.extend(square.remarks.iter().flat_map(|remark| self.words(2, remark)));
        lines
    }

    fn heading(&self, text: &str) -> Vec<Painted> {
        let look: anstyle::Style = self.colours.map(|[heading, _]| heading).unwrap_or_default();
        self.words(0, text)
            .into_iter()
            .map(|(line, taken)| (format!("{look}{line}{look:#}"), taken))
            .collect()
    }

    fn words(&self, indent: usize, text: &str) -> Vec<Painted> {
        self.hanging("", indent, &Excerpt::plain(text))
    }

    /// The text from the column `margin` on, with a label before its first line.
    fn beside(&self, label: &str, margin: usize, text: &Excerpt) -> Vec<Painted> {
        if self.width >= margin + MIN_ROOM.min(text.to_string().width()) {
            return self.hanging(label, margin, text);
        }
        let label = (!label.is_empty()).then(|| (visible::line(label).into_owned(), label.width()));
        label.into_iter().chain(self.hanging("", 6, text)).collect()
    }

    fn hanging(&self, mut label: &str, margin: usize, text: &Excerpt) -> Vec<Painted> {
        let mut lines: Vec<Painted> = Vec::new();
        for line in text.wrapped(self.width - margin) {
            let mut painted: String = format!("{:margin$}", visible::line(std::mem::take(&mut label)));
            let mut underline: String = " ".repeat(margin);
            for (run, zone) in line.runs() {
                let run = visible::line(&run);
                underline += &zone.sign(self.style).repeat(run.width());
                match self.colours.map(|[_, redex]| zone.look(redex)) {
                    Some(look) if zone != Zone::Plain => painted += &format!("{look}{run}{look:#}"),
                    _ => painted += &run,
                }
            }
            let taken: usize = underline.width();
            lines.push((painted, taken));
            lines.extend(
                (self.colours.is_none() && !underline.trim().is_empty()).then_some((underline, taken)),
            );
        }
        lines
    }
}
