//! How `--memory` is shared out.

use limbgcd::Int;

use super::free;

const MIB: u64 = 1 << 20;

const LEAST: u64 = 32 * MIB;

/// The program itself, and the buffers for reading.
const BASE: u64 = 8 * MIB;

/// What a thread keeps: its scratch, its stack, and its share of the allocator.
const THREAD: u64 = 2 * MIB;

/// The peak of a search for each byte of a modulus, and for each modulus: the most that was measured,
/// with what the allocator holds back.
const GROWTH: u64 = 38;
const OVERHEAD: u64 = 600;

pub fn parse(text: &str) -> Result<u64, String> {
    match parse_size::Config::new().with_binary().parse_size(text) {
        Ok(size) if size >= LEAST => Ok(size),
        Ok(_) => Err(format!("the least is {}M", LEAST / MIB)),
        Err(_) => Err("expected a size such as 96M or 8G".to_owned()),
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code)]
fn set_allocator(option: libc::c_int, value: libc::c_int) {
    // SAFETY: it takes plain numbers, and sets them under the allocator's lock.
    unsafe { libc::mallopt(option, value) };
}

/// The memory that was asked for, or else most of what is free. It is to be called before any thread starts.
pub fn settle(asked: Option<u64>) -> u64 {
    // The program and its stacks take addresses too, and a vector that grows takes twice its size.
    let addressed = free::addresses().map(|limit| limit.saturating_sub(2 * LEAST) / 2);
    // glibc would reserve 64 MiB of addresses for each thread.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if addressed.is_some() {
        set_allocator(libc::M_ARENA_MAX, 1);
    }
    let free = free::memory().map_or(4096 * MIB, |free| free / 5 * 4);
    asked.unwrap_or(free.min(addressed.unwrap_or(u64::MAX)).max(LEAST))
}

/// The threads that so much memory can feed.
pub fn most_threads(memory: u64) -> usize {
    (memory / (8 * THREAD)).try_into().unwrap_or(usize::MAX)
}

/// The memory for data.
#[derive(Clone, Copy)]
pub struct Budget {
    data: u64,
    #[allow(dead_code, reason = "only glibc's allocator is told of them")]
    threads: u64,
}

impl Budget {
    pub fn new(memory: u64, threads: usize) -> Self {
        // A 32-bit process has room for no more.
        let data = (memory - BASE - THREAD * threads as u64).min(usize::MAX as u64 / 4);
        Self { data, threads: threads as u64 }.enforced()
    }

    /// No more than moduli of this cost need, or a few tens of megabytes.
    pub fn shrunk(self, cost: f64) -> Self {
        let data = self.data.min(((cost * self.data as f64) as u64).max(LEAST));
        Self { data, ..self }.enforced()
    }

    /// glibc keeps freed blocks of up to 32 MiB for each thread, which would treble a small peak.
    fn enforced(self) -> Self {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        {
            let kept = (self.data / 32 / self.threads).clamp(MIB / 8, 32 * MIB) as libc::c_int;
            set_allocator(libc::M_MMAP_THRESHOLD, kept);
            set_allocator(libc::M_TRIM_THRESHOLD, 2 * kept);
        }
        self
    }

    /// The share of a shard that a modulus takes. A shard has three quarters of the memory.
    pub fn cost(self, modulus: &Int) -> f64 {
        self.cost_of_all(1, modulus.limbs().len() as u64)
    }

    /// The same for `count` moduli that have so many limbs in all.
    pub fn cost_of_all(self, count: usize, limbs: u64) -> f64 {
        (GROWTH * 8 * limbs + OVERHEAD * count as u64) as f64 / (self.data / 4 * 3) as f64
    }

    /// The bits of the longest modulus that fits a shard.
    pub fn most_bits(self) -> u64 {
        (self.data / 4 * 3 - OVERHEAD) / GROWTH / 8 * 64
    }

    /// The bytes for one of the stores. There are at most eight at a time.
    pub fn store(self) -> usize {
        (self.data / 32) as usize
    }
}
