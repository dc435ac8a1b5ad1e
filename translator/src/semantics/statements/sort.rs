//! SORT and MERGE of files, and SORT of a table.

use super::files::Outcome;
use crate::model::{Block, ConstantId, Expr, FileId, ItemId, Place, Stmt};
use crate::semantics::symbols::Symbol;
use crate::semantics::{Checked, Checker, fail, require};
use cobol_syntax::Diagnostic;
use cobol_syntax::ast::{Direction, Name, OpenMode, Relation, Sort, SortEnd};

impl Checker<'_> {
    pub(super) fn sort(&mut self, sort: &Sort) -> Checked<Block> {
        let (name, span) = (&sort.name.name, sort.name.name.name.span);
        let alphabet = sort
            .alphabet
            .as_ref()
            .map_or(Ok(self.settings.collating), |name| self.alphabet(name).map(|found| found.0))?;
        if let Symbol::Item(table) = self.resolve(name)? {
            return self.sort_table(table, sort, alphabet);
        }
        let file = self.sort_file(&name.name)?;
        let mut keys = Vec::new();
        for (direction, name) in
            sort.keys.iter().flat_map(|(direction, names)| names.iter().map(move |name| (*direction, name)))
        {
            let key = self.key_of(file, name).or_else(|fault| self.counterpart(file, name).ok_or(fault))?;
            keys.push(self.sort_key(direction, key, None, alphabet));
        }
        let (Some(input), Some(output), false) = (&sort.input, &sort.output, keys.is_empty()) else {
            return fail(span, "this statement needs a key, an input and an output");
        };
        let mut block = vec![Stmt::run(Expr::File(file).method("begin", [Expr::Array(keys)]).tried())];
        require(!sort.is_merge || matches!(input, SortEnd::Files(_)), span, "MERGE takes no INPUT PROCEDURE")?;
        let mut output_start = 0;
        for (end, mode) in [(input, OpenMode::Input), (output, OpenMode::Output)] {
            output_start = block.len();
            match end {
                SortEnd::Procedure(range) => block.push(self.perform_for_sort(range)?),
                SortEnd::Files(names) => {
                    names.iter().try_for_each(|name| self.transfer(file, name, mode, &mut block))?
                }
            }
        }
        self.make_stoppable(&mut block, output_start, span)?;
        block.push(Stmt::run(Expr::File(file).method("end", [])));
        block.extend(self.data[file].status.clone().map(|status| Stmt::store(status, Expr::text("00"))));
        Ok(block)
    }

    /// The item of the sort record that lies and is described as an item of another record is.
    fn counterpart(&mut self, file: FileId, name: &cobol_syntax::ast::Qualified) -> Option<ItemId> {
        let named = self.item(name).ok().filter(|_| !self.dialect.is_strict)?;
        let described = |item: ItemId| (self.data[item].offset, self.data[item].size, &self.data[item].field);
        let mut items = self.data[self.data[file].area].records.iter().flat_map(|&record| self.data.subtree(record));
        items.find(|&item| {
            described(item) == described(named) && self.data[item].name.is_some() && self.data.tables(item).is_empty()
        })
    }

    /// USING or GIVING one file.
    fn transfer(&mut self, sort: FileId, name: &Name, mode: OpenMode, block: &mut Block) -> Checked {
        let file = self.data_file(name)?;
        require(
            self.process_labels(file, mode).is_none(),
            name.span,
            "SORT cannot run the label procedure of this file",
        )?;
        let mut prepared = self.prepared(file, mode, block);
        let depending = self.data[file].depending.clone();
        let (method, outcome) = match (mode, self.dialect.has_lax_sorts) {
            (OpenMode::Input, false) => ("release_all", Outcome::in_mode(mode)),
            (_, false) => ("write_all", Outcome::in_mode(mode)),
            (OpenMode::Input, true) => {
                let length = Expr::Query(file).method("record_length", []);
                let has_read = length.clone().compare(Relation::Greater, Expr::Integer(0));
                let note = depending.map(|item| Stmt::branch(has_read, vec![Stmt::store(item, length)], Vec::new()));
                ("release_all_if_present", Outcome::quiet(mode, Vec::from_iter(note)))
            }
            (_, true) => {
                if let Some(length) = &depending {
                    let message = "as in GnuCOBOL, every record is cut or padded to this file's DEPENDING ON item";
                    self.diagnostics.push(Diagnostic::warning(name.span, message));
                    prepared = prepared.method("sized", [length.read()]);
                }
                let varies = self.data[file].options.iter().any(|(option, _)| *option == "varying");
                (if varies { "write_all_sized" } else { "write_all" }, Outcome::quiet(mode, Vec::new()))
            }
        };
        block.extend((prepared != Expr::File(file)).then(|| Stmt::run(prepared)));
        block.extend(self.handled(file, Expr::File(sort).method(method, [Expr::LendFile(file)]), outcome));
        Ok(())
    }

    fn sort_key(&self, direction: Direction, key: ItemId, table: Option<ItemId>, alphabet: Option<ConstantId>) -> Expr {
        let sorted = Expr::call(
            if direction == Direction::Ascending { "ascending" } else { "descending" },
            [Expr::Selector(key, table)],
        );
        match alphabet.filter(|_| self.data[key].format().is_none()) {
            Some(alphabet) => sorted.method("collated", [Expr::Constant(alphabet).borrowed()]),
            None => sorted,
        }
    }

    fn sort_table(&mut self, table: ItemId, sort: &Sort, alphabet: Option<ConstantId>) -> Checked<Block> {
        let span = sort.name.name.name.span;
        let Some(occurs) =
            self.data[table].occurs.clone().filter(|_| !sort.is_merge && sort.input.is_none() && sort.output.is_none())
        else {
            return fail(span, "expected a sort file, or a table with no USING or GIVING");
        };
        let mut keys = if sort.keys.is_empty() { occurs.keys } else { Vec::new() };
        for (direction, names) in &sort.keys {
            keys.extend(names.is_empty().then_some((*direction, table)));
            for name in names {
                let is_inside = |checker: &Self, key: ItemId| checker.data.tables(key).last() == Some(&table);
                let key = self.item_among(name, is_inside)?;
                require(is_inside(self, key), name.name.span, "a key must be part of its table's element")?;
                keys.push((*direction, key));
            }
        }
        require(!keys.is_empty(), span, "this SORT needs a key")?;
        let outer = self.data.tables(table);
        require(
            sort.name.subscripts.len() + 1 >= outer.len(),
            span,
            "this table needs the subscripts of those that hold it",
        )?;
        let subscripts =
            outer[..outer.len() - 1].iter().zip(&sort.name.subscripts).map(|(&table, at)| self.subscript(table, at));
        let whole = Place { subscripts: subscripts.collect::<Checked<_>>()?, ..Place::whole(table) };
        let count = occurs.depending.map_or(Expr::count(occurs.most), |count| Place::whole(count).read());
        let keys =
            keys.into_iter().map(|(direction, key)| self.sort_key(direction, key, Some(table), alphabet)).collect();
        Ok(vec![Stmt::run(Expr::Receiver(whole).method("sort", [count, Expr::Array(keys)]))])
    }
}
