//! MIDI files, on chip voices and on SoundFonts.

mod effects;
