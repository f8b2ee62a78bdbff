//! What the data on an edge weighs.

/// The data of an edge in a [`KeyedGraph`](crate::KeyedGraph).
///
/// Numbers of any type are their own weight, if they are whole and from 0 to `u32::MAX`. Nothing is
/// rounded, since 0.1 and 0.4 would both weigh nothing. `()` and text weigh 1. Implement it for a type
/// of your own, or take petgraph's `map` to one of these.
pub trait Weight {
    /// How much the edge matters, or `None` if the data is no weight.
    fn to_weight(&self) -> Option<u32>;
}

macro_rules! weigh {
    ($($kind:ty),* => |$data:pat_param| $weight:expr) => {
        $(impl Weight for $kind {
            fn to_weight(&self) -> Option<u32> {
                let $data = self;
                $weight
            }
        })*
    };
}

weigh!((), str, String => |_| Some(1));
weigh!(u8, u16 => |&number| Some(number.into()));
weigh!(u32 => |&number| Some(number));
weigh!(u64, usize, i8, i16, i32, i64, isize => |&number| number.try_into().ok());
weigh!(f32 => |&number| f64::from(number).to_weight());
weigh!(f64 => |&number| Some(number as u32).filter(|&whole| f64::from(whole) == number));

impl<T: Weight + ?Sized> Weight for &T {
    fn to_weight(&self) -> Option<u32> {
        (**self).to_weight()
    }
}
