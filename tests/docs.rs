//! Every command in the docs and in `--help` runs, and prints what the docs show.
//!
//! In a page, a `console` block holds `$ COMMAND` lines, each followed by its output: standard output,
//! then standard error, then `[exit N]` unless N is 0. A line `...` stands for any lines. A `text` block
//! after `<!-- file: NAME -->` is written to that file. `UPDATE_DOCS=1` rewrites outputs that differ.

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use tempfile::TempDir;
use walkdir::WalkDir;

use crate::support::{BINARY, Run, finish, root, run};

fn files_under(folder: &str) -> impl Iterator<Item = PathBuf> {
    let entries = WalkDir::new(root().join(folder)).sort_by_file_name().into_iter().map(Result::unwrap);
    entries.filter(|entry| entry.file_type().is_file()).map(walkdir::DirEntry::into_path)
}

fn pages() -> Vec<PathBuf> {
    let docs = files_under("docs").filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    ["README.md", "ARCHITECTURE.md", "CONTRIBUTING.md"]
        .map(|name| root().join(name))
        .into_iter()
        .chain(docs)
        .collect()
}

fn shell(folder: &Path, command: &str) -> Run {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let folders = std::iter::once(Path::new(BINARY).parent().unwrap().to_owned())
        .chain(std::env::split_paths(&inherited));
    let path = std::env::join_paths(folders).unwrap();
    finish(Command::new("sh").args(["-c", command]).current_dir(folder).env("PATH", path).write_stdin(""))
}

fn folder_with_corpus() -> TempDir {
    let folder = TempDir::new().unwrap();
    for file in files_under("corpus").chain(files_under("examples")) {
        let copy = folder.path().join(file.strip_prefix(root()).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).unwrap();
        fs::copy(file, copy).unwrap();
    }
    folder
}

fn matches(shown: &[&str], actual: &[&str]) -> bool {
    match (shown, actual) {
        (["...", rest @ ..], _) => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        ([first, rest @ ..], [line, lines @ ..]) => {
            first.trim_end() == line.trim_end() && matches(rest, lines)
        }
        _ => shown.is_empty() && actual.is_empty(),
    }
}

/// The true output, with gaps about where `shown` has them.
fn abridged<'a>(shown: &[&'a str], actual: &[&'a str]) -> Vec<&'a str> {
    let Some(gap) = shown.iter().position(|line| *line == "...") else { return actual.to_vec() };
    let (kept, rest) = actual.split_at(gap.min(actual.len()));
    let next = &shown[gap + 1..];
    let starts = 0..=rest.len().saturating_sub(next.iter().filter(|line| **line != "...").count());
    let agreement =
        |start: &usize| next.iter().zip(&rest[*start..]).filter(|(one, other)| one == other).count();
    let start = starts.max_by_key(agreement).unwrap();
    [kept, &["..."], &abridged(next, &rest[start..])].concat()
}

/// The block with the true output of each command, which is what it shows if that matches.
fn run_block(folder: &Path, block: &[&str]) -> Vec<String> {
    let mut result = Vec::new();
    for exchange in block.chunk_by(|_, next| !next.starts_with("$ ")) {
        let length = 1 + exchange.iter().take_while(|line| line.ends_with(" \\")).count();
        let (command, shown) = exchange.split_at(length);
        let ran = shell(folder, command.join("\n").strip_prefix("$ ").expect("a block starts with `$ `"));
        let actual = ran.to_string();
        let actual: Vec<&str> = actual.lines().collect();
        let end = shown.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
        let shows_status = shown[..end].last().is_some_and(|line| line.starts_with("[exit "));
        let is_true = matches(&shown[..end], &actual) && shows_status == (ran.code != 0);
        let mut output = if is_true { shown.to_vec() } else { abridged(&shown[..end], &actual) };
        if !is_true && output == shown[..end] {
            output = actual;
        }
        result.extend(command.iter().chain(&output).map(ToString::to_string));
    }
    result
}

/// The page with true outputs.
fn run_page(page: &str) -> String {
    let folder = folder_with_corpus();
    let (mut lines, mut result) = (page.lines(), Vec::<String>::new());
    let mut file_name = None;
    while let Some(line) = lines.next() {
        result.push(line.into());
        if let Some(name) = line.strip_prefix("<!-- file: ").and_then(|rest| rest.strip_suffix(" -->")) {
            file_name = Some(name);
        } else if let Some(language) = line.strip_prefix("```") {
            let block: Vec<&str> = lines.by_ref().take_while(|line| *line != "```").collect();
            if let Some(name) = file_name.take() {
                fs::write(folder.path().join(name), block.join("\n") + "\n").unwrap();
            }
            match language {
                "console" => result.extend(run_block(folder.path(), &block)),
                _ => result.extend(block.iter().map(ToString::to_string)),
            }
            result.push("```".into());
        }
    }
    result.join("\n") + "\n"
}

#[test]
fn every_page_shows_true_output() {
    let mut stale = Vec::new();
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let actual = run_page(&page);
        if page == actual {
            continue;
        }
        let line = page.lines().zip(actual.lines()).take_while(|(shown, actual)| shown == actual).count();
        if std::env::var_os("UPDATE_DOCS").is_some() {
            fs::write(&path, actual).unwrap();
        } else {
            let from_there = actual.lines().skip(line).take(12).collect::<Vec<_>>().join("\n");
            stale.push(format!("{}:{} should go on:\n{from_there}", path.display(), line + 1));
        }
    }
    assert!(stale.is_empty(), "{}", stale.join("\n\n"));
}

#[test]
fn a_false_output_is_noticed() {
    let page = |output: &str| format!("```console\n$ stackcalc reduce -e '(\\x. x) y'\n{output}\n```\n");
    assert_eq!(run_page(&page("z")), page("y"));
    assert_eq!(run_page(&page("...")), page("..."));
    assert_eq!(run_page(&page("...\n[exit 1]")), page("...\ny"));
}

#[test]
fn every_link_between_pages_leads_to_a_file() {
    for path in pages() {
        let page = fs::read_to_string(&path).unwrap();
        let prose: String = page.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                link.starts_with("http") || path.with_file_name(link).exists() || link.is_empty(),
                "{}: {link}",
                path.display()
            );
        }
    }
}

#[test]
fn every_commands_help_has_examples_that_run_in_an_empty_folder() {
    let overview = run(&["--help"]).exits(0).stdout;
    let listed = overview.lines().take_while(|line| *line != "Options:");
    let commands: Vec<&str> = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).collect();
    assert!(commands.len() > 15);
    for command in commands.into_iter().filter(|command| !command.is_empty()) {
        let help =
            if command == "help" { overview.clone() } else { run(&[command, "--help"]).exits(0).stdout };
        let examples: Vec<&str> = help
            .lines()
            .skip_while(|line| !line.starts_with("Example"))
            .filter(|line| line.starts_with("  "))
            .collect();
        assert!(!examples.is_empty(), "{command} has no example");
        let folder = TempDir::new().unwrap();
        for example in examples {
            let ran = shell(folder.path(), example);
            assert_eq!(ran.code, 0, "{example}\n{ran}");
        }
    }
}
