extends SceneTree
## Renders the demo's tune: [code]godot --headless --script res://render_tune.gd -- OUT.wav[/code].

const Tune := preload("res://scenes/bytecode/tune.gd")
const FADE_SECONDS := 0.25


func _initialize() -> void:
	var arguments := OS.get_cmdline_user_args()
	if arguments.size() != 1:
		push_error("Name one WAV file after --")
		quit(1)
		return
	var error := render().save_to_wav(arguments[0])
	if error != OK:
		push_error("Cannot write %s: %s" % [arguments[0], error_string(error)])
	quit(0 if error == OK else 1)


## The chime and one pass of the tune, as 16-bit stereo.
static func render() -> AudioStreamWAV:
	var rate := AudioServer.get_mix_rate()
	var tune := Tune.new()
	var playback := tune.stream.instantiate_playback()
	playback.start()
	var frames := playback.mix_audio(1.0, roundi(Tune.SECONDS * rate))
	playback.stop()

	var data := StreamPeerBuffer.new()
	for i: int in frames.size():
		var fade := minf((frames.size() - i) / (FADE_SECONDS * rate), 1.0)
		var frame := frames[i].clampf(-1.0, 1.0) * fade * 32767.0
		data.put_16(roundi(frame.x))
		data.put_16(roundi(frame.y))

	var wav := AudioStreamWAV.new()
	wav.format = AudioStreamWAV.FORMAT_16_BITS
	wav.stereo = true
	wav.mix_rate = roundi(rate)
	wav.data = data.data_array
	return wav
