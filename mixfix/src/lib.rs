//! The parser for grammars that are given at run time, which pest can't take.
//!
//! A [`Grammar`] is a list of [`Production`]s over numbered sorts and kinds of variable. Their shapes
//! alone say how a text groups: see [`Fixity`]. The caller makes the [`Token`]s.
//!
//! ```
//! use mixfix::Part::{Child, Variable};
//! use mixfix::{Grammar, Part, Production, Token};
//!
//! let grammar = Grammar::new(vec![
//!     Production::new(0, vec![Variable(0)]),
//!     Production::new(0, vec![Part::symbol("\\"), Variable(0), Part::symbol("."), Child(0)]),
//!     Production::new(0, vec![Child(0), Child(0)]),
//! ])
//! .unwrap();
//! let token = |word| grammar.symbol(word).unwrap_or(Token::ANY_VARIABLE);
//! let tokens: Vec<Token> = "f \\ x . x y".split(' ').map(token).collect();
//! let tree = grammar.parse(&tokens, None).unwrap();
//! let argument = tree.root().children().last().unwrap();
//! assert_eq!((argument.production(), argument.tokens()), (Some(1), 1..6));
//! ```
//!
//! It is an LR(0) parser whose states are made as they are needed. Where a state has several moves it
//! takes them all, in order of preference, and remembers those that led nowhere.

mod automaton;
mod error;
mod grammar;
mod parentheses;
mod parse;
mod precedence;
mod production;
mod rule;
mod stacks;
mod table;
mod token;
mod tree;

pub use error::{Ambiguity, Error, Expected};
pub use grammar::Grammar;
pub use parentheses::Follower;
pub use production::{Fixity, Flaw, Part, Production};
pub use table::MAX_SORTS;
pub use token::Token;
pub use tree::{Node, Tree};
