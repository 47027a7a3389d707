//! Automata built at compile time.
