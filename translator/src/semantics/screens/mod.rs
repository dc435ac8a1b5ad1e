//! The Screen Section.
//!
//! A screen becomes a paragraph of its own name, with one statement for each field. So does a named part of a screen
//! that a statement uses; the screen then performs that part.

pub(super) mod clauses;
mod entries;

use super::symbols::Symbol;
use super::{Checked, Checker, require};
use crate::model::{Block, Expr, Field, Home, ItemId, Kind, Paragraph, ParagraphId, Place, Range, Repeat, Stmt};
use clauses::Steps;
use cobol_picture::{Format, Sign, Usage};
use cobol_syntax::ast::{Expression, Name, Qualified, ScreenSetting};
use cobol_syntax::{Span, source};
use rustc_hash::FxHashSet;

const STATUS_REGISTER: &str = "COB-CRT-STATUS";

/// What SPECIAL-NAMES says about the screen. A contained program inherits it.
#[derive(Clone, Default)]
pub struct ScreenSettings {
    pub is_console: bool,
    pub cursor: Option<Place>,
    pub status: Option<Place>,
}

#[derive(Default)]
pub struct Screens {
    /// One for each entry, in order.
    nodes: Vec<Node>,
    mentioned: FxHashSet<String>,
    /// Whether any statement uses the screen.
    pub is_used: bool,
}

#[derive(Default)]
struct Node {
    parent: Option<usize>,
    children: Vec<usize>,
    paragraph: Option<ParagraphId>,
    /// The storage of a field that the program uses as a data item.
    item: Option<ItemId>,
    /// The style that it has from its groups.
    inherited: Steps,
    drawing: Option<entries::Drawing>,
}

