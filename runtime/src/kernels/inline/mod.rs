//! Scans that are inlined into generated code.
