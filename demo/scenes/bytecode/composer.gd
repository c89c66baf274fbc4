extends RefCounted
## Assembles the words of score.gd into byte code.

const DrumKit := preload("res://scenes/drums/drum_kit.gd")
const DEGREES: Array[String] = ["c", "c#", "d", "d#", "e", "f", "f#", "g", "g#", "a", "a#", "b"]


## Byte code that plays [param words], one a step, after [param rest] steps of silence.
static func compose(words: String, rest: int, loops: bool) -> BlipKitBytecode:
	var assembler := BlipKitAssembler.new()
	assembler.put(BlipKitAssembler.OP_STEP, rest)
	assembler.put_label("loop", true)
	for word in words.replace("\t", " ").replace("\n", " ").split(" ", false):
		if word != "-":
			_put_word(assembler, word)
		assembler.put(BlipKitAssembler.OP_STEP, 1)
	if loops:
		assembler.put(BlipKitAssembler.OP_JUMP, "loop")
	assembler.compile()
	return assembler.get_byte_code()


static func _put_word(assembler: BlipKitAssembler, word: String) -> void:
	# Without a release, the next note would go on in the envelopes of this one.
	assembler.put(BlipKitAssembler.OP_RELEASE)
	if word in DrumKit.DRUMS:
		# The drum's instrument is in the slot of the same number.
		assembler.put(BlipKitAssembler.OP_INSTRUMENT, DrumKit.DRUMS.keys().find(word))
		assembler.put(BlipKitAssembler.OP_WAVEFORM, DrumKit.DRUMS[word].waveform)
		assembler.put(BlipKitAssembler.OP_ATTACK, DrumKit.DRUMS[word].note)
	elif word != ".":
		var notes := Array(word.split("+")).map(_note)
		if notes.size() > 1:
			var offsets := notes.map(func(note: int) -> int: return note - notes[0])
			assembler.put(BlipKitAssembler.OP_ARPEGGIO, offsets)
		assembler.put(BlipKitAssembler.OP_ATTACK, notes[0])


static func _note(word: String) -> int:
	return DEGREES.find(word.left(-1)) + 12 * word.right(1).to_int()
