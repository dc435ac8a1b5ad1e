//! Which struct holds each item of a program, and under what name.

use super::Library;
use super::names::{self, Namespace, Naming};
use super::records::{self, Member, Notes, Owner, Record, Shape, Type, TypeId, Types};
use crate::model::{AreaId, ConditionId, Data, Field, Home, ItemId, Overlay, ProgramId};
use cobol_syntax::source::SourceFile;
use rustc_hash::{FxHashMap, FxHashSet};

/// Words that start a name only to say which section it is in.
const SECTION_PREFIXES: [&str; 8] = ["ws", "w", "wk", "ls", "lk", "lnk", "l", "fd"];

#[derive(Clone, Default)]
pub struct Layout {
    /// The field or view that each item is. A record that is its whole area has none, nor has a plain FILLER group.
    pub members: FxHashMap<ItemId, String>,
    pub records: FxHashMap<ItemId, TypeId>,
    pub conditions: FxHashMap<ConditionId, String>,
    /// The type of each area that is not part of `working` or `local`.
    pub roots: FxHashMap<AreaId, Type>,
    pub working: Option<TypeId>,
    pub local: Option<TypeId>,
    /// The name of the program's own struct.
    pub name: String,
}

struct Planner<'a> {
    data: &'a Data,
    files: &'a [SourceFile],
    naming: &'a Naming<'a>,
    types: &'a mut Types,
    program: ProgramId,
    /// The items at which a view starts.
    overlaid: FxHashSet<ItemId>,
    layout: Layout,
}

/// A member of a struct that is being planned.
enum Slot {
    Item(ItemId),
    /// Bytes that only the views of an area have.
    Padding(usize),
}

pub fn plan(library: &mut Library<'_>, program: ProgramId) -> Layout {
    let unit = &library.system.units[program].program;
    let data = &unit.data;
    let mut layout = unit.parent.map(|parent| library.layouts[parent].clone()).unwrap_or_default();
    layout.name =
        library.types.scope(&Owner::Program(program)).claim([names::camel(&library.modules[program])], "Program");
    let overlaid = (0..data.items.len())
        .map(ItemId)
        .filter(|&item| !starts_its_group(data, item))
        .filter_map(|item| data[item].overlay)
        .map(|(Overlay::Redefines(start) | Overlay::Renames(start))| start)
        .collect();
    let files = library.sources[unit.source];
    let mut planner =
        Planner { data, files, naming: library.naming, types: &mut library.types, program, overlaid, layout };
    let own = || data.area_ids().filter(|&area| data[area].depth == data.depth && !data[area].records.is_empty());
    let in_storage =
        |home: Home| own().filter(move |&area| data[area].home == home && !data[area].is_shared).collect::<Vec<_>>();
    planner.layout.working = planner.storage("WorkingStorage", &in_storage(Home::WorkingStorage));
    planner.layout.local = planner.storage("LocalStorage", &in_storage(Home::LocalStorage));
    for area in own().filter(|&area| data[area].is_shared || matches!(data[area].home, Home::File(_) | Home::Linkage)) {
        let root = planner.root(area);
        planner.layout.roots.insert(area, root);
    }
    planner.layout
}

/// A name without the word that says only which section it is in.
pub fn unprefixed(name: &str, naming: &Naming<'_>) -> Vec<String> {
    let words = naming.words(name);
    let is_prefixed = words.len() > 1 && SECTION_PREFIXES.contains(&words[0].as_str()) && starts_a_name(&words[1]);
    let short = is_prefixed.then(|| names::snake(&words[1..]));
    naming.renamed(name).cloned().into_iter().chain(short).chain([names::snake(&words)]).collect()
}

/// Whether a view is one of its whole group, and not just of the group's first item.
fn starts_its_group(data: &Data, view: ItemId) -> bool {
    let (Some(Overlay::Redefines(start)), Some(group)) = (data[view].overlay, data[view].parent) else { return false };
    data[group].children.first() == Some(&start)
        && (data[view].extent() > data[start].extent() || data[start].name.is_none())
}

fn starts_a_name(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_alphabetic())
}

