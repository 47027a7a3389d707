use ctpcre::pcre;

/// A pattern of `$start`, 256 times `$unit`, and `$end`.
macro_rules! long {
    ($start:literal, $unit:literal, $end:literal) => {
        long!($start, [$unit], $end, x x x x x x x x)
    };
    ($start:literal, [$($unit:literal)*], $end:literal, x $($more:tt)*) => {
        long!($start, [$($unit)* $($unit)*], $end, $($more)*)
    };
    ($start:literal, [$($unit:literal)*], $end:literal,) => {
        pcre!(concat!($start, $($unit,)* $end))
    };
}

fn main() {
    let _ = long!("", "(", "a");
    let _ = long!("(?<", "n", ">a)");
    let _ = long!("(*MARK:", "m", ")");
}
