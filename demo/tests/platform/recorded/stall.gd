extends "scenario.gd"
## The proof that a gap would be found: the mixer is held up once, for longer than any buffer lasts.


func play() -> void:
	start_pilot()
	await wait(1.5)
	AudioServer.lock()
	OS.delay_msec(200 + 2 * ProjectSettings.get_setting("audio/driver/output_latency"))
	AudioServer.unlock()
	await wait(1.5)


func judge(frames: PackedVector2Array) -> void:
	var found := gaps(frames)
	if check(not found.is_empty(), "a gap is found"):
		var after := found[0] - Sound.onset(frames) / RATE
		check_near(after, 1.5, 0.3, "its time")
		figure("The stall is found %.2f s into the tone" % after)
