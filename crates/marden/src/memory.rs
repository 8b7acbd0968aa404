//! How much memory a computation may take before the system would kill it.

use std::path::Path;

use marden_lang::STACK_SIZE;
use marden_poly::limit::DEFAULT_MEMORY;

/// Address space for the program, the workers' stacks and the allocator's arenas.
const OVERHEAD: u64 = 320 << 20;

const LEAST: u64 = 16 << 20;

/// The limit that was asked for, or else a share of the machine; never more than `ulimit -v` allows.
pub fn limit(asked: Option<u64>) -> u64 {
    let machine = number_after("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes << 10);
    let groups = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let container = group_limit(&groups, Path::new("/sys/fs/cgroup"));
    let share =
        container.into_iter().chain(machine).min().map_or(DEFAULT_MEMORY, |bytes| bytes / 4 * 3);
    // A vector that doubles between two looks at the limit must still fit.
    let addressable = number_after("/proc/self/limits", "Max address space")
        .map(|bytes| bytes.saturating_sub(STACK_SIZE as u64 + OVERHEAD) / 2);
    asked.unwrap_or(share).min(addressable.map_or(u64::MAX, |bytes| bytes.max(LEAST)))
}

/// The least limit on the process's control groups and on those above them, as systemd, Slurm and
/// containers set it. `groups` has a line `number:controllers:path` for each hierarchy.
fn group_limit(groups: &str, mount: &Path) -> Option<u64> {
    let hierarchies = [
        ("", "", "memory.max"),
        ("", "unified", "memory.max"),
        ("memory", "memory", "memory.limit_in_bytes"),
    ];
    let limits = hierarchies.into_iter().flat_map(|(controller, folder, file)| {
        let path_of = |line| {
            let (controllers, path) = str::split_once(line, ':')?.1.split_once(':')?;
            controllers.split(',').any(|name| name == controller).then_some(path)
        };
        // A container may show its own group as the root, which is among the ancestors.
        let own =
            Path::new(groups.lines().find_map(path_of).unwrap_or_default().trim_start_matches('/'));
        own.ancestors()
            .filter_map(move |group| number_after(mount.join(folder).join(group).join(file), ""))
    });
    limits.min()
}

fn number_after(file: impl AsRef<Path>, label: &str) -> Option<u64> {
    let text = std::fs::read_to_string(file).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::group_limit;

    fn limit_with(groups: &str, files: &[(&str, &str)]) -> Option<u64> {
        let mount = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let file = mount.path().join(name);
            std::fs::create_dir_all(file.parent().unwrap()).unwrap();
            std::fs::write(file, text).unwrap();
        }
        group_limit(groups, mount.path())
    }

    #[test]
    fn the_least_limit_above_the_process_counts() {
        let systemd = [
            ("user.slice/memory.max", "5000\n"),
            ("user.slice/run.scope/memory.max", "max\n"),
            ("other.slice/memory.max", "10\n"),
        ];
        assert_eq!(limit_with("0::/user.slice/run.scope\n", &systemd), Some(5000));
        let slurm = [
            ("memory/memory.limit_in_bytes", "9223372036854771712\n"),
            ("memory/slurm/job_7/memory.limit_in_bytes", "700\n"),
        ];
        assert_eq!(
            limit_with("5:cpu,cpuacct:/\n4:memory:/slurm/job_7/step_0\n0::/\n", &slurm),
            Some(700)
        );
        assert_eq!(limit_with("0::/docker/unseen\n", &[("memory.max", "300\n")]), Some(300));
        assert_eq!(limit_with("", &[("memory.max", "max\n")]), None);
    }
}
