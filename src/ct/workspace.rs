//! The copies that a function works on.

use zeroize::Zeroizing;

use super::operations::WORK;
use super::storage::{Limbs, Secret};

/// Three operands of one length, which start as zeros, and work space. All is wiped when dropped.
pub(super) struct Workspace<T: Secret + ?Sized> {
    buffer: Zeroizing<T::Buffer<{ 3 + WORK }>>,
    len: usize,
}

impl<T: Secret + ?Sized> Workspace<T> {
    /// For operands of up to this width.
    #[inline(always)]
    pub(super) fn new(width: usize) -> Self {
        let len = T::limbs(width);
        Self { buffer: Zeroizing::new(Limbs::zeros((3 + WORK) * len)), len }
    }

    /// Runs `job` on the operands and the work space, unless they are empty.
    #[inline(always)]
    pub(super) fn run<R>(
        &mut self,
        job: impl FnOnce([&mut [u64]; 3], &mut [u64]) -> R,
    ) -> Option<R> {
        let (first, rest) = self.buffer.limbs_mut().split_at_mut(self.len);
        let (second, rest) = rest.split_at_mut(self.len);
        let (third, work) = rest.split_at_mut(self.len);
        (self.len > 0).then(|| job([first, second, third], work))
    }

    /// What has replaced the first operand.
    #[inline(always)]
    pub(super) fn result(&self, width: usize) -> T::Output {
        T::output(&self.buffer.limbs()[..self.len], width)
    }
}
