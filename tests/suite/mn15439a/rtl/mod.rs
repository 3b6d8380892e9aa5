//! The bundled designs, against the reference decoder.
