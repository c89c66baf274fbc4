extends "res://tests/suite.gd"

const Listener := preload("res://tests/bus_listener.gd")
const Sound := preload("res://tests/sound.gd")

## A sine of 441 Hz that lasts 26,002 frames.
const JSON_TEXT := """{"wave_type": 2, "p_base_freq": 0.352, "p_env_sustain": 0.5,
	"p_env_decay": 0.1, "sound_vol": 0.25}"""


func test_it_goes_straight_on_a_player_and_finishes() -> void:
	var player := AudioStreamPlayer.new()
	player.stream = AudioStreamBlipKitSfxr.load_from_string(JSON_TEXT)
	check_near(player.stream.get_length(), 26002.0 / 44100.0, 1e-9)
	tree.root.add_child(player)
	var frames := await Listener.new().sound_of(player.play, 0.2)
	check_near(Sound.hertz(frames), 441.0, 1.0)
	if player.playing:
		await player.finished
	check(not player.playing)


func test_properties_shape_the_sound_are_checked_and_are_stored() -> void:
	var stream := AudioStreamBlipKitSfxr.load_from_string(JSON_TEXT)
	stream.base_freq = 0.499
	stream.env_sustain = 0.25
	check_near(Sound.hertz(Sound.render(stream, 0.1)), 882.0, 3.0)
	check_near(stream.get_length(), 7252.0 / 44100.0, 1e-9)
	for bad: Array in [["duty", NAN], ["lpf_freq", 4.5], ["wave_type", 4], ["variation", -1.0]]:
		var before: Variant = stream.get(bad[0])
		expect_error("AudioStreamBlipKitSfxr." + bad[0])
		stream.set(bad[0], bad[1])
		check_eq(stream.get(bad[0]), before)
	ResourceSaver.save(stream, "user://sfxr.res")
	for copy: AudioStream in [stream.duplicate(), load("user://sfxr.res")]:
		check(Sound.render(copy, 0.1) == Sound.render(stream, 0.1))
	DirAccess.remove_absolute("user://sfxr.res")


func test_a_link_and_a_wav_hold_the_same_sound() -> void:
	var stream := AudioStreamBlipKitSfxr.load_from_string(JSON_TEXT)
	var linked := AudioStreamBlipKitSfxr.load_from_string(stream.get_link())
	check_eq([linked.wave_type, linked.sound_vol], [linked.WAVE_SINE, 0.5])
	var wav := stream.render_to_wav(22050)
	check_near(wav.get_length(), stream.get_length(), 0.0001)
	for same: AudioStream in [linked, wav]:
		check_near(Sound.hertz(Sound.render(same, 0.3)), 441.0, 1.0)
	check_near(Sound.peak(Sound.render(wav, 0.3)), Sound.peak(Sound.render(stream, 0.3)), 0.01)


func test_an_sfs_file_loads_by_either_way() -> void:
	var bytes := PackedByteArray([102, 0, 0, 0, 2, 0, 0, 0])
	bytes.resize(105)
	for field: Array in [[8, 0.5], [12, 0.352], [52, 0.5], [69, 1.0]]:
		bytes.encode_float(field[0], field[1])
	var path := "user://Tön.SFS"
	var file := FileAccess.open(path, FileAccess.WRITE)
	file.store_buffer(bytes)
	file.close()
	for stream: AudioStreamBlipKitSfxr in [load(path), AudioStreamBlipKitSfxr.load_from_file(path)]:
		check_eq(stream.flavor, stream.FLAVOR_SFXR)
		check_near(Sound.amplitude(Sound.render(stream, 0.3), 441.0), 0.4, 0.01)
	DirAccess.remove_absolute(path)
	expect_error("cannot be read")
	check_eq(AudioStreamBlipKitSfxr.load_from_file(path), null)
	expect_error("cut short after 104 bytes")
	check_eq(AudioStreamBlipKitSfxr.load_from_buffer(bytes.slice(0, -1)), null)
	expect_error("Bfxr")
	check_eq(AudioStreamBlipKitSfxr.load_from_string("0.3,".repeat(32)), null)


func test_each_play_is_the_same_unless_it_varies() -> void:
	var make := AudioStreamBlipKitSfxr.create_with_preset
	var stream: AudioStreamBlipKitSfxr = make.call(AudioStreamBlipKitSfxr.PRESET_EXPLOSION, 3)
	var first := Sound.render(stream, 0.1)
	check(first == Sound.render(make.call(stream.PRESET_EXPLOSION, 3), 0.1))
	stream.variation = 0.2
	var varied := Sound.render(stream, 0.1)
	check(Sound.render(stream, 0.1) != varied)
	var link := stream.get_link()
	stream.mutate()
	check(stream.get_link() != link)


func test_a_chip_effect_is_a_stream_that_follows_its_changes() -> void:
	var effect := BlipKitSoundEffect.new()
	for kind: int in [effect.KIND_LASER, effect.KIND_EXPLOSION]:
		effect.kind = kind
		check_eq(effect.get_length(), effect.create_song().get_length())
		check(Sound.render(effect, 0.2) == Sound.render(effect.create_song(), 0.2))
