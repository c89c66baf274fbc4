use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

macro_rules! atomic_float {
    ($name:ident, $float:ty, $bits:ty) => {
        /// A number that any thread may read and write. It orders no other memory.
        #[derive(Debug, Default)]
        pub struct $name($bits);

        impl $name {
            /// Starts at `value`.
            pub const fn new(value: $float) -> Self {
                Self(<$bits>::new(value.to_bits()))
            }

            /// The value last set.
            pub fn get(&self) -> $float {
                <$float>::from_bits(self.0.load(Relaxed))
            }

            /// Replaces the value.
            pub fn set(&self, value: $float) {
                self.0.store(value.to_bits(), Relaxed);
            }
        }
    };
}

atomic_float!(AtomicF32, f32, AtomicU32);
atomic_float!(AtomicF64, f64, AtomicU64);
