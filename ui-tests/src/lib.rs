//! ctpcre-ui-tests.
