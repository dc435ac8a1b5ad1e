//! Seeded random statements on an indexed file, compared with a list of records in memory.

use crate::{Folder, RELATIONS, Random, code, started};
use cobol_rt::prelude::*;

#[record]
pub struct Row {
    #[pic("X(3)")]
    pub prime: Text,
    #[pic("X(26)")]
    pub group: Text,
    #[pic("X(3)")]
    pub unique: Text,
    #[pic("X(5000)")]
    pub data: Text,
}

#[derive(Clone, Default)]
struct Record {
    /// The prime key, the key with duplicates and the unique alternate key.
    keys: [String; 3],
    /// When it joined its group.
    joined: u32,
    data: String,
}

type Rank = (String, u32);

impl Record {
    fn rank(&self, key: usize) -> Rank {
        (self.keys[key].clone(), if key == 1 { self.joined } else { 0 })
    }

    fn text(&self) -> String {
        self.keys.concat() + &self.data
    }
}

struct Trial {
    file: IndexedFile<Row>,
    records: Vec<Record>,
    /// The key of reference, the place in its order, and whether a record at that place is yet to be read.
    position: Option<(usize, Rank, bool)>,
}

impl Trial {
    fn sorted(&self, key: usize) -> Vec<Record> {
        let mut records = self.records.clone();
        records.sort_by_cached_key(|record| record.rank(key));
        records
    }

    fn store(&mut self, mut new: Record, rewrites: bool) {
        let old = self.records.iter().position(|record| record.keys[0] == new.keys[0]);
        let is_taken =
            |key: usize| self.records.iter().any(|it| it.keys[0] != new.keys[0] && it.keys[key] == new.keys[key]);
        let stays = old.map(|old| &self.records[old]).filter(|old| old.keys[1] == new.keys[1]).map(|old| old.joined);
        let expected = match old {
            None if rewrites => "23",
            Some(_) if !rewrites => "22",
            _ if is_taken(2) => "22",
            _ if is_taken(1) && stays.is_none() => "02",
            _ => "00",
        };
        let file = self.file.sized(new.text().len());
        assert_eq!(code(if rewrites { file.rewrite() } else { file.write() }), expected);
        if expected.starts_with('0') {
            new.joined = stays.unwrap_or(new.joined);
            self.records.retain(|record| record.keys[0] != new.keys[0]);
            self.records.push(new);
        }
    }

    fn check_read(&mut self, status: Status, key: usize, expected: Option<Record>) {
        let read = status.is_success().then(|| self.file.contents().to_text());
        assert_eq!(read, expected.as_ref().map(Record::text));
        self.position = expected.map(|record| (key, record.rank(key), false));
    }

    fn read_on(&mut self, forward: bool) -> Result {
        let Some((key, place, is_unread)) = self.position.clone() else { return Ok(()) };
        let relation = match (forward, is_unread) {
            (true, true) => Relation::NotLess,
            (true, false) => Relation::Greater,
            (false, true) => Relation::NotGreater,
            (false, false) => Relation::Less,
        };
        let status = if forward { self.file.read() } else { self.file.read_previous() }?;
        self.check_read(status, key, started(self.sorted(key), relation, |record| record.rank(key).cmp(&place)));
        Ok(())
    }

    fn step(&mut self, random: &mut Random, step: u32, repeats: u64) -> Result {
        let keys = [(3, 150), (26, 12), (3, 400)].map(|(width, values)| format!("{:0width$}", random.below(values)));
        let given = Record { keys, joined: step, data: step.to_string().repeat(random.below(repeats) as usize) };
        self.file.record.set(given.text());
        let key = random.below(3) as usize;
        match random.below(200) {
            0..50 => self.store(given, false),
            50..80 => self.store(given, true),
            80..115 => {
                let count = self.records.len();
                self.records.retain(|record| record.keys[0] != given.keys[0]);
                assert_eq!(self.file.delete()?.is_success(), self.records.len() < count);
            }
            115..125 => {
                let status = if key == 0 { self.file.read_by_key() } else { self.file.read_by_alternate(key) }?;
                self.check_read(status, key, self.sorted(key).into_iter().find(|it| it.keys[key] == given.keys[key]));
            }
            125..140 => {
                let (relation, length) = (random.pick(&RELATIONS), given.keys[key].len() - random.below(2) as usize);
                let order = |record: &Record| record.keys[key][..length].cmp(&given.keys[key][..length]);
                self.position = started(self.sorted(key), relation, order).map(|found| (key, found.rank(key), true));
                let file = self.file.sized(length);
                let status = if key == 0 { file.start(relation) } else { file.start_by_alternate(relation, key) }?;
                assert_eq!(status.is_success(), self.position.is_some());
            }
            140..198 => {
                let forward = random.below(3) > 0;
                (0..=random.below(3)).try_for_each(|_| self.read_on(forward))?;
            }
            198 => commit(),
            _ => {
                assert_eq!([self.file.close(), self.file.open_io()].map(code), ["00", "00"]);
                self.position = Some((0, Rank::default(), true));
            }
        }
        Ok(())
    }
}

#[test]
fn random_statements_agree_with_a_list() -> Result {
    for (seed, budget, repeats) in [(1, "16K", 40), (2, "16K", 1200), (3, "64K", 400), (4, "64M", 1200)] {
        let _folder = Folder::new();
        environment::set_environment("COB_INDEXED_MEMORY", budget);
        let file = IndexedFile::<Row>::assign("a").optional().dynamic_access().varying(32..=5032).key(|r| &r.prime);
        let file = file.alternate_key_with_duplicates(|r| &r.group).alternate_key(|r| &r.unique);
        let (mut trial, mut random) = (Trial { file, records: Vec::new(), position: None }, Random(seed));
        trial.file.open_io()?;
        (0..3000).try_for_each(|step| trial.step(&mut random, step, repeats))?;
    }
    Ok(())
}