impl Checker<'_> {
    /// Notes which of the screens' names, and of the registers, the source uses after its first PROCEDURE.
    fn find_mentions(&mut self) {
        let names = self.tree.screens.iter().filter_map(|entry| entry.name.as_ref()).map(|name| name.text.as_str());
        let wanted: FxHashSet<&str> = names.chain([STATUS_REGISTER]).collect();
        let words = self.text.lexemes.iter().filter_map(|lexeme| match &lexeme.kind {
            source::Kind::Word(word) => Some(word),
            _ => None,
        });
        let words = words.skip_while(|word| !word.eq_ignore_ascii_case("PROCEDURE"));
        let words = words.filter(|word| wanted.len() > 1 || word.eq_ignore_ascii_case(STATUS_REGISTER));
        self.screens.mentioned =
            words.map(|word| word.to_ascii_uppercase()).filter(|word| wanted.contains(&**word)).collect();
    }

    /// Checks the screens and the items that SPECIAL-NAMES gives them. The data must have been declared.
    pub(super) fn declare_screens(&mut self) {
        if let Some(entry) = self.tree.screens.first() {
            self.report(self.require_ascii(entry.span));
        }
        self.find_mentions();
        for setting in &self.tree.settings {
            if let cobol_syntax::ast::Setting::Screen(setting) = setting {
                let outcome = self.apply_screen_setting(setting);
                self.report(outcome);
            }
        }
        if self.settings.screen.status.is_none()
            && !self.symbols.has(STATUS_REGISTER)
            && self.screens.mentioned.contains(STATUS_REGISTER)
        {
            let picture = self.picture(b"9(4)", Span::default()).ok();
            let format =
                picture.as_ref().and_then(|(_, picture)| Format::new(picture, Usage::Display, Sign::None).ok());
            let field = Field { picture, format, ..Field::of_usage(Usage::Display, false) };
            let item = self.add_implied(
                &Name::new(STATUS_REGISTER, self.tree.name.span),
                Home::WorkingStorage,
                field,
                None,
                true,
            );
            self.settings.screen.status = Some(Place::whole(item));
        }
        self.declare_screen_entries();
        self.write_screens();
    }

    fn apply_screen_setting(&mut self, setting: &ScreenSetting) -> Checked {
        match setting {
            ScreenSetting::Console => self.settings.screen.is_console = true,
            ScreenSetting::Cursor(name) => {
                let place = self.unsubscripted(name)?;
                require(
                    [4, 6].contains(&self.characters_in(place.item)),
                    name.name.span,
                    "the CURSOR item has 4 or 6 digits",
                )?;
                self.settings.screen.cursor = Some(place);
            }
            ScreenSetting::Status(name) => {
                let place = self.unsubscripted(name)?;
                let (width, is_number) = (self.characters_in(place.item), self.class_of(&place).is_numeric());
                require(
                    width == 4 || (is_number && width > 4),
                    name.name.span,
                    "the CRT STATUS item has 4 characters, or at least 4 digits",
                )?;
                self.settings.screen.status = Some(place);
            }
        }
        Ok(())
    }

    /// The digits of a number, or the bytes of any other item.
    fn characters_in(&self, item: ItemId) -> usize {
        self.data[item].format().map_or(self.data[item].size, |format| format.digits.into())
    }

    /// The screen entry that an operand names, unless a data item has that name.
    pub(super) fn screen_named(&self, operand: &Expression) -> Option<usize> {
        let reference =
            operand.as_reference().filter(|reference| reference.subscripts.is_empty() && reference.part.is_none())?;
        self.screen_entry(&reference.name)
    }

    fn screen_entry(&self, Qualified { name, qualifiers }: &Qualified) -> Option<usize> {
        let (entries, nodes) = (&self.tree.screens, &self.screens.nodes);
        let is_called = |at: usize, name: &Name| entries[at].name.as_ref().is_some_and(|own| own.text == name.text);
        let at = (0..nodes.len()).find(|&at| {
            let mut above = std::iter::successors(nodes[at].parent, |&group| nodes[group].parent);
            nodes[at].paragraph.is_some()
                && is_called(at, name)
                && qualifiers.iter().all(|qualifier| above.any(|group| is_called(group, qualifier)))
        })?;
        let is_own = |symbol: &Symbol| matches!(symbol, Symbol::Item(item) if Some(*item) == nodes[at].item);
        self.candidates(&Qualified { name: name.clone(), qualifiers: qualifiers.clone() })
            .iter()
            .all(is_own)
            .then_some(at)
    }

    /// INITIALIZE, if the name is that of a screen entry which is not a data item too.
    pub(super) fn initialize_screen(&mut self, name: &Qualified) -> Option<Stmt> {
        let screen = self.screen_entry(name).filter(|&screen| self.screens.nodes[screen].item.is_none())?;
        Some(self.pass_over(screen, Expr::call("screens::initialize", [])))
    }

    /// The PERFORM that lists the fields of a screen, or of a part that has a paragraph.
    pub(super) fn list_fields(&self, screen: usize) -> Block {
        Vec::from_iter(
            self.screens.nodes[screen].paragraph.map(|id| Kind::Perform(Range { first: id, last: id }).into()),
        )
    }

    /// An operation of the runtime that is given a screen's fields to go over.
    pub(super) fn pass_over(&mut self, screen: usize, operation: Expr) -> Stmt {
        Kind::Loop(self.procedures.label("form"), Repeat::Passes(operation), self.list_fields(screen)).into()
    }

    /// Adds the paragraphs. They come before those of the Procedure Division, so control never falls into them.
    fn write_screens(&mut self) {
        for (at, entry) in self.tree.screens.iter().enumerate() {
            let (Some(name), node) = (&entry.name, &mut self.screens.nodes[at]) else { continue };
            if node.parent.is_none() || self.screens.mentioned.contains(&name.text) {
                let (name, comments, extent) =
                    (Some(name.text.clone()), entry.comments.clone(), (entry.span, entry.span));
                node.paragraph =
                    Some(self.procedures.add_synthetic(Paragraph { name, comments, extent, ..Paragraph::default() }));
            }
        }
        for at in 0..self.screens.nodes.len() {
            if let Some(paragraph) = self.screens.nodes[at].paragraph {
                self.procedures.paragraphs[paragraph].body = self.screen_body(at);
            }
        }
    }

    /// The runtime has no screens for EBCDIC storage.
    pub(super) fn require_ascii(&self, span: Span) -> Checked {
        require(!self.data.is_ebcdic, span, "the screen is not supported with EBCDIC storage")
    }

    /// What a dialect's screen needs before its first use.
    pub(super) fn screen_prologue(&self) -> Block {
        let rules = &self.dialect.screens;
        let main = rules.is_default_device.then(|| Expr::call("screens::use_main_screen", []));
        let colors = rules.colors.map(|letters| Expr::call("screens::start_with_colors", [Expr::text(letters)]));
        main.into_iter().chain(colors).filter(|_| self.screens.is_used).map(Stmt::run).collect()
    }
}
