//! A hint to the processor's cache.

#![allow(unsafe_code)]

const CACHE_LINE: usize = 64;

/// Starts to fetch some `bytes` of `value`, which will be read soon.
#[inline(always)]
pub fn prefetch<T>(value: &T, bytes: std::ops::Range<usize>) {
    let start = std::ptr::from_ref(value).cast::<i8>();
    let last = Some(bytes.end - 1).filter(|_| bytes.len() > 1);
    for offset in bytes.step_by(CACHE_LINE).chain(last) {
        let address = start.wrapping_add(offset);
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 has the instruction, and it neither reads nor faults.
        unsafe {
            std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address);
        }
        #[cfg(not(target_arch = "x86_64"))]
        let _ = address;
    }
}
