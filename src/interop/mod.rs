//! [`Operand`](crate::Operand) for the types of the language and of other crates.

#[cfg(feature = "num-bigint")]
mod num_bigint;
mod primitives;
#[cfg(feature = "rug")]
mod rug;

/// Calls `job` with `len` zeroed words: on the stack up to 8,192 bits in 32-bit words.
#[allow(dead_code, reason = "only the optional operand types copy their limbs")]
#[inline(always)]
fn with_words<W: Copy + Default, R>(len: usize, job: impl FnOnce(&mut [W]) -> R) -> R {
    let (mut few, mut many, mut heap);
    job(if len <= 16 {
        few = [W::default(); 16];
        &mut few[..len]
    } else if len <= 256 {
        many = [W::default(); 256];
        &mut many[..len]
    } else {
        heap = alloc::vec![W::default(); len];
        &mut heap
    })
}
