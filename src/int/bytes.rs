//! An [`Int`] as a sign and the bytes of its size.

use alloc::vec::Vec;

use super::Int;

impl Int {
    /// The integer with this sign and these bytes of its size, the lowest first.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from_bytes_le(true, &[1, 2, 0]), (-513).into());
    /// ```
    #[must_use]
    pub fn from_bytes_le(negative: bool, magnitude: &[u8]) -> Self {
        let limbs = magnitude.chunks(8).map(|bytes| bytes.iter().rfold(0, append));
        Self::from_vec(negative, limbs.collect::<Vec<_>>())
    }

    /// The integer with this sign and these bytes of its size, the highest first.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from_bytes_be(false, &[0, 2, 1]), 513.into());
    /// ```
    #[must_use]
    pub fn from_bytes_be(negative: bool, magnitude: &[u8]) -> Self {
        let limbs = magnitude.rchunks(8).map(|bytes| bytes.iter().fold(0, append));
        Self::from_vec(negative, limbs.collect::<Vec<_>>())
    }

    /// Whether it is negative, and the bytes of its size, the lowest first. Zero has none.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from(-513).to_bytes_le(), (true, vec![1, 2]));
    /// ```
    #[must_use]
    pub fn to_bytes_le(&self) -> (bool, Vec<u8>) {
        let mut bytes: Vec<u8> = self.limbs().iter().flat_map(|limb| limb.to_le_bytes()).collect();
        bytes.truncate(self.bits().div_ceil(8) as usize);
        (self.is_negative(), bytes)
    }

    /// Whether it is negative, and the bytes of its size, the highest first. Zero has none.
    ///
    /// ```
    /// assert_eq!(limbgcd::Int::from(513).to_bytes_be(), (false, vec![2, 1]));
    /// ```
    #[must_use]
    pub fn to_bytes_be(&self) -> (bool, Vec<u8>) {
        let (negative, mut bytes) = self.to_bytes_le();
        bytes.reverse();
        (negative, bytes)
    }
}

fn append(limb: u64, &byte: &u8) -> u64 {
    limb << 8 | u64::from(byte)
}
