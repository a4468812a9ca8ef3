//! mimalloc, asked for an alignment only where its own is not enough.
//!
//! The crate `mimalloc` always asks. For a size that is no power of two, such as a node's, each
//! allocation then takes a slow path and a larger block, which costs `translate` a tenth of its time.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout};

use libmimalloc_sys::{mi_free, mi_malloc, mi_malloc_aligned, mi_realloc, mi_realloc_aligned};
use libmimalloc_sys::{mi_zalloc, mi_zalloc_aligned};

pub struct Allocator;

/// Every block of mimalloc starts at a multiple of a word.
fn is_natural(layout: Layout) -> bool {
    layout.align() <= size_of::<usize>()
}

// SAFETY: each call hands the caller's size, alignment and pointer to mimalloc's function for that job.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let size: usize = layout.size();
        unsafe { if is_natural(layout) { mi_malloc(size) } else { mi_malloc_aligned(size, layout.align()) } }
            .cast()
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let size: usize = layout.size();
        unsafe { if is_natural(layout) { mi_zalloc(size) } else { mi_zalloc_aligned(size, layout.align()) } }
            .cast()
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { mi_free(block.cast()) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match is_natural(layout) {
            true => unsafe { mi_realloc(block.cast(), size) }.cast(),
            false => unsafe { mi_realloc_aligned(block.cast(), size, layout.align()) }.cast(),
        }
    }
}
