//! The memory that this process may have.

use crate::Progress;

/// The usual budget, or two fifths of a cap that the system sets, if that is less. The rest is
/// for the input, for thread stacks and for the slack of the allocator.
pub fn default_budget() -> u64 {
    caps().into_iter().flatten().map(|cap| cap / 5 * 2).fold(Progress::DEFAULT_BUDGET, u64::min)
}

#[cfg(unix)]
fn caps() -> Vec<Option<u64>> {
    let soft = |resource: rlimit::Resource| resource.get_soft().ok();
    let group = std::fs::read_to_string("/sys/fs/cgroup/memory.max")
        .ok()
        .and_then(|text| text.trim().parse().ok());
    vec![soft(rlimit::Resource::AS), soft(rlimit::Resource::DATA), group]
}

#[cfg(not(unix))]
fn caps() -> Vec<Option<u64>> {
    Vec::new()
}
