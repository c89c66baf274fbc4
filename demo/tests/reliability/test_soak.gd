extends "res://tests/suite.gd"
## Threads make, attach, edit and free things while players play them, the scene changes and the
## game pauses. They also render, and lambdas on every signal free players.
## BLIPKIT_SOAK_SECONDS sets for how long.
##
## The runner fails on any object that is left at exit.

const Heap := preload("heap.gd")
const Lambdas := preload("lambdas.gd")
const Listener := preload("res://tests/bus_listener.gd")
const Sound := preload("res://tests/sound.gd")
const Specimens := preload("specimens.gd")

const THREADS := 3
## Memory is read after each of so many stretches. The first two fill caches and pools.
const STRETCHES := 10
const MOST_GROWTH_IN_KIB := 128

var _stream := AudioStreamBlipKit.new()
var _instrument := Specimens.instrument()
var _sample := Specimens.sample()
var _fm_patch := Specimens.fm_patch()
var _song := Specimens.bytecode_song()
var _music := Specimens.interactive()
var _sunvox := Specimens.sunvox()
var _all_streams := Specimens.all().values().filter(_is_song)
## Whether the stretch's last player is being listened to, and so must not be freed.
var _is_ending := false
var _is_over := false
## Guards the two below.
var _mutex := Mutex.new()
var _fresh_streams: Array[AudioStream] = []
var _playbacks: Array[AudioStreamPlayback] = []


func test_memory_is_flat_and_the_sound_goes_on() -> void:
	var seconds := maxf(float(OS.get_environment("BLIPKIT_SOAK_SECONDS")), 4.0)
	var heap := Heap.new()
	var listener := Listener.new()
	var random := RandomNumberGenerator.new()
	random.seed = 0
	# SunVox keeps some engines for later playbacks.
	range(16).map(func(_index): return _sunvox.instantiate_playback())
	var turns := 0
	var kibibytes := []
	var objects := []
	for stretch in STRETCHES:
		turns += await _churn(seconds / STRETCHES, random, listener)
		await _come_to_rest(listener)
		kibibytes.append(heap.kibibytes())
		objects.append(roundi(Performance.get_monitor(Performance.OBJECT_COUNT)))
	print("Turns: %d. KiB in use: %s. Objects: %s" % [turns, kibibytes, objects])
	check(_growth(kibibytes) < MOST_GROWTH_IN_KIB, "KiB in use: %s" % [kibibytes])
	check(_growth(objects) <= 0, "objects: %s" % [objects])


func test_the_heap_s_reading_shows_what_rust_holds() -> void:
	var heap := Heap.new()
	var frames := PackedFloat32Array()
	frames.resize(1 << 20)
	check_eq(heap.has_probe, OS.get_name() == "Linux", "cc builds the probe")
	var before := heap.kibibytes()
	_sample.set_frames(frames)
	check_near(heap.kibibytes() - before, 2048 if heap.has_probe else 0, MOST_GROWTH_IN_KIB)


func test_a_callback_that_raises_a_script_error_stops_nothing() -> void:
	allow_errors("SCRIPT ERROR: Invalid call. Nonexistent function 'missing'")
	var calls := [0]
	var faulty := func():
		calls[0] += 1
		var nothing = RefCounted.new()
		nothing.missing()
	var track := BlipKitTrack.new()
	track.attach(_stream)
	track.note = 45.0
	track.add_divider(12, faulty)
	_stream.call_synced(faulty)
	await _change_scene()
	var listener := Listener.new()
	await listener.record(0.1)
	check_near(Sound.hertz(await listener.record(0.2)), 440.0, 1.0)
	check(calls[0] >= 4, "the divider goes on")
	track.clear_dividers()
	tree.unload_current_scene()
	check(await listener.falls_silent())


## Returns the number of the threads' turns.
func _churn(seconds: float, random: RandomNumberGenerator, listener: Listener) -> int:
	var end := Time.get_ticks_msec() + seconds * 1000.0
	_is_over = false
	_is_ending = false
	var threads := range(THREADS).map(func(_index): return Thread.new())
	for thread: Thread in threads:
		thread.start(_work.bind(random.randi()))
	await _change_scene()
	while Time.get_ticks_msec() < end:
		await _disturb(random)
	_is_ending = true
	_play(_song)
	var peak := Sound.peak(await listener.sound_of(func(): pass, 0.05))
	check(peak > 0.01 and is_finite(peak), "the peak is %s" % peak)
	_is_over = true
	var turns := 0
	for thread: Thread in threads:
		turns += thread.wait_to_finish()
	check(turns >= THREADS, "the threads work")
	return turns


## Lets go of everything but the resources that all stretches share.
func _come_to_rest(listener: Listener) -> void:
	tree.unload_current_scene()
	_fresh_streams.clear()
	_playbacks.clear()
	check(await listener.falls_silent(), "silence")
	# Godot frees a stopped playback a mix and a frame later.
	await listener.record(0.2)
	await tree.process_frame


