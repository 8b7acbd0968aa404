//! How much memory a computation may take before the system would kill it.

use marden_lang::STACK_SIZE;
use marden_poly::limit::DEFAULT_MEMORY;

/// Address space for the program, the workers' stacks and the allocator's arenas.
const OVERHEAD: u64 = 320 << 20;

const LEAST: u64 = 16 << 20;

/// The limit that was asked for, or else a share of the machine; never more than `ulimit -v` allows.
pub fn limit(asked: Option<u64>) -> u64 {
    let machine = number_after("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes << 10);
    let container = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"]
        .map(|file| number_after(file, ""));
    let share = container
        .into_iter()
        .chain([machine])
        .flatten()
        .min()
        .map_or(DEFAULT_MEMORY, |bytes| bytes / 4 * 3);
    // A vector that doubles between two looks at the limit must still fit.
    let addressable = number_after("/proc/self/limits", "Max address space")
        .map(|bytes| bytes.saturating_sub(STACK_SIZE as u64 + OVERHEAD) / 2);
    asked.unwrap_or(share).min(addressable.map_or(u64::MAX, |bytes| bytes.max(LEAST)))
}

fn number_after(file: &str, label: &str) -> Option<u64> {
    let text = std::fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