impl Planner<'_> {
    fn slots(&self, areas: &[AreaId]) -> Vec<Slot> {
        let slots_of = |&area: &AreaId| {
            let (records, size) = (&self.data[area].records, self.data[area].size);
            let padding = size - self.data[records[0]].extent();
            let views = records[1..].iter().copied().map(Slot::Item);
            [Slot::Item(records[0])].into_iter().chain((padding > 0).then_some(Slot::Padding(padding))).chain(views)
        };
        areas.iter().flat_map(slots_of).collect()
    }

    fn storage(&mut self, name: &str, areas: &[AreaId]) -> Option<TypeId> {
        let slots = self.slots(areas);
        let record = Record { name: name.to_owned(), ..self.record(None, slots) };
        (!record.shape.members.is_empty()).then(|| self.types.add(Owner::Program(self.program), 0, Vec::new(), record))
    }

    fn root(&mut self, area: AreaId) -> Type {
        let data = self.data;
        let (first, item) = (data[area].records[0], &data[data[area].records[0]]);
        let is_whole = data[area].records.len() == 1 && item.size == data[area].size && item.occurs.is_none();
        let is_bare = item.conditions.is_empty() && (item.value.is_none() || matches!(data[area].home, Home::File(_)));
        match &item.field {
            None if is_whole => Type::Record(self.group(first, None)),
            Some(field) if is_whole && is_bare => records::field_type(field, None, data.notation),
            _ => {
                let (name, suffix) = match data[area].home {
                    Home::File(file) => (data[file].name.as_str(), "Record"),
                    _ => (item.spelled(), "Area"),
                };
                let name = names::camel(&unprefixed(name, self.naming)[0]) + suffix;
                let slots = self.slots(&[area]);
                let record = Record { position: first.0, ..self.record(None, slots) };
                Type::Record(self.types.add(Owner::Program(self.program), 0, vec![name], record))
            }
        }
    }

    fn is_in_copybook(&self, item: ItemId) -> bool {
        self.files.get(self.data[item].span.file as usize).is_some_and(|file| file.copied_at.is_some())
    }

    /// The item whose copybook a group's struct belongs in: the group, or its first member if a copybook gives them all.
    fn copied_with(&self, group: ItemId) -> Option<ItemId> {
        let (data, children) = (self.data, &self.data[group].children);
        let written = || data.subtree(group).into_iter().skip(1).filter(|&item| data[item].span != data[group].span);
        if !written().all(|item| self.is_in_copybook(item)) {
            return None;
        }
        let first = written().next().filter(|&first| {
            children
                .iter()
                .all(|&child| [data[first].span.file, data[group].span.file].contains(&data[child].span.file))
        });
        if self.is_in_copybook(group) { Some(group) } else { first }
    }

    /// Makes the struct of a group. `member` is its name in the struct that holds it.
    fn group(&mut self, group: ItemId, member: Option<&str>) -> TypeId {
        let (data, item) = (self.data, &self.data[group]);
        let mut record = self.record(Some(group), item.children.iter().copied().map(Slot::Item).collect());
        record.position = group.0;
        record.notes.comments.splice(..0, item.comments.iter().cloned());
        record.notes.cobol_names.splice(..0, item.name.clone());
        let own = item.name.as_ref().map(|name| unprefixed(name, self.naming));
        let mut candidates = own.unwrap_or_else(|| vec![member.unwrap_or("filler").to_owned()]);
        let above = item.parent.and_then(|parent| data[parent].name.as_ref());
        candidates.extend(above.map(|above| format!("{}_{}", unprefixed(above, self.naming)[0], candidates[0])));
        if item.name.is_none() && matches!(member, Some("table" | "parts" | "entries" | "group")) {
            candidates.reverse();
        }
        let (owner, line) = match self.copied_with(group) {
            None => (Owner::Program(self.program), 0),
            Some(source) => {
                let owner = self.types.copybook(&self.files[data[source].span.file as usize].path);
                // A library of many members says nothing about any one of them.
                if let Owner::Copybook(module) = &owner
                    && source != group
                    && module != "copylib"
                {
                    candidates.insert(0, module.clone());
                }
                (owner, data[source].span.line)
            }
        };
        let id = self.types.add(owner, line, candidates.iter().map(|name| names::camel(name)).collect(), record);
        self.layout.records.insert(group, id);
        id
    }

    /// Puts the members of each FILLER group that says nothing in its place. Each slot comes with comments before it.
    fn flatten(&self, slots: Vec<Slot>, comments: &mut Vec<String>, flat: &mut Vec<(Slot, Vec<String>)>) {
        for slot in slots {
            if let Slot::Item(id) = slot {
                let item = &self.data[id];
                let has_view = item.children.iter().any(|&child| self.data[child].overlay.is_some());
                let is_mute = item.name.is_none() && item.conditions.is_empty();
                let is_plain = item.occurs.is_none()
                    && item.overlay.is_none()
                    && item.value.is_none()
                    && !has_view
                    && !self.overlaid.contains(&id);
                if is_mute && if item.field.is_none() { is_plain } else { item.overlay.is_some() } {
                    comments.extend(item.comments.iter().cloned());
                    self.flatten(item.children.iter().copied().map(Slot::Item).collect(), comments, flat);
                    continue;
                }
            }
            flat.push((slot, std::mem::take(comments)));
        }
    }

    /// The names that a member of a struct may have, best first.
    fn candidates(&self, name: &str, holder: &[String], common: Option<&str>) -> Vec<String> {
        let words = self.naming.words(name);
        let mut said = words.iter().zip(holder).take_while(|(word, said)| word == said).count();
        if said == 0 && words.first().is_some_and(|first| common == Some(first)) {
            said = 1;
        }
        // The holder's own prefix may be missing from its members, as in `WS-LOAN` and `LOAN-RATE`.
        let rest = holder.get(1..).filter(|_| SECTION_PREFIXES.contains(&holder[0].as_str())).unwrap_or_default();
        said = said.max(words.iter().zip(rest).take_while(|(word, said)| word == said).count());
        let shorter = (1..=said)
            .rev()
            .map(|count| &words[count..])
            .filter(|rest| rest.first().is_some_and(|word| starts_a_name(word)));
        self.naming
            .renamed(name)
            .cloned()
            .into_iter()
            .chain(shorter.map(names::snake))
            .chain(unprefixed(name, self.naming))
            .collect()
    }

    fn unnamed(&self, id: ItemId) -> String {
        let (data, item) = (self.data, &self.data[id]);
        let is_reached = |&inner: &ItemId| data[inner].name.is_some() || !data[inner].conditions.is_empty();
        let reached = data.subtree(id).into_iter().find(is_reached);
        let is_table = item.children.iter().any(|&child| data[child].occurs.is_some());
        match (item.overlay, reached) {
            (Some(Overlay::Redefines(_)), _) if starts_its_group(data, id) => {
                if is_table { "table" } else { "parts" }.to_owned()
            }
            (Some(Overlay::Redefines(start)), _) => {
                let start = self.layout.members.get(&start).map_or("record", |start| start.trim_start_matches('_'));
                format!("{start}_{}", if is_table { "table" } else { "parts" })
            }
            (Some(Overlay::Renames(_)), _) => "renamed".to_owned(),
            (None, Some(_)) if item.field.is_some() => "_flag".to_owned(),
            (None, Some(_)) => if item.occurs.is_some() { "entries" } else { "group" }.to_owned(),
            (None, None) if self.overlaid.contains(&id) => "_start".to_owned(),
            (None, None) => "_filler".to_owned(),
        }
    }

    fn conditions(
        &mut self,
        subject: ItemId,
        holder: &[String],
        methods: &mut Namespace,
        notes: &mut Notes,
    ) -> Vec<String> {
        let (data, mut attributes) = (self.data, Vec::new());
        let subject_words = self.naming.words(data[subject].spelled());
        for &id in &data[subject].conditions {
            let condition = &data[id];
            let whole = unprefixed(&condition.name, self.naming);
            let tag =
                subject_words.first().filter(|word| word.len() <= 4 && subject_words.len() > 1 && !holder.is_empty());
            let mut candidates = self.candidates(&condition.name, holder, tag.map(String::as_str));
            // Without the words that its holder says, a name reads best as a question.
            for candidate in
                candidates.iter_mut().filter(|candidate| !whole.contains(candidate) && !candidate.starts_with("is_"))
            {
                *candidate = format!("is_{candidate}");
            }
            candidates.push(format!("{}_{}", names::snake(&subject_words), whole[0]));
            let candidates = candidates
                .into_iter()
                .map(|name| if names::is_keyword(&name) { format!("is_{name}") } else { names::method(name, "is") });
            let family = |name: &str| {
                ["set", "clear"].map(|verb| setter(verb, name)).into_iter().chain([name.to_owned()]).collect()
            };
            let method = methods.claim_with(candidates, "", family);
            attributes.push(records::condition_attribute(&method, condition));
            notes.comments.extend(condition.comments.iter().cloned());
            notes.cobol_names.push(condition.name.clone());
            self.layout.conditions.insert(id, method);
        }
        attributes
    }

    fn record(&mut self, group: Option<ItemId>, slots: Vec<Slot>) -> Record {
        let (data, mut notes, mut flat) = (self.data, Notes::default(), Vec::new());
        self.flatten(slots, &mut notes.comments, &mut flat);
        let holder = group
            .and_then(|group| data.lineage(group).find_map(|item| data[item].name.as_deref()))
            .map(names::words)
            .unwrap_or_default();
        let named = || {
            flat.iter()
                .filter_map(|(slot, _)| if let Slot::Item(item) = slot { data[*item].name.as_deref() } else { None })
        };
        let first_words: Vec<String> = named().filter_map(|name| self.naming.words(name).into_iter().next()).collect();
        let initials: String = holder.iter().filter_map(|word| word.chars().next()).collect();
        let common = first_words.first().filter(|word| {
            group.is_some()
                && word.len() <= 4
                && (first_words.len() > 1 || initials.ends_with(word.as_str()))
                && first_words.iter().all(|other| other == *word)
        });
        // A short name must not take the one that another member has in full.
        let full: FxHashSet<String> = named().map(|name| names::value(name, self.naming)).collect();
        let (mut fields, mut methods) = (Namespace::default(), Namespace::of(names::METHODS));
        let (mut members, mut member_notes) = (Vec::new(), Vec::new());
        for (slot, comments) in &flat {
            let mut notes = Notes { comments: comments.clone(), cobol_names: Vec::new() };
            let id = match *slot {
                Slot::Item(id) => id,
                Slot::Padding(size) => {
                    members.push(Member {
                        name: "_filler".to_owned(),
                        attributes: Vec::new(),
                        ty: records::field_type(&Field::text(size), None, data.notation),
                    });
                    member_notes.push(notes);
                    continue;
                }
            };
            let item = &data[id];
            let mut candidates = item.name.as_ref().map_or_else(
                || vec![self.unnamed(id)],
                |name| self.candidates(name, &holder, common.map(String::as_str)),
            );
            let own = item.name.as_ref().map(|name| names::value(name, self.naming));
            candidates.retain(|candidate| own.as_ref().is_none_or(|own| own == candidate || !full.contains(candidate)));
            let name = match item.overlay {
                _ if candidates[0] == "_filler" => "_filler".to_owned(),
                Some(_) => {
                    let candidates = candidates
                        .into_iter()
                        .map(|name| names::method(name, "view"))
                        .filter(|name| fields.is_free(name))
                        .collect::<Vec<_>>();
                    let candidates = if candidates.is_empty() { vec!["view".to_owned()] } else { candidates };
                    methods.claim_with(candidates, "view", |name| vec![name.to_owned(), format!("{name}_mut")])
                }
                None => fields.claim(candidates, "field"),
            };
            fields.take(name.clone());
            self.layout.members.insert(id, name.clone());
            let mut attributes =
                Vec::from_iter(item.occurs.as_ref().map(|occurs| format!("#[occurs({})]", occurs.most)));
            attributes.extend(item.overlay.map(|overlay| {
                if starts_its_group(data, id) {
                    "#[redefines(self)]".to_owned()
                } else {
                    self.overlay_attribute(overlay, group)
                }
            }));
            let ty = match &item.field {
                None if let Some(name) = item.runtime_type => {
                    let named = item.children.iter().filter_map(|&child| {
                        Some((child, names::snake(&self.naming.words(data[child].name.as_ref()?))))
                    });
                    self.layout.members.extend(named);
                    Type::Runtime(name)
                }
                None => Type::Record(self.group(id, Some(&name))),
                Some(field) => {
                    notes.comments.extend(item.comments.iter().cloned());
                    notes.cobol_names.extend(item.name.clone());
                    attributes.extend(self.conditions(id, &holder, &mut methods, &mut notes));
                    records::field_type(field, item.value.as_ref().filter(|_| item.overlay.is_none()), data.notation)
                }
            };
            members.push(Member { name, attributes, ty });
            member_notes.push(notes);
        }
        let value = group
            .and_then(|group| data[group].value.as_ref())
            .map(|value| format!("(value = {})", super::literals::constant(value)));
        let mut attributes = vec![format!("#[record{}]", value.unwrap_or_default())];
        attributes
            .extend(group.map(|group| self.conditions(group, &holder, &mut methods, &mut notes)).unwrap_or_default());
        Record { name: String::new(), shape: Shape { attributes, members }, notes, member_notes, position: 0 }
    }

    fn overlay_attribute(&self, overlay: Overlay, holder: Option<ItemId>) -> String {
        let (clause, start) = match overlay {
            Overlay::Redefines(start) => ("redefines", start),
            Overlay::Renames(start) => ("renames", start),
        };
        let mut path: Vec<&str> = self
            .data
            .lineage(start)
            .take_while(|&item| Some(item) != holder)
            .filter_map(|item| self.layout.members.get(&item))
            .map(String::as_str)
            .collect();
        path.reverse();
        format!("#[{clause}({})]", path.join("."))
    }
}

/// The method that `#[condition]` makes to set or to clear the condition `name`.
pub fn setter(verb: &str, name: &str) -> String {
    format!("{verb}_{}", name.strip_prefix("is_").unwrap_or(name))
}
