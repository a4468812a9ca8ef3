//! `cargo playground [FOLDER]` builds the playground as a static site, by default in `target/playground`.

use std::error::Error;
use std::ffi::OsString;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use flate2::Compression;
use flate2::write::GzEncoder;
use minijinja::{Environment, context};
use wasm_bindgen_cli_support::Bindgen;

use toolchain::TARGET;

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The parser takes some of this for each level of nesting. Pages that are never touched cost nothing.
const STACK_BYTES: usize = 32 << 20;

fn main() -> ExitCode {
    build().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn build() -> Outcome {
    let root: &Path =
        Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).ok_or("the workspace is gone")?;
    let site: PathBuf = match &std::env::args().skip(1).collect::<Vec<String>>()[..] {
        [] => root.join("target/playground"),
        [folder] if !folder.starts_with('-') => folder.into(),
        _ => return Err("usage: cargo playground [FOLDER]".into()),
    };
    let mut files: Vec<(String, Vec<u8>)> = bound(&compile(root)?)?;
    files.extend(page(root)?);
    fs::create_dir_all(&site).map_err(|error| format!("cannot make {}: {error}", site.display()))?;
    for (name, bytes) in &files {
        fs::write(site.join(name), bytes)
            .map_err(|error| format!("cannot write {name} in {}: {error}", site.display()))?;
    }
    let kilobytes: usize = files.iter().map(|(_, bytes)| bytes.len()).sum::<usize>() / 1000;
    println!(
        "The playground is in {} ({kilobytes} kB). Copy it to any web server, or try it with",
        site.display()
    );
    println!("  python3 -m http.server --bind 127.0.0.1 --directory {}", site.display());
    Ok(())
}

fn compile(root: &Path) -> Outcome<PathBuf> {
    // A folder of its own, since the toolchain may be another than that of the other builds.
    let folder: PathBuf = root.join("target/wasm");
    let rustc: OsString = std::env::var_os("RUSTC").unwrap_or_else(|| "rustc".into());
    let mut cargo: Command = toolchain::cargo_rustc(&rustc, Path::new("/usr"))?;
    cargo.current_dir(root).arg("--target-dir").arg(&folder);
    cargo.args(["--package", "stackcalc-playground", "--lib", "--crate-type", "cdylib", "--profile", "web"]);
    cargo.args(["--target", TARGET, "--", &format!("-Clink-arg=-zstack-size={STACK_BYTES}")]);
    if !cargo
        .status()
        .map_err(|error| format!("cannot run {}: {error}", cargo.get_program().display()))?
        .success()
    {
        return Err("the module did not build".into());
    }
    Ok(folder.join(TARGET).join("web/playground.wasm"))
}

/// The module and the script that calls it. The page inflates the module itself, since many servers compress nothing.
fn bound(module: &Path) -> Outcome<Vec<(String, Vec<u8>)>> {
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).web(true)?.remove_name_section(true).remove_producers_section(true);
    let mut output = bindgen.generate_output()?;
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&output.wasm_mut().emit_wasm())?;
    Ok(vec![("bindings.js".into(), output.js().into()), ("module.wasm.gz".into(), packed.finish()?)])
}

/// The page extends the template of those that the binary writes, and runs their script too.
fn page(root: &Path) -> Outcome<Vec<(String, Vec<u8>)>> {
    let (own, shared) = (root.join("playground/web"), root.join("render/templates"));
    let mut templates = Environment::new();
    templates.set_trim_blocks(true);
    templates.set_lstrip_blocks(true);
    templates.set_loader(minijinja::path_loader(shared));
    let mut files: Vec<(String, Vec<u8>)> =
        vec![("page.js".into(), templates.get_template("page.js")?.render(context! {})?.into())];
    for entry in fs::read_dir(own)? {
        let entry = entry?;
        let (name, text) =
            (entry.file_name().to_string_lossy().into_owned(), fs::read_to_string(entry.path())?);
        let text: String =
            if name == "index.html" { templates.render_named_str(&name, &text, context! {})? } else { text };
        files.push((name, text.into()));
    }
    Ok(files)
}
