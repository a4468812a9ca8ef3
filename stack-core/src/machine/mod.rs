//! The paper's Krivine machine.
