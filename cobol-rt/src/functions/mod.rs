//! The intrinsic functions.
pub fn numval(_: impl crate::Source) -> crate::Value {
    crate::Value::new(0, 0)
}
