//! Telling when a result is a numeral or a defined name.
