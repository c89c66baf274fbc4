@tool
## Patch files whose only sound is one sine.
extends RefCounted

## Its patches play an octave, and an octave and a fifth, above the note.
const BANK := """@:0 Octave
CH: 64 0 0 0 0 120 0
M1: 31 0 0 15 0 127 0 1 0 0 0
C1: 31 0 0 15 0 127 0 1 0 0 0
M2: 31 0 0 15 0 127 0 1 0 0 0
C2: 31 0 0 15 0 0 0 2 0 0 0

@:1 Fifth
CH: 64 0 0 0 0 120 0
M1: 31 0 0 15 0 127 0 1 0 0 0
C1: 31 0 0 15 0 127 0 1 0 0 0
M2: 31 0 0 15 0 127 0 1 0 0 0
C2: 31 0 0 15 0 0 0 3 0 0 0
"""


## Two octaves above the note.
static func tfi() -> PackedByteArray:
	var silent := [1, 3, 127, 0, 31, 0, 0, 15, 0, 0]
	return [0, 0] + silent + silent + silent + [4, 3, 0, 0, 31, 0, 0, 15, 0, 0]
