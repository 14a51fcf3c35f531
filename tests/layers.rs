//! A folder of `src/` uses only the folders below it.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

/// The lowest first. `docs/development.md` says what each holds.
const LAYERS: [&str; 12] = [
    "support",
    "objects",
    "constructions",
    "compute",
    "formats",
    "results",
    "figures",
    "views",
    "session",
    "slides",
    "tui",
    "cli",
];
/// The parts of the explorer, in the same way.
const EXPLORER: [&str; 13] = [
    "paint", "keys", "state", "blocks", "tasks", "overlay", "menus", "screen", "terminal", "app",
    "inspect", "run", "notes",
];

fn source(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(name)
}

/// The files of a module, without its tests.
fn files(module: &Path) -> Vec<PathBuf> {
    if module.file_stem().is_some_and(|name| name == "tests") {
        return Vec::new();
    }
    match fs::read_dir(module) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => Vec::from_iter(Some(module.with_extension("rs")).filter(|own| own.exists())),
    }
}

/// The code of a file, without comments and without a module of tests at its end.
fn code(file: &Path) -> String {
    let text = fs::read_to_string(file).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).join("\n")
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The names that follow a path such as `crate::`, alone or in a list.
fn names_after<'a>(code: &'a str, path: &'a str) -> impl Iterator<Item = &'a str> {
    code.split(path).skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => {
            list.split(';').next().unwrap().split(',').filter_map(|own| words(own).next()).collect()
        }
        None => Vec::from_iter(words(rest).next()),
    })
}

/// Each use of a higher part by a lower one. `owner` tells the part that a name belongs to.
fn upward_uses(
    folder: &Path,
    parts: &[&str],
    path: &str,
    owner: impl Fn(&str) -> String,
) -> Vec<String> {
    let mut found = Vec::new();
    for (height, part) in parts.iter().enumerate() {
        let own = files(&folder.join(part));
        assert!(!own.is_empty(), "there is no {part}");
        for file in own {
            let code = code(&file);
            // As many steps up as reach the folder that holds the parts.
            let depth = file.strip_prefix(folder).unwrap().components().count()
                - usize::from(file.ends_with("mod.rs"));
            let relative = "super::".repeat(depth);
            let names = names_after(&code, path).chain(names_after(&code, &relative));
            let higher = names.filter(|name| parts[height + 1..].contains(&&*owner(name)));
            found.extend(higher.map(|name| format!("{} uses {name}", file.display())));
        }
    }
    found
}

#[test]
fn no_layer_uses_one_above_it() {
    // A name that `lib.rs` exports belongs to the layer that it comes from.
    let root = code(&source("lib.rs"));
    let owner = |name: &str| {
        let exports = root.split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
        let mut giving = exports.filter(|export| words(export).skip(1).any(|word| word == name));
        giving.next().and_then(|export| words(export).next()).unwrap_or(name).to_owned()
    };
    assert_eq!(owner("MonomialIdeal"), "objects");
    assert_eq!(upward_uses(&source(""), &LAYERS, "crate::", owner), [""; 0]);
    let folders =
        fs::read_dir(source("")).unwrap().filter(|own| own.as_ref().unwrap().path().is_dir());
    assert_eq!(folders.count(), LAYERS.len());
}

#[test]
fn no_part_of_the_explorer_uses_a_later_one() {
    assert_eq!(upward_uses(&source("tui"), &EXPLORER, "crate::tui::", str::to_owned), [""; 0]);
}

#[test]
fn views_and_figures_know_no_terminal() {
    for file in ["views", "figures", "slides"].into_iter().flat_map(|layer| files(&source(layer))) {
        assert!(
            !words(&code(&file)).any(|word| ["ratatui", "crossterm"].contains(&word)),
            "{}",
            file.display()
        );
    }
}

#[test]
fn a_use_against_the_order_is_found() {
    let found = upward_uses(&source(""), &["views", "figures"], "crate::", str::to_owned);
    assert!(found.iter().any(|own| own.ends_with("block.rs uses figures")), "{found:?}");
}
