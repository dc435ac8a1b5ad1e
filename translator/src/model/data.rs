//! Items, the storage that holds them, and files.

use super::{Comments, Expr, Place};
use cobol_picture::{Category, Format, Notation, Picture, Sign, Usage};
use cobol_syntax::Span;
use cobol_syntax::ast::{Access, Direction, OpenMode, Organization};
use std::collections::BTreeSet;
use std::ops::{Index, IndexMut};

macro_rules! tables {
    ($($id:ident => $table:ident: $entry:ident,)*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(pub usize);

        impl Index<$id> for Data {
            type Output = $entry;

            fn index(&self, id: $id) -> &$entry {
                &self.$table[id.0]
            }
        }

        impl IndexMut<$id> for Data {
            fn index_mut(&mut self, id: $id) -> &mut $entry {
                &mut self.$table[id.0]
            }
        }
    )*};
}

tables! {
    ItemId => items: Item,
    AreaId => areas: Area,
    ConditionId => conditions: ConditionName,
    FileId => files: File,
    ConstantId => constants: Constant,
}

/// All that a program declares. A contained program starts with a copy of its container's, so ids hold in both.
#[derive(Clone, Debug, Default)]
pub struct Data {
    pub items: Vec<Item>,
    pub areas: Vec<Area>,
    pub conditions: Vec<ConditionName>,
    pub files: Vec<File>,
    pub constants: Vec<Constant>,
    pub notation: Notation,
    /// Whether the checks of bounds are off anywhere, so that a write may reach any byte of its level-01 record.
    pub has_loose_bounds: bool,
    pub is_ebcdic: bool,
    /// The areas in which items follow a variable table.
    pub sliding_areas: BTreeSet<AreaId>,
    /// How many programs contain this one.
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub struct Item {
    /// Nothing for a FILLER.
    pub name: Option<String>,
    pub span: Span,
    pub comments: Comments,
    pub area: AreaId,
    pub parent: Option<ItemId>,
    pub children: Vec<ItemId>,
    /// Nothing for a group.
    pub field: Option<Field>,
    pub value: Option<Expr>,
    /// The struct of a group that the runtime declares.
    pub runtime_type: Option<&'static str>,
    pub occurs: Option<Occurs>,
    pub overlay: Option<Overlay>,
    pub conditions: Vec<ConditionId>,
    /// From the start of the area, with every subscript at 1.
    pub offset: usize,
    /// The size of one occurrence.
    pub size: usize,
}

/// The description of an elementary item.
#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    /// As it was written, and as it was understood. Some usages have none.
    pub picture: Option<(Vec<u8>, Picture)>,
    pub usage: Usage,
    pub sign: Sign,
    /// How a numeric item is stored.
    pub format: Option<Format>,
    pub is_justified: bool,
    pub is_blank_when_zero: bool,
    pub is_synchronized: bool,
    /// Whether DISPLAY shows only the digits of its picture, although it can hold more.
    pub shows_only_picture: bool,
}

#[derive(Clone, Debug)]
pub struct Occurs {
    pub least: usize,
    pub most: usize,
    pub depending: Option<ItemId>,
    pub keys: Vec<(Direction, ItemId)>,
    pub indexes: Vec<ItemId>,
}

/// An item with no bytes of its own, and the item at which it starts.
#[derive(Clone, Copy, Debug)]
pub enum Overlay {
    Redefines(ItemId),
    Renames(ItemId),
}

