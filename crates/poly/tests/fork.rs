//! The threads survive `fork`. This has a process to itself, so that no other test holds a lock.
#![cfg(unix)]
#![expect(unsafe_code)]

use marden_poly::parallel;

fn squares_are_right() -> bool {
    parallel::map(0..100u32, |k| Ok::<_, ()>(k * k)).is_ok_and(|squares| squares[99] == 9801)
}

/// Whether a child, and so many generations below it, can share work.
fn descendants_work(generations: u32) -> bool {
    const PATIENCE_SECONDS: u32 = 60;
    let mut status = 0;
    // SAFETY: the other threads are idle. The child ends without returning to the test harness.
    unsafe {
        let child = libc::fork();
        if child == 0 {
            libc::alarm(PATIENCE_SECONDS);
            libc::_exit(
                (!(squares_are_right() && (generations == 0 || descendants_work(generations - 1))))
                    .into(),
            );
        }
        libc::waitpid(child, &raw mut status, 0) == child && status == 0
    }
}

#[test]
fn a_child_and_a_grandchild_share_work() {
    parallel::set_threads(2);
    assert!(squares_are_right() && descendants_work(1) && squares_are_right());
}
