//! What the source shows of the values that an integer item takes.

use crate::model::ItemId;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Low,
    High,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Low, Self::High];

    /// The side toward which a step goes.
    pub fn of(step: i64) -> Self {
        if step < 0 { Self::Low } else { Self::High }
    }

    pub fn opposite(self) -> Self {
        if self == Self::Low { Self::High } else { Self::Low }
    }

    /// Turns a value into a distance toward this side, and back, so that one rule serves both sides.
    pub fn outward(self, value: i64) -> i64 {
        if self == Self::Low { value.saturating_neg() } else { value }
    }
}

/// Why an item can be expected to reach an end of its range.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// A loop that is running counts that far.
    Counted,
    /// It was given that value, a loop left it so, or it is the length of a blank text.
    Left,
}

/// What ends a loop that steps through data with no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scan {
    /// Anything but a space.
    PastBlanks,
    /// Something that LOW-VALUES may be.
    Stoppable,
    /// Something that LOW-VALUES is not.
    Seeking,
}

/// One end of a range. Its numbers are [outward](Side::outward).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum End {
    #[default]
    Unknown,
    /// With no cause, it is only known not to go farther.
    At(i64, Option<Cause>),
    /// So far past a limit that is itself unknown.
    Past(i64),
    /// A loop steps it on, and no test has limited it. A scan also has the value at which it leaves its record.
    Running(Scan, Option<i64>),
}

impl End {
    pub fn shifted(self, by: i64) -> Self {
        match self {
            Self::At(end, cause) => end.checked_add(by).map_or(Self::Unknown, |end| Self::At(end, cause)),
            Self::Past(excess) => Self::Past(excess.saturating_add(by)),
            other => other,
        }
    }

    /// The end once a flag may stand for what was found out, so that a later test of the flag is a guard.
    pub fn doubted(self) -> Self {
        match self {
            Self::At(end, Some(Cause::Left)) => Self::At(end, None),
            Self::Running(..) => Self::Unknown,
            other => other,
        }
    }

    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::At(one, _), Self::At(two, _)) if one > two => self,
            (Self::At(one, _), Self::At(two, _)) if one < two => other,
            (Self::At(end, one), Self::At(_, two)) => Self::At(end, one.or(two)),
            (Self::Running(scan, one), Self::Running(_, two)) => Self::Running(scan, one.max(two)),
            (running @ Self::Running(..), _) | (_, running @ Self::Running(..)) => running,
            (Self::Past(one), Self::Past(two)) => Self::Past(one.max(two)),
            (past @ Self::Past(_), Self::At(..)) | (Self::At(..), past @ Self::Past(_)) => past,
            (Self::Unknown, _) | (_, Self::Unknown) => Self::Unknown,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Range {
    ends: [End; 2],
    /// The distance between its values, if that is more than one.
    pub stride: Option<i64>,
}

impl std::ops::Index<Side> for Range {
    type Output = End;

    fn index(&self, side: Side) -> &End {
        &self.ends[side as usize]
    }
}

impl std::ops::IndexMut<Side> for Range {
    fn index_mut(&mut self, side: Side) -> &mut End {
        &mut self.ends[side as usize]
    }
}

impl Range {
    pub fn from_fn(end: impl FnMut(Side) -> End) -> Self {
        Self { ends: Side::BOTH.map(end), stride: None }
    }

    pub fn exactly(value: i64) -> Self {
        Self::from_fn(|side| End::At(side.outward(value), Some(Cause::Left)))
    }

    /// A count of characters.
    pub fn counting(least: i64, most: Option<i64>) -> Self {
        let high = most.map_or(End::Unknown, |most| End::At(most, Some(Cause::Left)));
        Self { ends: [End::At(-least, Some(Cause::Left)), high], stride: None }
    }

    /// How far its highest value is above its lowest.
    fn width(self) -> Option<i64> {
        let [End::At(low, _), End::At(high, _)] = self.ends else { return None };
        Some(high.saturating_add(low))
    }

    pub fn value(self) -> Option<i64> {
        let End::At(value, _) = self[Side::High] else { return None };
        (self.width() == Some(0)).then_some(value)
    }

    /// The range once a test has shown that one side goes no farther than `limit`. Nothing if it then has no value.
    pub fn limited(mut self, side: Side, limit: End) -> Option<Self> {
        self[side] = match (self[side], limit) {
            (End::At(end, cause), End::At(limit, _)) => End::At(end.min(limit), cause),
            (End::Running(..), _) => limit,
            (_, End::At(limit, _)) => End::At(limit, None),
            (kept @ End::At(_, cause), _) if cause.is_none() || self.value().is_some() => kept,
            _ => limit,
        };
        if let (Some(width), Some(stride)) = (self.width(), self.stride) {
            self[side] = self[side].shifted(-width.rem_euclid(stride));
        }
        self.width().is_none_or(|width| width >= 0).then_some(self)
    }
}

/// The ranges at one point of a program. An item of which nothing is known has no entry.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct State(pub BTreeMap<ItemId, Range>);

impl State {
    pub fn of(&self, item: ItemId) -> Range {
        self.0.get(&item).copied().unwrap_or_default()
    }

    pub fn set(&mut self, item: ItemId, range: Range) {
        if range.ends == [End::Unknown; 2] {
            self.0.remove(&item);
        } else {
            self.0.insert(item, range);
        }
    }
}

/// Where two paths meet. Nothing stands for a path that control does not take.
///
/// `is_flagged` says whether the paths may have noted in another item how they differ in this one.
pub fn join(one: Option<State>, other: Option<State>, is_flagged: impl Fn(ItemId) -> bool) -> Option<State> {
    let (Some(one), Some(other)) = (&one, &other) else { return one.or(other) };
    let mut joined = State::default();
    for &item in one.0.keys().chain(other.0.keys().filter(|item| !one.0.contains_key(item))) {
        let (one, other) = (one.of(item), other.of(item));
        let ends = Range::from_fn(|side| match (one[side], other[side]) {
            (one @ End::Running(..), other @ End::Running(..)) => one.join(other),
            (one, other) if one != other && is_flagged(item) => one.join(other).doubted(),
            (one, other) => one.join(other),
        });
        joined.set(item, Range { stride: one.stride.filter(|_| one.stride == other.stride), ..ends });
    }
    Some(joined)
}
