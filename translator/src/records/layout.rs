//! The columns of a record: each elementary item, at each subscript, and when it is present.

use super::values::{Charset, Fault, Kind};
use crate::model::{Data, Expr, Item, ItemId, Overlay};
use crate::workspace::{Error, Result};
use std::collections::BTreeMap;
use std::ops::Range;
use std::str::FromStr;

const MAX_COLUMNS: usize = 200_000;

#[derive(Clone, Debug)]
pub struct Column {
    pub name: String,
    pub bytes: Range<usize>,
    pub kind: Kind,
    pub is_filler: bool,
    /// The VALUE of a FILLER, which tells the lines of a report apart.
    pub constant: Option<String>,
    guards: Vec<Guard>,
}

/// Something that must hold for a column to be present.
#[derive(Clone, Copy, Debug)]
enum Guard {
    /// A probe has, or has not, one of its values.
    Matches(usize, bool),
    /// A probe counts at least so many occurrences.
    Counts(usize, usize),
}

impl Guard {
    fn probe(self) -> usize {
        let (Self::Matches(probe, _) | Self::Counts(probe, _)) = self;
        probe
    }
}

/// A field that decides which others are present.
#[derive(Debug)]
struct Probe {
    column: Column,
    values: Vec<String>,
    /// The limits of the table that it counts.
    limits: Option<Range<usize>>,
}

#[derive(Debug)]
pub struct Layout {
    pub columns: Vec<Column>,
    pub charset: Charset,
    probes: Vec<Probe>,
    /// The table elements that take no room unless they are in use, in order, each with what says so.
    vacancies: Vec<(Range<usize>, Vec<Guard>)>,
}

/// One of the descriptions of some bytes, as `NAME` or `NAME:FIELD=VALUE,VALUE`.
#[derive(Clone, Debug)]
pub struct Choice {
    pub name: String,
    pub when: Option<(String, Vec<String>)>,
}

impl FromStr for Choice {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let Some((name, test)) = text.split_once(':') else {
            return Ok(Self { name: text.to_uppercase(), when: None });
        };
        let (field, values) = test.split_once('=').ok_or("expected NAME or NAME:FIELD=VALUE")?;
        Ok(Self {
            name: name.to_uppercase(),
            when: Some((field.to_uppercase(), values.split(',').map(str::to_owned).collect())),
        })
    }
}

struct Builder<'a> {
    data: &'a Data,
    records: &'a [ItemId],
    /// Each chosen item, and the probe that says when.
    chosen: Vec<(ItemId, Option<usize>)>,
    layout: Layout,
    /// The item and the subscripts of each column.
    origins: Vec<(ItemId, Vec<usize>)>,
}

/// The one item among some records that has a name, which may be qualified as `GROUP.NAME`.
pub fn find(data: &Data, records: &[ItemId], name: &str) -> Result<ItemId> {
    let is_named = |&item: &ItemId| {
        let (mut parts, mut lineage) = (name.rsplit('.'), data.lineage(item).map(|item| data[item].spelled()));
        parts.next().zip(lineage.next()).is_some_and(|(part, own)| part.eq_ignore_ascii_case(own))
            && parts.all(|part| lineage.any(|group| group.eq_ignore_ascii_case(part)))
    };
    let all = || records.iter().flat_map(|&record| data.subtree(record));
    match all().filter(is_named).collect::<Vec<_>>()[..] {
        [only] => Ok(only),
        [] => {
            let nearest =
                all().map(|item| data[item].spelled()).min_by_key(|own| strsim::levenshtein(own, &name.to_uppercase()));
            Err(Error {
                help: nearest.map(|own| format!("did you mean {own}?")),
                ..Error::new(format!("the record has no item {name}"))
            })
        }
        _ => Err(Error::new(format!("several items are called {name}")).with_help(format!("write it as GROUP.{name}"))),
    }
}

impl Layout {
    /// `records` describe the same bytes. The first of them, and of each REDEFINES, holds unless another is chosen.
    pub fn new(data: &Data, records: &[ItemId], choices: &[Choice], charset: Charset) -> Result<Self> {
        let layout = Self { columns: Vec::new(), charset, probes: Vec::new(), vacancies: Vec::new() };
        let mut builder = Builder { data, records, chosen: Vec::new(), layout, origins: Vec::new() };
        for choice in choices {
            builder.choose(choice)?;
        }
        builder.one_of(records, 0, &[], &[])?;
        builder.name_columns();
        Ok(builder.layout)
    }

