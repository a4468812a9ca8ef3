//! The typing rules.
