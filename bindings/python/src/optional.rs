//! An argument that may be left out, which is not the same as `None`.

use pyo3::prelude::*;

use crate::foreign::word;

pub struct Optional<'py>(pub Option<Bound<'py, PyAny>>);

impl<'py> FromPyObject<'_, 'py> for Optional<'py> {
    type Error = std::convert::Infallible;

    #[inline(always)]
    fn extract(object: Borrowed<'_, 'py, PyAny>) -> Result<Self, Self::Error> {
        Ok(Self(Some(object.to_owned())))
    }
}

impl<'py> Optional<'py> {
    /// The argument, or else this `int`.
    #[inline(always)]
    pub fn or(self, py: Python<'py>, default: u64) -> PyResult<Bound<'py, PyAny>> {
        self.0.map_or_else(|| word(py, default), Ok)
    }
}
