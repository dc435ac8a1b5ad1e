//! Joins the surveys of single programs into facts about the whole.

use super::inventory::nearness;
use super::{Assessment, Copybook, DataFile, Inventory, Program, VERSION, Wanted};
use petgraph::graphmap::DiGraphMap;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Names, each with the programs that use it.
type Users = BTreeMap<String, Vec<String>>;

pub fn join(inventory: Inventory, programs: Vec<Program>) -> Assessment {
    let shown = |paths: &[std::path::PathBuf]| paths.iter().map(|path| inventory.shown(path)).collect::<Vec<_>>();
    let mut copybooks = users(&programs, |program| &program.copybooks);
    let folder =
        |path: &String| inventory.shown(&inventory.root.join(Path::new(path).parent().unwrap_or(Path::new(""))));
    let copybook_folders = Vec::from_iter(copybooks.keys().map(folder).collect::<BTreeSet<_>>());
    for path in shown(&inventory.copybooks) {
        copybooks.entry(path).or_default();
    }
    let other_files = shown(&inventory.others).into_iter().filter(|path| !copybooks.contains_key(path)).collect();
    let (call_graph, unresolved) = resolve_calls(&programs);
    Assessment {
        version: VERSION,
        root: inventory.root.display().to_string(),
        copybooks: copybooks.into_iter().map(|(path, used_by)| Copybook { path, used_by }).collect(),
        copybook_folders,
        other_files,
        unreadable_files: inventory.unreadable,
        missing_copybooks: wanted(users(&programs, |program| &program.missing_copybooks)),
        unresolved_calls: wanted(unresolved),
        files: files(&programs),
        migration_order: leaves_first(programs.len(), &call_graph),
        call_graph,
        programs,
    }
}

fn users(programs: &[Program], names: impl Fn(&Program) -> &Vec<String>) -> Users {
    let mut users = Users::new();
    for program in programs {
        for name in names(program) {
            users.entry(name.clone()).or_default().push(program.name.clone());
        }
    }
    users
}

fn wanted(users: Users) -> Vec<Wanted> {
    users.into_iter().map(|(name, wanted_by)| Wanted { name, wanted_by }).collect()
}

/// Of several programs with one name, a call is taken to mean the one in the nearest folder.
fn resolve_calls(programs: &[Program]) -> (Vec<(usize, usize)>, Users) {
    let mut named = BTreeMap::<String, Vec<usize>>::new();
    for (id, program) in programs.iter().enumerate() {
        for name in [&program.name].into_iter().chain(&program.also_holds) {
            named.entry(name.to_ascii_uppercase()).or_default().push(id);
        }
    }
    let (mut calls, mut unresolved) = (BTreeSet::new(), Users::new());
    for (caller, program) in programs.iter().enumerate() {
        let distance = |&&id: &&usize| Reverse(nearness(Path::new(&programs[id].path), Path::new(&program.path)));
        for name in &program.calls {
            match named.get(&name.to_ascii_uppercase()).and_then(|ids| ids.iter().min_by_key(distance)) {
                Some(&callee) => calls.extend((callee != caller).then_some((caller, callee))),
                None if crate::analysis::is_service(name) => {}
                None => unresolved.entry(name.clone()).or_default().push(program.name.clone()),
            }
        }
    }
    (Vec::from_iter(calls), unresolved)
}

fn files(programs: &[Program]) -> Vec<DataFile> {
    let mut files = BTreeMap::<&str, DataFile>::new();
    for program in programs {
        for used in &program.files {
            let file = files.entry(&used.name).or_insert(DataFile { name: used.name.clone(), ..DataFile::default() });
            file.read_by.extend(used.reads.then(|| program.name.clone()));
            file.written_by.extend(used.writes.then(|| program.name.clone()));
        }
    }
    files.into_values().collect()
}

/// Programs that call each other in a ring share a step.
fn leaves_first(count: usize, calls: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut graph = DiGraphMap::<usize, ()>::from_edges(calls);
    (0..count).for_each(|id| _ = graph.add_node(id));
    let (mut step_of, mut steps) = (vec![None; count], Vec::<Vec<usize>>::new());
    // The rings come callees first.
    for ring in petgraph::algo::kosaraju_scc(&graph) {
        let callees = ring.iter().flat_map(|&id| graph.neighbors(id));
        let step = callees.filter_map(|callee| step_of[callee]).max().map_or(0, |last: usize| last + 1);
        ring.iter().for_each(|&id| step_of[id] = Some(step));
        steps.resize_with(steps.len().max(step + 1), Vec::new);
        steps[step].extend(ring);
    }
    steps.iter_mut().for_each(|step| step.sort_unstable());
    steps
}

#[test]
fn callees_come_before_their_callers() {
    assert_eq!(leaves_first(5, &[(0, 1), (1, 2), (2, 1), (2, 3), (0, 3)]), [vec![3, 4], vec![1, 2], vec![0]]);
}
