//! Where PCRE and PCRE2 differ.