/// The storage of a level-01 or level-77 item and of those that redefine it, or of all the records of a file.
#[derive(Clone, Debug)]
pub struct Area {
    pub records: Vec<ItemId>,
    pub size: usize,
    pub home: Home,
    /// The name under which all programs share it.
    pub external: Option<String>,
    /// The [`Data::depth`] of the program that declares it.
    pub depth: usize,
    /// Whether a contained program uses it.
    pub is_exported: bool,
    /// Whether it can be reached by more than one path, and so lives behind a handle.
    pub is_shared: bool,
    /// Whether it is a parameter with the length of its argument. Every place in it has a `part`.
    pub is_any_length: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Home {
    WorkingStorage,
    LocalStorage,
    /// LINKAGE or BASED: it has no storage until it is given an address.
    Linkage,
    File(FileId),
    ReturnCode,
}

/// A level-88 entry.
#[derive(Clone, Debug)]
pub struct ConditionName {
    pub name: String,
    pub comments: Comments,
    pub subject: ItemId,
    /// Each value, or the two ends of a range.
    pub values: Vec<(Expr, Option<Expr>)>,
    pub when_false: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Constant {
    pub name: String,
    pub comments: Comments,
    pub value: Expr,
    /// The Rust type, unless the value is a literal.
    pub type_name: Option<&'static str>,
    pub depth: usize,
}

#[derive(Clone, Debug)]
pub struct File {
    pub name: String,
    pub span: Span,
    pub comments: Comments,
    pub area: AreaId,
    /// The file whose record area this one shares, if that is an earlier one.
    pub same_area_as: Option<FileId>,
    pub is_sort: bool,
    pub organization: Organization,
    pub access: Access,
    /// The name that it starts with.
    pub path: Vec<u8>,
    /// The item that holds its name.
    pub path_item: Option<Place>,
    /// The calls that finish its construction.
    pub options: Vec<(&'static str, Vec<Expr>)>,
    pub status: Option<Place>,
    /// The item that gets VSAM's codes.
    pub feedback: Option<Place>,
    pub relative_key: Option<Place>,
    /// The prime key, then the alternate ones.
    pub keys: Vec<ItemId>,
    pub is_variable: bool,
    /// Whether a WRITE with no ADVANCING phrase is after one line.
    pub is_printed: bool,
    pub depending: Option<Place>,
    pub linage: Option<Expr>,
    pub is_external: bool,
    pub depth: usize,
    pub modes: BTreeSet<OpenMode>,
}

impl Field {
    pub fn text(size: usize) -> Self {
        let spelled = if size == 1 { "X".to_owned() } else { format!("X({size})") }.into_bytes();
        let picture = Picture::parse(&spelled, Notation::default()).ok().map(|picture| (spelled, picture));
        Self { picture, ..Self::of_usage(Usage::Display, false) }
    }

    /// A field with no picture.
    pub fn of_usage(usage: Usage, signed: bool) -> Self {
        Self {
            picture: None,
            usage,
            sign: Sign::None,
            format: usage.fixed_format(signed),
            is_justified: false,
            is_blank_when_zero: false,
            is_synchronized: false,
            shows_only_picture: false,
        }
    }

    /// Whether it holds UTF-16. Its picture is then understood as an `X` for each byte.
    pub fn is_national(&self) -> bool {
        self.picture.as_ref().is_some_and(|(written, picture)| {
            picture.category == Category::Alphanumeric && written[0].eq_ignore_ascii_case(&b'N')
        })
    }

    pub fn category(&self) -> Category {
        match &self.picture {
            _ if self.format.is_some() => Category::Numeric,
            _ if self.is_blank_when_zero => Category::NumericEdited,
            Some((_, picture)) => picture.category,
            None => Category::Alphanumeric,
        }
    }

    pub fn size(&self) -> usize {
        match (self.format, &self.picture) {
            (Some(format), _) => format.size.into(),
            (None, Some((_, picture))) => picture.size,
            (None, None) => 1,
        }
    }

    /// Whether it is a binary item of two bytes whose picture needs only one.
    pub fn is_widened(&self) -> bool {
        let least = self.picture.as_ref().and_then(|(_, picture)| Format::new(picture, self.usage, self.sign).ok());
        least.is_some_and(Format::is_below_halfword) && self.size() == 2
    }

