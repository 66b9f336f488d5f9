//! Package-merge beside the unlimited in-place algorithm, on Turpin and Moffat's alphabet size.

use crate::race::{duel, head, row};
use huffbake_codegen::__private::{huffman, package_merge};
use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

const SYMBOLS: u64 = 1_073_971;

/// The bytes that are allocated, and the most that have been.
struct Meter(AtomicUsize, AtomicUsize);

#[global_allocator]
static METER: Meter = Meter(AtomicUsize::new(0), AtomicUsize::new(0));

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Meter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.1.fetch_max(self.0.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        self.0.fetch_sub(layout.size(), Relaxed);
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(block, layout) }
    }
}

pub fn run() {
    head([
        "Zipf exponent",
        "limit",
        "unlimited length",
        "time over the unlimited algorithm",
        "64-bit words a symbol",
    ]);
    for exponent in [1.0, 1.5] {
        let weights: Vec<_> =
            (1..=SYMBOLS).rev().map(|rank| (SYMBOLS as f64 / rank as f64).powf(exponent) as u64).collect();
        let mut copy = weights.clone();
        let longest = huffman::length_counts(&mut copy).len() - 1;
        for limit in [22, 27, 32] {
            METER.1.store(METER.0.load(Relaxed), Relaxed);
            let counts = package_merge::length_counts(&weights, limit);
            let words = 1.0 + (METER.1.load(Relaxed) - METER.0.load(Relaxed)) as f64 / 8.0 / SYMBOLS as f64;
            assert_eq!(
                counts.iter().enumerate().map(|(len, &count)| (count as u64) << (32 - len)).sum::<u64>(),
                1 << 32
            );
            let unlimited = Box::new(|| {
                copy.copy_from_slice(&weights);
                black_box(huffman::length_counts(&mut copy));
            });
            let (ours, peer) = duel(
                Box::new(|| _ = black_box(package_merge::length_counts(&weights, limit))),
                vec![unlimited],
            );
            row([
                format!("{exponent}"),
                limit.to_string(),
                longest.to_string(),
                format!("{:.1}", ours / peer),
                format!("{words:.2}"),
            ]);
        }
    }
}