    /// Which columns a record has, and what is wrong with any count in it.
    pub fn present(&self, record: &[u8]) -> (Vec<bool>, Vec<(&Column, Fault)>) {
        let values: Vec<_> = self.probes.iter().map(|probe| probe.column.decode(record, self.charset).ok()).collect();
        let count = |probe: usize| values[probe].as_ref().and_then(|value| value.parse::<usize>().ok());
        let holds = |guard: &Guard| self.holds(*guard, values[guard.probe()].as_ref());
        let faults = self.probes.iter().enumerate().filter_map(|(at, Probe { column, limits, .. })| {
            let limits = limits.as_ref().filter(|_| values[at].is_some() && column.guards.iter().all(holds))?;
            let fault = format!("is outside its table's limits of {} to {}", limits.start, limits.end - 1);
            count(at).is_none_or(|count| !limits.contains(&count)).then_some((column, fault))
        });
        (self.columns.iter().map(|column| column.guards.iter().all(holds)).collect(), faults.collect())
    }

    /// `value` is that of the guard's probe.
    fn holds(&self, guard: Guard, value: Option<&String>) -> bool {
        match guard {
            Guard::Matches(probe, wanted) => {
                value.is_some_and(|value| self.probes[probe].values.contains(value)) == wanted
            }
            Guard::Counts(_, least) => {
                value.and_then(|value| value.parse().ok()).is_some_and(|count: usize| count >= least)
            }
        }
    }

    /// Whether an element is out of use, in a table that the record has.
    fn is_vacant(&self, guards: &[Guard], record: &[u8]) -> bool {
        let holds = |&guard: &Guard| {
            self.holds(guard, self.probes[guard.probe()].column.decode(record, self.charset).ok().as_ref())
        };
        guards.split_last().is_some_and(|(own, outer)| !holds(own) && outer.iter().all(holds))
    }

    /// Puts the items that follow a variable table where they would be if it were full.
    pub fn spread(&self, mut record: Vec<u8>) -> Vec<u8> {
        for (bytes, guards) in &self.vacancies {
            if bytes.start < record.len() && self.is_vacant(guards, &record) {
                record.splice(bytes.start..bytes.start, bytes.clone().map(|_| self.charset.byte(b' ')));
            }
        }
        record
    }

    /// Undoes `spread`.
    pub fn gather(&self, mut record: Vec<u8>) -> Vec<u8> {
        for (bytes, guards) in self.vacancies.iter().rev() {
            if bytes.start < record.len() && self.is_vacant(guards, &record) {
                record.drain(bytes.start..bytes.end.min(record.len()));
            }
        }
        record
    }

    /// How long a record with these columns is.
    pub fn end(&self, present: &[bool]) -> usize {
        self.columns.iter().zip(present).filter(|(_, is)| **is).map(|(column, _)| column.bytes.end).max().unwrap_or(0)
    }
}

impl Column {
    /// Its bytes, or those of them that a short record has.
    pub fn of<'a>(&self, record: &'a [u8]) -> &'a [u8] {
        &record[self.bytes.start.min(record.len())..self.bytes.end.min(record.len())]
    }

    pub fn decode(&self, record: &[u8], charset: Charset) -> std::result::Result<String, Fault> {
        self.kind.decode(self.of(record), charset)
    }
}

fn column(item: &Item, shift: usize, guards: &[Guard]) -> Column {
    let is_justified = item.field.as_ref().is_some_and(|field| field.is_justified);
    Column {
        name: item.spelled().to_owned(),
        bytes: item.offset + shift..item.offset + shift + item.size,
        kind: item.format().map_or(Kind::Text { is_justified }, Kind::Number),
        is_filler: item.name.is_none(),
        constant: match (&item.name, &item.value) {
            (None, Some(Expr::Text(text))) => Some(Charset::Ascii.decode(text.trim_ascii_end())),
            _ => None,
        },
        guards: guards.to_vec(),
    }
}

