//! No files of a crate import each other in a circle.
//!
//! A file imports the file that defines an item, however many re-exports lie between them. So a
//! `mod.rs` may re-export its children, but they may not use what it defines if it uses them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};

/// The segments of a path. For a module, they start below the crate's root.
type Segments = Vec<String>;

/// What one file mentions.
#[derive(Default)]
struct Mentions {
    paths: Vec<Segments>,
    /// The path behind each name that a `use` brings in.
    aliases: BTreeMap<String, Segments>,
    /// The modules that are declared here and have a file of their own.
    children: Vec<String>,
}

impl Mentions {
    fn add_use(&mut self, mut path: Segments, tree: &syn::UseTree) {
        let (name, alias) = match tree {
            syn::UseTree::Path(inner) => {
                path.push(inner.ident.to_string());
                return self.add_use(path, &inner.tree);
            }
            syn::UseTree::Group(group) => {
                return group.items.iter().for_each(|inner| self.add_use(path.clone(), inner));
            }
            syn::UseTree::Glob(_) => return self.paths.push(path),
            syn::UseTree::Name(used) => (&used.ident, &used.ident),
            syn::UseTree::Rename(used) => (&used.ident, &used.rename),
        };
        path.extend((name != "self").then(|| name.to_string()));
        let alias = if alias == "self" { path[path.len() - 1].clone() } else { alias.to_string() };
        self.aliases.insert(alias, path.clone());
        self.paths.push(path);
    }
}

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_use(Vec::new(), &item.tree);
    }

    fn visit_item_mod(&mut self, item: &syn::ItemMod) {
        // Inside an inline module, `super` is this very file.
        if item.content.is_none() {
            self.children.push(item.ident.to_string());
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.paths.push(path.segments.iter().map(|it| it.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }
}

struct Crate(BTreeMap<Segments, Mentions>);

impl Crate {
    /// `read` gives the text of a module.
    fn new(read: impl Fn(&[String]) -> String) -> Self {
        let (mut files, mut unread) = (BTreeMap::new(), vec![Segments::new()]);
        while let Some(module) = unread.pop() {
            let mut mentions = Mentions::default();
            mentions.visit_file(&syn::parse_file(&read(&module)).unwrap());
            for child in &mentions.children {
                unread.push([&module[..], std::slice::from_ref(child)].concat());
            }
            files.insert(module, mentions);
        }
        Self(files)
    }

    /// The module that defines the item at a path. `None` if the path names a module.
    fn definer(&self, mut module: Segments, path: &[String]) -> Option<Segments> {
        for (index, segment) in path.iter().enumerate() {
            let file = &self.0[&module];
            match (segment.as_str(), file.aliases.get(segment)) {
                ("crate", _) => module.clear(),
                ("super", _) => drop(module.pop()),
                ("self", _) => {}
                _ if file.children.contains(segment) && index + 1 < path.len() => {
                    module.push(segment.clone());
                }
                (_, Some(alias)) if alias[0] != *segment || file.children.contains(segment) => {
                    let is_ours = ["crate", "super", "self"].contains(&alias[0].as_str())
                        || file.children.contains(&alias[0]);
                    let path = [alias, &path[index + 1..]].concat();
                    return self.definer(module, is_ours.then_some(&path)?);
                }
                _ if file.children.contains(segment) => return None,
                _ => return Some(module),
            }
        }
        None
    }

    /// A shortest circle through each file that lies on one.
    fn circles(&self) -> BTreeSet<String> {
        let imports = |module: &Segments| -> BTreeSet<Segments> {
            let paths = self.0[module].paths.iter();
            let definers = paths.filter_map(|path| self.definer(module.clone(), path));
            definers.filter(|definer| definer != module).collect()
        };
        let graph: BTreeMap<_, _> = self.0.keys().map(|it| (it, imports(it))).collect();
        let circle_through = |start: &Segments| {
            let (mut walks, mut seen) = (vec![vec![start.clone()]], BTreeSet::new());
            while !walks.is_empty() {
                let walk = walks.remove(0);
                for next in &graph[walk.last()?] {
                    if next == start {
                        let mut names: Vec<_> = walk.iter().map(|it| it.join("::")).collect();
                        let first = (0..names.len()).min_by_key(|&index| &names[index])?;
                        names.rotate_left(first);
                        return Some(names.join(" → "));
                    } else if seen.insert(next) {
                        walks.push([&walk[..], std::slice::from_ref(next)].concat());
                    }
                }
            }
            None
        };
        self.0.keys().filter_map(circle_through).collect()
    }
}

#[test]
fn no_crate_has_a_circle() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let folders = fs::read_dir(&root).unwrap().map(|it| it.unwrap().file_name());
    let crates = folders.filter_map(|it| it.into_string().ok().filter(|it| it.starts_with("ll1-")));
    let mut circles = Vec::new();
    for name in crates.chain([".".to_owned()]) {
        let read = |module: &[String]| {
            let path = root.join(&name).join("src").join(module.join("/"));
            let files = ["lib.rs", "main.rs", "mod.rs"].map(|file| path.join(file));
            let mut files = files.into_iter().chain([path.with_extension("rs")]);
            files.find_map(|file| fs::read_to_string(file).ok()).unwrap()
        };
        circles.extend(Crate::new(read).circles().into_iter().map(|it| format!("{name}: {it}")));
    }
    assert!(circles.is_empty(), "these files import each other:\n{}", circles.join("\n"));
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let circles = |in_b: &'static str| {
        let read = |module: &[String]| match module.concat().as_str() {
            "" => "mod a; mod b; pub use a::A;",
            "a" => "use crate::b; pub struct A(b::B);",
            _ => in_b,
        };
        Vec::from_iter(Crate::new(|module| read(module).to_owned()).circles())
    };
    assert_eq!(circles("pub struct B(Box<super::A>);"), ["a → b"]);
    assert!(circles("pub struct B(String);").is_empty());
}