    /// The number of decimal places.
    pub fn scale(&self) -> i32 {
        self.picture.as_ref().map_or(0, |(_, picture)| picture.scale)
    }
}

impl Area {
    /// One that has no record yet.
    pub fn new(home: Home, depth: usize) -> Self {
        Self {
            records: Vec::new(),
            size: 0,
            home,
            external: None,
            depth,
            is_exported: false,
            is_shared: false,
            is_any_length: false,
        }
    }
}

impl Item {
    /// One that has no clause but those of its field.
    pub fn new(name: Option<String>, span: Span, area: AreaId, parent: Option<ItemId>, field: Option<Field>) -> Self {
        Self {
            name,
            span,
            comments: Vec::new(),
            area,
            parent,
            children: Vec::new(),
            size: field.as_ref().map_or(0, Field::size),
            field,
            value: None,
            runtime_type: None,
            occurs: None,
            overlay: None,
            conditions: Vec::new(),
            offset: 0,
        }
    }

    /// The size of all occurrences.
    pub fn extent(&self) -> usize {
        self.size.saturating_mul(self.occurs.as_ref().map_or(1, |occurs| occurs.most))
    }

    pub fn format(&self) -> Option<Format> {
        self.field.as_ref()?.format
    }

    pub fn spelled(&self) -> &str {
        self.name.as_deref().unwrap_or("FILLER")
    }
}

impl Data {
    /// The item, then the groups that hold it.
    pub fn lineage(&self, item: ItemId) -> impl Iterator<Item = ItemId> {
        std::iter::successors(Some(item), |&item| self[item].parent)
    }

    /// The tables whose subscripts the item needs, outermost first.
    pub fn tables(&self, item: ItemId) -> Vec<ItemId> {
        let mut tables: Vec<_> = self.lineage(item).filter(|&item| self[item].occurs.is_some()).collect();
        tables.reverse();
        tables
    }

    /// The record in which an item may reach any byte, if bounds are loose and it is part of one.
    pub fn loose_record(&self, item: ItemId) -> Option<ItemId> {
        self.lineage(item).skip(1).last().filter(|&record| self.has_loose_bounds && self[record].occurs.is_none())
    }

    /// The item and all that it holds, in order.
    pub fn subtree(&self, item: ItemId) -> Vec<ItemId> {
        let (mut found, mut pending) = (Vec::new(), vec![item]);
        while let Some(item) = pending.pop() {
            found.push(item);
            pending.extend(self[item].children.iter().rev());
        }
        found
    }

    /// The DEPENDING ON item of the table that ends a group.
    pub fn depending_of(&self, group: ItemId) -> Option<ItemId> {
        if self.is_sliding(group) {
            return self.counts_within(group).pop();
        }
        let last = *self[group].children.iter().rfind(|&&child| self[child].overlay.is_none())?;
        match &self[last].occurs {
            Some(occurs) => occurs.depending,
            None => self.depending_of(last),
        }
    }

    /// Whether two items can have a byte in common, whatever their subscripts.
    pub fn may_overlap(&self, one: ItemId, other: ItemId) -> bool {
        let bytes = |item: ItemId| {
            let whole = &self[self.tables(item).first().copied().unwrap_or(item)];
            whole.offset..whole.offset + whole.extent()
        };
        let (areas, one, other) = ([self[one].area, self[other].area], bytes(one), bytes(other));
        if areas[0] == areas[1] {
            return self.sliding_areas.contains(&areas[0]) || (one.start < other.end && other.start < one.end);
        }
        let homes = areas.map(|area| self[area].home);
        homes.contains(&Home::Linkage) || (self[areas[0]].is_shared && self[areas[1]].is_shared)
    }

    pub fn area_ids(&self) -> impl Iterator<Item = AreaId> + use<> {
        (0..self.areas.len()).map(AreaId)
    }

    pub fn file_ids(&self) -> impl Iterator<Item = FileId> + use<> {
        (0..self.files.len()).map(FileId)
    }
}