impl Builder<'_> {
    fn probe(&mut self, probe: Probe) -> usize {
        self.layout.probes.push(probe);
        self.layout.probes.len() - 1
    }

    fn choose(&mut self, Choice { name, when }: &Choice) -> Result {
        let (data, item) = (self.data, find(self.data, self.records, name)?);
        let mut probe = None;
        if let Some((field, values)) = when {
            let field = find(data, self.records, field)?;
            let (column, charset) = (column(&data[field], 0, &[]), self.layout.charset);
            if !data.tables(field).is_empty() {
                return Err(Error::new(format!("{} is in a table, so it cannot choose a description", column.name)));
            }
            let normal = |value: &String| {
                let mut bytes = vec![0; column.bytes.len()];
                let normal =
                    column.kind.encode(value, &mut bytes, charset).and_then(|()| column.kind.decode(&bytes, charset));
                normal.map_err(|fault| Error::new(format!("{}: {value:?} {fault}", column.name)))
            };
            let values = values.iter().map(normal).collect::<Result<_>>()?;
            probe = Some(self.probe(Probe { column, values, limits: None }));
        }
        // To choose an item is to choose whatever holds it, so a field can stand for an unnamed group.
        self.chosen.extend(
            data.lineage(item)
                .take_while(|&holder| holder == item || data[holder].name.is_none() || probe.is_none())
                .map(|holder| (holder, probe)),
        );
        Ok(())
    }

    /// Adds each of several descriptions of the same bytes that can be chosen.
    fn one_of(&mut self, rivals: &[ItemId], shift: usize, subscripts: &[usize], guards: &[Guard]) -> Result {
        let chosen: Vec<_> =
            self.chosen.iter().copied().filter(|(item, _)| rivals.len() > 1 && rivals.contains(item)).collect();
        let mut guards = guards.to_vec();
        let usual = chosen.iter().find(|(_, probe)| probe.is_none()).map_or(rivals[0], |(item, _)| *item);
        for (item, probe) in
            chosen.into_iter().filter_map(|(item, probe)| Some((item, probe.filter(|_| item != usual)?)))
        {
            self.item(item, shift, subscripts, &[&guards[..], &[Guard::Matches(probe, true)]].concat())?;
            guards.push(Guard::Matches(probe, false));
        }
        self.item(usual, shift, subscripts, &guards)
    }

    fn item(&mut self, id: ItemId, shift: usize, subscripts: &[usize], guards: &[Guard]) -> Result {
        let (data, item) = (self.data, &self.data[id]);
        let Some(occurs) = &item.occurs else { return self.occurrence(id, shift, subscripts, guards) };
        let slides = occurs.depending.filter(|_| data.is_sliding(id) && data.is_followed(id));
        if let Some(counter) = slides
            && (data[counter].area != item.area || data[counter].offset > item.offset)
        {
            let (counter, table) = (data[counter].spelled(), item.spelled());
            return Err(Error::new(format!(
                "the items after {table} cannot be found unless {counter} comes before it"
            )));
        }
        let counter = occurs.depending.filter(|&counter| data[counter].area == item.area).map(|counter| {
            let limits = Some(occurs.least..occurs.most + 1);
            self.probe(Probe { column: column(&data[counter], 0, guards), values: Vec::new(), limits })
        });
        for index in 1..=occurs.most {
            let guards: Vec<_> =
                guards.iter().copied().chain(counter.map(|counter| Guard::Counts(counter, index))).collect();
            let shift = shift + (index - 1) * item.size;
            let bytes = item.offset + shift..item.offset + shift + item.size;
            self.layout.vacancies.extend(slides.map(|_| (bytes, guards.clone())));
            self.occurrence(id, shift, &[subscripts, &[index]].concat(), &guards)?;
        }
        Ok(())
    }

    fn occurrence(&mut self, id: ItemId, shift: usize, subscripts: &[usize], guards: &[Guard]) -> Result {
        let data = self.data;
        if self.origins.len() == MAX_COLUMNS {
            return Err(Error::new(format!("the record has more than the limit of {MAX_COLUMNS} fields")));
        } else if data[id].field.is_some() {
            self.layout.columns.push(column(&data[id], shift, guards));
            self.origins.push((id, subscripts.to_vec()));
        }
        let children = data[id]
            .children
            .iter()
            .copied()
            .filter(|&child| !matches!(data[child].overlay, Some(Overlay::Renames(_))));
        for rivals in children.collect::<Vec<_>>().chunk_by(|_, &next| data[next].overlay.is_some()) {
            self.one_of(rivals, shift, subscripts, guards)?;
        }
        Ok(())
    }

    /// Namesakes get the names of as many groups as tell them apart. Fillers, and any that are still alike, get numbers.
    fn name_columns(&mut self) {
        let data = self.data;
        let qualified = |item: ItemId, depth: usize| {
            let groups = data.lineage(item).skip(1).filter_map(|group| data[group].name.as_deref()).take(depth);
            groups.fold(data[item].spelled().to_owned(), |name, group| format!("{group}.{name}"))
        };
        let mut namesakes = BTreeMap::<&str, std::collections::BTreeSet<ItemId>>::new();
        self.origins.iter().for_each(|&(item, _)| _ = namesakes.entry(data[item].spelled()).or_default().insert(item));
        let mut names = BTreeMap::new();
        for items in namesakes.values() {
            let at =
                |depth| items.iter().map(|&item| qualified(item, depth)).collect::<std::collections::BTreeSet<_>>();
            let depth = (0..50).find(|&depth| at(depth).len() == items.len());
            for (&item, number) in items.iter().zip(1..) {
                names.insert(
                    item,
                    match depth.filter(|_| data[item].name.is_some()) {
                        Some(depth) => qualified(item, depth),
                        None if number == 1 => qualified(item, 0),
                        None => format!("{}#{number}", data[item].spelled()),
                    },
                );
            }
        }
        for (column, (item, subscripts)) in self.layout.columns.iter_mut().zip(&self.origins) {
            let subscripts: Vec<_> = subscripts.iter().map(usize::to_string).collect();
            column.name = if subscripts.is_empty() {
                names[item].clone()
            } else {
                format!("{}({})", names[item], subscripts.join(","))
            };
        }
    }
}
