extends SceneTree
## Renders held notes for `cargo xtask bench`, as stereo floats in `res://notes/WAVEFORM.NOTE`.

const WAVEFORMS: Dictionary[String, BlipKitTrack.Waveform] = {
	"square": BlipKitTrack.WAVEFORM_SQUARE,
	"triangle": BlipKitTrack.WAVEFORM_TRIANGLE,
	"sawtooth": BlipKitTrack.WAVEFORM_SAWTOOTH,
	"sine": BlipKitTrack.WAVEFORM_SINE,
}
const SETTLING := 12000
const FRAMES := 32768


func _initialize() -> void:
	DirAccess.make_dir_absolute("res://notes")
	for waveform: String in WAVEFORMS:
		for note: int in range(12, 97):
			var stream := AudioStreamBlipKit.new()
			var track := BlipKitTrack.create_with_waveform(WAVEFORMS[waveform])
			track.attach(stream)
			track.note = note
			var playback := stream.instantiate_playback()
			playback.start()
			playback.mix_audio(1.0, SETTLING)
			var file := FileAccess.open("res://notes/%s.%d" % [waveform, note], FileAccess.WRITE)
			file.store_buffer(playback.mix_audio(1.0, FRAMES).to_byte_array())
	quit()
