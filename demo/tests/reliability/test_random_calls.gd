extends "res://tests/suite.gd"
## Calls every method and sets every property of every class in seeded random order, and mixes
## in between. Every signal has a lambda, which sometimes drops the object that emits it.
## Errors are fine. A panic, a crash, a hang or a frame that is not finite is not.
##
## BLIPKIT_SEEDS=FIRST-LAST tries other seeds. BLIPKIT_TRACE=1 prints each call before it is made.

const Arguments := preload("arguments.gd")
const Lambdas := preload("lambdas.gd")
const Sound := preload("res://tests/sound.gd")
const Specimens := preload("specimens.gd")
const Surface := preload("surface.gd")

## How often each member is called for a seed.
const ROUNDS := 12
## The objects kept of each class.
const KEPT := 3
## The engine's methods that lead into our code.
const INHERITED := {
	Resource = ["duplicate"],
	AudioStream = ["get_length", "instantiate_playback", "is_monophonic", "is_meta_stream"],
	AudioStreamPlayback = ["start", "seek", "stop", "get_playback_position", "get_loop_count"],
}

var _arguments: Arguments
## The object that is being called. A call on a member adds no reference, so a lambda can free it.
var _subject: Object
var _classes := Surface.classes()
var _traces := OS.has_environment("BLIPKIT_TRACE")


func test_no_call_panics_or_spoils_the_sound() -> void:
	allow_errors("ERROR: ")
	allow_errors("WARNING: ")
	var seeds := OS.get_environment("BLIPKIT_SEEDS").split("-", false)
	for seed_number in range(int(seeds[0]), int(seeds[-1]) + 1) if seeds else [1]:
		_arguments = Arguments.new(seed_number)
		var loudest := 0.0
		for turn in ROUNDS:
			if turn % 3 == 0:
				_stock_up()
			loudest = maxf(loudest, _call_each_member())
			await tree.process_frame
		check(loudest > 0.01 and is_finite(loudest), "seed %d: peak %s" % [seed_number, loudest])
		_arguments.remove_files()
		_subject = null


func test_a_circle_through_a_clip_past_the_count_is_refused() -> void:
	var outer := AudioStreamBlipKitInteractive.new()
	var inner := AudioStreamBlipKitInteractive.new()
	outer.set_clip_stream(3, inner)
	expect_error("must not contain itself")
	inner.set_clip_stream(0, outer)
	check_eq(inner.get_clip_stream(0), null)


func test_every_playback_mixes_after_a_seek_beyond_all_reason() -> void:
	for stream: Resource in Specimens.all().values():
		if stream is AudioStream:
			var playback: AudioStreamPlayback = stream.instantiate_playback()
			playback.start()
			playback.mix_audio(1.0, 64)
			playback.seek(3e38)
			check(is_finite(Sound.peak(playback.mix_audio(1.0, 512))), stream.get_class())


## Adds objects that work, so that calls get past the first check.
func _stock_up() -> void:
	var wav := AudioStreamWAV.new()
	wav.data = range(64)
	wav.loop_mode = _arguments.pick([0, 1, 2, 3])
	wav.loop_end = _arguments.pick([0, 64, 9999, -1])
	for object in [wav, AudioStreamInteractive.new(), SunvoxCallback]:
		_keep(object)
	for type in _classes:
		if ClassDB.can_instantiate(type) and ClassDB.is_parent_class(type, "RefCounted"):
			_keep(ClassDB.instantiate(type))
	for resource in Specimens.all().values():
		_keep(resource)
		if resource is AudioStream:
			var playback: AudioStreamPlayback = resource.instantiate_playback()
			playback.start()
			_keep(playback)
		if resource is AudioStreamBlipKit:
			var track := BlipKitTrack.new()
			track.attach(resource)
			track.note = 45.0
			_keep(track)


func _keep(object: Variant) -> void:
	if is_instance_valid(object):
		var kept: Array = _arguments.objects.get_or_add(object.get_class(), [])
		if object not in kept:
			kept.append(object)
			if object is RefCounted and object.get_class() in _classes:
				Lambdas.connect_to_all(object, _maybe_drop.bind(object.get_instance_id()))
		if kept.size() > KEPT:
			kept.remove_at(_arguments.random.randi() % KEPT)


func _maybe_drop(id: int) -> void:
	var object := instance_from_id(id)
	var kept: Array = _arguments.objects.get(object.get_class(), [])
	if kept.size() > 1 and _arguments.random.randf() < 0.02:
		kept.erase(object)
		if object == _subject:
			_subject = null


## Returns the peak of what was mixed on the way.
func _call_each_member() -> float:
	var members := []
	for type in _classes:
		if check(type in _arguments.objects, "there is no " + type):
			members += _members_of(type)
	var loudest := 0.0
	while members:
		var member: Array = members.pop_at(_arguments.random.randi() % members.size())
		_subject = _arguments.pick(_arguments.objects[member[0]])
		if member[1].has("args"):
			_call(member[1])
		else:
			_assign(member[1])
		if members.size() % 8 == 0:
			loudest = maxf(loudest, _mix())
	return loudest


func _members_of(type: String) -> Array:
	var members := ClassDB.class_get_method_list(type, true)
	for parent: String in INHERITED:
		if ClassDB.is_parent_class(type, parent):
			var methods := ClassDB.class_get_method_list(parent, true)
			members += methods.filter(func(it): return it.name in INHERITED[parent])
	# An object knows more properties than its class: those of its clips and envelopes.
	var inherited := ClassDB.class_get_property_list(ClassDB.get_parent_class(type))
	var foreign := inherited.map(func(it): return it.name) + ["script"]
	for property in _arguments.objects[type][-1].get_property_list().slice(0, 64):
		if property.type != TYPE_NIL and property.name not in foreign:
			members.append(property)
	return members.map(func(member): return [type, member])


func _call(method: Dictionary) -> void:
	var arguments: Array = method.args.map(_arguments.draw)
	if _subject is SunvoxEngine and method.name == "init":
		# Never a sound card.
		var flags: int = _arguments.pick(range(32) + [-1]) | Sunvox.SV_INIT_FLAG_USER_AUDIO_CALLBACK
		arguments[3] = flags | Sunvox.SV_INIT_FLAG_NO_DEBUG_OUTPUT
	_trace(_subject, method.name, arguments)
	_keep(_subject.callv(method.name, arguments))
	if _subject is SunvoxEngine and method.name in ["init", "deinit", "close_slot"]:
		_subject.open_slot(0)
		Specimens.sunvox()


func _assign(property: Dictionary) -> void:
	var value = _arguments.draw(property)
	_trace(_subject, property.name, [value])
	_subject.set(property.name, value)
	if _subject:
		_keep(_subject.get(property.name))


func _mix() -> float:
	var playbacks := []
	# Only ours: the engine's own hang at an infinite speed.
	for type: String in _classes:
		if ClassDB.is_parent_class(type, "AudioStreamPlayback"):
			playbacks += _arguments.objects[type]
	var playback: AudioStreamPlayback = _arguments.pick(playbacks)
	if not playback.is_playing():
		playback.start()
	var speed: float = _arguments.pick([1.0, 4.0, _arguments.pick(Arguments.FLOATS)])
	var count: int = _arguments.pick([0, 1, 255, 512, 1500])
	_trace(playback, "mix_audio", [speed, count])
	var peak := Sound.peak(playback.mix_audio(speed, count))
	check(is_finite(peak), "a frame of %s is not finite" % playback.get_class())
	return peak


func _trace(object: Object, member: String, arguments: Array) -> void:
	if _traces:
		printerr(object, ".", member, " ", str(arguments).left(200))
