//! CALL statements, with arguments that hold all that the callee will touch.

use super::program::{Body, Entrance, MOST_REACH, Need};
use super::records::{Class, Life, Place};
use crate::differential::one_in;

impl Body<'_> {
    /// A place that meets a need, and the index of its record. If it is in a parameter, the need goes on to the callers.
    pub(super) fn meeting(&mut self, need: Need, is_wanted: impl Fn(usize, &Place) -> bool) -> Option<(usize, Place)> {
        for _ in 0..40 {
            let parameters = self.records.iter().filter(|record| matches!(record.life, Life::Argument(_))).count();
            let first = if parameters > 0 && self.random.bool() { self.records.len() - parameters } else { 0 };
            let at = self.random.usize(first..self.records.len());
            let (record, place) = (&self.records[at], self.records[at].place(self.random));
            let end = place.offset + need.reach;
            if !is_wanted(at, &place) || (!self.features.unequal_sizes && place.size < need.reach) {
                continue;
            }
            match record.life {
                Life::Argument(position) if end <= MOST_REACH => {
                    let own = &mut self.own.needs[position];
                    (own.reach, own.keeps_address) = (own.reach.max(end), own.keeps_address || need.keeps_address);
                }
                Life::Lasting if end <= record.size => {}
                Life::Passing if end <= record.size && !need.keeps_address => {}
                _ => continue,
            }
            return Some((at, place));
        }
        None
    }

    /// The statements that prepare the arguments, and the USING phrase.
    fn arguments(&mut self, callee: &Entrance) -> Option<(String, String)> {
        let (mut before, mut using, mut used) = (String::new(), String::new(), Vec::new());
        let spare = Need { reach: 1, keeps_address: false, is_optional: false };
        let has_spare = self.features.unequal_counts && one_in(self.random, 3);
        for &need in callee.needs.iter().chain(has_spare.then_some(&spare)) {
            if need.is_optional && self.random.bool() {
                // GnuCOBOL does not notice that the list for an entry is short.
                using += if has_spare || callee.is_entry || self.random.bool() { " BY REFERENCE OMITTED" } else { "" };
                continue;
            }
            let overlaps = self.features.overlaps && !used.is_empty() && self.random.bool();
            let may_repeat = self.features.overlaps;
            let is_wanted =
                |at: usize, _: &Place| if overlaps { used.contains(&at) } else { may_repeat || !used.contains(&at) };
            let (at, place) = self.meeting(need, is_wanted).or_else(|| self.meeting(need, |_, _| true))?;
            used.push(at);
            let can_be_copied = place.class == Class::Text && place.size >= need.reach && !need.keeps_address;
            using += &match self.random.u8(..8) {
                0 if can_be_copied => format!(" BY CONTENT {}", place.text),
                1 if self.features.pointers && before.is_empty() => {
                    before = format!("SET SPOT TO ADDRESS OF {}\n", place.text);
                    " BY VALUE SPOT".to_owned()
                }
                _ => format!(" BY REFERENCE {}", place.text),
            };
        }
        Some((before, if using.is_empty() { using } else { format!(" USING{using}") }))
    }

    pub(super) fn call_of(&mut self, callee: &Entrance) -> String {
        let Some((before, using)) = self.arguments(callee) else { return self.show() };
        let (name, features) = (&callee.name, self.features);
        let call = match self.random.u8(..4) {
            0 | 1 if features.names && self.random.bool() => format!("MOVE \"{name}\" TO CALLEE CALL CALLEE"),
            0 | 1 if features.unknown_names => format!("MOVE FUNCTION TRIM (\" {name}\") TO CALLEE CALL CALLEE"),
            2 if features.program_pointers && !callee.is_contained => format!("SET HOOK TO ENTRY \"{name}\" CALL HOOK"),
            _ => format!("CALL \"{name}\""),
        };
        let after = match self.random.u8(..6) {
            0 => " DISPLAY \"code \" RETURN-CODE".to_owned(),
            1 | 2 if callee.can_be_cancelled => format!(" CANCEL \"{name}\""),
            _ => String::new(),
        };
        format!("{before}{call}{using} END-CALL{after}\n")
    }

    pub(super) fn call(&mut self) -> String {
        if self.callees.is_empty() {
            return self.show();
        }
        let callee = &self.callees[self.random.usize(..self.callees.len())];
        self.call_of(callee)
    }
}
