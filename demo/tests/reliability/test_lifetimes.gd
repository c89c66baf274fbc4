extends "res://tests/suite.gd"
## Objects that are dropped at awkward moments: by their own signals, on workers and between frames.

const Heap := preload("heap.gd")
const Lambdas := preload("lambdas.gd")
const Sound := preload("res://tests/sound.gd")
const Specimens := preload("specimens.gd")

## The only reference to the object under test. A call on a member adds none.
var _only: Variant
var _is_over := false


func test_a_handler_may_drop_the_resource_that_emits() -> void:
	allow_errors("WARNING: ")
	var dropped := []
	for kind: String in Specimens.all():
		var model: Resource = Specimens.all()[kind]
		for property: Dictionary in ClassDB.class_get_property_list(model.get_class(), true):
			var setter := ClassDB.class_get_property_setter(model.get_class(), property.name)
			# A setter that takes an index is only reached through set(), which holds a reference.
			if not setter or model.get_method_argument_count(setter) > 1:
				continue
			_only = model.duplicate()
			var weak: WeakRef = weakref(_only)
			Lambdas.connect_to_all(_only, func(): _only = null)
			_only.call(setter, model.get(property.name))
			if _only == null:
				dropped.append(weak)
	check(dropped.size() > 30, "%d setters emit" % dropped.size())
	await tree.process_frame
	check(dropped.all(func(weak): return weak.get_ref() == null), "all are freed in the end")


func test_a_synced_call_may_drop_its_stream() -> void:
	_only = AudioStreamBlipKit.new()
	_only.call_synced(func(): _only = null)
	check_eq(_only, null)


func test_a_handler_may_drop_the_playback_that_emits() -> void:
	for stream: AudioStream in _songs():
		_only = stream.instantiate_playback()
		var weak: WeakRef = weakref(_only)
		Lambdas.connect_to_all(_only, func(): _only = null)
		_only.start()
		Sound.mix(_only, 0.1)
		Sound.mix(_only, 1.0, 4.0)
		await tree.process_frame
		check_eq(weak.get_ref(), null, stream.get_class())


func test_signals_go_on_while_a_worker_drops_playbacks() -> void:
	var streams := _songs()
	var playback: AudioStreamPlayback = Specimens.bytecode_song().instantiate_playback()
	var loops := [0]
	playback.connect("looped", func(_count, _time): loops[0] += 1)
	playback.start()
	var worker := Thread.new()
	worker.start(_render_until_over.bind(streams))
	for frame in 200:
		playback.mix_audio(8.0, 1024)
		await tree.process_frame
	_is_over = true
	check(worker.wait_to_finish() > 0, "the worker renders")
	check_eq(loops[0], playback.get_loop_count())


func test_a_held_playback_is_let_go_of_after_its_player_stops() -> void:
	for stream: AudioStream in _songs():
		var player := AudioStreamPlayer.new()
		player.stream = stream
		tree.root.add_child(player)
		player.play()
		# As the wrapper of a C# script would.
		var playback := player.get_stream_playback()
		await tree.create_timer(0.15).timeout
		player.free()
		var deadline := Time.get_ticks_msec() + 10000
		while playback.get_reference_count() > 1 and Time.get_ticks_msec() < deadline:
			await tree.process_frame
		check_eq(playback.get_reference_count(), 1, stream.get_class())


func test_dropped_playbacks_give_their_memory_back_without_a_frame() -> void:
	var heap := Heap.new()
	for stream: AudioStream in _songs():
		var readings := []
		for count in [3, 100]:
			for index in count:
				Sound.render(stream, 0.01)
			readings.append(heap.kibibytes())
		check_near(readings[1], readings[0], 64, stream.get_class())


func test_every_typed_array_takes_an_untyped_one() -> void:
	for model: Resource in Specimens.all().values():
		for property: Dictionary in ClassDB.class_get_property_list(model.get_class(), true):
			if property.type == TYPE_ARRAY and model.get(property.name).is_typed():
				var copy := model.duplicate()
				copy.set(property.name, [])
				check_eq(copy.get(property.name), [], property.name)
				copy.set(property.name, [] + model.get(property.name))
				check_eq(copy.get(property.name), model.get(property.name), property.name)


## A specimen of every stream whose playback has signals.
func _songs() -> Array:
	var has_signals := func(it):
		return it is AudioStream and it.instantiate_playback().has_signal("beat")
	return Specimens.all().values().filter(has_signals)


## Returns how many it rendered.
func _render_until_over(streams: Array) -> int:
	var count := 0
	while count == 0 or not _is_over:
		var playback: AudioStreamPlayback = streams[count % streams.size()].instantiate_playback()
		Lambdas.connect_to_all(playback, func(): pass)
		playback.start()
		playback.mix_audio(8.0, 512)
		count += 1
	return count
