extends "res://tests/suite.gd"
## Through a real player, on the audio server's own thread.

const Sound := preload("res://tests/sound.gd")

var stream := AudioStreamBlipKit.new()
var capture := AudioEffectCapture.new()
var tracks: Array[BlipKitTrack] = []


func play() -> AudioStreamPlayer:
	var player := AudioStreamPlayer.new()
	player.stream = stream
	tree.root.add_child(player)
	player.play()
	return player


func sine(panning: float) -> BlipKitTrack:
	var track := BlipKitTrack.create_with_waveform(BlipKitTrack.WAVEFORM_SINE)
	track.panning = panning
	track.attach(stream)
	tracks.append(track)
	return track


## The next `seconds` on the master bus. `meanwhile` is called in each frame.
func listen(seconds: float, meanwhile := func(): pass) -> PackedVector2Array:
	AudioServer.add_bus_effect(0, capture)
	capture.clear_buffer()
	var frames := PackedVector2Array()
	while frames.size() < seconds * AudioServer.get_mix_rate():
		meanwhile.call()
		await tree.process_frame
		frames.append_array(capture.get_buffer(capture.get_frames_available()))
	AudioServer.remove_bus_effect(0, 0)
	return frames


func _init() -> void:
	capture.buffer_length = 10.0


func test_two_threads_write_while_the_server_mixes():
	var left := sine(-1.0)
	var right := sine(1.0)
	var threads := {}
	var running := [true]
	var scribble := func(track: BlipKitTrack):
		for i in 50:
			track.note = 40 + i
			track.volume = i / 50.0
			track.set_vibrato(i, 1.0)
		track.instrument = BlipKitInstrument.create_with_adsr(0, 1, 1.0, 1)
		track.remove_divider(track.add_divider(1, func(): return 0))
	var keep_scribbling := func():
		while running[0]:
			scribble.call(left)
			scribble.call(right)
			OS.delay_usec(200)
	left.add_divider(1, func(): threads[OS.get_thread_caller_id()] = true)
	var player := play()
	var writer := Thread.new()
	writer.start(keep_scribbling)
	var noisy := await listen(0.7, scribble.bind(right))
	running[0] = false
	writer.wait_to_finish()
	check(Sound.level(noisy) > 0.02 and Sound.peak(noisy) < 1.0)

	for side in 2:
		tracks[side].set_vibrato(0, 0.0)
		tracks[side].volume = 1.0 - 0.5 * side
		tracks[side].note = 45 + 12 * side
	var settled := (await listen(0.5)).slice(-8192)
	check_near(Sound.amplitude(settled, 440.0, 0), 0.3, 0.005)
	check_near(Sound.amplitude(settled, 880.0, 1), 0.15, 0.005)
	player.stop()
	left.clear_dividers()
	check_eq(threads.size(), 1)
	check(not threads.has(OS.get_main_thread_id()), "callbacks run on the audio thread")


func test_an_error_on_the_audio_thread_reaches_the_log():
	var track := sine(0.0)
	var mistake := func():
		track.volume = NAN
		return -1
	expect_error("BlipKitTrack.volume: the value is NaN")
	track.add_divider(1, mistake)
	play()
	await listen(0.3)


func test_a_second_player_takes_the_stream_over():
	sine(0.0).note = 57
	var playback := stream.instantiate_playback()
	var first := play()
	check_eq(first.get_stream_playback(), playback)
	var second := play()
	check_eq(second.get_stream_playback(), stream.instantiate_playback())
	check_near(Sound.amplitude((await listen(0.5)).slice(-8192), 880.0), 0.3, 0.005)
	first.stop()
	second.stop()
	check_eq(Sound.peak((await listen(0.5)).slice(-4096)), 0.0)
	first.play()
	check_near(Sound.amplitude((await listen(0.5)).slice(-8192), 880.0), 0.3, 0.005)


func test_a_synced_call_is_not_held_up_by_a_player_that_has_stopped_or_paused():
	for pauses in [false, true]:
		var player := play()
		var playback := player.get_stream_playback()
		await listen(0.1)
		player.set("stream_paused" if pauses else "playing", pauses)
		await listen(0.15)
		var calls := []
		stream.call_synced(calls.append.bind("waiting"))
		while calls.is_empty():
			await tree.process_frame
		stream.call_synced(calls.append.bind("at once"))
		check_eq(calls, ["waiting", "at once"], str(playback))


func test_a_synced_call_after_a_pause_is_on_the_audio_thread_again():
	var player := play()
	player.stream_paused = true
	await listen(0.4)
	player.stream_paused = false
	await listen(0.15)
	var threads := []
	stream.call_synced(func(): threads.append(OS.get_thread_caller_id()))
	while threads.is_empty():
		await tree.process_frame
	check(threads[0] != OS.get_main_thread_id())


func test_a_stream_that_the_server_mixes_twice_says_so():
	var container := AudioStreamSynchronized.new()
	container.stream_count = 1
	container.set_sync_stream(0, stream)
	for index in 2:
		var player := AudioStreamPlayer.new()
		player.stream = container
		tree.root.add_child(player)
		player.play()
		await listen(0.1)
	expect_error("mix this stream at once")
	await listen(2.2)
	stream.instantiate_playback().stop()


func test_a_stream_in_two_layers_says_so():
	var layers := AudioStreamSynchronized.new()
	layers.stream_count = 2
	for layer in 2:
		layers.set_sync_stream(layer, stream)
	expect_error("mix this stream at once")
	Sound.render(layers, 0.1)
	await tree.process_frame
