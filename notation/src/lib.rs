//! What the parsers and printers of stackcalc share.
