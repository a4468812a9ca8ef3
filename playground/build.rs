//! The menu embeds whole folders, and cargo must learn of a new file in them.

fn main() {
    for folder in ["lessons", "../corpus", "../examples"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
