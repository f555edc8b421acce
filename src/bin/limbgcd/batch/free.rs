//! The memory that this process may take.

/// The limit of `ulimit -v` or `-d`.
pub fn addresses() -> Option<u64> {
    #[cfg(not(unix))]
    return None;
    #[cfg(unix)]
    {
        use rustix::process::{Resource, getrlimit};
        [Resource::As, Resource::Data].into_iter().filter_map(|it| getrlimit(it).current).min()
    }
}

/// What is free, if that is known.
#[cfg(not(target_os = "linux"))]
pub fn memory() -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    Some(system.available_memory()).filter(|&free| free > 0)
}

/// What is free, if that is known.
#[cfg(target_os = "linux")]
pub fn memory() -> Option<u64> {
    least_free(|path| std::fs::read_to_string(path).ok())
}

/// The least of what is free on the machine, in the control group of the process, and in each group above that.
#[cfg(target_os = "linux")]
fn least_free(read: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let number = |path: &str, name: &str| -> Option<u64> {
        read(path)?
            .lines()
            .find_map(|line| line.strip_prefix(name)?.split_whitespace().next()?.parse().ok())
    };
    let mut all =
        vec![number("/proc/meminfo", "MemAvailable:").map(|size| size.saturating_mul(1024))];
    for line in read("/proc/self/cgroup").unwrap_or("0::/".into()).lines() {
        let (root, group, limits, used) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
            [_, "", group] => ("", group, &["max", "high"][..], ["anon ", "shmem "]),
            [_, kinds, group] if kinds.split(',').any(|it| it == "memory") => {
                ("/memory", group, &["limit_in_bytes"][..], ["total_rss ", "total_shmem "])
            }
            _ => continue,
        };
        for group in std::path::Path::new(group).ancestors() {
            let folder = format!("/sys/fs/cgroup{root}{}", group.display());
            let path = |file: &str| format!("{}/memory.{file}", folder.trim_end_matches('/'));
            // The cache of files gives way when memory is needed, but shared memory does not.
            let used: u64 = used.iter().filter_map(|name| number(&path("stat"), name)).sum();
            let left = |file: &&str| Some(number(&path(file), "")?.saturating_sub(used));
            all.extend(limits.iter().map(left));
        }
    }
    all.into_iter().flatten().min()
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    #[test]
    fn the_tightest_limit_counts_and_missing_files_do_no_harm() {
        let free = |files: &[(&str, &str)]| {
            super::least_free(|path| Some(files.iter().find(|it| it.0 == path)?.1.into()))
        };
        let machine = ("/proc/meminfo", "MemTotal: 9 kB\nMemAvailable:  8 kB\n");
        assert_eq!([free(&[]), free(&[machine])], [None, Some(8192)]);
        let unified = [
            machine,
            ("/proc/self/cgroup", "0::/slice/job\n"),
            ("/sys/fs/cgroup/slice/job/memory.max", "max\n"),
            ("/sys/fs/cgroup/slice/memory.max", "5000\n"),
            ("/sys/fs/cgroup/slice/memory.stat", "anon_thp 1\nanon 300\nfile 900\nshmem 20\n"),
        ];
        let older = [
            ("/proc/self/cgroup", "5:cpu:/\n4:memory:/slurm\n"),
            ("/sys/fs/cgroup/memory/slurm/memory.limit_in_bytes", "70"),
            ("/sys/fs/cgroup/memory/slurm/memory.stat", "total_rss 3\ntotal_shmem 5\n"),
        ];
        assert_eq!([free(&unified), free(&older)], [Some(4680), Some(62)]);
    }
}
