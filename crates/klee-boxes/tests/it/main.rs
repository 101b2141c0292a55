//! The public interface, against the brute-force oracle and known answers.

mod cases;
mod control;
mod growth;
mod oracle;
