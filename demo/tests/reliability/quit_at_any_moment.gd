extends SceneTree
## Quits while every kind of stream plays, with a lambda on every signal, while callbacks run on the
## audio thread and a worker renders. `cargo xtask test` runs it with the numbers from 0 on, each of
## which picks another moment and another way to leave the players.

const Lambdas := preload("lambdas.gd")
const Specimens := preload("specimens.gd")

var _run := int(OS.get_cmdline_user_args()[0])
var _track := BlipKitTrack.new()
var _worker := Thread.new()
var _is_over := false


class ScriptedStream:
	extends AudioStreamGenerator


func _initialize() -> void:
	await process_frame
	var specimens := Specimens.all()
	var streams := specimens.values().filter(func(it): return it is AudioStream)
	var layers := AudioStreamSynchronized.new()
	layers.stream_count = 1
	layers.set_sync_stream(0, Specimens.interactive())
	Lambdas.connect_to_all(layers.get_sync_stream(0), func(): pass)
	specimens.interactive.set_clip_stream(2, ScriptedStream.new())
	for resource: Resource in specimens.values() + specimens.bytecode_song.instruments.slice(1):
		Lambdas.connect_to_all(resource, func(): pass)
	var players := streams.map(_play)
	_play(layers)
	_play(AudioStreamPolyphonic.new())
	_play_live(specimens.live_stream, specimens.instrument)
	_worker.start(_render.bind(Specimens.text_song()))

	if _run > 0:
		await create_timer(0.1 + _run / 100.0).timeout
	for player: AudioStreamPlayer in players:
		[func(): pass, player.stop, player.free, player.play][_run % 4].call()
	print("quitting now")
	quit()


func _finalize() -> void:
	_is_over = true
	_worker.wait_to_finish()


func _play(stream: AudioStream) -> AudioStreamPlayer:
	var player := AudioStreamPlayer.new()
	player.stream = stream
	root.add_child(player)
	player.play()
	var playbacks := [player.get_stream_playback()]
	if stream is AudioStreamBlipKitInteractive:
		playbacks.append(playbacks[0].get_clip_playback(stream.initial_clip))
	for playback: AudioStreamPlayback in playbacks:
		Lambdas.connect_to_all(playback, func(): pass)
		playback.set_meta("lambda", func(): pass)
	return player


func _play_live(stream: AudioStreamBlipKit, instrument: BlipKitInstrument) -> void:
	var track := _track
	var slow_callback := func():
		OS.delay_usec(300)
		track.note = 40 + randi() % 20
	track.instrument = instrument
	track.attach(stream)
	track.add_divider(1, slow_callback)


func _render(stream: AudioStream) -> void:
	while not _is_over:
		var playback := stream.instantiate_playback()
		Lambdas.connect_to_all(playback, func(): pass)
		playback.start()
		playback.mix_audio(1.0, 4096)
		OS.delay_usec(500)
