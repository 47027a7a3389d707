//! Unicode data.
