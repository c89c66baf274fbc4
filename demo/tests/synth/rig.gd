extends "res://tests/suite.gd"
## A stream with one sine track, mixed by hand.

const Sound := preload("res://tests/sound.gd")

var stream := AudioStreamBlipKit.new()
var track := BlipKitTrack.create_with_waveform(BlipKitTrack.WAVEFORM_SINE)
var playback := stream.instantiate_playback()


func _init() -> void:
	track.attach(stream)
	playback.start()


## The next `seconds`, after the last changes have settled.
func hear(seconds := 0.1, pitch_scale := 1.0) -> PackedVector2Array:
	Sound.mix(playback, 0.06, pitch_scale)
	return Sound.mix(playback, seconds, pitch_scale)


## Assembles `lines`: a String is a public label, an Array the arguments of `put()`.
static func assemble(lines: Array) -> BlipKitBytecode:
	var assembler := BlipKitAssembler.new()
	for line in lines:
		if line is String:
			assembler.put_label(line, true)
		else:
			assembler.callv("put", line)
	assembler.compile()
	return assembler.get_byte_code()


## A copy of `resource` that has been through a file with the given extension.
static func stored(resource: Resource, extension: String) -> Resource:
	var path := "user://stored_%d.%s" % [OS.get_process_id(), extension]
	ResourceSaver.save(resource, path)
	var copy := ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
	DirAccess.remove_absolute(path)
	return copy
