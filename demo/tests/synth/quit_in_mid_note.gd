extends SceneTree
## Quits while callbacks run on the audio thread. `cargo xtask test` runs it many times.


func _initialize() -> void:
	var player := AudioStreamPlayer.new()
	var track := BlipKitTrack.new()
	var slow_callback := func():
		OS.delay_usec(300)
		track.note = 40 + randi() % 20
	player.stream = AudioStreamBlipKit.new()
	player.autoplay = true
	track.attach(player.stream)
	track.add_divider(1, slow_callback)
	root.add_child(player)
	while track.note < 0.0:
		await process_frame
	await create_timer(float(OS.get_cmdline_user_args()[0])).timeout
	print("quitting in mid-note")
	quit()
