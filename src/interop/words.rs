//! Limbs to and from the words of other crates, which may be half as wide.

/// The limbs that hold `count` words.
#[inline(always)]
fn limbs_for<W>(count: usize) -> usize {
    count.div_ceil(8 / size_of::<W>())
}

/// Writes `words` over the first limbs.
#[inline(always)]
pub(super) fn pack<W: Copy + Into<u64>>(limbs: &mut [u64], words: &[W]) {
    for (limb, words) in limbs.iter_mut().zip(words.chunks(8 / size_of::<W>())) {
        *limb = words
            .iter()
            .enumerate()
            .fold(0, |limb, (at, &word)| limb | word.into() << (8 * size_of::<W>() * at));
    }
}

/// Fills `words` from `limbs`, extended by zeros; `cut` keeps the low bits of a limb.
#[inline(always)]
pub(super) fn unpack<W>(words: &mut [W], limbs: &[u64], cut: impl Fn(u64) -> W) {
    for (at, word) in words.iter_mut().enumerate() {
        let byte = at * size_of::<W>();
        *word = cut(limbs.get(byte / 8).map_or(0, |limb| limb >> (8 * (byte % 8))));
    }
}

/// Calls `job` with `len` zeroed words, which are on the stack if there are few.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn with_words<W: Copy + Default, R>(len: usize, job: impl FnOnce(&mut [W]) -> R) -> R {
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

/// Calls `read` with the limbs of `words`: in place, if they are limbs.
#[cfg(feature = "alloc")]
pub(super) trait AsLimbs {
    fn as_u64<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R;
}

#[cfg(feature = "alloc")]
impl AsLimbs for [u64] {
    #[inline(always)]
    fn as_u64<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        read(self)
    }
}

#[cfg(feature = "alloc")]
impl AsLimbs for [u32] {
    fn as_u64<R>(&self, read: impl FnOnce(&[u64]) -> R) -> R {
        with_words(limbs_for::<u32>(self.len()), |limbs| {
            pack(limbs, self);
            read(limbs)
        })
    }
}

/// Calls `build` with the words of `limbs`.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn as_words<W: Copy + Default, R>(
    limbs: &[u64],
    cut: impl Fn(u64) -> W,
    build: impl FnOnce(&[W]) -> R,
) -> R {
    with_words(size_of_val(limbs) / size_of::<W>(), |words| {
        unpack(words, limbs, cut);
        build(words)
    })
}
