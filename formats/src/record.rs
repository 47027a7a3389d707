//! One definition that gives both the reader and the writer of a record.

/// Defines a view of a record with a method for each field, and a struct of those fields that
/// writes one. Each field has its offset. Of fields that overlap, all but one must be left zero.
macro_rules! record {
    ($(#[$doc:meta])* $view:ident, $fields:ident: $bytes:ty {
        $($(#[$about:meta])* $field:ident: $type:ty = $at:literal,)*
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $view<'a>(pub &'a $bytes);

        impl $view<'_> {$(
            $(#[$about])*
            #[inline(always)]
            pub const fn $field(self) -> $type {
                match self.0.split_at($at).1.first_chunk() {
                    Some(bytes) => <$type>::from_le_bytes(*bytes),
                    None => 0,
                }
            }
        )*}

        #[doc = concat!("What a [`", stringify!($view), "`] reads.")]
        #[derive(Clone, Copy, Default)]
        pub struct $fields {$(
            $(#[$about])*
            pub $field: $type,
        )*}

        impl $fields {
            /// The record.
            #[inline]
            pub fn record(&self) -> $bytes {
                let mut record = [0; size_of::<$bytes>()];
                $(if self.$field != 0 {
                    let place = &mut record[$at..$at + size_of::<$type>()];
                    debug_assert!(*place == [0; size_of::<$type>()], "fields overlap");
                    place.copy_from_slice(&self.$field.to_le_bytes());
                })*
                record
            }
        }
    };
}

/// Defines an enum that is read from its number. An unknown number is the last variant.
macro_rules! numbered {
    ($(#[$doc:meta])* $name:ident {
        $($(#[$about:meta])* $variant:ident,)* ; $(#[$last_about:meta])* $last:ident
    }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$about])* $variant,)*
            $(#[$last_about])*
            $last,
        }

        impl $name {
            /// The variant that is cast to `number`.
            #[inline(always)]
            pub const fn of(number: u8) -> Self {
                match number {
                    $(_ if number == Self::$variant as u8 => Self::$variant,)*
                    _ => Self::$last,
                }
            }
        }
    };
}

pub(crate) use {numbered, record};