## The least of three readings leaves out what is only on its way to being freed.
func _growth(readings: Array) -> int:
	return readings.slice(-3).min() - readings.slice(2, 5).min()


## Frees all players in mid-note, and starts the live stream anew.
func _change_scene() -> void:
	var scene := PackedScene.new()
	var empty := Node.new()
	scene.pack(empty)
	empty.free()
	tree.change_scene_to_packed(scene)
	while tree.current_scene == null:
		await tree.process_frame
	_play(_stream)


func _play(stream: AudioStream) -> void:
	var player := AudioStreamPlayer.new()
	player.stream = stream
	tree.current_scene.add_child(player)
	player.play()
	if stream != _stream:
		var id := player.get_instance_id()
		Lambdas.connect_to_all(player.get_stream_playback(), _maybe_free.bind(id))
	_mutex.lock()
	_playbacks = _playbacks.slice(-5)
	_playbacks.append(player.get_stream_playback())
	_mutex.unlock()


static func _is_song(resource: Resource) -> bool:
	return resource is AudioStream and resource is not AudioStreamBlipKit


## Frees a player from within a signal of its playback.
func _maybe_free(player_id: int) -> void:
	if not _is_ending and randf() < 0.1 and is_instance_id_valid(player_id):
		instance_from_id(player_id).free()
		_mutex.lock()
		_playbacks.clear()
		_mutex.unlock()


func _disturb(random: RandomNumberGenerator) -> void:
	_mutex.lock()
	var streams := [_song, _music, _sunvox] + _all_streams + _fresh_streams
	_mutex.unlock()
	_play(streams[random.randi() % streams.size()])
	if tree.current_scene.get_child_count() > 6:
		tree.current_scene.get_child(random.randi_range(1, 6)).free()
	tree.paused = random.randf() < 0.1
	await tree.create_timer(0.02).timeout
	tree.paused = false
	if random.randf() < 0.02:
		await _change_scene()


## Returns the number of its turns.
func _work(seed_number: int) -> int:
	var random := RandomNumberGenerator.new()
	random.seed = seed_number
	var tracks := []
	var turns := 0
	while not _is_over:
		tracks = tracks.slice(-3) + [_new_track(random)]
		_edit(tracks[random.randi() % tracks.size()], random)
		_make_and_steer_songs(random)
		_render(_all_streams[random.randi() % _all_streams.size()])
		turns += 1
		OS.delay_msec(2)
	return turns


func _render(stream: AudioStream) -> void:
	var playback := stream.instantiate_playback()
	Lambdas.connect_to_all(playback, func(): pass)
	playback.start()
	playback.mix_audio(1.0, 256)


func _new_track(random: RandomNumberGenerator) -> BlipKitTrack:
	var track := BlipKitTrack.new()
	track.instrument = _instrument if random.randf() < 0.5 else Specimens.instrument()
	if random.randf() < 0.3:
		track.sample = _sample
	elif random.randf() < 0.3:
		track.fm_patch = _fm_patch if random.randf() < 0.5 else Specimens.fm_patch()
	elif random.randf() < 0.5:
		track.custom_waveform = Specimens.waveform()
	track.attach(_stream)
	track.note = random.randf_range(24.0, 72.0)
	var interpreter := BlipKitInterpreter.new()
	interpreter.load_byte_code(_song.bytecode)
	var weak: WeakRef = weakref(track)
	track.add_divider(1, _advance.bind(interpreter, weak))
	return track


static func _advance(interpreter: BlipKitInterpreter, weak: WeakRef) -> int:
	var track: BlipKitTrack = weak.get_ref()
	return interpreter.advance(track) if track else -1


func _edit(track: BlipKitTrack, random: RandomNumberGenerator) -> void:
	match random.randi() % 8:
		0:
			track.release()
		1:
			track.detach()
		2:
			track.set_vibrato(random.randi_range(1, 40), random.randf())
		3:
			_instrument.set_adsr(1, random.randi_range(1, 9), random.randf(), 4)
		4:
			_sample.set_frames(range(random.randi_range(2, 999)).map(sin))
		5:
			track.reset()
		6:
			_fm_patch.algorithm = random.randi() % 8
		7:
			track.set(&"filter_mode", random.randi() % 4)


func _make_and_steer_songs(random: RandomNumberGenerator) -> void:
	var makers := [Specimens.text_song, Specimens.bytecode_song, Specimens.interactive]
	var fresh: AudioStream = makers[random.randi() % makers.size()].call()
	_mutex.lock()
	_fresh_streams = _fresh_streams.slice(-2)
	_fresh_streams.append(fresh)
	var playback := _playbacks[random.randi() % _playbacks.size()] if _playbacks else null
	_mutex.unlock()
	_song.set_instrument(1, Specimens.instrument())
	if playback is AudioStreamBlipKitSongPlayback:
		playback.tempo_scale = random.randf_range(0.5, 2.0)
		playback.seek(random.randf())
	elif playback is AudioStreamPlaybackBlipKitInteractive:
		playback.switch_to_clip(random.randi() % 3)
