//! Files.
pub mod prelude {
    pub use super::SortKey;
}
pub struct SortKey<R>(std::marker::PhantomData<R>);
pub(crate) struct Keys;
impl<R> SortKey<R> {
    pub(crate) fn erase(_: impl IntoIterator<Item = Self>) -> Keys {
        Keys
    }
}
impl Keys {
    pub(crate) fn append(&self, _record: &[u8], _key: &mut Vec<u8>) {}
}
pub(crate) fn close_all() -> Vec<String> {
    Vec::new()
}
